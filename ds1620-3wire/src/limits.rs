//! The thermostat: its trip points, and what its outputs do.

use core::fmt;

use crate::Temperature;

/// One of the two trip points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Limit {
    /// TL.
    Low,
    /// TH.
    High,
}

/// Both trip points. The low one is never above the high one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Limits {
    low: Temperature,
    high: Temperature,
}

impl Limits {
    /// Pairs two trip points, which may be equal.
    ///
    /// # Errors
    ///
    /// If `low` is above `high`.
    pub const fn new(low: Temperature, high: Temperature) -> Result<Self, CrossedLimits> {
        if low.half_degrees() > high.half_degrees() {
            Err(CrossedLimits { low, high })
        } else {
            Ok(Self { low, high })
        }
    }

    /// TL.
    pub const fn low(self) -> Temperature {
        self.low
    }

    /// TH.
    pub const fn high(self) -> Temperature {
        self.high
    }
}

/// A low limit above the high one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct CrossedLimits {
    /// The low limit.
    pub low: Temperature,
    /// The high limit.
    pub high: Temperature,
}

impl fmt::Display for CrossedLimits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { low, high } = self;
        write!(f, "the low limit ({low}) is above the high limit ({high})")
    }
}

impl core::error::Error for CrossedLimits {}

/// Which of the three thermostat pins are active (high). By default, as at power-up, none is.
///
/// ```
/// use ds1620_3wire::{Limits, Outputs};
///
/// let limits = Limits::new("18".parse()?, "22".parse()?)?;
/// let hot = Outputs::default().after("22".parse()?, limits);
/// let cooling = hot.after("20".parse()?, limits);
/// assert!(hot.high && hot.com);
/// assert!(!cooling.high && cooling.com);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Outputs {
    /// THIGH: active at or above the high limit.
    pub high: bool,
    /// TLOW: active at or below the low limit.
    pub low: bool,
    /// TCOM: active from reaching the high limit until falling to the low one.
    pub com: bool,
}

impl Outputs {
    /// What these outputs become when a conversion gives `temperature`.
    ///
    /// The datasheet leaves TCOM open for a temperature equal to both limits. Here it is active.
    #[must_use]
    pub const fn after(self, temperature: Temperature, limits: Limits) -> Self {
        let high = temperature.half_degrees() >= limits.high.half_degrees();
        let low = temperature.half_degrees() <= limits.low.half_degrees();
        Self {
            high,
            low,
            com: high || (self.com && !low),
        }
    }
}
