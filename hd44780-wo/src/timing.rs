//! How long to wait for each make of controller.

use core::time::Duration;

/// The waits that stand in for the busy flag, and the quirks of one make of controller.
///
/// Every profile meets the bus times of a 3 V supply with pins that take no
/// time at all, and all but [`NOMINAL`](Self::NOMINAL) allow for a 190 kHz
/// oscillator, the slowest that the datasheet allows a chip with its own. The figures for the ST7066U, the VFDs and the OLED are those
/// that other drivers use, not their datasheets'.
///
/// For a custom profile, change the nearest one. A time beyond its limit makes
/// [`init`](crate::Builder::init) fail with [`TimeTooLong`](crate::Error::TimeTooLong).
///
/// ```
/// # use {core::time::Duration, hd44780_wo::Timing};
/// const LONG_CABLE: Timing = Timing::SAFE.with_margin(Duration::from_micros(2));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    execution_us: u16,
    clear_us: u16,
    cycle_ns: u16,
    margin_ns: u16,
    pub(crate) power_up_10ms: u8,
    /// Whole microseconds that cover the margin, and an E cycle that is longer than the default.
    slack_us: u8,
    pub(crate) make: Make,
    /// So that it moves as three words. A `repr(align)` would keep it out of users' packed structs.
    _aligned: [u32; 0],
}

/// The controllers that take the place of an HD44780, pin for pin. No bus can tell them apart, so
/// a profile names one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Make {
    Hitachi,
    Noritake,
    Princeton,
    Winstar,
}

/// The reasons to wait. Those between edges are in the HD44780U's figure 25.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    /// After an act that the controller does not have to follow.
    None,
    /// From RS to the rise of E: tAS.
    AddressSetup,
    /// While E is high: PWEH.
    Pulse,
    /// The rest of an E cycle, tcycE, which also covers the hold times.
    Rest,
    /// While the controller carries out a byte (table 6).
    Execution,
    /// Home takes 1.52 ms at 270 kHz (table 6), and Clear is taken to need as long.
    Clear,
    /// After the first function set of a start (figures 23 and 24), which may complete a Home.
    FirstSync,
    SecondSync,
    /// 10 ms of the time that a module takes to power up, or its booster to settle.
    TenMs,
}

impl Pause {
    /// Whether this lies between two edges of a strobe, and so takes about a microsecond.
    pub(crate) const fn is_between_edges(self) -> bool {
        matches!(
            self,
            Self::None | Self::AddressSetup | Self::Pulse | Self::Rest
        )
    }
}

// The HD44780U's bus timing at 2.7 to 4.5 V (p. 49) asks for 60 and 450 ns.
const SETUP_NS: u16 = 60;
const PULSE_NS: u16 = 460;
// Figures 23 and 24 ask for "more than" 4.1 ms and 100 µs. A delay that counts cycles falls a little short.
const FIRST_SYNC_US: u16 = 4_110;
const SECOND_SYNC_US: u16 = 105;
// Our own floor for a custom cycle. It is enough at 5 V, where tcycE is 500 ns (p. 52).
const SHORTEST_REST_NS: u16 = 230;

impl Timing {
    /// The default: 62 µs a byte, 3 ms to clear and 50 ms to power up.
    ///
    /// It covers the HD44780U, whose figure 24 asks for 40 ms, the KS0066U and the ST7066U.
    pub const SAFE: Self = Self {
        execution_us: 62,
        clear_us: 3000,
        cycle_ns: 1200,
        margin_ns: 0,
        power_up_10ms: 5,
        slack_us: 0,
        make: Make::Hitachi,
        _aligned: [],
    };

    /// The datasheet's 37 µs a byte, and 2 ms to clear: only for an HD44780U at 270 kHz or more.
    pub const NOMINAL: Self = Self {
        execution_us: 37,
        clear_us: 2000,
        ..Self::HD44780U
    };

    /// Any Hitachi HD44780U: 53 µs a byte, which is table 6's 37 µs at the 190 kHz of p. 49.
    pub const HD44780U: Self = Self {
        execution_us: 53,
        ..Self::KS0066U
    };

    /// Any Samsung KS0066U: 62 µs a byte.
    pub const KS0066U: Self = Self {
        cycle_ns: 1000,
        ..Self::SAFE
    };

    /// Any Sitronix ST7066U: 53 µs a byte, and a 1,200 ns E cycle.
    pub const ST7066U: Self = Self {
        execution_us: 53,
        ..Self::SAFE
    };

    /// Noritake CU-U VFDs: 260 ms to power up, and four levels of brightness.
    pub const NORITAKE_CU_U: Self = Self {
        power_up_10ms: 26,
        make: Make::Noritake,
        ..Self::SAFE
    };

    /// PT6314 VFDs: four levels of brightness.
    pub const PT6314: Self = Self {
        make: Make::Princeton,
        ..Self::SAFE
    };

    /// Winstar WS0010 OLEDs: 500 ms to power up, 6.2 ms to clear, and their own way into step.
    pub const WS0010: Self = Self {
        clear_us: 6200,
        power_up_10ms: 50,
        make: Make::Winstar,
        ..Self::SAFE
    };

    /// Sets the wait after a byte: up to 65 ms.
    #[must_use]
    pub const fn with_execution_time(mut self, time: Duration) -> Self {
        self.execution_us = count(time, 1_000, 1);
        self
    }

    /// Sets the wait after Clear and Home: up to 65 ms.
    #[must_use]
    pub const fn with_clear_time(mut self, time: Duration) -> Self {
        self.clear_us = count(time, 1_000, 1);
        self
    }

    /// Sets the wait for the module to power up: up to 2.5 s.
    #[must_use]
    pub const fn with_power_up_time(mut self, time: Duration) -> Self {
        self.power_up_10ms = match count(time, 10_000_000, 1) {
            fits @ ..256 => fits as u8,
            _ => u8::MAX,
        };
        self
    }

    /// Sets the time from one rise of E to the next: up to 65 µs, and never under 690 ns.
    #[must_use]
    pub const fn with_enable_cycle(mut self, time: Duration) -> Self {
        self.cycle_ns = count(time, 1, PULSE_NS + SHORTEST_REST_NS);
        self.with_slack()
    }

    /// Lengthens every wait, so that slow edges on a long cable can settle: by up to 65 µs.
    #[must_use]
    pub const fn with_margin(mut self, margin: Duration) -> Self {
        self.margin_ns = count(margin, 1, 0);
        self.with_slack()
    }

    const fn with_slack(mut self) -> Self {
        let longer_cycle_ns = self.cycle_ns.saturating_sub(Self::SAFE.cycle_ns);
        self.slack_us = (self.margin_ns.div_ceil(1_000) + longer_cycle_ns.div_ceil(1_000)) as u8;
        self
    }

    /// Whether every time fitted. A field at its maximum stands for one that did not.
    pub(crate) const fn is_within_limits(&self) -> bool {
        self.execution_us < u16::MAX
            && self.clear_us < u16::MAX
            && self.cycle_ns < u16::MAX
            && self.margin_ns < u16::MAX
            && self.power_up_10ms < u8::MAX
    }

    /// The length of a pause.
    #[inline(always)] // for a profile that is known when compiled, only a constant is left
    pub(crate) fn nanoseconds(&self, pause: Pause) -> u32 {
        let length = match pause {
            Pause::AddressSetup => SETUP_NS.into(),
            Pause::Pulse => PULSE_NS.into(),
            Pause::Rest => (self.cycle_ns - PULSE_NS).into(),
            _ => self.bare_us(pause) * 1_000,
        };
        length + u32::from(self.margin_ns)
    }

    /// Whole microseconds that cover a pause, found without a division.
    #[inline(always)] // as above
    pub(crate) fn microseconds(&self, pause: Pause) -> u32 {
        self.bare_us(pause) + u32::from(self.slack_us)
    }

    /// A pause with no margin, rounded up.
    #[inline(always)] // as above
    fn bare_us(&self, pause: Pause) -> u32 {
        u32::from(match pause {
            Pause::None => 0,
            Pause::AddressSetup | Pause::Pulse | Pause::Rest => 1,
            Pause::Execution => self.execution_us,
            Pause::Clear => self.clear_us,
            Pause::FirstSync => self.clear_us.max(FIRST_SYNC_US),
            Pause::SecondSync => self.execution_us.max(SECOND_SYNC_US),
            Pause::TenMs => 10_000,
        })
    }
}

impl Default for Timing {
    fn default() -> Self {
        Self::SAFE
    }
}

/// `time` in units, rounded up, at least `least` and saturating.
const fn count(time: Duration, unit_ns: u32, least: u16) -> u16 {
    if time.as_secs() > 3 {
        return u16::MAX;
    }
    match (time.as_secs() as u32 * 1_000_000_000 + time.subsec_nanos()).div_ceil(unit_ns) {
        0x1_0000.. => u16::MAX,
        units if (units as u16) < least => least,
        units => units as u16,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Only an AVR times its edges in microseconds, so no test on the host would notice otherwise.
    #[test]
    fn microseconds_cover_each_pause() {
        use Pause::*;
        for custom_ns in [0, 1, 260, 261, 1_200, 1_201, 1_461, 5_000, 65_000] {
            let time = Duration::from_nanos(custom_ns);
            let slow = Timing::SAFE.with_enable_cycle(time);
            for timing in [Timing::SAFE.with_margin(time), slow, slow.with_margin(time)] {
                for pause in [
                    AddressSetup,
                    Pulse,
                    Rest,
                    Execution,
                    Clear,
                    FirstSync,
                    TenMs,
                ] {
                    let (us, ns) = (timing.microseconds(pause), timing.nanoseconds(pause));
                    assert!(us * 1_000 >= ns, "{pause:?} of {timing:?}");
                }
            }
        }
    }
}
