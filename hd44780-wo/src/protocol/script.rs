//! Running the fixed sequences of a board or a controller inside a job.

use super::driver::Driver;
use super::link::{Link, Sent};
use super::state::State;
use crate::Switch;
use crate::timing::Pause;
use crate::transfer::doubt::can_occur;
use crate::transfer::script::{Board, Script, Setup};
use crate::transfer::traits::{Wired, Wiring};
use crate::transfer::{Act, Enables};

/// A [`Script`] that passes over the acts that were sent before the job last stopped.
pub(super) struct Resumed<'a, L: Link> {
    driver: &'a mut Driver<L>,
    /// All controllers, unless the sequence says otherwise.
    pub(super) to: Enables,
    to_skip: u16,
    outcome: Sent<L>,
}

impl<L: Link> Resumed<'_, L> {
    pub(super) fn bus(&self) -> &L::Bus {
        self.driver.link.bus()
    }

    #[inline(never)] // a sequence has many acts
    fn send_if_due(&mut self, act: Act, pause: Pause) {
        if L::RESUMES && self.to_skip > 0 {
            self.to_skip -= 1;
        } else if self.outcome.is_ok() {
            self.driver.state.acts_sent += u16::from(L::RESUMES);
            self.outcome = self.driver.send(act, self.to, pause);
        }
    }
}

impl<L: Link> Script for Resumed<'_, L> {
    #[inline(always)] // see `Driver::send`
    fn send(&mut self, act: Act, pause: Pause) {
        if can_occur::<L::Stop>() {
            self.send_if_due(act, pause);
        } else {
            self.outcome = self.driver.send(act, self.to, pause);
        }
    }
}

impl<L: Link> Driver<L> {
    /// Sends what is left of a `sequence`, which must be the same each time until it is through.
    #[inline(always)] // each sequence has one caller
    pub(super) fn run_script(&mut self, sequence: impl FnOnce(&mut Resumed<'_, L>)) -> Sent<L> {
        let mut script = Resumed {
            to_skip: self.state.acts_sent,
            to: self.controllers(),
            driver: self,
            outcome: Ok(()),
        };
        sequence(&mut script);
        script.outcome?;
        if L::RESUMES {
            self.state.acts_sent = 0;
        }
        Ok(())
    }

    pub(super) fn setup(&self) -> Setup {
        self.state.setup(self.link.bus().wiring())
    }

    pub(crate) fn ensure_backlight(&mut self, backlight: Switch) -> Sent<L> {
        if self.state.backlight != backlight || (L::RESUMES && self.state.is_in_a_script()) {
            self.state.backlight = backlight;
            self.send_backlight()?;
        }
        Ok(())
    }

    pub(super) fn send_backlight(&mut self) -> Sent<L> {
        let (board, backlight) = (self.link.bus().board(), self.state.backlight);
        self.run_script(|out| board.set_backlight(backlight, out))
    }
}

impl State {
    pub(crate) fn is_in_a_script(&self) -> bool {
        self.acts_sent > 0
    }

    #[inline(always)] // at a start, all of it is known
    pub(crate) fn setup(&self, wiring: Wiring) -> Setup {
        Setup {
            width: wiring.width,
            lines: self.line_mode(),
            brightness: self.modes.brightness,
            backlight: self.backlight,
            power_up_10ms: self.timing.power_up_10ms,
            mishap: self.recovery.mishap,
            is_start: self.recovery.must_clear,
        }
    }
}
