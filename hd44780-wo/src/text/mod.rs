//! From Unicode to character codes.

mod decoder;
mod font;
mod latin;
mod rom;
mod stand_in;
mod table;

use core::fmt;

pub(crate) use decoder::{Decoder, Token};
pub(crate) use font::built_in_glyph;

use crate::Rom;

/// What one character puts on the display.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Symbol {
    pub(crate) codes: Codes,
    /// The character, if the codes only stand in for it and a glyph would be better.
    pub(crate) missing: Option<char>,
}

impl Symbol {
    pub(crate) fn of(character: char, rom: Rom) -> Self {
        match rom::code(character, rom) {
            Some(code) => Self {
                codes: Codes::one(code),
                missing: None,
            },
            None => Self {
                codes: stand_in::codes(character, rom),
                missing: Some(character),
            },
        }
    }
}

/// Up to four character codes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Codes {
    codes: [u8; 4],
    length: u8,
}

impl Codes {
    pub(crate) const NONE: Self = Self::spaces(0);

    pub(crate) const fn one(code: u8) -> Self {
        Self {
            codes: [code, 0, 0, 0],
            length: 1,
        }
    }

    /// The spaces from `column` to the next tab stop, or to the end of the row.
    pub(crate) fn tab(column: u8, columns: u8) -> Self {
        Self::spaces((4 - column % 4).min(columns.saturating_sub(column)))
    }

    pub(crate) const fn first(self) -> u8 {
        self.codes[0]
    }

    const fn spaces(length: u8) -> Self {
        Self {
            codes: [b' '; 4],
            length,
        }
    }

    fn push(&mut self, code: u8) {
        self.codes[usize::from(self.length % 4)] = code;
        self.length += 1;
    }
}

impl AsRef<[u8]> for Codes {
    fn as_ref(&self) -> &[u8] {
        let codes = self.codes.get(..usize::from(self.length));
        codes.unwrap_or_default()
    }
}

/// Hands formatted text to a closure, one character at a time.
pub(crate) struct Sink<F>(pub(crate) F);

impl<F: FnMut(char) -> fmt::Result> fmt::Write for Sink<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(&mut self.0)
    }
}
