//! The same through a `Screen`, with its automatic glyphs.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::{FourBit, Lcd, Position};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Lcd::builder(bus, board.delay).init().ok()?;
        let mut screen = lcd.screen();
        screen.write_str(black_box("21.5°C"));
        screen.set_position(Position::new(0, 1)).ok()?;
        screen.write_str(black_box("5 €"));
        lcd.draw(&mut screen).ok()
    })
}
