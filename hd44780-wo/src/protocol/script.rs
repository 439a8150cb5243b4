//! Initialisation by instruction, and the parts of it that recovery and dimming repeat.

use super::instruction::*;
use super::{Job, State};
use crate::bus::transfer::{Enables, Kind, Transfer};
use crate::bus::{Width, Wiring};
use crate::timing::{Dialect, Pause};
use crate::{Brightness, Error};

/// Every line that a start may send, in order. The masks below choose among them.
const SCRIPT: [Transfer; 20] = [
    // E falls on its own. If it was high, that latches one stray byte.
    line(Kind::Idle, 0, Pause::Rest),
    line(Kind::Supply, 0, Pause::PowerUp),
    // These reach 8-bit mode from either mode, whatever half byte is pending.
    line(Kind::Nibble, 0x3, Pause::FirstSync),
    line(Kind::Nibble, 0x3, Pause::SecondSync),
    line(Kind::Nibble, 0x3, Pause::Execution),
    line(Kind::Nibble, 0x2, Pause::Execution),
    // The WS0010's way into step. Its last nibble may complete a Home.
    line(Kind::Nibble, 0x0, Pause::Execution),
    line(Kind::Nibble, 0x0, Pause::Execution),
    line(Kind::Nibble, 0x0, Pause::Execution),
    line(Kind::Nibble, 0x0, Pause::Execution),
    line(Kind::Nibble, 0x0, Pause::Execution),
    line(Kind::Nibble, 0x2, Pause::Clear),
    line(Kind::Instruction, FUNCTION_SET, Pause::Execution),
    line(Kind::Data, 0, Pause::Execution),
    line(Kind::Instruction, DISPLAY_CONTROL, Pause::Execution),
    line(Kind::Instruction, CLEAR, Pause::Clear),
    // Some clones keep their address through a Clear.
    line(Kind::Instruction, SET_DDRAM_ADDRESS, Pause::Execution),
    line(Kind::Instruction, PLAIN_ENTRY, Pause::Execution),
    line(
        Kind::Instruction,
        DISPLAY_CONTROL | DISPLAY_ON,
        Pause::Execution,
    ),
    line(Kind::Instruction, HOME, Pause::Clear),
];

const fn line(kind: Kind, byte: u8, pause: Pause) -> Transfer {
    Transfer::new(kind, byte, Enables::BOTH).then(pause)
}

const TAKE_OVER: u32 = 0b11;
const SYNC: u32 = 0b111 << 2;
const TO_FOUR_BIT: u32 = 1 << 5;
const WINSTAR_SYNC: u32 = 0b11_1111 << 6;
const FUNCTION: u32 = 1 << 12;
const BRIGHTNESS: u32 = 1 << 13;
const DEFAULTS: u32 = 0b1_1111 << 14;
const UNSHIFT: u32 = 1 << 19;

/// Some lines of the script. It has all that it needs, so it can run before there is a driver.
#[derive(Debug)]
pub(crate) struct Script {
    /// The lines still to send; bit 0 is the first of the `rest`.
    lines: u32,
    rest: core::slice::Iter<'static, Transfer>,
    all: Enables,
    width: Width,
    function: u8,
    dimming: u8,
    backlight: u8,
}

impl Script {
    /// Makes the lines idle and waits for the module to power up. Sends no instruction.
    pub(crate) fn take_over(state: &State, wiring: Wiring) -> Self {
        Self::new(state, wiring, TAKE_OVER)
    }

    /// Brings the display from any state to a blank one with the default modes.
    pub(crate) fn reset(state: &mut State, wiring: Wiring) -> Self {
        state.reset();
        Self::new(state, wiring, Self::sync(state, wiring) | DEFAULTS)
    }

    /// Brings the bus into step and undoes any shift. The text stays on show.
    pub(super) fn resync(state: &State, wiring: Wiring) -> Self {
        Self::new(state, wiring, Self::sync(state, wiring) | UNSHIFT)
    }

    pub(crate) fn dim<E>(
        state: &mut State,
        wiring: Wiring,
        brightness: Brightness,
    ) -> Result<Self, Error<E>> {
        if !matches!(state.timing.dialect, Dialect::Noritake | Dialect::Princeton) {
            return Err(Error::NoBrightness);
        }
        state.function = state.function & !DIMMING | brightness as u8;
        Ok(Self::new(state, wiring, Self::function(state)))
    }

    fn new(state: &State, wiring: Wiring, lines: u32) -> Self {
        let function = state.function_set(wiring.width);
        Self {
            lines,
            rest: SCRIPT.iter(),
            all: state.controllers(wiring),
            width: wiring.width,
            function: match state.timing.dialect {
                Dialect::Princeton => function,
                _ => function & !DIMMING,
            },
            dimming: function & DIMMING,
            backlight: state.backlight(),
        }
    }

    fn sync(state: &State, wiring: Wiring) -> u32 {
        let sync = match (wiring.width, state.timing.dialect) {
            (Width::Eight, _) => SYNC,
            (Width::Four, Dialect::Winstar) => WINSTAR_SYNC,
            (Width::Four, _) => SYNC | TO_FOUR_BIT,
        };
        TAKE_OVER | sync | Self::function(state)
    }

    fn function(state: &State) -> u32 {
        match state.timing.dialect {
            Dialect::Noritake => FUNCTION | BRIGHTNESS,
            _ => FUNCTION,
        }
    }
}

impl Iterator for Script {
    type Item = Transfer;

    fn next(&mut self) -> Option<Transfer> {
        let line = loop {
            let (line, chosen) = (self.rest.next()?, self.lines & 1 != 0);
            self.lines >>= 1;
            if chosen {
                break *line;
            }
        };
        let byte = match (line.kind, line.byte) {
            (Kind::Idle, _) => return Some(line),
            (Kind::Supply, _) => self.backlight,
            (Kind::Data, _) => self.dimming,
            (_, FUNCTION_SET) => self.function,
            // The whole function set keeps the lines driven as they were, without a flicker.
            (Kind::Nibble, _) if self.width == Width::Eight => self.function,
            (_, byte) => byte,
        };
        Some(Transfer {
            byte,
            enables: self.all,
            ..line
        })
    }
}

impl Job for Script {
    fn next(&mut self, _: &mut State, _: Enables) -> Option<Transfer> {
        Iterator::next(self)
    }
}
