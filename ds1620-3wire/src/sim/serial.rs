//! The chip's three-wire port: turns edges into commands, and times them.

use core::time::Duration;

use embedded_hal::digital::PinState::{self, High, Low};

use super::die::{Cell, Die, Reply};
use super::violation::Log;
use super::{Inputs, Rule};

#[derive(Clone, Copy, Debug)]
enum Phase {
    Idle,
    Command,
    Receiving { cell: Cell, width: u8 },
    Received(Cell),
    Sending { value: u16, width: u8 },
    Ignoring,
}

/// When each thing last happened.
#[derive(Clone, Debug, Default)]
struct History {
    rst_rose: Option<Duration>,
    rst_fell: Option<Duration>,
    clk_rose: Option<Duration>,
    clk_fell: Option<Duration>,
    conv_fell: Option<Duration>,
    dq_changed: Option<Duration>,
    dq_latched: Option<Duration>,
    written: Option<Duration>,
}

#[derive(Clone, Debug)]
pub(super) struct Serial {
    pins: Inputs,
    phase: Phase,
    shifted_in: u16,
    /// Rising clock edges in this phase.
    count: u8,
    last: History,
    /// RST rose while CLK was low, as it does when a PC takes its port: harmless unless clocked.
    bad_start: bool,
    pub(super) log: Log,
}

impl Serial {
    pub(super) fn new() -> Self {
        Self {
            pins: Inputs::OPEN,
            phase: Phase::Idle,
            shifted_in: 0,
            count: 0,
            last: History::default(),
            bad_start: false,
            log: Log::default(),
        }
    }

    pub(super) fn lose_power(&mut self) {
        *self = Self {
            log: core::mem::take(&mut self.log),
            ..Self::new()
        };
    }

    /// Levels that change together are taken in the order DQ, RST, CLK, no time apart.
    pub(super) fn update(&mut self, pins: Inputs, die: &mut Die) {
        let before = core::mem::replace(&mut self.pins, pins);
        if pins.dq != before.dq {
            self.log
                .check(Rule::DataHold, self.last.dq_latched, die.now);
            self.last.dq_changed = Some(die.now);
        }
        match (before.rst, pins.rst) {
            (Low, High) => self.begin_frame(before.clk, die.now),
            (High, Low) => self.end_frame(die),
            _ => {}
        }
        match (pins.rst, before.clk, pins.clk) {
            (High, High, Low) => self.clock_falls(die.now),
            (High, Low, High) => self.clock_rises(before.dq, die),
            (Low, High, Low) if !die.eeprom.cpu => self.last.conv_fell = Some(die.now),
            (Low, Low, High) if self.last.conv_fell.is_some() => {
                self.log
                    .check(Rule::ConvertPulse, self.last.conv_fell.take(), die.now);
                die.stop();
            }
            _ => {}
        }
        die.set_conv_low(pins.rst == Low && pins.clk == Low);
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.shifted_in, self.count) = (phase, 0, 0);
    }

    fn begin_frame(&mut self, clk: PinState, now: Duration) {
        self.log.check(Rule::ResetLow, self.last.rst_fell, now);
        self.log.check(Rule::EepromRecovery, self.last.written, now);
        self.last.rst_rose = Some(now);
        (self.last.clk_rose, self.last.clk_fell, self.last.conv_fell) = (None, None, None);
        self.bad_start = clk == Low;
        self.enter(Phase::Command);
    }

    fn end_frame(&mut self, die: &mut Die) {
        self.log.check(Rule::ResetHold, self.last.clk_rose, die.now);
        self.last.rst_fell = Some(die.now);
        if let Phase::Received(cell) = self.phase {
            die.write(cell, self.shifted_in);
            self.last.written = Some(die.now);
        }
        self.enter(Phase::Idle);
    }

    fn clock_falls(&mut self, now: Duration) {
        self.log.check(Rule::ResetSetup, self.last.rst_rose, now);
        self.log.check(Rule::ClockHigh, self.last.clk_rose, now);
        self.log.check(Rule::ClockPeriod, self.last.clk_fell, now);
        self.last.clk_fell = Some(now);
    }

    fn clock_rises(&mut self, dq_before: PinState, die: &mut Die) {
        let now = die.now;
        if core::mem::take(&mut self.bad_start) {
            self.log.report(Rule::StartWithClockHigh, now);
        }
        self.log.check(Rule::ClockLow, self.last.clk_fell, now);
        self.last.clk_rose = Some(now);
        match self.phase {
            Phase::Command => {
                if self.latch(now) == 8 {
                    self.obey(die);
                }
            }
            Phase::Receiving { cell, width } => {
                if self.latch(now) == width {
                    self.phase = Phase::Received(cell);
                }
            }
            Phase::Sending { .. } => {
                if self.bit_to_send() == Some(High) && dq_before == Low && self.pins.dq == Low {
                    self.log.report(Rule::Contention, now);
                }
                self.count = self.count.saturating_add(1);
            }
            Phase::Idle | Phase::Received(_) | Phase::Ignoring => {}
        }
    }

    /// Shifts DQ in, and tells how many bits that makes.
    fn latch(&mut self, now: Duration) -> u8 {
        self.log.check(Rule::DataSetup, self.last.dq_changed, now);
        self.last.dq_latched = Some(now);
        self.shifted_in |= u16::from(self.pins.dq == High) << self.count;
        self.count += 1;
        self.count
    }

    fn obey(&mut self, die: &mut Die) {
        let reply = die.command(self.shifted_in).unwrap_or_else(|| {
            self.log.report(Rule::UnknownCommand, die.now);
            Reply::Nothing
        });
        self.enter(match reply {
            Reply::Nothing => Phase::Ignoring,
            Reply::Send { value, width } => Phase::Sending { value, width },
            Reply::Receive { cell, width } => Phase::Receiving { cell, width },
        });
    }

    fn bit_to_send(&self) -> Option<PinState> {
        match self.phase {
            Phase::Sending { value, width } if self.count < width => {
                Some((value >> self.count & 1 == 1).into())
            }
            // Zeros are promised after a nine-bit word only.
            Phase::Sending { width: 9, .. } => Some(Low),
            _ => None,
        }
    }

    /// The level that the chip drives in this half of the clock cycle, and from when.
    pub(super) fn drive(&self) -> Option<(PinState, Duration)> {
        let fell = self.last.clk_fell.filter(|_| self.pins.clk == Low)?;
        Some((
            self.bit_to_send()?,
            fell.saturating_add(Rule::DataDelay.minimum()),
        ))
    }

    pub(super) fn check_sample(&mut self, now: Duration) {
        match (self.phase, self.pins.clk) {
            (Phase::Sending { .. }, Low) => {
                self.log.check(Rule::DataDelay, self.last.clk_fell, now)
            }
            (Phase::Sending { .. }, High) => self.log.report(Rule::SampleWhileLow, now),
            _ => {}
        }
    }
}
