//! Handing out the glyph slots.

use super::{BYTES, CELLS, Screen, ScreenError};
use crate::Glyph;
use crate::protocol::instruction::GLYPH_CODES;
use crate::text::{Codes, Symbol};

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
        let differs = |&code: &u8| self.rows_of(code).zip(glyph.rows()).any(|(a, b)| a != b);
        let unlike = (0..GLYPH_CODES)
            .filter(differs)
            .fold(0, |set, code| set | 1 << code);
        (self.first_code_outside(self.pinned | unlike)).or_else(|| self.fill_free_slot(glyph))
    }

    /// The codes for `symbol`: a glyph if it needs one and a slot is free.
    pub(super) fn resolve(&mut self, symbol: Symbol) -> Codes {
        let code = symbol.glyph().and_then(|glyph| self.code_for(&glyph));
        code.map_or(symbol.codes, Codes::one)
    }

    fn fill_free_slot(&mut self, glyph: &Glyph) -> Option<u8> {
        let taken = self.pinned | glyphs_in(&self.wanted);
        // A slot that is still on the glass has to be wiped from it first, which costs bytes.
        let unseen = self.first_code_outside(taken | glyphs_in(&self.shown));
        let code = unseen.or_else(|| self.first_code_outside(taken))?;
        self.fill_slot(code, glyph);
        Some(code)
    }

    fn fill_slot(&mut self, code: u8, glyph: &Glyph) {
        for (row, &dots) in self.rows_of(code).zip(glyph.rows()) {
            *row = dots;
        }
    }

    fn rows_of(&mut self, code: u8) -> core::slice::IterMut<'_, u8> {
        let first = usize::from(CELLS) + usize::from(code) * 8;
        let rows = self
            .wanted
            .get_mut(first..first + usize::from(self.font.height()));
        rows.unwrap_or_default().iter_mut()
    }

    #[inline(never)] // it has many callers
    fn first_code_outside(&self, set: u8) -> Option<u8> {
        let unused = self.font.code_stride() - 1;
        (0..GLYPH_CODES).find(|code| code & unused == 0 && set >> code & 1 == 0)
    }
}

/// The bit of `code` in a set of glyphs; none for a character of the ROM.
pub(super) fn glyph_bit(code: u8) -> u8 {
    if code < GLYPH_CODES { 1 << code } else { 0 }
}

/// The set of glyphs that the cells of `memory` show.
#[inline(never)] // it has many callers
pub(super) fn glyphs_in(memory: &[u8; BYTES]) -> u8 {
    let cells = memory[..CELLS.into()].iter();
    cells.fold(0, |set, &code| set | glyph_bit(code))
}
