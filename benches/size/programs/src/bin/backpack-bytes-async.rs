//! Two rows of bytes on a PCF8574, through the async runner.
#![no_std]
#![no_main]

use hd44780_wo::{Lcd, Position};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        board::block_on(async {
            let mut lcd = Lcd::builder(board::backpack(), board.delay)
                .init_async()
                .await
                .ok()?;
            lcd.write_bytes(b"Hello,").await.ok()?;
            lcd.set_position(Position::new(0, 1)).await.ok()?;
            lcd.write_bytes(b"world").await.ok()
        })
    })
}
