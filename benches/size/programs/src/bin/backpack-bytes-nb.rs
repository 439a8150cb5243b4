//! Two rows of bytes on a PCF8574, through the `nb` runner.
#![no_std]
#![no_main]

use core::hint::black_box;
use core::time::Duration;

use hd44780_wo::{Lcd, Position};
use nb::block;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let mut lcd = Lcd::builder(board::backpack(), board.delay)
            .init_nb()
            .ok()?;
        let now = || black_box(Duration::ZERO);
        for (row, text) in [(0, &b"Hello,"[..]), (1, b"world")] {
            block!(lcd.set_position(Position::new(0, row), now())).ok()?;
            for &code in text {
                block!(lcd.write_byte(code, now())).ok()?;
            }
        }
        Some(())
    })
}
