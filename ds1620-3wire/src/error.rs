//! What can go wrong.

use core::fmt;

use crate::CrossedLimits;

/// Why a call to the driver failed. `E` is the pins' error type.
///
/// The driver stays usable after any of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin failed.
    Pin(E),
    /// Nothing drives DQ. The chip is absent or has no power, or two of its wires are swapped:
    /// from the host's end these look the same.
    NoAnswer,
    /// DQ stays low when released. It is shorted, or its pull-up is missing or too weak for the
    /// [`Timing`](crate::Timing).
    DqStuckLow,
    /// The answers contradict each other or the datasheet, as with a loose contact or noise.
    Garbled,
    /// The chip has not finished a conversion since it got power.
    NoConversion,
    /// A conversion or an EEPROM write did not end.
    Timeout,
    /// The temperature, or a stored limit, is outside -55 to 125 °C.
    OutOfRange,
    /// The slope is 0, or the counter is above it, so there is no high-resolution reading.
    InvalidCounts,
    /// The low limit is, or would be, above the high one. Nothing was written.
    CrossedLimits(CrossedLimits),
    /// The EEPROM does not hold what was written to it.
    WriteFailed,
    /// The chip ignores pulses on CLK/CONV, because its CPU bit is set.
    StandaloneDisabled,
}

impl<E> From<CrossedLimits> for Error<E> {
    fn from(limits: CrossedLimits) -> Self {
        Self::CrossedLimits(limits)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pin(cause) => return write!(f, "a pin of the DS1620's bus failed: {cause:?}"),
            Self::CrossedLimits(limits) => return limits.fmt(f),
            Self::NoAnswer => {
                "no DS1620 answers: it is absent or has no power, or its wires are swapped"
            }
            Self::DqStuckLow => {
                "the DS1620's DQ line is stuck low: look for a short, or a missing or weak pull-up"
            }
            Self::Garbled => {
                "the DS1620's answers are garbled: look for a loose contact, or slow the clock"
            }
            Self::NoConversion => "the DS1620 has made no conversion since it got power",
            Self::Timeout => "timed out waiting for the DS1620 to end a conversion or a write",
            Self::OutOfRange => "the DS1620 holds a temperature outside -55 to 125 °C",
            Self::InvalidCounts => "the DS1620's counter and slope give no high-resolution reading",
            Self::WriteFailed => {
                "the DS1620 did not store what was written: it lost power, or its EEPROM is worn"
            }
            Self::StandaloneDisabled => "the DS1620 ignores CLK/CONV: enable stand-alone mode",
        })
    }
}

impl<E: core::error::Error + 'static> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Pin(cause) => Some(cause),
            _ => None,
        }
    }
}
