//! Sending transfers without waiting for them.

use core::time::Duration;

use embedded_hal::delay::DelayNs;
use nb::Error::WouldBlock;

use super::wait::Wait;
use crate::protocol::{Driver, Job, Link, Sent};
use crate::transfer::Transfer;
use crate::transfer::traits::Bus;
use crate::{Error, Timing};

pub(super) type Polled<B> = nb::Result<(), Error<<B as Bus>::Error>>;

/// The bus, and the wait that its last transfer began.
#[derive(Debug)]
pub(super) struct Polling<B, D> {
    pub(super) bus: B,
    pub(super) delay: D,
    pub(super) wait: Wait,
}

impl<B: Bus, D: DelayNs> Link for Polling<B, D> {
    type Bus = B;
    type Stop = nb::Error<Error<B::Error>>;

    const RESUMES: bool = true;

    fn bus(&self) -> &B {
        &self.bus
    }

    fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    fn send(&mut self, transfer: Transfer<'_>, timing: &Timing) -> Sent<Self> {
        let sent = self
            .bus
            .send(transfer.without_work_pause(), timing, &mut self.delay);
        sent.map_err(|cause| self.bus.explain(cause))?;
        if transfer.pause.is_between_edges() {
            return Ok(());
        }
        let ns = timing.nanoseconds(transfer.pause);
        self.wait = Wait::Begun { ns };
        Err(WouldBlock)
    }
}

impl<B: Bus, D: DelayNs> Driver<Polling<B, D>> {
    /// Carries on with `job` if the controller is ready. `Ok` says that nothing is left of it.
    pub(super) fn drive(&mut self, job: &mut impl Job, now: Duration) -> Polled<B> {
        if !self.link.wait.is_over(now) {
            return Err(WouldBlock);
        }
        let progress = job.run(self);
        if let Err(nb::Error::Other(_)) = progress {
            self.state.fail();
        }
        progress
    }
}
