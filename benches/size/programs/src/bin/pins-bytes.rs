//! 4-bit initialisation and two rows of bytes.
#![no_std]
#![no_main]

use hd44780_wo::{FourBit, Lcd, Position};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Lcd::builder(bus, board.delay).init().ok()?;
        lcd.write_bytes(b"Hello,").ok()?;
        lcd.set_position(Position::new(0, 1)).ok()?;
        lcd.write_bytes(b"world").ok()
    })
}
