//! A delay that is never short.

use embedded_hal::delay::DelayNs;
use nrf51_hal::timer::{Instance, Timer};

/// TIMER1 and TIMER2 of the nRF51 have only 16 bits.
const LONGEST_US: u32 = u16::MAX as u32;

/// A timer that rounds up to its microseconds, as `DelayNs` requires.
///
/// The HAL's own `DelayNs` rounds down, so a wait under a microsecond starts the timer with a count
/// of zero, which it reaches only when it wraps round.
pub struct Delay<T>(Timer<T>);

impl<T: Instance> Delay<T> {
    pub fn new(timer: T) -> Self {
        Self(Timer::new(timer))
    }
}

impl<T: Instance> DelayNs for Delay<T> {
    fn delay_ns(&mut self, ns: u32) {
        let mut left_us = ns.div_ceil(1000);
        while left_us > 0 {
            let step_us = left_us.min(LONGEST_US);
            self.0.delay(step_us);
            left_us -= step_us;
        }
    }
}
