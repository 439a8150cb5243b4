//! The values that an expander's outputs go through. Each lasts a byte, far longer than E needs.
//!
//! A character is four values: its upper nibble with E high, the same with E low, and then the lower
//! nibble likewise (HD44780U, figure 9). RS gets a value of its own first, as it must not move with E.

use core::mem;

use super::chip::{Frame, Outcome};
use crate::bus::port::Port;
use crate::settings::Switch;
use crate::transfer::{Act, Enables, Register, Transfer};

/// What eight outputs are once the last frame has arrived, and how sure that is.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outputs {
    pub(super) port: Port,
    register: Register,
    nibble: u8,
    pub(super) backlight: Switch,
    /// The enables of the last strobe.
    to: Enables,
    /// Whether the next byte sets RS even if it is thought to be right.
    is_stale: bool,
    cut: Cut,
}

/// How the last frame with strobes may have broken off. Nobody knows where, so E may be high.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cut {
    /// It arrived.
    None,
    /// It may not even have begun. All its strobes have the same RS.
    MaybeUnsent,
    /// The same, but it had begun.
    Midway,
    /// RS changes between its strobes.
    EitherRegister,
}

impl Outputs {
    pub(super) const fn new(port: Port) -> Self {
        Self {
            port,
            register: Register::Instruction,
            nibble: 0,
            backlight: Switch::On,
            to: Enables::First,
            is_stale: false,
            cut: Cut::None,
        }
    }

    /// Outputs that go through the same values, but are wired otherwise.
    pub(super) const fn on(self, port: Port) -> Self {
        Self { port, ..self }
    }

    /// The backpack may have lost power since the last call, and then RS and E are high.
    pub(super) fn begin_call(&mut self) {
        self.is_stale = true;
    }

    /// Adds the values of `transfer` to `frame`, with `padding` more between two bytes.
    pub(super) fn frame(&mut self, transfer: &Transfer<'_>, padding: u8, frame: &mut Frame) {
        match transfer.act {
            Act::Idle(backlight) => {
                self.backlight = backlight;
                return self.lower_enables(frame);
            }
            Act::StaticLines(backlight) => {
                self.backlight = backlight;
                return self.hold(frame);
            }
            Act::Nothing | Act::SetUp(_) | Act::LightRegister(_) | Act::LightValue(_) => return,
            _ => (self.to, self.cut) = (transfer.to, Cut::MaybeUnsent),
        }
        match transfer.act {
            Act::Nibble(nibble) => {
                self.select(Register::Instruction, frame);
                self.pulse(nibble, frame);
            }
            Act::Instruction(byte) => self.latch(Register::Instruction, byte, frame),
            Act::Data(byte) => self.latch(Register::Data, byte, frame),
            Act::AddressAndStore(byte) => {
                self.cut = Cut::EitherRegister;
                self.latch(Register::Instruction, byte, frame);
            }
            _ => {}
        }
        let mut pads = u8::from(self.cut == Cut::EitherRegister) * padding;
        for &byte in transfer.run {
            (0..pads).for_each(|_| self.hold(frame));
            self.latch(Register::Data, byte, frame);
            pads = padding;
        }
    }

    pub(super) fn note_outcome(&mut self, outcome: Outcome) {
        match (outcome, self.cut) {
            (Outcome::Arrived, _) => self.cut = Cut::None,
            (Outcome::BrokeOff, Cut::MaybeUnsent) => self.cut = Cut::Midway,
            _ => {}
        }
    }

    /// RS must not move as E falls, or a data byte 0x01 could become Clear.
    fn lower_enables(&mut self, frame: &mut Frame) {
        /// A byte that ends in this nibble does no harm, whatever its upper one and its RS.
        const HARMLESS: u8 = 0x3;
        match self.cut {
            // E is low, unless the expander has just got its power: then every output is high. So
            // only E is lowered.
            Cut::None => {
                (self.register, self.nibble) = (Register::Data, 0xF);
                frame.push(self.levels() | self.port.read_write);
            }
            // The frame's last value again. If E is high with another nibble, that is an upper one,
            // which the recovery completes harmlessly, or one of a run that it stores again.
            Cut::MaybeUnsent => self.hold(frame),
            // The other lines move while E rises or stays high, and then E falls alone.
            Cut::Midway | Cut::EitherRegister => {
                if self.cut == Cut::EitherRegister {
                    self.register = Register::Instruction;
                }
                self.pulse(HARMLESS, frame);
            }
        }
    }

    #[inline(never)] // each of these has several callers
    fn latch(&mut self, register: Register, byte: u8, frame: &mut Frame) {
        self.select(register, frame);
        self.pulse(byte >> 4, frame);
        self.pulse(byte, frame);
    }

    fn select(&mut self, register: Register, frame: &mut Frame) {
        let changes = mem::replace(&mut self.register, register) != register;
        if mem::take(&mut self.is_stale) | changes {
            self.hold(frame);
        }
    }

    #[inline(never)]
    fn pulse(&mut self, nibble: u8, frame: &mut Frame) {
        self.nibble = nibble;
        let levels = self.levels();
        frame.push_pair(levels | self.port.enables(self.to), levels);
    }

    #[inline(never)]
    fn hold(&self, frame: &mut Frame) {
        frame.push(self.levels());
    }

    #[inline(never)]
    fn levels(&self) -> u8 {
        self.port.levels(self.register, self.nibble, self.backlight)
    }
}
