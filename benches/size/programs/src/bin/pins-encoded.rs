//! The text of `unicode`, encoded at compile time.
#![no_std]
#![no_main]

use hd44780_wo::{FourBit, Lcd, Position, Rom, encode};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Lcd::builder(bus, board.delay).init().ok()?;
        lcd.write_bytes(&encode!(Rom::A00, "21.5°C")).ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        lcd.write_bytes(&encode!(Rom::A00, "5 µs")).ok()
    })
}
