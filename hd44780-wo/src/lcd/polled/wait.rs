//! Waiting by the user's clock.

use core::time::Duration;

/// A wait on a clock of unknown resolution.
///
/// A reading may be up to a tick behind the true time. So the wait runs from the
/// first tick after the first reading that follows the transfer.
#[derive(Debug, Clone, Copy)]
pub(super) enum Wait {
    Over,
    Begun { length: Duration },
    ForTick { length: Duration, seen: Duration },
    Running { left: Duration, seen: Duration },
}

impl Wait {
    pub(super) fn is_over(&mut self, now: Duration) -> bool {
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
