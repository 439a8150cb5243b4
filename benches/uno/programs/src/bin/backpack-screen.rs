//! Two rows through a `Screen` on a backpack, the first with an automatic glyph.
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
        let mut screen = lcd.screen();
        screen.write_str(black_box("21°C 5€"));
        lcd.draw(&mut screen).ok()?;
        screen.set_position(Position::new(0, 1)).ok()?;
        stopwatch.time(|| {
            screen.write_str(black_box(TIMED_ROW));
            lcd.draw(&mut screen).ok()
        })
    })
}
