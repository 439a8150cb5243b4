//! The board's I²C bus, clocked bit by bit.

use std::time::Duration;

use hd44780_wo::sim::{self, Clock, I2cLevels, Line, Module, RgbChip};

use super::circuit::Circuit;
use super::{Board, Feed, Lcd};
use crate::wiring::{Expander, ExpanderBit, I2cChip, I2cWiring, Native, RgbBoard, Wiring};

/// How a write on I²C went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Acknowledged,
    Silence,
    /// The adapter gave up: nothing acknowledged, or the bus is held.
    Timeout,
}

impl Board {
    /// Puts `module` on the I²C bus, with the chips that `wiring` gives it.
    #[must_use]
    pub fn with_i2c(self, wiring: &I2cWiring, module: Module) -> Self {
        let address = wiring.address;
        let (module, backlights) = match &wiring.chip {
            I2cChip::Backpack(chip, bits) => {
                let expander = match chip {
                    Expander::Pcf8574 => sim::Expander::pcf8574(address, outputs(bits)),
                    Expander::Mcp23008 => sim::Expander::mcp23008(address, outputs(bits)),
                    Expander::Mcp23017 => sim::Expander::mcp23017(address, outputs(bits)),
                };
                (module.with_expander(expander), bits.backlights().collect())
            }
            I2cChip::Controller(Native::Aip31068(Some(board))) => {
                let (chip, chip_address) = rgb_chip(*board);
                (
                    module.with_address(address).with_rgb(chip, chip_address),
                    Vec::new(),
                )
            }
            I2cChip::Controller(_) => (module.with_address(address), Vec::new()),
        };
        self.lock().lcd = Some(Lcd::new(module, Feed::I2c(backlights)));
        self
    }

    /// Writes to the simulated bus, which takes its time.
    pub(crate) fn write_i2c(&self, address: u8, bytes: &[u8], khz: u32) -> Answer {
        let mut circuit = self.lock();
        let (mut now, is_heard) = (circuit.now(), circuit.is_plugged_in);
        let answer = circuit.clock_out(&mut now, khz, address, bytes, is_heard);
        circuit.advance_to(now);
        circuit.settle();
        answer
    }

    /// Follows `bytes` that went to the real bus, and spreads them over the time since `start`.
    pub(crate) fn follow_i2c(
        &self,
        mut start: Duration,
        address: u8,
        bytes: &[u8],
        answer: Answer,
    ) {
        let mut circuit = self.lock();
        // Linux does not say which byte went unanswered. It is nearly always the address.
        let is_heard = answer == Answer::Acknowledged;
        let sent = 1 + if is_heard { bytes.len() } else { 0 };
        // Nine for a byte, and one each for the start and the stop.
        let periods = 9 * sent as u128 + 2;
        let khz = (periods * 1_000_000).div_ceil((circuit.now() - start).as_nanos().max(1));
        circuit.clock_out(
            &mut start,
            khz.try_into().unwrap_or(u32::MAX),
            address,
            bytes,
            is_heard,
        );
        circuit.settle();
    }
}

impl Circuit {
    fn clock_out(
        &mut self,
        now: &mut Duration,
        khz: u32,
        address: u8,
        bytes: &[u8],
        is_heard: bool,
    ) -> Answer {
        let Some(lcd) = &mut self.lcd else {
            return Answer::Silence;
        };
        // A module that has no chip on the bus acknowledges nothing.
        let module = match is_heard {
            true => &mut lcd.module,
            false => &mut Module::new(lcd.module.panel()),
        };
        let probe = |time, I2cLevels { scl, sda }| {
            if let Some(trace) = &mut self.trace {
                trace.record(time, [scl, sda]);
            }
        };
        match module.write_i2c(now, Clock::from_khz(khz), address, bytes, probe) {
            Ok(()) => Answer::Acknowledged,
            Err(_) => Answer::Silence,
        }
    }
}

fn outputs(bits: &Wiring<ExpanderBit>) -> impl Iterator<Item = (u8, Line)> {
    let data = bits
        .data
        .iter()
        .copied()
        .zip([Line::Db4, Line::Db5, Line::Db6, Line::Db7]);
    data.chain([(bits.rs, Line::Rs), (bits.e, Line::Enable)])
        .chain(bits.e2.map(|bit| (bit, Line::SecondEnable)))
        .chain(bits.rw.map(|bit| (bit, Line::ReadWrite)))
        .map(|(bit, line)| (bit.0, line))
}

/// The chip and its address.
fn rgb_chip(board: RgbBoard) -> (RgbChip, u8) {
    match board {
        RgbBoard::Grove => (RgbChip::Pca9633, 0x62),
        RgbBoard::GroveV5 => (RgbChip::GroveV5, 0x30),
        RgbBoard::Dfrobot => (RgbChip::Pca9633, 0x60),
        RgbBoard::Dfrobot6B => (RgbChip::DfRobot6B, 0x6B),
        RgbBoard::Dfrobot2D => (RgbChip::DfRobot2D, 0x2D),
    }
}
