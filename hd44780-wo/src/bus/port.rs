//! The masks that turn the display's lines into the levels of eight outputs.

use crate::settings::Switch;
use crate::transfer::{Enables, Register};

/// Eight outputs of a [`PinMap`](super::PinMap). Each field is those of them that are high for its line.
#[derive(Debug, Clone, Copy)]
pub(super) struct Port {
    pub(super) rs: u8,
    pub(super) read_write: u8,
    pub(super) enable: u8,
    pub(super) second_enable: u8,
    pub(super) data: [u8; 4],
    pub(super) lit: u8,
    pub(super) dark: u8,
}

impl Port {
    /// The same, but these `outputs` are always high.
    pub(super) const fn with_high(mut self, outputs: u8) -> Self {
        self.lit |= outputs;
        self.dark |= outputs;
        self
    }

    /// The outputs that the map uses.
    pub(super) fn used(&self) -> u8 {
        let others = self.read_write | self.enables(Enables::Both) | self.dark;
        self.levels(Register::Data, 0xF, Switch::On) | others
    }

    pub(super) fn enables(&self, to: Enables) -> u8 {
        match to {
            Enables::First => self.enable,
            Enables::Second => self.second_enable,
            Enables::Both => self.enable | self.second_enable,
        }
    }

    /// The outputs that are high while E and R/W are low. Only the low four bits of `nibble` count.
    pub(super) fn levels(&self, register: Register, nibble: u8, backlight: Switch) -> u8 {
        let mut high = match backlight {
            Switch::On => self.lit,
            Switch::Off => self.dark,
        };
        let mut add = |outputs: u8, is_high: bool| high |= if is_high { outputs } else { 0 };
        add(self.rs, register == Register::Data);
        // A loop would take an AVR twice as long.
        let [db4, db5, db6, db7] = self.data;
        add(db4, nibble & 1 != 0);
        add(db5, nibble & 2 != 0);
        add(db6, nibble & 4 != 0);
        add(db7, nibble & 8 != 0);
        high
    }
}
