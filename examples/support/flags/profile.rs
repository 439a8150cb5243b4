//! `--timing` and `--sim-lcd`.

use clap::ValueEnum;
use hd44780_wo::Timing;
use hd44780_wo::sim::{Module, Oscillator, Panel, Variant};

/// A timing profile, and the chip that it is meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Profile {
    /// Any HD44780U, KS0066U or ST7066U
    Safe,
    /// Only an HD44780U at the datasheet's 270 kHz, or faster
    Nominal,
    /// Any Hitachi HD44780U
    Hd44780u,
    /// Any Samsung KS0066U
    Ks0066u,
    /// Any Sitronix ST7066U
    St7066u,
    /// Noritake CU-U VFDs
    Noritake,
    /// PT6314 VFDs
    Pt6314,
    /// Winstar WS0010 OLEDs
    Ws0010,
}

impl Profile {
    pub(super) fn timing(self) -> Timing {
        self.terms().0
    }

    /// The slowest chip that this profile claims to suit.
    pub(super) fn module(self, panel: Panel) -> Module {
        let oscillator = match self {
            Self::Nominal => Oscillator::NOMINAL,
            _ => Oscillator::SLOWEST,
        };
        Module::new(panel)
            .with_variant(self.terms().1)
            .with_oscillator(oscillator)
    }

    fn terms(self) -> (Timing, Variant) {
        match self {
            Self::Safe => (Timing::SAFE, Variant::Ks0066),
            Self::Nominal => (Timing::NOMINAL, Variant::Hd44780),
            Self::Hd44780u => (Timing::HD44780U, Variant::Hd44780),
            Self::Ks0066u => (Timing::KS0066U, Variant::Ks0066),
            Self::St7066u => (Timing::ST7066U, Variant::St7066),
            Self::Noritake => (Timing::NORITAKE_CU_U, Variant::NoritakeCuU),
            Self::Pt6314 => (Timing::PT6314, Variant::Pt6314),
            Self::Ws0010 => (Timing::WS0010, Variant::Ws0010),
        }
    }
}
