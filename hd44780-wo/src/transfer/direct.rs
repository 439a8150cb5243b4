//! Running a script straight on a bus, with nothing remembered.

use embedded_hal::delay::DelayNs;

use super::script::Script;
use super::traits::Bus;
use super::{Act, Enables, Transfer};
use crate::Error;
use crate::timing::Pause;
use crate::wait::{Waits, wait_us};

/// A [`Script`] on a blocking bus.
pub(crate) struct DirectScript<'a, B: Bus, D, W> {
    bus: &'a mut B,
    delay: &'a mut D,
    waits: &'a W,
    to: Enables,
    outcome: Result<(), B::Error>,
}

impl<'a, B: Bus, D, W> DirectScript<'a, B, D, W> {
    pub(crate) fn new(bus: &'a mut B, delay: &'a mut D, waits: &'a W, to: Enables) -> Self {
        Self {
            bus,
            delay,
            waits,
            to,
            outcome: Ok(()),
        }
    }

    /// Gives the error, if a send has failed.
    pub(crate) fn finish(self) -> Result<(), Error<B::Error>> {
        self.outcome.map_err(|cause| self.bus.explain(cause))
    }
}

impl<B: Bus, D: DelayNs, W: Waits> Script for DirectScript<'_, B, D, W> {
    #[inline(always)] // every caller knows its act and its pause
    fn send(&mut self, act: Act, pause: Pause) {
        if self.outcome.is_ok() {
            let transfer = Transfer {
                act,
                run: &[],
                to: self.to,
                pause,
            };
            self.outcome = self.bus.send(transfer, self.waits, self.delay);
        }
    }

    #[inline(always)] // nothing here can be dropped, so one wait does, and its length is a constant
    fn wait_for_supply(&mut self, tens_of_ms: u8) {
        if self.outcome.is_ok() && tens_of_ms > 0 {
            wait_us(u32::from(tens_of_ms) * 10_000, self.delay);
        }
    }
}
