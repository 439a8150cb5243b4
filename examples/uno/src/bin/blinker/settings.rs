//! The blinker's menu. `cargo run --example lcd-menu` runs this file on a PC.

use hd44780_wo::label;
use hd44780_wo::menu::{Scale, Ui};

#[derive(Clone, Copy, PartialEq)]
enum Flash {
    Short,
    Even,
    Long,
}

pub struct Settings {
    is_on: bool,
    /// In tenths of a second.
    period: u8,
    flash: Flash,
    name: heapless::String<8>,
    blinks: i32,
    /// When the last blink began.
    blinked_at: u16,
}

impl Settings {
    pub const fn new() -> Self {
        Self {
            is_on: false,
            period: 10,
            flash: Flash::Even,
            name: heapless::String::new(),
            blinks: 0,
            blinked_at: 0,
        }
    }

    pub fn menu(&mut self, ui: &mut Ui) {
        ui.toggle(label!("Blink"), &mut self.is_on);
        let seconds = Scale::new(2..=100).with_decimals(1).with_unit(label!(" s"));
        ui.number(label!("Period"), &mut self.period, seconds);
        let flashes = [
            (Flash::Short, label!("short")),
            (Flash::Even, label!("even")),
            (Flash::Long, label!("long")),
        ];
        ui.choice(label!("Flash"), &mut self.flash, &flashes);
        ui.text(label!("Name"), &mut self.name, ('A'..='Z').chain('0'..='9'));
        ui.submenu(label!("Counter"), |ui| {
            ui.value(label!("Blinks"), self.blinks);
            if ui.action(label!("Start again from zero")) {
                self.blinks = 0;
            }
            ui.back(label!("Back"));
        });
    }

    /// Whether the lamp is lit at this time, in milliseconds.
    pub fn is_lit(&mut self, now: u16) -> bool {
        let period = u16::from(self.period);
        if self.is_on && now.wrapping_sub(self.blinked_at) >= period * 100 {
            (self.blinked_at, self.blinks) = (now, self.blinks.saturating_add(1));
        }
        let percent = match self.flash {
            Flash::Short => 10,
            Flash::Even => 50,
            Flash::Long => 90,
        };
        self.is_on && now.wrapping_sub(self.blinked_at) < period * percent
    }
}
