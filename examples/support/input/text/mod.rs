//! Text as people save it, pipe it and publish it, turned into text that is safe to show.

mod decode;
mod filter;
mod line;
mod parser;
mod reader;

pub(crate) use decode::GUESSED;
pub use decode::{Decoder, Encoding, decode};
pub use filter::{Filter, harmless};
pub(crate) use filter::{TAB_STOP, is_accent};
pub use line::{as_displayed, from_argument};
pub use parser::{Action, FORM_FEED, Move, Parser, Part};
pub(crate) use reader::Decoded;
pub use reader::{Lines, Reader};
