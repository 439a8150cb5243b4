//! Handing a job's next transfer out, so that it can be awaited.

use heapless::Vec;

use crate::protocol::{Adjust, Driver, Job, Link, Recover, Sent};
use crate::timing::Pause;
use crate::transfer::script::Mishap;
use crate::transfer::traits::{AsyncBusWith, Wired};
use crate::transfer::{LONGEST_RUN, Transfer};
use crate::{Error, Timing};

/// Sends nothing: it stops the job with the transfer that was to be sent.
#[derive(Debug)]
pub(super) struct Deferring<B, D> {
    pub(super) bus: B,
    pub(super) delay: D,
    /// It is noted beforehand, since a dropped future runs no further.
    if_dropped: Loss,
    /// A recovery that is taken up again may be past the act that would have sent these.
    owed: [Option<Adjust>; 2],
}

/// What is lost if a future is dropped.
#[derive(Debug, Clone, Copy)]
enum Loss {
    Nothing,
    /// A part of the wait for a supply. The recovery goes on from there.
    Wait,
    /// The rest of a job, and perhaps half a byte.
    Step,
}

/// A transfer with its own copy of the run.
#[derive(Debug)]
pub(super) struct Deferred {
    without_run: Transfer<'static>,
    run: Vec<u8, LONGEST_RUN>,
}

impl<B, D> Deferring<B, D> {
    pub(super) fn new(bus: B, delay: D) -> Self {
        Self {
            bus,
            delay,
            if_dropped: Loss::Nothing,
            owed: [None; 2],
        }
    }
}

impl<B: Wired, D> Link for Deferring<B, D> {
    type Bus = B;
    type Stop = Deferred;

    const RESUMES: bool = true;

    fn bus(&self) -> &B {
        &self.bus
    }

    fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    fn send(&mut self, transfer: Transfer<'_>, _: &Timing) -> Sent<Self> {
        Err(Deferred {
            without_run: Transfer {
                run: &[],
                ..transfer
            },
            run: Vec::from_slice(transfer.run).unwrap_or_default(),
        })
    }
}

impl<B: AsyncBusWith<D>, D> Driver<Deferring<B, D>> {
    /// Runs the job of a call, after any recovery that is owed.
    pub(super) async fn run(&mut self, job: &mut impl Job) -> Result<(), Error<B::Error>> {
        self.begin_call();
        self.finish(&mut Recover).await?;
        while let [Some(mut adjust), _] | [_, Some(mut adjust)] = self.link.owed {
            self.finish(&mut adjust).await?;
            self.link.owed[adjust as usize] = None;
        }
        self.finish(job).await
    }

    /// Sends a setting: in this call, or if that is dropped, in the next.
    pub(super) async fn adjust(&mut self, adjust: Adjust) -> Result<(), Error<B::Error>> {
        self.link.owed[adjust as usize] = Some(adjust);
        self.run(&mut Recover).await
    }

    /// Finds out whether the last call's future was dropped.
    pub(super) fn begin_call(&mut self) {
        match core::mem::replace(&mut self.link.if_dropped, Loss::Nothing) {
            Loss::Nothing => {}
            Loss::Wait => self.state.repeat_act(),
            Loss::Step => self.state.break_off(Mishap::BrokenTransfer),
        }
        self.link.bus.begin_call();
    }

    pub(super) async fn finish(&mut self, job: &mut impl Job) -> Result<(), Error<B::Error>> {
        while let Err(Deferred { without_run, run }) = job.run(self) {
            let Self { state, link } = self;
            let transfer = Transfer {
                run: &run,
                ..without_run
            };
            link.if_dropped = match transfer.pause {
                Pause::TenMs if state.is_in_a_script() => Loss::Wait,
                _ => Loss::Step,
            };
            let sending = (link.bus).send_with(transfer, &state.timing, &mut link.delay);
            let sent = sending.await;
            link.if_dropped = Loss::Nothing;
            sent.inspect_err(|_| state.fail())?;
        }
        Ok(())
    }
}
