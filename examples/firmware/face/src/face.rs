//! The temperature and the limits, or why there is no temperature.

use core::convert::Infallible;

use ds1620_3wire::{Error, Limits, Outputs, Temperature};
use hd44780_wo::Screen;
use hd44780_wo::screen::{Align, Area, ScreenError};

/// TCOM comes on at 24 °C, and stays on down to 20 °C.
pub const LIMITS: Limits = match Limits::new(celsius(20), celsius(24)) {
    Ok(limits) => limits,
    Err(_) => panic!("the low limit is above the high one"),
};

const fn celsius(degrees: i16) -> Temperature {
    Temperature::from_celsius(degrees).expect("the DS1620 spans -55 to 125 °C")
}

/// What the sensor said. The micro:bit's pins cannot fail.
pub type Reading = Result<Temperature, Error<Infallible>>;

/// Follows TCOM, which is not wired to the micro:bit, so that it can be shown.
#[derive(Debug, Default)]
pub struct Face {
    outputs: Outputs,
}

impl Face {
    /// Fills `screen`. A fault replaces the temperature, so that a stale one never stays on show.
    pub fn show(&mut self, screen: &mut Screen, reading: Reading) -> Result<(), ScreenError> {
        match reading {
            Ok(now) => {
                self.outputs = self.outputs.after(now, LIMITS);
                let tcom = if self.outputs.com { "on" } else { "off" };
                let (low, high) = (LIMITS.low(), LIMITS.high());
                let text = format_args!("{now:<8}TCOM {tcom}\n{low:#} to {high}");
                screen.text(Area::ALL, Align::Left, text)?
            }
            Err(error) => screen.text(Area::ALL, Align::Left, advice(error))?,
        };
        Ok(())
    }
}

/// The driver's own messages are too long for the display. They go to the log.
fn advice(error: Error<Infallible>) -> &'static str {
    match error {
        Error::NoAnswer => "No sensor\nCheck its wires",
        Error::DqStuckLow => "DQ is stuck low\nCheck its wires",
        _ => "Sensor fault\nSee the log",
    }
}
