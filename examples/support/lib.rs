//! What the programs share.
mod board;
mod csv_log;
mod exit;
pub mod flags;
mod session;
pub mod text;
mod view;
pub mod wiring;

pub use board::Board;
pub use csv_log::CsvLog;
pub use exit::{describe, main, say, warn, wrong_call};
pub use flags::{Flags, PortFlags};
pub use session::{Event, Key, Session};
pub use view::Picture;
