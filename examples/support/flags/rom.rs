//! `--rom`.

use clap::ValueEnum;
use hd44780_wo::Rom;
use hd44780_wo::sim::Mask;

use crate::wiring::Native;

/// A character ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum RomName {
    /// Japanese: nearly every module
    A00,
    /// European
    A02,
    /// Winstar's Russian
    Cyrillic,
    /// The ST7066's 0B: western European and Greek
    St0b,
    /// The ST7032's own
    St7032,
    /// The US2066's ROM A: European
    Us2066a,
    /// Its ROM B: with Cyrillic
    Us2066b,
    /// Its ROM C: with katakana
    Us2066c,
}

impl RomName {
    /// The ROM that a controller comes with.
    pub(super) fn usual(controller: Option<Native>) -> Self {
        match controller {
            Some(Native::St7032(_)) => Self::St7032,
            Some(Native::Us2066(_)) => Self::Us2066a,
            _ => Self::A00,
        }
    }

    pub(super) fn is_of_us2066(self) -> bool {
        matches!(self, Self::Us2066a | Self::Us2066b | Self::Us2066c)
    }

    /// As the driver and as the model know it.
    pub(super) fn terms(self) -> (Rom, Mask) {
        match self {
            Self::A00 => (Rom::A00, Mask::A00),
            Self::A02 => (Rom::A02, Mask::A02),
            Self::Cyrillic => (Rom::Cyrillic, Mask::Cyrillic),
            Self::St0b => (Rom::St0b, Mask::St0b),
            Self::St7032 => (Rom::St7032, Mask::St7032),
            Self::Us2066a => (Rom::Us2066A, Mask::Us2066A),
            Self::Us2066b => (Rom::Us2066B, Mask::Us2066B),
            Self::Us2066c => (Rom::Us2066C, Mask::Us2066C),
        }
    }
}
