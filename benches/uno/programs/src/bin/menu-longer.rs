//! `menu` with eight more items, which must take no static RAM.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::label;
use hd44780_wo::menu::Menu;
use shield::menu::{Settings, run_on_pins};

uno_board::entry!(main);

fn main(pins: uno_board::Pins) -> ! {
    let (mut menu, mut settings) = (Menu::new(), Settings::default());
    run_on_pins(pins, |screen, key, now| {
        menu.run(screen, key, now, |ui| {
            settings.eight_items(ui);
            ui.number(label!("Start hour"), &mut settings.target, 0..=23);
            ui.number(label!("Start minute"), &mut settings.target, 0..=59);
            ui.toggle(label!("Weekdays"), &mut settings.has_light);
            ui.toggle(label!("Weekends"), &mut settings.has_sound);
            let pumps = [(0, label!("first")), (1, label!("second"))];
            ui.choice(label!("Pump"), &mut settings.fan, &pumps);
            black_box(ui.action(label!("Stop heating")));
            black_box(ui.action(label!("Shut the valve")));
            black_box(ui.action(label!("Load settings")));
        });
    })
}
