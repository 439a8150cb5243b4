//! A thermostat for the Arduino Uno: which chip is on which pin.

#![no_std]
#![no_main]

mod face;
mod settings;
mod thermostat;

use ds1620_3wire::Ds1620;
use hd44780_wo::{FourBit, Lcd};
use uno_board::{Delay, Pins};

uno_board::entry!(main);

fn main(pins: Pins) -> ! {
    let data = (
        pins.d4.into_output(),
        pins.d5.into_output(),
        pins.d6.into_output(),
        pins.d7.into_output(),
    );
    let bus = FourBit::new(pins.d8.into_output(), pins.d9.into_output(), data);
    let lcd = Lcd::builder(bus, Delay::new()).init();

    let (rst, clk) = (pins.d2.into_output(), pins.d3.into_output_high());
    let sensor = Ds1620::new(rst, clk, pins.d12.into_opendrain_high(), Delay::new());

    let (mut a0, mut clock) = (pins.a0, pins.timer1.into_clock());
    if let (Ok(lcd), Ok(sensor)) = (lcd, sensor) {
        thermostat::run(lcd, sensor, || a0.analog_read(), || clock.millis());
    }
    uno_board::halt()
}
