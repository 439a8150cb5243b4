//! Reading text a character at a time, so that an accent can follow its letter in a later call.

use super::accents::{self, COMBINING, Mark};
use super::digits::FIRST_SPELT;
use super::look_alike::EQUIVALENTS;
use super::rom::PlainAscii;
use super::table::{NO_POINT, Point, convert, point};
use super::{Charset, Codes, RomTable, Symbol};

/// What a character asks for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Token<T = Codes> {
    Nothing,
    NewLine,
    Return,
    Tab,
    Put(T),
    /// The first code replaces the one cell that was put last. Any others follow it.
    Amend(T),
}

impl Token<Point> {
    pub(super) fn encode(self, previous: Point, rom: RomTable) -> Token {
        let codes = |character| Symbol::after(previous, character, rom).codes;
        match self {
            Self::Nothing => Token::Nothing,
            Self::NewLine => Token::NewLine,
            Self::Return => Token::Return,
            Self::Tab => Token::Tab,
            Self::Put(character) => Token::Put(codes(character)),
            Self::Amend(character) => Token::Amend(codes(character)),
        }
    }
}

/// Remembers the character in the last cell.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decoder {
    pub(crate) previous: Point,
}

impl Decoder {
    pub(crate) const fn new() -> Self {
        Self { previous: NO_POINT }
    }

    /// Whether `byte` is its own code here. A digit may have to be kept apart from a spelling before it.
    pub(crate) fn is_plain(self, byte: u8, plain: &PlainAscii) -> bool {
        plain.contains(byte) && (self.previous < FIRST_SPELT || byte > b'9')
    }

    /// Takes those leading bytes of `text` that are their own codes, but no more than `most`.
    pub(crate) fn plain_run<'a>(
        &mut self,
        text: &'a [u8],
        most: u8,
        plain: &PlainAscii,
    ) -> &'a [u8] {
        let mut length = 0;
        while let Some(&byte) = text.get(usize::from(length)) {
            if length == most || !plain.contains(byte) {
                break;
            }
            self.previous = byte.into();
            length += 1;
        }
        text.get(..length.into()).unwrap_or(text)
    }

    /// Takes `character` and gives its code, if it is printable ASCII that is its own code.
    pub(crate) fn plain_code(&mut self, character: Point, plain: &PlainAscii) -> Option<u8> {
        let code = u8::try_from(character)
            .ok()
            .filter(|&code| self.is_plain(code, plain))?;
        self.previous = code.into();
        Some(code)
    }

    pub(crate) fn decode(&mut self, character: Point, charset: Charset) -> Token {
        let previous = self.previous;
        match charset.transliteration {
            Some(decode) => decode(self, character, charset),
            None => self.read(character).encode(previous, charset.rom),
        }
    }

    /// The part of decoding that is the same on every ROM.
    pub(crate) fn read(&mut self, character: Point) -> Token<Point> {
        let previous = core::mem::replace(&mut self.previous, NO_POINT);
        match convert(&EQUIVALENTS, character) {
            0x0A => Token::NewLine,
            0x0D => Token::Return,
            0x09 => Token::Tab,
            0x00..0x20 => Token::Nothing,
            mark if COMBINING.contains(&mark) => self.join(previous, Mark::of(mark)),
            other => {
                self.previous = other;
                Token::Put(other)
            }
        }
    }

    fn join(&mut self, letter: Point, mark: Mark) -> Token<Point> {
        if let Some(accented) = accents::compose(letter, mark) {
            self.previous = accented;
            return Token::Amend(accented);
        }
        match accents::decompose(letter) {
            // Two marks have no room in a cell, so a Latin letter loses both.
            Some((plain @ ..0x80, _)) => Token::Amend(plain),
            _ => Token::Nothing,
        }
    }
}

/// Whether `character` puts a mark on the letter before it.
pub(crate) fn is_mark(character: char) -> bool {
    COMBINING.contains(&point(character))
}

pub(crate) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\u{2028}' | '\u{2029}')
}
