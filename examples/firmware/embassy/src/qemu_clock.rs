//! Embassy's clock for QEMU, which has no RTC: TIMER0, coarsened to the RTC's ticks.
//!
//! It never lets the processor sleep, so it is not for a real board.

use core::cell::Cell;
use core::task::Waker;

use embassy_nrf::pac::TIMER0;
use embassy_nrf::pac::timer::vals::Bitmode;
use embassy_sync::blocking_mutex::CriticalSectionMutex;
use embassy_time_driver::{Driver, TICK_HZ, time_driver_impl};

/// The 16 MHz clock, divided by 2 to the power of this, counts microseconds.
const PRESCALER: u8 = 4;

struct Clock {
    /// The counter at the last look, extended to 64 bits.
    micros: CriticalSectionMutex<Cell<u64>>,
}

time_driver_impl!(static CLOCK: Clock = Clock { micros: CriticalSectionMutex::new(Cell::new(0)) });

pub fn start() {
    TIMER0.bitmode().write(|w| w.set_bitmode(Bitmode::_32bit));
    TIMER0.prescaler().write(|w| w.set_prescaler(PRESCALER));
    TIMER0.tasks_start().write_value(1);
}

impl Driver for Clock {
    fn now(&self) -> u64 {
        self.micros.lock(|micros| {
            TIMER0.tasks_capture(0).write_value(1);
            let elapsed = TIMER0.cc(0).read().wrapping_sub(micros.get() as u32);
            micros.set(micros.get() + u64::from(elapsed));
            micros.get() * TICK_HZ / 1_000_000
        })
    }

    fn schedule_wake(&self, _at: u64, waker: &Waker) {
        waker.wake_by_ref();
    }
}
