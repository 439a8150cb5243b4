//! Remembering a write that broke off.
//!
//! Half of a byte may have arrived. The nibbles that bring the bus back into step complete it as
//! some other character, so a recovery ends by storing the right ones again.

use super::{Act, LONGEST_RUN, Target, Transfer};

/// The run that is under way, or that failed.
#[derive(Debug)]
pub(crate) struct Doubt<R>(Option<(Target, R)>);

/// Room for the longest run of a bus.
pub(crate) trait Room: AsRef<[u8]> + Default {
    fn fill(&mut self, run: &[u8]);
}

/// The [`Room`] of a bus that takes a byte at a time.
pub(crate) type OneByte = [u8; 1];

impl Room for OneByte {
    fn fill(&mut self, run: &[u8]) {
        self[0] = run.first().copied().unwrap_or_default();
    }
}

/// The [`Room`] of a bus that streams.
pub(crate) type WholeRun = heapless::Vec<u8, LONGEST_RUN>;

impl Room for WholeRun {
    fn fill(&mut self, run: &[u8]) {
        // Byte by byte, so that a small program links no `memcpy`.
        let _ = run.iter().try_for_each(|&byte| self.push(byte));
    }
}

impl<R: Room> Doubt<R> {
    #[inline(always)] // it stores one byte, where a constant would be copied whole
    pub(crate) fn none() -> Self {
        Self(None)
    }

    /// Notes the run of a transfer that is about to be sent, if it has one.
    pub(crate) fn begin(&mut self, &Transfer { act, run, to, .. }: &Transfer<'_>) {
        if let Act::Store(set_address) | Act::AddressAndStore(set_address) = act {
            let (_, room) = self.0.insert((Target { to, set_address }, R::default()));
            room.fill(run);
        }
    }

    /// Notes that the transfer has arrived. Only a run ends the doubt: a recovery sends others first.
    pub(crate) fn end(&mut self, transfer: &Transfer<'_>) {
        if !transfer.run.is_empty() {
            self.forget();
        }
    }

    pub(crate) fn forget(&mut self) {
        self.0 = None;
    }

    pub(crate) fn get(&self) -> Option<(Target, &[u8])> {
        let (target, run) = self.0.as_ref()?;
        Some((*target, run.as_ref()))
    }
}

/// Whether `E` has any value. A bus that cannot fail needs no recovery, and links none.
pub(crate) const fn can_occur<E>() -> bool {
    // Only an `E` with no values lets the `Result` do without a tag.
    size_of::<Result<(), E>>() != 0
}
