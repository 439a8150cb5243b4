//! `--timing` and `--sim-lcd`.

use clap::ValueEnum;
use hd44780_wo::sim::{Module, Oscillator, Panel, Variant};

/// A timing profile, and the chip that it is meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Profile {
    /// Any HD44780 or KS0066, down to 190 kHz
    Safe,
    /// An HD44780 at the datasheet's 270 kHz; many modules are slower
    Nominal,
    /// Sitronix ST7066U
    St7066,
    /// Noritake CU-U VFD
    Noritake,
    /// PT6314 VFD
    Pt6314,
    /// Winstar WS0010 OLED
    Ws0010,
}

impl Profile {
    /// The slowest chip that this profile claims to suit.
    pub(super) fn module(self, panel: Panel) -> Module {
        let module = Module::new(panel);
        match self {
            Self::Safe => module,
            Self::Nominal => module
                .with_variant(Variant::Hd44780)
                .with_oscillator(Oscillator::NOMINAL),
            Self::St7066 => module.with_variant(Variant::St7066),
            Self::Noritake => module.with_variant(Variant::NoritakeCuU),
            Self::Pt6314 => module.with_variant(Variant::Pt6314),
            Self::Ws0010 => module.with_variant(Variant::Ws0010),
        }
    }
}
