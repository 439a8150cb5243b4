//! `bytes` on the crate `hd44780-driver`.
#![no_std]
#![no_main]

use hd44780_driver::HD44780;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let ((d4, d5, d6, d7), delay) = (board.data, &mut { board.delay });
        let mut lcd = HD44780::new_4bit(board.rs, board.enable, d4, d5, d6, d7, delay).ok()?;
        lcd.write_bytes(b"Hello,", delay).ok()?;
        lcd.set_cursor_pos(0x40, delay).ok()?;
        lcd.write_bytes(b"world", delay).ok()
    })
}
