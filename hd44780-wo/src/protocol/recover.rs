//! Getting a display back to what the driver remembers of it.

use super::instruction::SHIFT_DISPLAY;
use super::{Job, Script, State};
use crate::bus::Wiring;
use crate::bus::transfer::{Enables, Transfer};
use crate::text::Decoder;

/// Brings the bus into step, and restores the shift, the modes and the cursor.
#[derive(Debug)]
pub(crate) struct Recover {
    script: Script,
    shifts: u8,
}

impl Recover {
    pub(crate) fn new(state: &mut State, wiring: Wiring) -> Self {
        state.forget_display();
        if state.is_out_of_step() {
            // The letter that an accent would join may never have arrived.
            state.decoder = Decoder::new();
        }
        Self {
            script: Script::resync(state, wiring),
            shifts: state.shift,
        }
    }
}

impl Job for Recover {
    fn next(&mut self, state: &mut State, all: Enables) -> Option<Transfer> {
        let shift = || {
            self.shifts = self.shifts.checked_sub(1)?;
            Some(Transfer::instruction(SHIFT_DISPLAY, all))
        };
        let transfer = Iterator::next(&mut self.script).or_else(shift);
        transfer.or_else(|| state.settle(all))
    }
}
