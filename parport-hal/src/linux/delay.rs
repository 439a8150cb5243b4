//! Delays that are exact when short and cheap when long.

use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;

/// A little more than a sleep usually overshoots by.
const OVERSHOOT: Duration = Duration::from_micros(100);
/// From here on the overshoot is small beside the wait, and not worth any spinning.
const LONG: Duration = Duration::from_millis(1);

/// A delay on the monotonic clock that is never early.
///
/// A sleep overshoots by about 75 µs, more than a character LCD needs for a byte. So a wait of up to
/// 100 µs spins, a wait under 1 ms sleeps and then spins, and a longer one only sleeps.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Delay;

impl Delay {
    /// A delay that needs no port.
    pub const fn new() -> Self {
        Self
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        if ns == 0 {
            return;
        }
        let start = Instant::now();
        let wanted = Duration::from_nanos(ns.into());
        let sleep = part_to_sleep(wanted);
        if !sleep.is_zero() {
            // No more than `ns`, so it fits.
            linux_embedded_hal::Delay.delay_ns(sleep.as_nanos() as u32);
        }
        // No `spin_loop` hint: in a virtual machine each one may be an exit to the host.
        while start.elapsed() < wanted {}
    }
}

fn part_to_sleep(wanted: Duration) -> Duration {
    if wanted >= LONG {
        wanted
    } else {
        wanted.saturating_sub(OVERSHOOT)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_waits_spin_and_long_ones_sleep() {
        let sleep = |micros| part_to_sleep(Duration::from_micros(micros)).as_micros();
        assert_eq!([62, 100, 400, 999, 1000].map(sleep), [0, 0, 300, 899, 1000]);
    }
}
