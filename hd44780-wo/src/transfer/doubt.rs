//! Remembering a write that broke off.
//!
//! Half of a byte may have arrived. The nibbles that bring the bus back into step complete it as
//! some other character, so a recovery ends by storing the right ones again.

use super::{Act, Enables, Target, Transfer};

/// The run that is under way, or that failed. It holds up to `N` bytes, as no run of its bus is longer.
#[derive(Debug)]
pub(crate) struct Doubt<const N: usize> {
    target: Target,
    /// Empty if nothing is in doubt.
    run: heapless::Vec<u8, N>,
}

impl<const N: usize> Doubt<N> {
    #[inline(always)] // it leaves the bytes alone, where a constant would be copied whole
    pub(crate) fn none() -> Self {
        let (to, set_address, run) = (Enables::First, 0, heapless::Vec::new());
        let target = Target { to, set_address };
        Self { target, run }
    }

    /// Notes the run of a transfer that is about to be sent, if it has one.
    pub(crate) fn begin(&mut self, &Transfer { act, run, to, .. }: &Transfer<'_>) {
        if let Act::Store(set_address) | Act::AddressAndStore(set_address) = act {
            self.target = Target { to, set_address };
            self.forget();
            let _ = self.run.extend_from_slice(run);
        }
    }

    /// Notes that the transfer has arrived. Only a run ends the doubt: a recovery sends others first.
    pub(crate) fn end(&mut self, transfer: &Transfer<'_>) {
        if !transfer.run.is_empty() {
            self.forget();
        }
    }

    pub(crate) fn forget(&mut self) {
        self.run.clear();
    }

    pub(crate) fn get(&self) -> Option<(Target, &[u8])> {
        (!self.run.is_empty()).then_some((self.target, &self.run))
    }
}

/// Whether `E` has any value. A bus that cannot fail needs no recovery, and links none.
pub(crate) const fn can_occur<E>() -> bool {
    // Only an `E` with no values lets the `Result` do without a tag.
    size_of::<Result<(), E>>() != 0
}
