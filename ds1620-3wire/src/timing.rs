//! How fast the bus runs, and how long the chip may take.

use core::time::Duration;

/// Half a cycle of the fastest clock that the chip takes, 1.75 MHz.
pub(crate) const SHORTEST_HALF_PERIOD_NS: u32 = 286;

/// `delay_us(1)` can take no time on the timers of rp2040-hal, esp-hal and stm32f1xx-hal.
const SHORTEST_SURE_WAIT_US: u16 = 2;

const EEPROM_WRITE_US: u32 = 10_000;

/// The speed of the bus, and the time that a conversion may take.
///
/// | Profile | CLK low, and high | Conversion |
/// |---|---|---|
/// | [`SAFE`](Self::SAFE) | 6 µs | 1 s |
/// | [`DATASHEET`](Self::DATASHEET) | 286 ns | 750 ms |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    half_period: Pause,
    margin_us: u16,
    pub(crate) conversion_ms: u32,
}

/// A wait within a frame.
///
/// It is a constant or whole microseconds, because a HAL's `delay_ns` divides its argument. On an
/// AVR that takes tens of microseconds, unless the compiler can do it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Pause {
    /// What the datasheet asks for, which is less than a microsecond.
    Shortest,
    Micros(u16),
}

impl Timing {
    /// The default: for cables, weak pull-ups and older chips. It gives DQ three time constants
    /// of 10 kΩ × 200 pF to rise. It never calls `delay_ns`, and bears a delay that ends 1 µs early.
    pub const SAFE: Self = Self {
        half_period: Pause::Micros(6),
        margin_us: 0,
        conversion_ms: 1_000,
    };

    /// The datasheet's limit of 1.75 MHz. DQ must rise within 250 ns, which takes short wires and
    /// a strong pull-up.
    ///
    /// It relies on `delay_ns`. If the delay counts whole microseconds, add a
    /// [margin](Self::with_margin) of 1 µs.
    pub const DATASHEET: Self = Self {
        half_period: Pause::Shortest,
        margin_us: 0,
        conversion_ms: 750,
    };

    /// Sets how long CLK stays low, and high, for each bit. It is kept within 286 ns to 1 ms, and
    /// a time above 286 ns is rounded up to whole microseconds, and to at least two.
    #[must_use]
    pub const fn with_half_period(mut self, time: Duration) -> Self {
        self.half_period = match clamp(time.as_nanos(), SHORTEST_HALF_PERIOD_NS, 1_000_000) {
            SHORTEST_HALF_PERIOD_NS => Pause::Shortest,
            ns => Pause::Micros(ns.div_ceil(1000) as u16),
        };
        self
    }

    /// Sets the longest time that a conversion takes. It is kept within 750 ms to 1 min.
    /// Waiting for a conversion times out after twice as long.
    #[must_use]
    pub const fn with_conversion_time(mut self, time: Duration) -> Self {
        self.conversion_ms = clamp(time.as_millis(), Self::DATASHEET.conversion_ms, 60_000);
        self
    }

    /// Lengthens each wait of a frame, and the 10 ms rest after a write to the EEPROM. A delay
    /// that can end early needs one tick of its timer.
    ///
    /// The margin is rounded up to whole microseconds, and is at most 10 ms.
    #[must_use]
    pub const fn with_margin(mut self, margin: Duration) -> Self {
        self.margin_us = clamp(margin.as_nanos(), 0, 10_000_000).div_ceil(1000) as u16;
        self
    }

    pub(crate) fn half_period(self) -> Pause {
        self.lengthened(self.half_period)
    }

    pub(crate) fn quarter_period(self) -> Pause {
        self.lengthened(match self.half_period {
            Pause::Shortest => Pause::Shortest,
            Pause::Micros(us) => Pause::Micros(us.div_ceil(2)),
        })
    }

    /// How long RST stays low after a write. A delay that counts cycles, as arduino-hal's does,
    /// falls short by a few microseconds in so long a wait, so there is always a little to spare.
    pub(crate) fn rest_us(self) -> u32 {
        EEPROM_WRITE_US + EEPROM_WRITE_US / 200 + u32::from(self.margin_us)
    }

    fn lengthened(self, pause: Pause) -> Pause {
        match pause {
            Pause::Shortest if self.margin_us == 0 => Pause::Shortest,
            Pause::Shortest => Pause::Micros(1 + self.margin_us),
            Pause::Micros(us) => Pause::Micros((us + self.margin_us).max(SHORTEST_SURE_WAIT_US)),
        }
    }
}

impl Default for Timing {
    fn default() -> Self {
        Self::SAFE
    }
}

const fn clamp(value: u128, least: u32, most: u32) -> u32 {
    if value < least as u128 {
        least
    } else if value > most as u128 {
        most
    } else {
        value as u32
    }
}
