//! One fresh conversion, in whatever mode the chip is, without writing to it.

use super::converter::order;
use super::{Command, Converter, Link, Outcome, Step, read};
use crate::{Error, Mode, Timing};

/// The time between looks at DONE, which keeps even a slow bus 99% idle.
const POLL_MS: u32 = 50;

#[derive(Clone, Copy, Debug)]
enum Phase {
    New,
    /// Waiting out a conversion that began too early to count.
    Draining,
    /// Continuous conversion has begun, and is to be stopped so that only the first is made.
    Launched,
    Converting,
}

/// Done when the chip is idle and holds the result. The [`Converter`] is then still borrowed.
#[derive(Debug)]
pub(crate) struct Measurement {
    phase: Phase,
    in_phase_ms: u32,
    conversion_ms: u32,
}

impl Measurement {
    pub(crate) fn new(timing: Timing) -> Self {
        Self {
            phase: Phase::New,
            in_phase_ms: 0,
            conversion_ms: timing.conversion_ms,
        }
    }

    /// Counts time that has surely passed since the last step.
    pub(crate) fn waited(&mut self, ms: u32) {
        self.in_phase_ms = self.in_phase_ms.saturating_add(ms);
    }

    pub(crate) fn step<L: Link>(
        &mut self,
        link: &mut L,
        converter: &mut Converter,
    ) -> Outcome<Step, L> {
        let mut status = read::status(link)?;
        if status.mode() == Mode::Continuous && !status.is_converting() {
            // One glitch can make a flickering DONE look steady, but not twice.
            status = read::status(link)?;
        }
        let (phase, wait_ms) = match self.phase {
            Phase::New if converter.borrow(status) => {
                order(link, Command::Stop)?;
                (Phase::Draining, POLL_MS)
            }
            Phase::Draining | Phase::Converting if status.is_converting() => {
                return if self.in_phase_ms < 2 * self.conversion_ms {
                    Ok(Step::Wait(POLL_MS))
                } else {
                    Err(Error::Timeout)
                };
            }
            Phase::New | Phase::Draining => {
                order(link, Command::Start)?;
                match status.mode() {
                    Mode::OneShot => (Phase::Converting, POLL_MS),
                    Mode::Continuous => (Phase::Launched, POLL_MS),
                }
            }
            Phase::Launched => {
                order(link, Command::Stop)?;
                // DONE is not defined for this mode, so it cannot shorten the wait.
                (Phase::Converting, self.conversion_ms)
            }
            Phase::Converting => return Ok(Step::Done),
        };
        (self.phase, self.in_phase_ms) = (phase, 0);
        Ok(Step::Wait(wait_ms))
    }
}
