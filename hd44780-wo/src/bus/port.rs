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

/// A method that takes `levels` gives them back with only its own lines changed.
impl Port {
    /// The outputs that the map uses.
    pub(super) fn used(&self) -> u8 {
        let controls = self.rs | self.read_write | self.enables(Enables::Both);
        self.with_nibble(controls | self.lit | self.dark, 0xF)
    }

    pub(super) fn enables(&self, to: Enables) -> u8 {
        match to {
            Enables::First => self.enable,
            Enables::Second => self.second_enable,
            Enables::Both => self.enable | self.second_enable,
        }
    }

    pub(super) fn with_backlight(&self, levels: u8, backlight: Switch) -> u8 {
        match backlight {
            Switch::On => (levels | self.lit) & !self.dark,
            Switch::Off => (levels | self.dark) & !self.lit,
        }
    }

    pub(super) fn with_register(&self, levels: u8, register: Register) -> u8 {
        match register {
            Register::Instruction => levels & !self.rs,
            Register::Data => levels | self.rs,
        }
    }

    /// Only the low four bits of `nibble` count.
    #[inline(never)] // it has several callers
    pub(super) fn with_nibble(&self, levels: u8, nibble: u8) -> u8 {
        let [db4, db5, db6, db7] = self.data;
        let only_if = |bit: u8, output: u8| if nibble & bit != 0 { output } else { 0 };
        let high = only_if(1, db4) | only_if(2, db5) | only_if(4, db6) | only_if(8, db7);
        levels & !(db4 | db5 | db6 | db7) | high
    }
}
