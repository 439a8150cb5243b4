//! What a job sends through.

use crate::Timing;
use crate::transfer::Transfer;
use crate::transfer::traits::Wired;

/// A bus, and one way of waiting for it.
pub(crate) trait Link {
    type Bus: Wired;

    /// Why a job must stop: an error, or a wait that its runner sees to.
    type Stop;

    /// Whether a job is run again after a stop.
    const RESUMES: bool;

    fn bus(&self) -> &Self::Bus;

    fn bus_mut(&mut self) -> &mut Self::Bus;

    fn send(&mut self, transfer: Transfer<'_>, timing: &Timing) -> Sent<Self>;
}

pub(crate) type Sent<L> = Result<(), <L as Link>::Stop>;
