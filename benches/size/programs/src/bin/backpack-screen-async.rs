//! A `Screen` on a PCF8574, through the async runner.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::Lcd;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        board::block_on(async {
            let mut lcd = Lcd::builder(board::backpack(), board.delay)
                .init_async()
                .await
                .ok()?;
            let mut screen = lcd.screen();
            screen.write_str(black_box("21.5°C\n5 €"));
            lcd.draw(&mut screen).await.ok()
        })
    })
}
