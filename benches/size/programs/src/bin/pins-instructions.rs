//! 4-bit initialisation and two rows of bytes, at the instruction level.
#![no_std]
#![no_main]

use hd44780_wo::FourBit;
use hd44780_wo::instruction::{Hd44780, LineMode};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Hd44780::init(bus, board.delay, LineMode::Two).ok()?;
        lcd.write_data(b"Hello,").ok()?;
        lcd.set_ddram_address(0x40).ok()?;
        lcd.write_data(b"world").ok()
    })
}
