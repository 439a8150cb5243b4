//! Text on a screen that has been given a [`GlyphSet`].
//!
//! Such text may want more glyphs than there are slots. `typesetter` writes it, and when no slot is
//! free asks `thrift` to make room. All of that is reached through one pointer, which only
//! [`Screen::set_glyphs`] sets, so no other program links it.

mod stillness;
mod thrift;
mod typesetter;

use core::str::Chars;

use super::print::AnyPen;
use super::{CELLS, Screen};
use crate::GlyphSet;
use crate::text::alphabet::Style;

impl Screen {
    /// Gives text from here on these glyphs too, in place of any set that was given before.
    ///
    /// A set is one of the [`alphabets`](crate::alphabets), a [`GlyphSet`] of your own, or a tuple of them.
    ///
    /// ```
    /// # use hd44780_wo::{Font, Geometry, Rom, Screen};
    /// use hd44780_wo::alphabets;
    ///
    /// let mut screen = Screen::new(Geometry::C16_R2, Rom::A00, Font::Dots5x8);
    /// screen.set_glyphs(alphabets::All);
    /// screen.write_str("Привет\nΚαλημέρα");
    /// ```
    ///
    /// When the slots run out, the screen takes these steps, each only if the last was not enough:
    ///
    /// 1. Letters give up their accents.
    /// 2. Greek and Cyrillic go into capitals, and stay so while any of them is on the screen. They
    ///    also stay so in a frame that is written afresh, if it has a word that is on the glass.
    /// 3. The word that still finds no slot is written in Latin letters.
    ///
    /// The first two also change what has been written already.
    pub fn set_glyphs<G: GlyphSet>(&mut self, _set: G) {
        self.print_with_glyphs = Some(typesetter::print::<G>);
        self.end_text();
    }
}

/// Writes text with one [`GlyphSet`].
pub(super) type Print = fn(&mut Screen, AnyPen<'_>, &str);

#[inline(never)] // one copy of the UTF-8 decoder is enough
fn next(characters: &mut Chars<'_>) -> Option<char> {
    characters.next()
}

/// What a screen remembers for the sake of its [`GlyphSet`].
#[derive(Clone)]
pub(super) struct Lettering {
    word: Word,
    pub(super) style: Style,
    /// The style that the slots last ran short enough for. It outlasts `clear`.
    last_needed: Style,
    /// Those that hold a Greek or Cyrillic letter.
    pub(super) cells: CellSet,
}

impl Lettering {
    pub(super) const fn new() -> Self {
        Self {
            word: Word::NONE,
            style: Style::AsWritten,
            last_needed: Style::AsWritten,
            cells: CellSet::EMPTY,
        }
    }

    pub(super) fn clear(&mut self) {
        (self.cells, self.style) = (CellSet::EMPTY, Style::AsWritten);
    }

    pub(super) fn end_word(&mut self) {
        self.word = Word::NONE;
    }

    /// Goes back to text as it is written, if no letter in another style is left.
    ///
    /// Until then the style stays, or a screen that is written afresh row by row would flicker.
    pub(super) fn relax(&mut self) {
        if self.cells.is_empty() {
            self.style = Style::AsWritten;
        }
    }

    /// Chooses the style, unless there are letters in another.
    pub(super) fn start_from(&mut self, style: Style) {
        if self.cells.is_empty() {
            self.style = style;
        }
    }
}

/// The Greek or Cyrillic word that is being written.
#[derive(Clone, Copy)]
struct Word {
    /// Its cells that are in sight. They lie just behind the pen.
    length: u8,
    /// A bit for each letter that was a capital in the text. The eighth stands for all later ones.
    capitals: u8,
}

impl Word {
    const NONE: Self = Self {
        length: 0,
        capitals: 0,
    };
    /// One that has been transliterated. Nothing of it will be taken back, so its length is not kept.
    const IN_LATIN: Self = Self {
        length: u8::MAX,
        capitals: 0,
    };

    fn is_in_latin(self) -> bool {
        self.length == Self::IN_LATIN.length
    }

    fn add(&mut self, is_capital: bool) {
        if self.length >= Self::IN_LATIN.length - 1 {
            return;
        }
        let bit = Self::bit(self.length);
        self.capitals = if is_capital {
            self.capitals | bit
        } else {
            self.capitals & !bit
        };
        self.length += 1;
    }

    fn has_capital_at(self, index: u8) -> bool {
        index < self.length && self.capitals & Self::bit(index) != 0
    }

    fn bit(index: u8) -> u8 {
        1 << index.min(7)
    }
}

/// A bit for each cell.
#[derive(Clone)]
pub(super) struct CellSet([u8; CELLS as usize / 8]);

impl CellSet {
    const EMPTY: Self = Self([0; CELLS as usize / 8]);
    const ALL: Self = Self([u8::MAX; CELLS as usize / 8]);

    fn is_empty(&self) -> bool {
        self.0.iter().all(|&bits| bits == 0)
    }

    pub(super) fn contains(&self, index: u8) -> bool {
        let bits = self.0.get(usize::from(index / 8));
        bits.is_some_and(|bits| bits & 1 << (index % 8) != 0)
    }

    /// Puts a cell in or takes it out, and returns `true` if it was in.
    pub(super) fn replace(&mut self, index: u8, is_in: bool) -> bool {
        let Some(bits) = self.0.get_mut(usize::from(index / 8)) else {
            return false;
        };
        let bit = 1 << (index % 8);
        let was_in = *bits & bit != 0;
        if was_in != is_in {
            *bits ^= bit;
        }
        was_in
    }
}
