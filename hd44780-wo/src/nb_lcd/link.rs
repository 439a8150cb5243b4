//! Sending transfers without waiting for them.

use core::time::Duration;

use embedded_hal::delay::DelayNs;
use nb::Error::WouldBlock;

use super::Polled;
use crate::Error;
use crate::bus::Bus;
use crate::protocol::{Job, State};
use crate::timing::Pause;

/// The bus, and the wait that its last transfer began.
#[derive(Debug)]
pub(super) struct Link<B, D> {
    pub(super) state: State,
    pub(super) bus: B,
    pub(super) delay: D,
    wait: Wait,
}

impl<B: Bus, D: DelayNs> Link<B, D> {
    pub(super) fn new(state: State, bus: B, delay: D) -> Self {
        Self {
            state,
            bus,
            delay,
            wait: Wait::Over,
        }
    }

    /// Sends the job's next transfer if the controller is ready. `Ok` says that it has none left.
    pub(super) fn drive(&mut self, job: &mut impl Job, now: Duration) -> Polled<B> {
        if !self.wait.is_over(now) {
            return Err(WouldBlock);
        }
        let all = self.state.controllers(self.bus.wiring());
        while let Some(transfer) = job.next(&mut self.state, all) {
            let timing = &self.state.timing;
            let length = Duration::new(0, timing.nanoseconds(transfer.pause));
            let sent = self
                .bus
                .send(transfer.then(Pause::Rest), timing, &mut self.delay);
            self.state.set_out_of_step(sent.is_err());
            sent.map_err(Error::Bus)?;
            if transfer.pause != Pause::Rest {
                self.wait = Wait::Begun { length };
                return Err(WouldBlock);
            }
        }
        Ok(())
    }
}

/// A wait on a clock of unknown resolution.
///
/// A reading may be up to a tick behind the true time. So the wait runs from the
/// first tick after the first reading that follows the transfer.
#[derive(Debug, Clone, Copy)]
enum Wait {
    Over,
    Begun { length: Duration },
    ForTick { length: Duration, seen: Duration },
    Running { left: Duration, seen: Duration },
}

impl Wait {
    fn is_over(&mut self, now: Duration) -> bool {
        *self = match *self {
            Self::Begun { length } => Self::ForTick { length, seen: now },
            Self::ForTick { length, seen } if now != seen => Self::Running {
                left: length,
                seen: now,
            },
            // The time across a wrap of the clock is not known, and counts as none.
            Self::Running { left, seen } => match left.saturating_sub(now.saturating_sub(seen)) {
                Duration::ZERO => Self::Over,
                left => Self::Running { left, seen: now },
            },
            unchanged => unchanged,
        };
        matches!(self, Self::Over)
    }
}
