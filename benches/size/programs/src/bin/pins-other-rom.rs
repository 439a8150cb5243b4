//! Text on another ROM than the default, directly and through a `Screen` with one alphabet.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::{FourBit, Lcd, Rom, alphabets};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Lcd::builder(bus, board.delay).rom(Rom::A02).init().ok()?;
        lcd.write_str(black_box("21.5°C")).ok()?;
        let mut screen = lcd.screen();
        screen.set_glyphs(alphabets::Greek);
        screen.write_str(black_box("Καλημέρα"));
        lcd.draw(&mut screen).ok()
    })
}
