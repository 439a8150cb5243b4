//! Defining a glyph.

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::state::{Stamp, State};
use crate::controller::opcode::{self, GLYPH_CODES};
use crate::timing::Pause;
use crate::transfer::Target;
use crate::{Error, Glyph, Slot};

impl State {
    /// The character code that shows `slot`.
    pub(crate) fn code_of<E>(&self, slot: Slot) -> Result<u8, Error<E>> {
        let code = slot as u8 * self.font.code_stride();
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
    rows_sent: u8,
}

impl DefineGlyph {
    pub(crate) fn new<E>(state: &State, slot: Slot, glyph: &Glyph) -> Result<Self, Error<E>> {
        Ok(Self {
            code: state.code_of(slot)?,
            glyph: *glyph,
            rows_sent: 0,
        })
    }
}

impl Job for DefineGlyph {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        driver.state.stamp = Stamp::UNKNOWN;
        let height = driver.state.font.height();
        while self.rows_sent < height {
            let first = self.rows_sent;
            let target = Target {
                to: driver.controllers(),
                set_address: opcode::set_cgram_address(self.code * 8 + first),
            };
            driver.prepare_store(target)?;
            self.rows_sent += (height - first).min(driver.runs().longest());
            let rows = self.glyph.rows().get(first.into()..self.rows_sent.into());
            let rows = rows.unwrap_or_default();
            driver.store(target, rows, Pause::Execution)?;
        }
        driver.settle()
    }
}
