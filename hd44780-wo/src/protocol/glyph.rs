//! Defining a glyph.

use super::instruction::{GLYPH_CODES, SET_CGRAM_ADDRESS};
use super::{Job, Stamp, State};
use crate::bus::transfer::{Enables, Kind, Transfer};
use crate::{Error, Glyph, Slot};

impl State {
    /// The character code that shows `slot`.
    pub(crate) fn code_of<E>(&self, slot: Slot) -> Result<u8, Error<E>> {
        let code = slot as u8 * self.font().code_stride();
        (code < GLYPH_CODES)
            .then_some(code)
            .ok_or(Error::NoSuchSlot)
    }
}

/// Stores a glyph in every controller, and returns to the cursor.
#[derive(Debug)]
pub(crate) struct DefineGlyph {
    code: u8,
    glyph: Glyph,
    row: u8,
}

impl DefineGlyph {
    pub(crate) fn new<E>(state: &State, slot: Slot, glyph: &Glyph) -> Result<Self, Error<E>> {
        Ok(Self {
            code: state.code_of(slot)?,
            glyph: *glyph,
            row: 0,
        })
    }
}

impl Job for DefineGlyph {
    fn next(&mut self, state: &mut State, all: Enables) -> Option<Transfer> {
        match self.glyph.rows().get(usize::from(self.row)) {
            Some(&dots) if self.row < state.font().height() => {
                state.stamp = Stamp::UNKNOWN;
                let address = SET_CGRAM_ADDRESS + self.code * 8 + self.row;
                let transfer = state.store(all, address, dots, all);
                self.row += u8::from(transfer.kind == Kind::Data);
                Some(transfer)
            }
            _ => state.settle(all),
        }
    }
}
