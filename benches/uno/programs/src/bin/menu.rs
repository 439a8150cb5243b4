//! A menu of eight items.
#![no_std]
#![no_main]

use hd44780_wo::menu::Menu;
use shield::menu::{Settings, run_on_pins};

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    let (mut menu, mut settings) = (Menu::new(), Settings::default());
    run_on_pins(pins, |screen, key, now| {
        menu.run(screen, key, now, |ui| settings.eight_items(ui));
    })
}
