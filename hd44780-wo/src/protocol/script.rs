//! Running a dialect's fixed sequences as jobs.

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::state::State;
use crate::bus::dialect::{self, Dialect, Power, Script, Setup};
use crate::bus::traits::{Sealed, Wiring};
use crate::bus::transfer::Act;
use crate::timing::Pause;

/// How many acts of a sequence have been sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Progress {
    sent: u8,
}

impl Progress {
    /// A script that passes over what has been sent. The sequence must be the same every time.
    pub(super) fn resume<'a, L>(&'a mut self, driver: &'a mut Driver<L>) -> Resumed<'a, L> {
        Resumed {
            to_skip: self.sent,
            progress: self,
            driver,
        }
    }
}

pub(super) struct Resumed<'a, L> {
    to_skip: u8,
    progress: &'a mut Progress,
    driver: &'a mut Driver<L>,
}

impl<L: Link> Resumed<'_, L> {
    /// Counts an act. Returns `true` if it has yet to be sent.
    fn is_due(&mut self) -> bool {
        if !L::RESUMES {
            return true;
        }
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return false;
        }
        self.progress.sent += 1;
        true
    }
}

impl<L: Link> Script for Resumed<'_, L> {
    type Stop = L::Stop;

    #[inline(always)] // see `Driver::send`
    fn send(&mut self, act: Act<'_>, pause: Pause) -> Sent<L> {
        if self.is_due() {
            self.driver.send(act, self.driver.controllers(), pause)?;
        }
        Ok(())
    }
}

impl<L: Link> Driver<L> {
    pub(crate) fn ensure_backlight(
        &mut self,
        to: crate::Switch,
        progress: &mut Progress,
    ) -> Sent<L> {
        if self.state.backlight != to {
            let (dialect, mut setup) = self.dialect(Power::Steady);
            setup.backlight = to;
            dialect.set_backlight(setup, &mut progress.resume(self))?;
            self.state.backlight = to;
        }
        Ok(())
    }

    /// The bus's dialect, and what it is to set up.
    pub(super) fn dialect(&self, power: Power) -> (impl Dialect + use<L>, Setup) {
        let bus = self.link.bus();
        (bus.dialect(), self.state.setup(bus.wiring(), power))
    }
}

impl State {
    #[inline(always)] // at a start, all of it is known
    pub(crate) fn setup(&self, wiring: Wiring, power: Power) -> Setup {
        Setup {
            make: self.timing.make,
            width: wiring.width,
            lines: self.line_mode(),
            brightness: self.modes.brightness,
            backlight: self.backlight,
            power,
        }
    }
}

/// Brings the display from any state to a blank one with the default modes.
#[derive(Debug)]
pub(crate) struct Reset(Progress);

impl Reset {
    pub(crate) fn new<L: Link>(driver: &mut Driver<L>) -> Self {
        driver.state.reset();
        driver.link.bus_mut().forget_doubt();
        Self(Progress::default())
    }
}

impl Job for Reset {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        let (dialect, setup) = driver.dialect(Power::MayBeNew);
        dialect::initialise(dialect, setup, &mut self.0.resume(driver))
    }
}
