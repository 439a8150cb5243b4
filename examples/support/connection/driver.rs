//! One driver for the programs, whatever the type of its bus.

use std::fmt;

use anyhow::{Result, anyhow};
use embedded_hal::delay::DelayNs;
use hd44780_wo::bus::Bus;
use hd44780_wo::{CursorStyle, Direction, Error, Healing, Lcd, Position, Screen, Switch};

use super::I2cFault;
use crate::flags::LcdFlags;

/// What becomes of the text that a display shows when it is opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// The display is initialised, and so cleared.
    Blank,
    /// The text stays until it is drawn over.
    Keep,
    /// No instruction is sent.
    Untouched,
}

/// The methods of [`Lcd`] that the programs need. Each does what its namesake there does.
#[allow(missing_docs, reason = "`Lcd` documents them")]
pub trait Driver {
    fn screen(&self) -> Screen;
    fn draw(&mut self, screen: &mut Screen) -> Result<()>;
    fn restore(&mut self, screen: &mut Screen) -> Result<()>;
    fn heal(&mut self, screen: &mut Screen) -> Result<Healing>;
    fn reset(&mut self) -> Result<()>;
    fn home(&mut self) -> Result<()>;
    fn shift_display(&mut self, direction: Direction) -> Result<()>;
    fn set_position(&mut self, position: Position) -> Result<()>;
    fn set_cursor_style(&mut self, style: CursorStyle) -> Result<()>;
    /// Does nothing if the backlight has no switch.
    fn set_backlight(&mut self, backlight: Switch) -> Result<()>;
    fn set_display(&mut self, display: Switch) -> Result<()>;
    fn write_bytes(&mut self, codes: &[u8]) -> Result<()>;
    fn raw_command(&mut self, instruction: u8) -> Result<()>;
    fn raw_data(&mut self, byte: u8) -> Result<()>;
}

/// The error of any bus that the programs open.
pub trait BusError: Into<anyhow::Error> + fmt::Display + fmt::Debug {}

impl<E: Into<anyhow::Error> + fmt::Display + fmt::Debug> BusError for E {}

pub(super) fn start<B, D>(
    bus: B,
    delay: D,
    flags: &LcdFlags,
    start: Start,
) -> Result<Box<dyn Driver>>
where
    B: Bus<Error: BusError> + 'static,
    D: DelayNs + 'static,
{
    let builder = flags.builder(bus, delay);
    let lcd = match start {
        Start::Blank => builder.init(),
        Start::Keep => builder
            .attach()
            .and_then(|mut lcd| lcd.recover().map(|()| lcd)),
        Start::Untouched => builder.attach(),
    };
    Ok(Box::new(lcd.map_err(explain)?))
}

fn explain<E: BusError>(error: Error<E>) -> anyhow::Error {
    let Error::Bus(cause) = error else {
        return anyhow!("{error}");
    };
    match cause.into() {
        cause if cause.is::<I2cFault>() => cause,
        cause => cause.context("cannot drive the display's bus"),
    }
}

impl<B: Bus<Error: BusError>, D: DelayNs> Driver for Lcd<B, D> {
    fn screen(&self) -> Screen {
        Lcd::screen(self)
    }

    fn draw(&mut self, screen: &mut Screen) -> Result<()> {
        Lcd::draw(self, screen).map_err(explain)
    }

    fn restore(&mut self, screen: &mut Screen) -> Result<()> {
        Lcd::restore(self, screen).map_err(explain)
    }

    fn heal(&mut self, screen: &mut Screen) -> Result<Healing> {
        Lcd::heal(self, screen).map_err(explain)
    }

    fn reset(&mut self) -> Result<()> {
        Lcd::reset(self).map_err(explain)
    }

    fn home(&mut self) -> Result<()> {
        Lcd::home(self).map_err(explain)
    }

    fn shift_display(&mut self, direction: Direction) -> Result<()> {
        Lcd::shift_display(self, direction).map_err(explain)
    }

    fn set_position(&mut self, position: Position) -> Result<()> {
        Lcd::set_position(self, position).map_err(explain)
    }

    fn set_cursor_style(&mut self, style: CursorStyle) -> Result<()> {
        Lcd::set_cursor_style(self, style).map_err(explain)
    }

    fn set_backlight(&mut self, backlight: Switch) -> Result<()> {
        match Lcd::set_backlight(self, backlight) {
            Err(Error::NoBacklight) => Ok(()),
            outcome => outcome.map_err(explain),
        }
    }

    fn set_display(&mut self, display: Switch) -> Result<()> {
        Lcd::set_display(self, display).map_err(explain)
    }

    fn write_bytes(&mut self, codes: &[u8]) -> Result<()> {
        Lcd::write_bytes(self, codes).map_err(explain)
    }

    fn raw_command(&mut self, instruction: u8) -> Result<()> {
        Lcd::raw_command(self, instruction).map_err(explain)
    }

    fn raw_data(&mut self, byte: u8) -> Result<()> {
        Lcd::raw_data(self, byte).map_err(explain)
    }
}

impl fmt::Debug for dyn Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Driver").finish_non_exhaustive()
    }
}
