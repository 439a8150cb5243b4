//! A display in mid-use, for faults to happen to.

use std::fmt::Debug;

use hd44780_wo::sim::{Bench, Chip, Line};
use hd44780_wo::*;

use super::{Call, Driver, Outcome, cells};

pub(crate) struct Scene {
    pub bench: Bench,
    pub lcd: Box<dyn Driver>,
    pub screen: Screen,
}

impl Scene {
    /// A display as it has just been started, and a blank screen.
    pub(crate) fn blank(lcd: Box<dyn Driver>, bench: Bench) -> Self {
        let screen = lcd.screen();
        Self { bench, lcd, screen }
    }

    /// A display with every mode away from its default, showing one frame with the next one ready.
    pub(crate) fn new(lcd: Box<dyn Driver>, bench: Bench) -> Self {
        let mut scene = Self::blank(lcd, bench);
        let last_row = scene.screen.geometry().rows() - 1;
        scene.screen.write_str("Old é");
        for call in [
            Call::Draw,
            Call::Cursor(CursorStyle::Blink),
            Call::Position(Position::new(3, last_row)),
            Call::Shift(Direction::Right),
            Call::Entry(EntryMode::ShiftDisplay(Direction::Left)),
        ] {
            scene.call(call).unwrap();
        }
        let screen = &mut scene.screen;
        screen.write_str("\rNew");
        screen.set_position(Position::new(1, last_row)).unwrap();
        screen.write_str("€9");
        scene
    }

    pub(crate) fn call(&mut self, call: Call) -> Outcome {
        self.lcd.call(&call, &mut self.screen)
    }

    /// Calls `heal` until it has finished.
    pub(crate) fn heal(&mut self) -> Outcome {
        for _ in 0..100 {
            if self.lcd.heal(&mut self.screen)? == Healing::Finished {
                return Ok(());
            }
        }
        panic!("the round never ends")
    }

    /// All that can be seen, hidden cells and the controllers' settings.
    pub(crate) fn state(&self) -> impl PartialEq + Debug + use<> {
        let module = self.bench.module();
        let settings = |chip: &Chip| (chip.entry_mode(), chip.contrast_register(), chip.booster());
        let chips = Vec::from_iter(
            module
                .chips()
                .map(|chip| (chip.ddram().to_vec(), settings(chip))),
        );
        let light = (self.bench.level(Line::Backlight), module.color());
        (
            cells(&module),
            module.cursors(),
            module.mask(),
            light,
            chips,
        )
    }
}
