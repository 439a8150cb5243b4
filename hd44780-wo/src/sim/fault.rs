//! What can be made to go wrong.

use core::fmt;

use embedded_hal::{digital, i2c, spi};

/// A disturbance that the host does not get to know of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Glitch {
    /// A spike on E latches whatever is on the lines.
    ExtraPulse,
    /// The next pulse, on E or E2, goes unseen.
    LostPulse,
    /// The next pulse, on E or E2, sees RS inverted.
    FlippedSelect,
    /// The supply drops out and comes straight back, also for the parts fitted to the module.
    PowerCycle,
    /// The module's [`Expander`](super::Expander) alone goes back to its power-up state.
    ExpanderReset,
}

/// Something that goes wrong on a [`Bench`](super::Bench).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// The module is disturbed, and the host notices nothing.
    Glitch(Glitch),
    /// The next write fails, and changes no line. On I²C, the byte is not acknowledged.
    BenchError,
    /// The next write takes effect, but the host is told that it failed.
    LostAcknowledge,
    /// The module is pulled off its cable. It forgets everything, and on I²C nothing answers.
    Unplug,
    /// It is put back, and begins to power up.
    PlugIn,
}

/// A write failed: on purpose, or for want of a device at that I²C address.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BenchError;

impl fmt::Display for BenchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a write to the bench failed")
    }
}

impl core::error::Error for BenchError {}

impl digital::Error for BenchError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for BenchError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown)
    }
}

impl spi::Error for BenchError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

/// What becomes of one write.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Fate {
    #[default]
    Delivered,
    Refused,
    Unacknowledged,
}

impl Fate {
    pub(super) fn takes_effect(self) -> bool {
        self != Self::Refused
    }

    /// What the host is told.
    pub(super) fn result(self) -> Result<(), BenchError> {
        match self {
            Self::Delivered => Ok(()),
            Self::Refused | Self::Unacknowledged => Err(BenchError),
        }
    }
}
