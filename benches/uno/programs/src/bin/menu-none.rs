//! What `menu` has but for the menu: a screen with text, and the keys.
#![no_std]
#![no_main]

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    shield::menu::run_on_pins(pins, |screen, key, _| {
        core::hint::black_box((screen, key));
    })
}
