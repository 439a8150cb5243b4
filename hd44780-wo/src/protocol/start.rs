//! Initialisation by instruction, and the parts of it that recovery and dimming repeat.

use super::instruction::*;
use super::{Job, Stamp, State};
use crate::bus::transfer::{Enables, Kind, Transfer};
use crate::bus::{Width, Wiring};
use crate::text::Decoder;
use crate::timing::{Dialect, Pause};
use crate::{Brightness, Error};

/// Every line that a start may send, in order. The masks below choose among them.
const SCRIPT: [(Kind, u8, Pause); 17] = [
    // E falls on its own. If it was high, that latches one stray byte.
    (Kind::Idle, 0, Pause::Rest),
    (Kind::Supply, 0, Pause::PowerUp),
    // These reach 8-bit mode from either mode, whatever half byte is pending.
    (Kind::Nibble, 0x3, Pause::FirstSync),
    (Kind::Nibble, 0x3, Pause::SecondSync),
    (Kind::Nibble, 0x3, Pause::Execution),
    (Kind::Nibble, 0x2, Pause::Execution),
    // The WS0010's way into step. Its last nibble may complete a Home.
    (Kind::Nibble, 0x0, Pause::Execution),
    (Kind::Nibble, 0x0, Pause::Execution),
    (Kind::Nibble, 0x0, Pause::Execution),
    (Kind::Nibble, 0x0, Pause::Execution),
    (Kind::Nibble, 0x0, Pause::Execution),
    (Kind::Nibble, 0x2, Pause::Clear),
    (Kind::Instruction, FUNCTION_SET, Pause::Execution),
    (Kind::Data, 0, Pause::Execution),
    (Kind::Instruction, DISPLAY_CONTROL, Pause::Execution),
    (Kind::Instruction, CLEAR, Pause::Clear),
    (Kind::Instruction, HOME, Pause::Clear),
];

const TAKE_OVER: u32 = 0b11;
const SYNC: u32 = 0b111 << 2;
const TO_FOUR_BIT: u32 = 1 << 5;
const WINSTAR_SYNC: u32 = 0b11_1111 << 6;
const FUNCTION: u32 = 1 << 12;
const BRIGHTNESS: u32 = 1 << 13;
const OFF_AND_CLEAR: u32 = 0b11 << 14;
const UNSHIFT: u32 = 1 << 16;

/// Sends some lines of the script, then shifts the display and restores the modes.
#[derive(Debug)]
pub(crate) struct Start {
    /// The lines still to send; bit 0 is the line at `index`.
    lines: u32,
    index: u8,
    width: Width,
    function: u8,
    dimming: u8,
    backlight: u8,
    shifts: u8,
    settles: bool,
}

impl Start {
    /// Makes the lines idle and waits for the module to power up. Sends no instruction.
    pub(crate) fn take_over(state: &State, wiring: Wiring) -> Self {
        Self {
            settles: false,
            ..Self::new(state, wiring, TAKE_OVER)
        }
    }

    /// Brings the display from any state to a blank one with the default modes.
    pub(crate) fn reset(state: &mut State, wiring: Wiring) -> Self {
        *state = State::new(state.geometry, state.rom, state.font(), state.timing);
        state.stamp = Stamp::BLANK;
        Self::new(state, wiring, Self::sync(state, wiring) | OFF_AND_CLEAR)
    }

    /// Brings the bus into step and restores modes, shift and cursor. The text stays on show.
    pub(crate) fn recover(state: &mut State, wiring: Wiring) -> Self {
        state.forget_display();
        if state.is_out_of_step() {
            // The letter that an accent would join may never have arrived.
            state.decoder = Decoder::new();
        }
        Self {
            shifts: state.shift,
            ..Self::new(state, wiring, Self::sync(state, wiring) | UNSHIFT)
        }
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
            index: 0,
            width: wiring.width,
            function: match state.timing.dialect {
                Dialect::Princeton => function,
                _ => function & !DIMMING,
            },
            dimming: function & DIMMING,
            backlight: state.backlight(),
            shifts: 0,
            settles: true,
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

impl Job for Start {
    fn next(&mut self, state: &mut State, all: Enables) -> Option<Transfer> {
        while let Some(&(kind, byte, pause)) = SCRIPT.get(usize::from(self.index)) {
            let chosen = self.lines & 1 != 0;
            self.lines >>= 1;
            self.index += 1;
            let transfer = match (kind, byte) {
                _ if !chosen => continue,
                (Kind::Idle, _) => Transfer::new(kind, byte, Enables::BOTH),
                (Kind::Supply, _) => Transfer::new(kind, self.backlight, all),
                (Kind::Data, _) => Transfer::new(kind, self.dimming, all),
                (_, FUNCTION_SET) => Transfer::instruction(self.function, all),
                // The whole function set keeps the lines driven as they were, without a flicker.
                (Kind::Nibble, _) if self.width == Width::Eight => {
                    Transfer::instruction(self.function, all)
                }
                _ => Transfer::new(kind, byte, all),
            };
            return Some(transfer.then(pause));
        }
        if let Some(fewer) = self.shifts.checked_sub(1) {
            self.shifts = fewer;
            return Some(Transfer::instruction(SHIFT_DISPLAY, all));
        }
        self.settles.then(|| state.settle(all))?
    }
}
