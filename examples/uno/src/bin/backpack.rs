//! A 16x2 display behind a PCF8574 backpack, on A4 (SDA) and A5 (SCL). It counts its rounds.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use hd44780_wo::bus::{PinMap, i2c::Clock};
use hd44780_wo::{I2cBus, Lcd};
use ufmt::uwrite;
use uno_board::{Delay, I2c, Pins};

uno_board::entry!(main);

fn main(pins: Pins) -> ! {
    let i2c = I2c::new(pins.twi, 100_000);
    let bus = I2cBus::pcf8574(i2c, 0x27, PinMap::USUAL).with_clock(Clock::from_khz(100));
    // This start needs no display: the text appears once one is plugged in.
    let Ok(mut lcd) = Lcd::builder(bus, Delay::new()).init_lazy() else {
        uno_board::halt()
    };

    let mut screen = lcd.screen();
    let mut round: u16 = 0;
    loop {
        screen.clear();
        let _ = uwrite!(screen, "Hello, Uno!\nRound {}", round);
        // Unlike `draw`, this also mends what noise or a loose wire has done. If it fails, the
        // next round tries again.
        let _ = lcd.restore(&mut screen);
        lcd.delay_mut().delay_us(1_000_000);
        round = round.wrapping_add(1);
    }
}
