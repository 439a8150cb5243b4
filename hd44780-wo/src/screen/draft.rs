//! A line as it was written, one character to a cell, and the ways to make it shorter.

use crate::text::digits::{self, joins_digits};
use crate::text::{self, Decoder, Token, cells_to_tab_stop, point};

/// The widest usual row.
const WIDEST: usize = 40;
/// Two more characters tell whether a number goes on past the edge, as 21 does with `.5`.
const CAPACITY: usize = WIDEST + 2;
/// Takes the place of a digit of a number that is cut. It shows as `#`, but is not taken for the text's own.
const OVERFLOW: char = '＃';

/// What shortening has cost.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loss {
    Spaces,
    Text,
}

pub(super) struct Draft {
    characters: heapless::Vec<char, CAPACITY>,
    decoder: Decoder,
    width: usize,
    /// Whether it has more than spaces beyond `width`, before any stand-in.
    is_too_long: bool,
}

impl Draft {
    pub(super) const fn new(width: usize) -> Self {
        Self {
            characters: heapless::Vec::new(),
            decoder: Decoder::new(),
            width,
            is_too_long: false,
        }
    }

    pub(super) fn clear(&mut self) {
        self.characters.clear();
        (self.decoder, self.is_too_long) = (Decoder::new(), false);
    }

    pub(super) fn characters(&self) -> &[char] {
        &self.characters
    }

    pub(super) fn push_str(&mut self, text: &str) {
        for character in text.chars() {
            if let ' '..='~' = character {
                self.decoder.previous = point(character);
                self.push(character);
                continue;
            }
            match self.decoder.read(point(character)) {
                Token::Put(digit @ 0x30..=0x39) => self.push(text::character(digit)),
                Token::Put(_) => self.push(character),
                Token::Amend(accented) if !self.is_too_long => {
                    self.characters.pop();
                    self.push(text::character(accented));
                }
                Token::Tab => {
                    let spaces = cells_to_tab_stop(self.characters.len() as u8, u8::MAX);
                    (0..spaces).for_each(|_| self.push(' '));
                }
                _ => {}
            }
        }
    }

    fn push(&mut self, character: char) {
        self.is_too_long |= self.characters.len() >= self.width && character != ' ';
        // What is beyond the capacity is out of sight.
        let _ = self.characters.push(character);
    }

    /// Takes the mildest step that is left, or none if a plain cut would do no number any harm.
    ///
    /// `grown` finds a character of the draft that takes several cells.
    pub(super) fn shorten(&mut self, grown: impl FnOnce(&Self) -> Option<usize>) -> Option<Loss> {
        let has_number = (self.characters.iter()).any(|&it| is_numeral(it) || it == OVERFLOW);
        if self.width > WIDEST {
            None
        } else if self.is_too_long {
            has_number.then(|| self.cut())
        } else if let Some(spare) = self.spare_space() {
            self.remove(spare);
            Some(Loss::Spaces)
        } else if !has_number {
            None
        } else {
            (self.abbreviate()).or_else(|| self.give_up_spelling(grown(self)?))
        }
    }

    /// Drops the last character, and all beyond the width.
    fn cut(&mut self) -> Loss {
        while let Some(last) = self.characters.pop() {
            if is_numeral(last) || last == OVERFLOW {
                self.mark_last_digits();
            }
            if self.characters.len() <= self.width {
                break;
            }
        }
        Loss::Text
    }

    fn mark_last_digits(&mut self) {
        let joint = match self.characters[..] {
            [.., digit, last] => usize::from(is_numeral(digit) && joins_digits(last)),
            _ => 0,
        };
        for (place, character) in self.characters.iter_mut().rev().enumerate() {
            if place >= joint && !is_numeral(*character) {
                break;
            }
            *character = OVERFLOW;
        }
    }

    /// The last space that is an indent or one of several, and has text after it.
    fn spare_space(&self) -> Option<usize> {
        let end = self.characters.iter().rposition(|&each| each != ' ')?;
        let is_gap = |index| self.characters.get(index).is_none_or(|&it| it == ' ');
        (0..end).rfind(|&index| is_gap(index) && is_gap(index.wrapping_sub(1)))
    }

    /// Takes the end off the longest word, and leaves a full stop to show it.
    fn abbreviate(&mut self) -> Option<Loss> {
        let (mut length, mut longest, mut last) = (0, 0, None);
        for (index, &character) in self.characters.iter().enumerate() {
            length = if is_in_word(character) { length + 1 } else { 0 };
            let next = self.characters.get(index + 1).copied().unwrap_or(' ');
            // A word keeps two cells.
            let cells = length + usize::from(next == '.');
            if !is_in_word(next) && cells > longest.max(2) {
                (longest, last) = (cells, Some((index, next)));
            }
        }
        let (last, next) = last?;
        self.remove(last);
        // Before a digit, a full stop would be a decimal point.
        if next != '.' && !is_numeral(next) {
            *self.characters.get_mut(last - 1)? = '.';
        }
        Some(Loss::Text)
    }

    /// The last resort: a character that is spelt with several becomes `?`.
    fn give_up_spelling(&mut self, mut index: usize) -> Option<Loss> {
        // A digit has only been kept apart from the spelling before it.
        index -= usize::from(self.characters.get(index)?.is_ascii_digit());
        *self.characters.get_mut(index)? = '?';
        Some(Loss::Text)
    }

    /// `Vec::remove` would link a panic.
    fn remove(&mut self, index: usize) {
        let mut next = self.characters.pop().unwrap_or(' ');
        for character in self.characters.iter_mut().skip(index).rev() {
            core::mem::swap(character, &mut next);
        }
    }
}

fn is_numeral(character: char) -> bool {
    digits::is_numeral(point(character))
}

/// Whether `character` is Latin, Greek, Cyrillic or kana. Unicode's own tables would fill an AVR.
fn is_in_word(character: char) -> bool {
    let is_letter = matches!(character, 'A'..='Z' | 'a'..='z' | 'À'..='ỿ' | 'ぁ'..='ー');
    is_letter && !matches!(character, '×' | '÷')
}
