//! Waiting by the user's clock.

use core::time::Duration;

/// A wait on a clock of unknown resolution.
///
/// A reading may be up to a tick behind the true time. So the wait runs from the
/// first tick after the first reading that follows the transfer.
#[derive(Debug, Clone, Copy)]
pub(super) enum Wait {
    Over,
    Begun { ns: u32 },
    ForTick { ns: u32, seen: Duration },
    Running { ns: u32, seen: Duration },
}

impl Wait {
    pub(super) fn is_over(&mut self, now: Duration) -> bool {
        *self = match *self {
            Self::Begun { ns } => Self::ForTick { ns, seen: now },
            Self::ForTick { ns, seen } if now != seen => Self::Running { ns, seen: now },
            Self::Running { ns, seen } => match ns.saturating_sub(nanoseconds_between(seen, now)) {
                0 => Self::Over,
                ns => Self::Running { ns, seen: now },
            },
            unchanged => unchanged,
        };
        matches!(self, Self::Over)
    }
}

/// The time across a wrap of the clock is not known, and counts as none. Subtracting one `Duration`
/// from another would link a panic.
fn nanoseconds_between(earlier: Duration, later: Duration) -> u32 {
    match later.as_secs().checked_sub(earlier.as_secs()) {
        None => 0,
        Some(0) => later.subsec_nanos().saturating_sub(earlier.subsec_nanos()),
        Some(1) => 1_000_000_000 + later.subsec_nanos() - earlier.subsec_nanos(),
        Some(_) => u32::MAX,
    }
}
