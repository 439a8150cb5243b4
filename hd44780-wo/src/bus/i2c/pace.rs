//! How far the wire's own time can serve as the wait.

use super::chip::BUFFER;
use crate::timing::Pause;

/// Eight bits and the acknowledge.
const CLOCKS_IN_A_BYTE: u16 = 9;

/// The frequency of SCL. A bus that runs slower than this is safe, and so is one that runs up to an
/// eighth faster, as an STM32's "400 kHz" may.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock {
    khz: u16,
}

impl Clock {
    pub(super) const UNKNOWN: Self = Self::from_khz(0);

    /// A clock of so many kilohertz. With 0, every wait is kept, as if there were no clock.
    pub const fn from_khz(khz: u32) -> Self {
        let khz = if khz > 0xFFFF { 0xFFFF } else { khz as u16 };
        Self { khz }
    }

    /// The bytes that together last `us`, if the clock is known and they are not too many.
    pub(super) fn bytes_for(self, us: u32) -> Option<u8> {
        let byte_us = self.at_least_us(CLOCKS_IN_A_BYTE).filter(|&us| us > 0)?;
        u8::try_from(u16::try_from(us).ok()?.div_ceil(byte_us)).ok()
    }

    /// Whether a stop, a start and so many `bytes` last `us`.
    pub(super) fn restart_lasts(self, bytes: u8, us: u32) -> bool {
        let least = self.at_least_us(2 + u16::from(bytes) * CLOCKS_IN_A_BYTE);
        least.is_some_and(|least| u32::from(least) >= us)
    }

    /// How long so many `clocks` take if they are 12.5 % fast.
    fn at_least_us(self, clocks: u16) -> Option<u16> {
        (clocks * 889).checked_div(self.khz)
    }

    /// How long a transaction of so many `bytes` takes. A clock that is not known is taken for 100 kHz.
    pub(super) fn microseconds(self, bytes: u8) -> u32 {
        let khz = if self.khz == 0 { 100 } else { self.khz };
        // The address, a start and a stop make up to eleven clocks.
        (u32::from(bytes) * 9 + 11) * u32::from(1_000_u16.div_ceil(khz))
    }
}

/// What follows from the clock, the timing and the chip.
#[derive(Debug, Clone, Copy)]
pub struct Pace {
    pub(super) longest_transaction: u8,
    /// The bytes on the wire that outlast the execution time. It counts only where there are runs.
    pub(super) gap: u8,
    /// 0 if each byte needs a transaction of its own.
    pub(super) longest_run: u8,
    /// Whether the next transaction needs an execution time just to reach the controller.
    pub(super) covers_execution: bool,
}

impl Pace {
    pub(super) const SAFE_AT_ANY_SPEED: Self = Self {
        longest_transaction: BUFFER as u8,
        gap: 0,
        longest_run: 0,
        covers_execution: false,
    };

    /// Whether the next transaction makes up for a pause.
    pub(super) fn covers(&self, pause: Pause) -> bool {
        pause == Pause::Execution && self.covers_execution
    }
}
