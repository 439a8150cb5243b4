//! From a client's bytes to lines, words and numbers.
//!
//! The protocol's words are bytes in no known encoding. Each byte is kept as the `char` of the
//! same number, so that a word is a `str`, and an id still goes back exactly as it came.

mod charset;
mod lines;
mod numbers;
mod words;

pub use charset::{Charset, Spelling, rom_code};
pub use lines::{Line, Lines};
pub use numbers::{coordinate, leading_number, whole_number};
pub use words::words;

/// The bytes that `word` stands for.
pub fn bytes_of(word: &str) -> impl Iterator<Item = u8> {
    word.chars().map(|each| u8::try_from(each).unwrap_or(b'?'))
}
