//! Two rows of Unicode text that the compiler cannot see, on a backpack.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::bus::{PinMap, i2c::Clock};
use hd44780_wo::{Geometry, I2cBus, Lcd, Position};
use shield::TIMED_ROW;
use shield::backpack::{self, ADDRESS};
use uno_board::Delay;

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    backpack::run(pins, |i2c, stopwatch| {
        let bus = I2cBus::pcf8574(i2c, ADDRESS, PinMap::USUAL).with_clock(Clock::from_khz(100));
        let builder = Lcd::builder(bus, Delay::new()).geometry(Geometry::C20_R4);
        let mut lcd = builder.init().ok()?;
        lcd.write_str(black_box("21°C 5µs")).ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        stopwatch.time(|| lcd.write_str(black_box(TIMED_ROW)).ok())
    })
}
