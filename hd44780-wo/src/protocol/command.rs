//! Calls that are one transfer.

use super::instruction::{CLEAR, ENTRY_MODE, HOME};
use super::{Job, Stamp, State};
use crate::bus::Wiring;
use crate::bus::transfer::{Enables, Kind, Transfer};
use crate::text::Decoder;
use crate::timing::Pause;
use crate::{Direction, Error, Position, Switch};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Command {
    Clear,
    Home,
    Shift(Direction),
    Backlight(Switch),
    RawInstruction(u8),
    RawData(u8),
}

impl Command {
    pub(crate) fn backlight<E>(backlight: Switch, wiring: Wiring) -> Result<Self, Error<E>> {
        let command = wiring.backlight.then_some(Self::Backlight(backlight));
        command.ok_or(Error::NoBacklight)
    }

    pub(crate) fn job(self) -> Once {
        Once {
            command: self,
            sent: false,
        }
    }

    fn apply(self, state: &mut State, all: Enables) -> Transfer {
        match self {
            Self::Clear => {
                state.stamp = Stamp::BLANK;
                go_home(state, CLEAR, all)
            }
            Self::Home => go_home(state, HOME, all),
            Self::Shift(direction) => Transfer::instruction(state.count_shift(direction), all),
            Self::Backlight(backlight) => {
                state.set_backlight(backlight);
                Transfer::new(Kind::Supply, state.backlight(), all).then(Pause::Rest)
            }
            Self::RawInstruction(byte) => {
                lose_track(state);
                let slow = byte < ENTRY_MODE;
                let pause = if slow { Pause::Clear } else { Pause::Execution };
                Transfer::instruction(byte, all).then(pause)
            }
            Self::RawData(byte) => {
                lose_track(state);
                Transfer::new(Kind::Data, byte, state.cursor_holder(all))
            }
        }
    }
}

fn go_home(state: &mut State, instruction: u8, all: Enables) -> Transfer {
    state.jump_to(Position::new(0, 0));
    state.shift = 0;
    // Clear forces the counter to increment, and some clones keep its address.
    state.forget_counters();
    Transfer::instruction(instruction, all).then(Pause::Clear)
}

fn lose_track(state: &mut State) {
    state.forget_counters();
    state.stamp = Stamp::UNKNOWN;
    state.decoder = Decoder::new();
}

/// A [`Command`], and whatever it takes to put the modes right after it.
#[derive(Debug)]
pub(crate) struct Once {
    command: Command,
    sent: bool,
}

impl Job for Once {
    fn next(&mut self, state: &mut State, all: Enables) -> Option<Transfer> {
        match self.command {
            command if !core::mem::replace(&mut self.sent, true) => Some(command.apply(state, all)),
            Command::Clear | Command::Home => state.settle(all),
            _ => None,
        }
    }
}
