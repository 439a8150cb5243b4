//! Reading text a character at a time, so that an accent can follow its letter in a later call.

use super::latin::{self, Mark};
use super::{Symbol, stand_in};
use crate::Rom;

/// What a character asks for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Token {
    Nothing,
    NewLine,
    Return,
    Tab,
    Put(Symbol),
    /// Replaces the one cell that was put last.
    Amend(Symbol),
}

/// Remembers the letter in the last cell.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decoder {
    /// A plain ASCII letter, perhaps [`MARKED`]; or one of the two below.
    letter: u8,
}

const NO_LETTER: u8 = 0;
/// Й is the only letter of a ROM that is neither Latin nor has a Latin twin, and takes a mark.
const CYRILLIC_I: u8 = 1;
const MARKED: u8 = 0x80;

impl Decoder {
    pub(crate) const fn new() -> Self {
        Self { letter: NO_LETTER }
    }

    pub(crate) fn decode(&mut self, character: char, rom: Rom) -> Token {
        let letter = core::mem::replace(&mut self.letter, NO_LETTER);
        match character {
            '\n' | '\u{2028}' | '\u{2029}' => Token::NewLine,
            '\r' => Token::Return,
            '\t' => Token::Tab,
            '\u{300}'..='\u{36F}' => self.join(letter, Mark::of(character as u8), rom),
            // A kana that the ROM lacks is one `?`, with or without its voicing mark.
            '\u{3099}' | '\u{309A}' if rom != Rom::A00 => Token::Nothing,
            // Controls, the soft hyphen, joiners, direction marks, variation selectors, the BOM.
            '\0'..='\u{1F}'
            | '\u{7F}'..='\u{9F}'
            | '\u{AD}'
            | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FEFF}' => Token::Nothing,
            _ => {
                let character = stand_in::look_alike(character, rom);
                self.letter = match latin::decompose(character) {
                    Some((letter, _)) => letter | MARKED,
                    None if character.is_ascii_alphabetic() => character as u8,
                    None if character == 'И' => CYRILLIC_I,
                    None => NO_LETTER,
                };
                Token::Put(Symbol::of(character, rom))
            }
        }
    }

    fn join(&mut self, letter: u8, mark: Mark, rom: Rom) -> Token {
        let character = match letter {
            CYRILLIC_I if mark == Mark::BREVE => 'Й',
            NO_LETTER | CYRILLIC_I => return Token::Nothing,
            _ => {
                self.letter = letter | MARKED;
                // No letter composes once it is marked, so two marks leave the plain one.
                latin::compose(letter, mark).unwrap_or(char::from(letter & !MARKED))
            }
        };
        Token::Amend(Symbol::of(character, rom))
    }
}
