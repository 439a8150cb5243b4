//! The lamp on D13 blinks as a menu says. One knob works it: its contacts on D2 and D3, and its
//! button on D4, each to ground. The 16x2 display is behind a PCF8574 backpack.

#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

mod settings;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_wo::bus::{PinMap, i2c::Clock};
use hd44780_wo::input::{Buttons, Detent, Encoder, Key, Millis};
use hd44780_wo::menu::Menu;
use hd44780_wo::{I2cBus, Lcd};
use uno_board::{Delay, I2c, Pins, PullUp, Shared};

static KNOB: Shared<(PullUp<2>, PullUp<3>, Encoder)> = Shared::empty();

uno_board::entry!(main);
uno_board::every_millisecond!(watch_knob);

/// A draw takes longer than a quick click, so the loop would miss some.
fn watch_knob() {
    KNOB.lock(|knob| {
        let (a, b, encoder) = knob.as_mut()?;
        encoder.update(a.is_high().ok()?.into(), b.is_high().ok()?.into());
        Some(())
    });
}

fn main(pins: Pins) -> ! {
    let i2c = I2c::new(pins.twi, 100_000);
    let bus = I2cBus::pcf8574(i2c, 0x27, PinMap::USUAL).with_clock(Clock::from_khz(100));
    let Ok(mut lcd) = Lcd::builder(bus, Delay::new()).init() else {
        uno_board::halt()
    };
    let (a, b) = (pins.d2.into_pull_up_input(), pins.d3.into_pull_up_input());
    KNOB.lock(|knob| knob.replace((a, b, Encoder::new(Detent::FourSteps))));
    pins.timer0.start_interrupts();
    let (mut button, mut lamp) = (pins.d4.into_pull_up_input(), pins.d13.into_output());
    let mut clock = pins.timer1.into_clock();

    let mut screen = lcd.screen();
    let (mut buttons, mut menu) = (Buttons::new(), Menu::new());
    let mut settings = settings::Settings::new();
    loop {
        let millis = clock.millis();
        let Ok(()) = lamp.set_state(settings.is_lit(millis).into());

        let now = Millis::new(millis.into());
        let pressed = (button.is_low() == Ok(true)).then_some(Key::Enter);
        let turned = || KNOB.lock(|knob| knob.as_mut()?.2.take_key());
        let key = buttons.update(pressed, now).or_else(turned);
        menu.run(&mut screen, key, now, |ui| settings.menu(ui));
        // If it fails, the next round tries again.
        let _ = lcd.draw(&mut screen);
        lcd.delay_mut().delay_us(1000);
    }
}
