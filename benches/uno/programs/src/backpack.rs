//! The same display behind a PCF8574, on I²C at 100 kHz.

use uno_board::{I2c, Pins};

use crate::Stopwatch;

pub const ADDRESS: u8 = 0x27;

/// Sets the I²C master up, runs `program` and halts.
pub fn run(pins: Pins, program: impl FnOnce(I2c, Stopwatch) -> Option<()>) -> ! {
    let i2c = I2c::new(pins.twi, 100_000);
    program(i2c, Stopwatch(pins.d13.into_output()));
    uno_board::halt()
}
