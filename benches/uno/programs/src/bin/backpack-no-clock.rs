//! Two rows of bytes on a backpack whose bus is not told the clock.
#![no_std]
#![no_main]

use hd44780_wo::bus::PinMap;
use hd44780_wo::{Geometry, I2cBus, Lcd, Position};
use shield::TIMED_ROW;
use shield::backpack::{self, ADDRESS};
use uno_board::Delay;

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    backpack::run(pins, |i2c, stopwatch| {
        let bus = I2cBus::pcf8574(i2c, ADDRESS, PinMap::USUAL);
        let builder = Lcd::builder(bus, Delay::new()).geometry(Geometry::C20_R4);
        let mut lcd = builder.init().ok()?;
        lcd.write_bytes(b"Hello, Uno").ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        stopwatch.time(|| lcd.write_bytes(TIMED_ROW.as_bytes()).ok())
    })
}
