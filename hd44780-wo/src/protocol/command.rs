//! Calls that are one instruction, or one setting.

use core::mem;

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::state::{Stamp, State};
use crate::controller::opcode;
use crate::text::Decoder;
use crate::timing::Pause;
use crate::transfer::Act;
use crate::transfer::script::Controller;
use crate::transfer::traits::{Setting, Wired};
use crate::{Brightness, Color, Contrast, Direction, Error, Position, Switch};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Command {
    Clear,
    Home,
    Shift(Direction),
    RawInstruction(u8),
    RawData(u8),
}

impl Command {
    pub(crate) fn job(self) -> CommandJob {
        CommandJob {
            command: self,
            is_sent: false,
        }
    }

    fn send<L: Link>(self, driver: &mut Driver<L>) -> Sent<L> {
        let instruction = match self {
            Self::Clear => {
                driver.state.stamp = Stamp::UNKNOWN;
                driver.state.go_home();
                opcode::CLEAR
            }
            Self::Home => {
                driver.state.go_home();
                opcode::HOME
            }
            Self::Shift(direction) => driver.note_shift(direction),
            Self::RawInstruction(instruction) => {
                driver.state.lose_track();
                instruction
            }
            Self::RawData(byte) => {
                driver.state.lose_track();
                let holder = driver.at_cursor().0.to;
                return driver.send(Act::Data(byte), holder, Pause::Execution);
            }
        };
        let pause = match opcode::is_slow(instruction) {
            true => Pause::Clear,
            false => Pause::Execution,
        };
        driver.send(Act::Instruction(instruction), driver.controllers(), pause)
    }
}

impl State {
    fn go_home(&mut self) {
        self.jump_to(Position::new(0, 0));
        self.modes.shift = 0;
        // Clear forces the counter to increment, and some clones keep its address.
        self.forget_counters_and_entry();
    }

    fn lose_track(&mut self) {
        self.forget_counters_and_entry();
        self.stamp = Stamp::UNKNOWN;
        self.decoder = Decoder::new();
    }
}

/// A [`Command`], and whatever it takes to put the modes right after it.
#[derive(Debug)]
pub(crate) struct CommandJob {
    command: Command,
    is_sent: bool,
}

impl Job for CommandJob {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        if !mem::replace(&mut self.is_sent, true) {
            self.command.send(driver)?;
        }
        match self.command {
            Command::Clear => {
                // Only now is it known to have arrived.
                driver.state.stamp = Stamp::BLANK;
                driver.settle()
            }
            Command::Home => driver.settle(),
            _ => Ok(()),
        }
    }
}

/// Sends a setting that only some displays have. Making the job remembers it, or refuses it.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Adjust {
    Backlight,
    /// The brightness or the contrast.
    Level,
}

impl Adjust {
    pub(crate) fn backlight<L: Link, E>(
        driver: &mut Driver<L>,
        to: Switch,
    ) -> Result<Self, Error<E>> {
        if !driver.link.bus().wiring().backlight {
            return Err(Error::NoBacklight);
        }
        driver.state.backlight = to;
        Ok(Self::Backlight)
    }

    pub(crate) fn color<L: Link, E>(driver: &mut Driver<L>, to: Color) -> Result<Self, Error<E>> {
        if !driver.link.bus_mut().remember(Setting::Color(to)) {
            return Err(Error::NoColor);
        }
        Ok(Self::Backlight)
    }

    pub(crate) fn brightness<L: Link, E>(
        driver: &mut Driver<L>,
        to: Brightness,
    ) -> Result<Self, Error<E>> {
        let is_vfd = driver.controller().has_brightness();
        if !driver.link.bus_mut().remember(Setting::Brightness(to)) && !is_vfd {
            return Err(Error::NoBrightness);
        }
        driver.state.modes.brightness = to;
        Ok(Self::Level)
    }

    pub(crate) fn contrast<L: Link, E>(
        driver: &mut Driver<L>,
        to: Contrast,
    ) -> Result<Self, Error<E>> {
        if !driver.link.bus_mut().remember(Setting::Contrast(to)) {
            return Err(Error::NoContrast);
        }
        Ok(Self::Level)
    }
}

impl Job for Adjust {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        let (controller, setup) = (driver.controller(), driver.setup());
        match self {
            Self::Backlight => driver.send_backlight(),
            Self::Level => driver.run_script(|out| controller.set_level(setup, out)),
        }
    }
}
