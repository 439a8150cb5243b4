//! How fast the bus runs, and how long the chip may take.

use core::time::Duration;

/// The speed of the bus, and the time that a conversion may take.
///
/// | Profile | CLK low, and high | Conversion |
/// |---|---|---|
/// | [`SAFE`](Self::SAFE) | 6 µs | 1 s |
/// | [`DATASHEET`](Self::DATASHEET) | 286 ns | 750 ms |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(crate) half_period_ns: u32,
    pub(crate) conversion_ms: u32,
}

impl Timing {
    /// The default: for cables, weak pull-ups and older chips. It gives DQ three time constants
    /// of 10 kΩ × 200 pF to rise.
    pub const SAFE: Self = Self {
        half_period_ns: 6_000,
        conversion_ms: 1_000,
    };

    /// The datasheet's limit of 1.75 MHz. DQ must rise within 250 ns, which takes short wires and
    /// a strong pull-up.
    pub const DATASHEET: Self = Self {
        half_period_ns: 286,
        conversion_ms: 750,
    };

    /// Sets how long CLK stays low, and high, for each bit. It is kept within 286 ns to 1 ms.
    #[must_use]
    pub const fn with_half_period(mut self, time: Duration) -> Self {
        self.half_period_ns = clamp(time.as_nanos(), Self::DATASHEET.half_period_ns, 1_000_000);
        self
    }

    /// Sets the longest time that a conversion takes. It is kept within 750 ms to 1 min.
    /// Waiting for a conversion times out after twice as long.
    #[must_use]
    pub const fn with_conversion_time(mut self, time: Duration) -> Self {
        self.conversion_ms = clamp(time.as_millis(), Self::DATASHEET.conversion_ms, 60_000);
        self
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
