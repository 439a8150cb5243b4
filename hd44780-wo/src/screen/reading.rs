//! Reading a screen back. It keeps codes and dots, so a glyph is known by its dots.

use core::fmt::{self, Write};

use super::{Arrows, Screen};
use crate::alphabets::{All, Symbols};
use crate::controller::opcode::GLYPH_CODES;
use crate::text::alphabet::{self, Alphabet};
use crate::text::{self, Point, point};
use crate::{Glyph, GlyphSet, Position};

/// Stands for a glyph of the user's own, and for a code that the ROM's table lacks.
const UNKNOWN: char = '▒';

/// The text that the screen holds: its rows at their full width, with `\n` between them.
///
/// This is what a reader of the glass would see, so `™` comes back as `TM`. This crate's
/// letters, symbols and menu arrows come back as their characters, and any other glyph as `▒`. It
/// searches them all, so it is meant for tests and logs.
///
/// ```
/// # use hd44780_wo::{Font, Geometry, Rom, Screen};
/// let mut screen = Screen::new(Geometry::C8_R2, Rom::A00, Font::Dots5x8);
/// screen.write_str("21.5°C\n5 €");
/// assert_eq!(screen.to_string(), "21.5°C  \n5 €     ");
/// ```
impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in 0..self.geometry.rows() {
            if row > 0 {
                f.write_char('\n')?;
            }
            let mut alphabet = None;
            for column in 0..self.geometry.columns() {
                let cell = self.cell(Position { column, row });
                alphabet = (cell.is_letter)
                    .then(|| alphabet.unwrap_or_else(|| self.alphabet_of_word(column, row)));
                let letter = alphabet.and_then(|alphabet| self.letter_of(cell.code, alphabet));
                let character = letter.or_else(|| self.character_of(cell.code));
                f.write_char(character.map_or(UNKNOWN, text::character))?;
            }
        }
        Ok(())
    }
}

impl Screen {
    /// The alphabet of the word that starts at a cell. One that can be read in both is Cyrillic.
    fn alphabet_of_word(&self, column: u8, row: u8) -> Alphabet {
        let cells = (column..self.geometry.columns()).map(|column| Position { column, row });
        let word = cells.map(|at| self.cell(at)).take_while(|it| it.is_letter);
        let mut letters = word.filter_map(|cell| self.letter_of(cell.code, Alphabet::Cyrillic));
        match letters.any(|letter| Alphabet::of(letter) == Some(Alphabet::Greek)) {
            true => Alphabet::Greek,
            false => Alphabet::Cyrillic,
        }
    }

    /// The letter that `code` shows, in this alphabet if it may be of either.
    fn letter_of(&self, code: u8, alphabet: Alphabet) -> Option<Point> {
        if code >= GLYPH_CODES {
            return alphabet.letter_shown_by(code, self.rom);
        }
        let letters = alphabet::BLOCKS.filter(|&letter| self.slot_shows(code, letter));
        letters.min_by_key(|&letter| Alphabet::of(letter) != Some(alphabet))
    }

    fn character_of(&self, code: u8) -> Option<Point> {
        if code < GLYPH_CODES {
            let arrow = Arrows::character(|glyph| self.slot_holds(&self.wanted, code, glyph));
            // None of the other glyphs lies beyond the dingbats.
            let other = || (point('!')..=point('➿')).find(|&each| self.slot_shows(code, each));
            return arrow.map(point).or_else(other);
        }
        // Where one pattern serves as two characters, that of Latin-1 is the likelier: ° and not ﾟ.
        let characters = self.rom.characters(code);
        characters.min_by_key(|&each| each > point('ÿ'))
    }

    fn slot_shows(&self, code: u8, character: Point) -> bool {
        let character = text::character(character);
        let glyph = <(All, Symbols)>::glyph(character).or_else(|| Glyph::for_char(character));
        glyph.is_some_and(|glyph| self.slot_holds(&self.wanted, code, &glyph))
    }
}
