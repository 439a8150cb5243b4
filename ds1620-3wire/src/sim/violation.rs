//! The datasheet's rules, and the record of those that were broken.

use alloc::vec::Vec;
use core::{fmt, time::Duration};

/// A rule of the datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// CLK stays low for 285 ns.
    ClockLow,
    /// CLK stays high for 285 ns.
    ClockHigh,
    /// CLK runs at 1.75 MHz at most.
    ClockPeriod,
    /// RST rises 100 ns before CLK first falls.
    ResetSetup,
    /// RST stays high for 40 ns after CLK rises.
    ResetHold,
    /// RST stays low for 125 ns between frames.
    ResetLow,
    /// RST stays low for 10 ms after a write to the EEPROM.
    EepromRecovery,
    /// DQ is steady for 35 ns before CLK rises.
    DataSetup,
    /// DQ is steady for 40 ns after CLK rises.
    DataHold,
    /// The chip's data is sampled no sooner than 150 ns after CLK falls.
    DataDelay,
    /// The chip's data is sampled while CLK is low.
    SampleWhileLow,
    /// A pulse on CLK/CONV lasts 250 ns.
    ConvertPulse,
    /// CLK is high when a frame starts.
    StartWithClockHigh,
    /// Nothing holds DQ low while the chip drives it high.
    Contention,
    /// Only the eleven documented commands are sent.
    UnknownCommand,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.terms().0)
    }
}

impl Rule {
    /// What the rule is about, and the least time in nanoseconds that it allows.
    const fn terms(self) -> (&'static str, u64) {
        match self {
            Self::ClockLow => ("CLK low time", 285),
            Self::ClockHigh => ("CLK high time", 285),
            Self::ClockPeriod => ("CLK period", 572),
            Self::ResetSetup => ("RST to CLK setup", 100),
            Self::ResetHold => ("CLK to RST hold", 40),
            Self::ResetLow => ("RST low time", 125),
            Self::EepromRecovery => ("RST low time after an EEPROM write", 10_000_000),
            Self::DataSetup => ("data setup", 35),
            Self::DataHold => ("data hold", 40),
            Self::DataDelay => ("time from CLK falling to sampling DQ", 150),
            Self::ConvertPulse => ("convert pulse", 250),
            Self::SampleWhileLow => ("DQ was sampled while CLK was high", 0),
            Self::StartWithClockHigh => ("a frame was begun with CLK low", 0),
            Self::Contention => ("DQ was held low while the chip drove it high", 0),
            Self::UnknownCommand => ("an undocumented command was sent", 0),
        }
    }

    pub(super) const fn minimum(self) -> Duration {
        Duration::from_nanos(self.terms().1)
    }
}

/// One breach of a [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    rule: Rule,
    at: Duration,
    measured: Option<Duration>,
}

impl Violation {
    /// The rule that was broken.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// When it was broken.
    pub fn at(&self) -> Duration {
        self.at
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DS1620 at {:?}: {}", self.at, self.rule.terms().0)?;
        match self.measured {
            Some(time) => write!(f, " was {time:?}, needs {:?}", self.rule.minimum()),
            None => Ok(()),
        }
    }
}

/// Keeps the first violations, which are the ones that explain the rest.
#[derive(Clone, Debug, Default)]
pub(super) struct Log {
    pub(super) entries: Vec<Violation>,
    /// Set while a fault garbles the bus, which is not the host's doing.
    pub(super) excused: bool,
}

impl Log {
    const CAPACITY: usize = 256;

    pub(super) fn report(&mut self, rule: Rule, at: Duration) {
        self.push(rule, at, None);
    }

    /// Reports `rule` if `since` is too recent.
    pub(super) fn check(&mut self, rule: Rule, since: Option<Duration>, now: Duration) {
        let measured = since.map(|since| now.saturating_sub(since));
        if measured.is_some_and(|time| time < rule.minimum()) {
            self.push(rule, now, measured);
        }
    }

    fn push(&mut self, rule: Rule, at: Duration, measured: Option<Duration>) {
        if !self.excused && self.entries.len() < Self::CAPACITY {
            self.entries.push(Violation { rule, at, measured });
        }
    }
}
