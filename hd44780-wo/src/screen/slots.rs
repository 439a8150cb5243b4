//! Handing out the glyph slots.

use core::ops::Range;

use super::{BYTES, CELLS, Screen, ScreenError};
use crate::controller::opcode::GLYPH_CODES;
use crate::{Font, Glyph};

/// A glyph slot that a [`Screen`] keeps for you; from [`Screen::pin`].
#[derive(Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "the slot stays pinned until this is given to `unpin`"]
pub struct Pinned {
    pub(super) code: u8,
}

impl Screen {
    /// Reserves a slot for `glyph`, on show or not, or fails with [`ScreenError::NoFreeSlot`].
    ///
    /// Place it with [`write_pinned`](Self::write_pinned).
    pub fn pin(&mut self, glyph: &Glyph) -> Result<Pinned, ScreenError> {
        let code = self.fill_free_slot(glyph).ok_or(ScreenError::NoFreeSlot)?;
        self.pinned |= 1 << code;
        Ok(Pinned { code })
    }

    /// Gives a pinned glyph its next frame, in every cell that shows it.
    ///
    /// An animation of any length takes one slot, and a draw sends only the rows that changed.
    pub fn animate(&mut self, pinned: &Pinned, frame: &Glyph) {
        self.fill_slot(pinned.code, frame);
    }

    /// Frees a slot, as soon as no cell shows it.
    pub fn unpin(&mut self, pinned: Pinned) {
        self.pinned &= !(1 << pinned.code);
    }

    /// The code of a slot that holds `glyph`. It is only safe from reuse once a cell has it.
    pub(super) fn code_for(&mut self, glyph: &Glyph) -> Option<u8> {
        self.code_holding(glyph)
            .or_else(|| self.fill_free_slot(glyph))
    }

    /// The code of a slot that holds `glyph` already, and is not pinned.
    pub(super) fn code_holding(&self, glyph: &Glyph) -> Option<u8> {
        (self.codes_outside(self.pinned)).find(|&code| self.slot_holds(&self.wanted, code, glyph))
    }

    /// Whether the slot of `code` in `memory` holds `glyph`.
    pub(super) fn slot_holds(&self, memory: &[u8; BYTES], code: u8, glyph: &Glyph) -> bool {
        let rows = memory.get(self.rows_of(code)).unwrap_or_default();
        rows.iter()
            .zip(glyph.rows())
            .all(|(held, dots)| held == dots)
    }

    /// The codes of the font's slots that are not in a set of glyphs.
    pub(super) fn codes_outside(&self, set: u8) -> impl Iterator<Item = u8> + use<> {
        codes_in(self.slots() & !set)
    }

    /// The set of the font's slots.
    fn slots(&self) -> u8 {
        match self.font {
            Font::Dots5x8 => 0b1111_1111,
            Font::Dots5x10 => 0b0101_0101,
        }
    }

    fn fill_free_slot(&mut self, glyph: &Glyph) -> Option<u8> {
        let free = self.slots() & !(self.pinned | glyphs_in(&self.wanted));
        // A slot that is still on the glass has to be wiped from it first, which costs bytes.
        let unseen = free & !glyphs_in(&self.shown);
        let code = codes_in(if unseen == 0 { free } else { unseen }).next()?;
        self.fill_slot(code, glyph);
        Some(code)
    }

    fn fill_slot(&mut self, code: u8, glyph: &Glyph) {
        let rows = self.rows_of(code);
        let rows = self.wanted.get_mut(rows).unwrap_or_default();
        for (row, &dots) in rows.iter_mut().zip(glyph.rows()) {
            *row = dots;
        }
    }

    /// Where the rows of a slot lie among the screen's bytes.
    fn rows_of(&self, code: u8) -> Range<usize> {
        let first = usize::from(CELLS + code % GLYPH_CODES * 8);
        first..first + usize::from(self.font.height())
    }
}

fn codes_in(set: u8) -> impl Iterator<Item = u8> {
    (0..GLYPH_CODES).filter(move |&code| set & glyph_bit(code) != 0)
}

/// The bit of `code` in a set of glyphs; none for a character of the ROM.
pub(super) fn glyph_bit(code: u8) -> u8 {
    // An AVR shifts a bit at a time. Inlined, the shift would be done for every code, and then dropped.
    #[inline(never)]
    fn bit(code: u8) -> u8 {
        1 << code
    }
    if code < GLYPH_CODES { bit(code) } else { 0 }
}

/// The set of glyphs that the cells of `memory` show.
#[inline(never)] // it has many callers
pub(super) fn glyphs_in(memory: &[u8; BYTES]) -> u8 {
    let cells = memory[..CELLS.into()].iter();
    cells.fold(0, |set, &code| set | glyph_bit(code))
}
