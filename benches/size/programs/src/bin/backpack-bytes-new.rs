//! Two rows of bytes through a PCF8574, by its other name.
#![no_std]
#![no_main]

use hd44780_wo::{Lcd, Pcf8574, Position};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = Pcf8574::new(board::Serial, 0x27);
        let mut lcd = Lcd::builder(bus, board.delay).init().ok()?;
        lcd.write_bytes(b"Hello,").ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        lcd.write_bytes(b"world").ok()
    })
}
