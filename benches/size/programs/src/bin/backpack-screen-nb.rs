//! A `Screen` on a PCF8574, through the `nb` runner.
#![no_std]
#![no_main]

use core::hint::black_box;
use core::time::Duration;

use hd44780_wo::Lcd;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let mut lcd = Lcd::builder(board::backpack(), board.delay)
            .init_nb()
            .ok()?;
        let mut screen = lcd.screen();
        screen.write_str(black_box("21.5°C\n5 €"));
        nb::block!(lcd.draw(&mut screen, black_box(Duration::ZERO))).ok()
    })
}
