//! A menu of a number and a switch on pins, with the buttons of a keypad shield.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::input::{Buttons, Millis, keypad_shield};
use hd44780_wo::menu::Menu;
use hd44780_wo::{FourBit, Lcd};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut lcd = Lcd::builder(bus, board.delay).init().ok()?;
        let (mut screen, mut menu, mut buttons) = (lcd.screen(), Menu::new(), Buttons::new());
        let (mut low, mut light) = (20, true);
        loop {
            let now = Millis::new(black_box(0));
            let key = buttons.update(keypad_shield(black_box(0)), now);
            menu.run(&mut screen, key, now, |ui| {
                ui.number("Low", &mut low, 0..=60);
                ui.toggle("Light", &mut light);
            });
            lcd.draw(&mut screen).ok()?;
        }
    })
}
