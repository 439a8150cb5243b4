//! Handing out the glyph slots.

use super::{CELLS, Screen, ScreenError};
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
        let height = usize::from(self.font.height());
        let holds_glyph = |&code: &u8| {
            let rows = self.wanted.iter().skip(first_row(code));
            rows.zip(glyph.rows()).take(height).all(|(a, b)| a == b)
        };
        let found = self.codes_outside(self.pinned).find(holds_glyph);
        found.or_else(|| self.fill_free_slot(glyph))
    }

    /// The codes for `symbol`: a glyph if it needs one and a slot is free.
    pub(super) fn resolve(&mut self, symbol: Symbol) -> Codes {
        let glyph = symbol.missing.and_then(Glyph::for_char);
        let code = glyph.and_then(|glyph| self.code_for(&glyph));
        code.map_or(symbol.codes, Codes::one)
    }

    fn fill_free_slot(&mut self, glyph: &Glyph) -> Option<u8> {
        let taken = self.pinned | glyphs_in(&self.wanted);
        // A slot that is still on the glass has to be wiped from it first, which costs bytes.
        let unseen = self.codes_outside(taken | glyphs_in(&self.shown)).next();
        let code = unseen.or_else(|| self.codes_outside(taken).next())?;
        self.fill_slot(code, glyph);
        Some(code)
    }

    fn fill_slot(&mut self, code: u8, glyph: &Glyph) {
        let rows = self.wanted.iter_mut().skip(first_row(code));
        for (row, &dots) in rows.zip(glyph.rows()).take(self.font.height().into()) {
            *row = dots;
        }
    }

    fn codes_outside(&self, set: u8) -> impl Iterator<Item = u8> + use<> {
        let stride = self.font.code_stride();
        (0..GLYPH_CODES).filter(move |code| code & (stride - 1) == 0 && set >> code & 1 == 0)
    }
}

fn first_row(code: u8) -> usize {
    usize::from(CELLS) + usize::from(code) * 8
}

/// The bit of `code` in a set of glyphs; none for a character of the ROM.
pub(super) fn glyph_bit(code: u8) -> u8 {
    if code < GLYPH_CODES { 1 << code } else { 0 }
}

/// The set of glyphs that the cells of `memory` show.
pub(super) fn glyphs_in(memory: &[u8]) -> u8 {
    let cells = memory.iter().take(CELLS.into());
    cells.fold(0, |set, &code| set | glyph_bit(code))
}
