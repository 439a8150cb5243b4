//! Counts the clicks of a knob on D2 and D3, while a backpack's display is redrawn without a pause.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use embedded_hal::digital::InputPin;
use hd44780_wo::bus::{PinMap, i2c::Clock};
use hd44780_wo::input::{Detent, Encoder, Key};
use hd44780_wo::screen::{Align, Area};
use hd44780_wo::{I2cBus, Lcd};
use shield::backpack::ADDRESS;
use uno_board::{Delay, I2c, PullUp, Shared};

static KNOB: Shared<(PullUp<2>, PullUp<3>, Encoder)> = Shared::empty();

uno_board::entry!(main);
uno_board::every_millisecond!(watch_knob);

fn watch_knob() {
    KNOB.lock(|knob| {
        let (a, b, encoder) = knob.as_mut()?;
        encoder.update(a.is_high().ok()?.into(), b.is_high().ok()?.into());
        Some(())
    });
}

fn main(pins: uno_board::Pins) -> ! {
    let i2c = I2c::new(pins.twi, 100_000);
    let bus = I2cBus::pcf8574(i2c, ADDRESS, PinMap::USUAL).with_clock(Clock::from_khz(100));
    let Ok(mut lcd) = Lcd::builder(bus, Delay::new()).init() else {
        uno_board::halt()
    };
    let (a, b) = (pins.d2.into_pull_up_input(), pins.d3.into_pull_up_input());
    KNOB.lock(|knob| knob.replace((a, b, Encoder::new(Detent::FourSteps))));
    pins.timer0.start_interrupts();

    let mut screen = lcd.screen();
    let (mut clicks, mut filling) = (0, b'-');
    loop {
        while let Some(key) = KNOB.lock(|knob| knob.as_mut()?.2.take_key()) {
            clicks += if key == Key::Clockwise { 1 } else { -1 };
        }
        filling = if filling == b'-' { b'=' } else { b'-' };
        screen.clear();
        (0..32).for_each(|_| screen.write_bytes(&[filling]));
        let _ = screen.number(Area::new(..4, ..1), Align::Right, clicks);
        let _ = lcd.draw(&mut screen);
    }
}
