//! The configuration and status register.

use core::fmt;

use crate::Limit;

pub(crate) const DONE: u8 = 0x80;
pub(crate) const THF: u8 = 0x40;
pub(crate) const TLF: u8 = 0x20;
pub(crate) const NVB: u8 = 0x10;
pub(crate) const CPU: u8 = 0x02;
pub(crate) const ONE_SHOT: u8 = 0x01;

/// What a start command does: the 1SHOT bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mode {
    /// The chip converts until it is stopped. This is the factory setting.
    Continuous,
    /// The chip converts once, then idles.
    OneShot,
}

/// Whether CLK/CONV starts conversions while RST is low: the CPU bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Standalone {
    /// It does, so the chip can run without a host (CPU = 0). This is the factory setting.
    Enabled,
    /// CLK is only a clock (CPU = 1). Chips that share CLK need this.
    Disabled,
}

/// Which of the latched alarm flags to clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Flags {
    /// THF.
    High,
    /// TLF.
    Low,
    /// THF and TLF.
    Both,
}

/// The chip's configuration and state at one moment.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// What a start command does.
    pub const fn mode(self) -> Mode {
        if self.has(ONE_SHOT) {
            Mode::OneShot
        } else {
            Mode::Continuous
        }
    }

    /// Whether the chip can run without a host.
    pub const fn standalone(self) -> Standalone {
        if self.has(CPU) {
            Standalone::Disabled
        } else {
            Standalone::Enabled
        }
    }

    /// Whether a conversion has met or passed `limit` since its flag (THF or TLF) was cleared or
    /// the chip got power.
    pub const fn has_reached(self, limit: Limit) -> bool {
        self.has(match limit {
            Limit::High => THF,
            Limit::Low => TLF,
        })
    }

    /// Whether a conversion is under way (DONE = 0). The datasheet does not say what this shows
    /// during continuous conversion.
    pub const fn is_converting(self) -> bool {
        !self.has(DONE)
    }

    /// Whether the EEPROM is being written (NVB = 1).
    pub const fn is_writing(self) -> bool {
        self.has(NVB)
    }

    const fn has(self, bit: u8) -> bool {
        self.0 & bit != 0
    }
}

impl fmt::Debug for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Status")
            .field("mode", &self.mode())
            .field("standalone", &self.standalone())
            .field("reached_high", &self.has_reached(Limit::High))
            .field("reached_low", &self.has_reached(Limit::Low))
            .field("converting", &self.is_converting())
            .field("writing", &self.is_writing())
            .finish()
    }
}
