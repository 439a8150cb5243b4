//! Its static RAM is one `Menu`.
#![no_std]
#![no_main]

use hd44780_wo::menu::Menu;

static MENU: Menu = Menu::new();

uno_board::entry!(main);

fn main(_: uno_board::Pins) -> ! {
    core::hint::black_box(&MENU);
    uno_board::halt()
}
