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
    /// E is low in these.
    levels: u8,
    register: Register,
    /// The enables of the last strobe.
    enables: u8,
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
    /// Those that the map does not use keep their `levels`.
    pub(super) const fn new(port: Port, levels: u8) -> Self {
        Self {
            port,
            levels,
            register: Register::Instruction,
            enables: 0,
            is_stale: true,
            cut: Cut::None,
        }
    }

    /// Has these go through as many values as the `others` will.
    pub(super) fn follow(&mut self, others: &Self) {
        (self.register, self.is_stale, self.cut) = (others.register, others.is_stale, others.cut);
    }

    /// The backpack may have lost power since the last call, and then RS and E are high.
    pub(super) fn begin_call(&mut self) {
        self.is_stale = true;
    }

    /// Takes effect with the next value.
    pub(super) fn set_backlight(&mut self, backlight: Switch) {
        self.levels = self.port.with_backlight(self.levels, backlight);
    }

    /// Adds the values of `transfer` to `frame`, with `padding` more between two bytes.
    pub(super) fn frame(&mut self, transfer: &Transfer<'_>, padding: u8, frame: &mut Frame) {
        self.frame_act(transfer.act, transfer.to, frame);
        let mut has_to_pad = self.cut == Cut::EitherRegister;
        for &byte in transfer.run {
            if mem::replace(&mut has_to_pad, true) {
                (0..padding).for_each(|_| frame.push(self.levels));
            }
            self.latch(Register::Data, byte, Halves::Both, frame);
        }
    }

    pub(super) fn note_outcome(&mut self, outcome: Outcome) {
        match (outcome, self.cut) {
            (Outcome::Arrived, _) => self.cut = Cut::None,
            (Outcome::BrokeOff, Cut::MaybeUnsent) => self.cut = Cut::Midway,
            _ => {}
        }
    }

    fn frame_act(&mut self, act: Act, to: Enables, frame: &mut Frame) {
        let (register, byte, halves, cut) = match act {
            Act::Nothing | Act::Expander(_) | Act::LightRegister(_) | Act::LightValue(_) => return,
            Act::Idle(backlight) | Act::StaticLines(backlight) => {
                self.set_backlight(backlight);
                return match act {
                    Act::Idle(_) => self.lower_enables(frame),
                    _ => frame.push(self.levels),
                };
            }
            Act::Nibble(nibble) => (
                Register::Instruction,
                nibble,
                Halves::Lower,
                Cut::MaybeUnsent,
            ),
            Act::Instruction(byte) => (Register::Instruction, byte, Halves::Both, Cut::MaybeUnsent),
            Act::Data(byte) => (Register::Data, byte, Halves::Both, Cut::MaybeUnsent),
            Act::Store(_) => (Register::Data, 0, Halves::None, Cut::MaybeUnsent),
            Act::AddressAndStore(byte) => (
                Register::Instruction,
                byte,
                Halves::Both,
                Cut::EitherRegister,
            ),
        };
        (self.enables, self.cut) = (self.port.enables(to), cut);
        self.latch(register, byte, halves, frame);
    }

    /// RS must not move as E falls, or a data byte 0x01 could become Clear.
    fn lower_enables(&mut self, frame: &mut Frame) {
        /// An instruction that ends in this nibble is at worst Home. As data, it is stored again.
        const HARMLESS: u8 = 0x3;
        match self.cut {
            // E is low, unless the expander has just got its power: then every output is high. So
            // all others are written high, and E alone moves.
            Cut::None => {
                self.register = Register::Data;
                self.levels = self.port.with_nibble(self.levels | self.port.rs, 0xF);
                frame.push(self.levels | self.port.read_write);
            }
            // The frame's last value again. If E is high with another nibble, that is an upper one,
            // which the recovery completes harmlessly, or one of a run that it stores again.
            Cut::MaybeUnsent => frame.push(self.levels),
            // The other lines move while E rises or stays high, and then E falls alone.
            Cut::Midway | Cut::EitherRegister => {
                if self.cut == Cut::EitherRegister {
                    self.set_register(Register::Instruction);
                }
                self.is_stale = false;
                self.latch(self.register, HARMLESS, Halves::Lower, frame);
            }
        }
    }

    fn set_register(&mut self, register: Register) {
        self.register = register;
        self.levels = self.port.with_register(self.levels, register);
    }

    /// Sets RS if need be, and pulses E for some `halves` of `byte`.
    #[inline(never)] // it has several callers
    fn latch(&mut self, register: Register, byte: u8, halves: Halves, frame: &mut Frame) {
        if mem::take(&mut self.is_stale) || self.register != register {
            self.set_register(register);
            frame.push(self.levels);
        }
        for halves_to_come in (0..halves as u8).rev() {
            let nibble = if halves_to_come > 0 { byte >> 4 } else { byte };
            self.levels = self.port.with_nibble(self.levels, nibble);
            frame.push_pair(self.levels | self.enables, self.levels);
        }
    }
}

#[derive(Debug, Clone, Copy)]
enum Halves {
    None = 0,
    Lower = 1,
    Both = 2,
}
