//! `menu` on a backpack.
#![no_std]
#![no_main]

use hd44780_wo::bus::{PinMap, i2c::Clock};
use hd44780_wo::menu::Menu;
use hd44780_wo::{I2cBus, Lcd};
use shield::backpack::ADDRESS;
use shield::menu::{Settings, run};
use uno_board::{Delay, I2c};

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    let i2c = I2c::new(pins.twi, 100_000);
    let bus = I2cBus::pcf8574(i2c, ADDRESS, PinMap::USUAL).with_clock(Clock::from_khz(100));
    let Ok(lcd) = Lcd::builder(bus, Delay::new()).init() else {
        uno_board::halt()
    };
    let (mut menu, mut settings) = (Menu::new(), Settings::default());
    run(
        lcd,
        (pins.a0, pins.timer1, pins.d13.into_output()),
        |screen, key, now| {
            menu.run(screen, key, now, |ui| settings.eight_items(ui));
        },
    )
}
