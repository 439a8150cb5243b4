//! From Unicode to character codes.
//!
//! A character is read by the [`Decoder`], which joins accents to their letters. It is then looked
//! for in the ROM, as itself and as a [`look_alike`]. Failing that it gets a [`stand_in`], which a
//! screen may better with a [`built_in`] glyph.

pub(crate) mod accents;
pub(crate) mod alphabet;
pub(crate) mod built_in;
mod charset;
mod decoder;
pub(crate) mod digits;
pub(crate) mod encode;
mod look_alike;
pub(crate) mod rom;
mod stand_in;
mod symbol;
mod table;
pub(crate) mod transliteration;

pub(crate) use charset::Charset;
pub(crate) use decoder::{Decoder, Token, is_line_break, is_mark};
pub use rom::{Rom, RomTable};
pub(crate) use symbol::{Codes, Symbol, cells_to_tab_stop};
pub(crate) use table::{NO_POINT, Point, character, first_point, point};
