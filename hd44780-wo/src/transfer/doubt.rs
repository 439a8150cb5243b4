//! Remembering a write that broke off.
//!
//! Half of a byte may have arrived. The nibbles that bring the bus back into step complete it as
//! some other character, so a recovery ends by storing the right ones again.

use super::{Act, Target, Transfer};

/// The run that is under way, or that failed. It holds up to `N` bytes, as no run of its bus is longer.
#[derive(Debug)]
pub(crate) struct Doubt<const N: usize>(Option<Run<N>>);

#[derive(Debug)]
struct Run<const N: usize> {
    target: Target,
    length: u8,
    bytes: [u8; N],
}

impl<const N: usize> Doubt<N> {
    #[inline(always)] // it stores one byte, where a constant would be copied whole
    pub(crate) const fn none() -> Self {
        Self(None)
    }

    /// Notes the run of a transfer that is about to be sent, if it has one.
    pub(crate) fn begin(&mut self, &Transfer { act, run, to, .. }: &Transfer<'_>) {
        if let Act::Store(set_address) | Act::AddressAndStore(set_address) = act {
            let mut bytes = run.iter().copied();
            self.0 = Some(Run {
                target: Target { to, set_address },
                length: run.len() as u8,
                bytes: core::array::from_fn(|_| bytes.next().unwrap_or_default()),
            });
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
        let run = self.0.as_ref()?;
        Some((run.target, run.bytes.get(..run.length.into())?))
    }
}

/// Whether `E` has any value. A bus that cannot fail needs no recovery, and links none.
pub(crate) const fn can_occur<E>() -> bool {
    // Only an `E` with no values lets the `Result` do without a tag.
    size_of::<Result<(), E>>() != 0
}
