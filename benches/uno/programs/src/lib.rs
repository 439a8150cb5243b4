//! What every program shares: a 20x4 display on the pins of the usual LCD shield, and a stopwatch.
//!
//! Each program has 30 bytes of strings. It writes ten to the first row, and then, against the
//! clock, [`TIMED_ROW`] to the second.
#![no_std]

pub mod backpack;
pub mod menu;

use embedded_hal::digital::OutputPin;
use uno_board::{Delay, Output, Pins};

pub const TIMED_ROW: &str = "The quick brown fox.";

pub struct Shield {
    pub rs: Output<8>,
    pub enable: Output<9>,
    pub data: (Output<4>, Output<5>, Output<6>, Output<7>),
    pub delay: Delay,
}

/// D13, which the simulator watches.
pub struct Stopwatch(Output<13>);

impl Stopwatch {
    /// Holds the pin high while `work` runs.
    #[inline(always)]
    pub fn time<T>(mut self, work: impl FnOnce() -> T) -> T {
        let Ok(()) = self.0.set_high();
        let result = work();
        let Ok(()) = self.0.set_low();
        result
    }
}

/// Sets the pins up, runs `program` and halts.
pub fn run(pins: Pins, program: impl FnOnce(Shield, Stopwatch) -> Option<()>) -> ! {
    let shield = Shield {
        rs: pins.d8.into_output(),
        enable: pins.d9.into_output(),
        data: (
            pins.d4.into_output(),
            pins.d5.into_output(),
            pins.d6.into_output(),
            pins.d7.into_output(),
        ),
        delay: Delay::new(),
    };
    program(shield, Stopwatch(pins.d13.into_output()));
    uno_board::halt()
}
