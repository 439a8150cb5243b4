//! Two rows of bytes through a PCF8574.
#![no_std]
#![no_main]

use hd44780_wo::{Lcd, Position};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let mut lcd = Lcd::builder(board::backpack(), board.delay).init().ok()?;
        lcd.write_bytes(b"Hello,").ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        lcd.write_bytes(b"world").ok()
    })
}
