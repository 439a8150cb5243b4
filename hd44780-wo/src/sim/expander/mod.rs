//! The chips that turn a serial bus into the module's parallel lines.

mod mcp;

use alloc::vec::Vec;

use embedded_hal::digital::PinState;

use super::bits::bit;
use super::connector::{Line, LineLevels};
use super::violation::Rule;
use mcp::Mcp;

/// A port expander or a shift register, for [`Module::with_expander`](super::Module::with_expander).
///
/// Its `wiring` pairs the number of an output with the line that it drives. Of the lines left out,
/// R/W and the enables are grounded and the supply is on. The controller pulls up RS, R/W and the
/// data lines while nothing drives them. The other lines have no pull-up, and keep their level.
#[derive(Debug, Clone)]
pub struct Expander {
    part: Part,
    wiring: Vec<(u8, Line)>,
    lines: LineLevels,
    /// A bit for each pin that a button joins to ground.
    pub(super) grounded: u16,
}

#[derive(Debug, Clone)]
enum Part {
    Pcf8574 { address: u8, port: u8 },
    Mcp { address: u8, chip: Mcp },
    Hc595 { shifted: u8, latched: u8 },
}

impl Expander {
    /// A PCF8574 or PCF8574A: each byte is the port. Its outputs start high.
    pub fn pcf8574(address: u8, wiring: impl IntoIterator<Item = (u8, Line)>) -> Self {
        Self::new(Part::Pcf8574 { address, port: 0 }, wiring)
    }

    /// The usual backpack, which [`PinMap::USUAL`](crate::bus::PinMap::USUAL) drives: a PCF8574 with
    /// RS, R/W, E, the backlight and DB4 to DB7 on P0 to P7.
    pub fn usual(address: u8) -> Self {
        use Line::*;
        let lines = [Rs, ReadWrite, Enable, Backlight, Db4, Db5, Db6, Db7];
        Self::pcf8574(address, (0..).zip(lines))
    }

    /// An MCP23008: a register's number, then values. Its pins start as inputs.
    pub fn mcp23008(address: u8, wiring: impl IntoIterator<Item = (u8, Line)>) -> Self {
        let chip = Mcp::with_ports(1);
        Self::new(Part::Mcp { address, chip }, wiring)
    }

    /// An MCP23017, whose port A is outputs 0 to 7, and port B 8 to 15. Its pins start as inputs.
    pub fn mcp23017(address: u8, wiring: impl IntoIterator<Item = (u8, Line)>) -> Self {
        let chip = Mcp::with_ports(2);
        Self::new(Part::Mcp { address, chip }, wiring)
    }

    /// A 74HC595 on SPI, whose Q0 is output 0. The datasheet leaves open how it starts; the
    /// model starts with all outputs high, which is the worst for E.
    pub fn hc595(wiring: impl IntoIterator<Item = (u8, Line)>) -> Self {
        let (shifted, latched) = (0, 0);
        Self::new(Part::Hc595 { shifted, latched }, wiring)
    }

    /// The level that an output drives, or `None` if it is an input or does not exist.
    pub fn output(&self, number: u8) -> Option<PinState> {
        match &self.part {
            Part::Pcf8574 { port, .. } | Part::Hc595 { latched: port, .. } => {
                (number < 8).then(|| bit(*port, number).into())
            }
            Part::Mcp { chip, .. } => chip.output(number),
        }
    }

    fn new(part: Part, wiring: impl IntoIterator<Item = (u8, Line)>) -> Self {
        use Line::*;
        let mut lines = LineLevels::default();
        for line in [Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7, Rs, Power] {
            lines.set(line, PinState::High);
        }
        let wiring = wiring.into_iter().collect();
        let mut expander = Self {
            part,
            wiring,
            lines,
            grounded: 0,
        };
        expander.reset();
        expander
    }

    pub(super) fn reset(&mut self) {
        match &mut self.part {
            Part::Pcf8574 { port, .. } => *port = 0xFF,
            Part::Mcp { chip, .. } => chip.reset(),
            Part::Hc595 { shifted, latched } => (*shifted, *latched) = (0xFF, 0xFF),
        }
        self.update_lines();
    }

    pub(super) fn lines(&self) -> LineLevels {
        self.lines
    }

    pub(super) fn wired_level(&self, line: Line) -> Option<PinState> {
        let is_wired = self.wiring.iter().any(|&(_, wired)| wired == line);
        is_wired.then(|| self.lines.get(line))
    }

    /// Begins an I²C transaction. Returns `true` if it is for this chip.
    pub(super) fn select(&mut self, wanted: u8) -> bool {
        match &mut self.part {
            Part::Pcf8574 { address, .. } => *address == wanted,
            Part::Mcp { address, chip } => {
                chip.await_register();
                *address == wanted
            }
            Part::Hc595 { .. } => false,
        }
    }

    pub(super) fn receive(&mut self, byte: u8) -> Result<(), Rule> {
        match &mut self.part {
            Part::Pcf8574 { port, .. } => *port = byte,
            Part::Mcp { chip, .. } => chip.receive(byte)?,
            Part::Hc595 { .. } => {}
        }
        self.update_lines();
        Ok(())
    }

    /// Whether reading the chip at this address is modelled.
    pub(super) fn can_be_read_at(&self, wanted: u8) -> bool {
        matches!(self.part, Part::Mcp { address, .. } if address == wanted)
    }

    pub(super) fn send(&mut self) -> Result<u8, Rule> {
        match &mut self.part {
            Part::Mcp { chip, .. } => chip.send(self.grounded),
            _ => Err(Rule::Undefined),
        }
    }

    pub(super) fn shift_in(&mut self, is_high: bool) {
        if let Part::Hc595 { shifted, .. } = &mut self.part {
            *shifted = *shifted << 1 | u8::from(is_high);
        }
    }

    pub(super) fn latch_shifted(&mut self) {
        if let Part::Hc595 { shifted, latched } = &mut self.part {
            *latched = *shifted;
        }
        self.update_lines();
    }

    fn update_lines(&mut self) {
        use Line::*;
        for &(number, line) in &self.wiring {
            let pulled_up = || {
                !matches!(line, Enable | SecondEnable | Backlight | Power)
                    || matches!(&self.part, Part::Mcp { chip, .. } if chip.pulls_up(number))
            };
            let level = self.output(number);
            if let Some(level) = level.or_else(|| pulled_up().then_some(PinState::High)) {
                self.lines.set(line, level);
            }
        }
    }
}
