//! Two rows of Unicode text that the compiler cannot see.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::{FourBit, Lcd, Position};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Lcd::builder(bus, board.delay).init().ok()?;
        lcd.write_str(black_box("21.5°C")).ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        lcd.write_str(black_box("5 µs")).ok()
    })
}
