//! What every runner holds, and the jobs that run on it.

use super::link::{Link, Sent};
use super::state::State;
use crate::timing::Pause;
use crate::transfer::doubt::can_occur;
use crate::transfer::script::Controller;
use crate::transfer::traits::{Runs, Wired};
use crate::transfer::{Act, Enables, Transfer};

/// A display's state, and the link to it.
#[derive(Debug)]
#[repr(C)] // the state first, where it is reached with the shortest instructions
pub(crate) struct Driver<L> {
    pub(crate) state: State,
    pub(crate) link: L,
}

/// The work of one call.
pub(crate) trait Job {
    /// Sends what is left of it. `Ok` says that nothing is.
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L>;
}

/// Puts a change of the modes or the cursor into effect.
#[derive(Debug)]
pub(crate) struct Settle;

impl Job for Settle {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        driver.settle()
    }
}

impl<L: Link> Driver<L> {
    pub(crate) fn controllers(&self) -> Enables {
        L::Bus::controllers(&self.state.geometry)
    }

    pub(crate) fn controller(&self) -> impl Controller + 'static {
        self.link.bus().controller(self.state.timing.make)
    }

    /// What the bus can do with a run of data bytes.
    pub(crate) fn runs(&self) -> Runs {
        match self.link.bus().wiring().runs {
            // The waits between the bytes are the runner's.
            Runs::OfAnyLength if L::RESUMES => Runs::OfOneByte,
            runs => runs,
        }
    }

    #[inline(always)] // on a bus that cannot fail, each caller keeps only the code for its own act
    pub(crate) fn send(&mut self, act: Act, to: Enables, pause: Pause) -> Sent<L> {
        match can_occur::<L::Stop>() {
            true => self.send_in_a_call(act, to, pause),
            false => self.transfer(act, &[], to, pause),
        }
    }

    #[inline(never)] // its callers then need not each build a transfer
    fn send_in_a_call(&mut self, act: Act, to: Enables, pause: Pause) -> Sent<L> {
        self.transfer(act, &[], to, pause)
    }

    #[inline(always)] // it only forwards
    pub(super) fn transfer(&mut self, act: Act, run: &[u8], to: Enables, pause: Pause) -> Sent<L> {
        let transfer = Transfer {
            act,
            run,
            to,
            pause,
        };
        self.link.send(transfer, &self.state.timing)
    }

    #[inline(always)] // it only forwards
    pub(super) fn instruction(&mut self, instruction: u8, to: Enables) -> Sent<L> {
        self.send(Act::Instruction(instruction), to, Pause::Execution)
    }
}
