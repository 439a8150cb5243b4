//! The baseline of the backpack's programs: one write on the I²C master.
#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::i2c::I2c;
use shield::backpack::{self, ADDRESS};

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    backpack::run(pins, |mut i2c, stopwatch| {
        stopwatch.time(|| black_box(i2c.write(ADDRESS, black_box(&[]))).ok())
    })
}
