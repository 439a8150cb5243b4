//! The buttons of Adafruit's plate, which are on the display's own expander.

use std::path::Path;

use anyhow::{Result, bail};
use embedded_hal::i2c::{self, I2c, Operation};
use hd44780_wo::input::{ExpanderButtons, Key};

use super::I2cFault;
use super::system::I2cAdapter;
use crate::board::Answer;

/// The plate's buttons. The kernel fits their transactions between those of the display.
#[derive(Debug)]
pub struct PlateButtons {
    buttons: ExpanderButtons<5>,
    bus: RegisterPairs,
}

impl PlateButtons {
    /// Opens the bus at `path`. It sends nothing.
    pub fn open(path: &Path, address: u8) -> Result<Self> {
        Ok(Self {
            buttons: ExpanderButtons::adafruit_plate(address),
            bus: RegisterPairs(I2cAdapter::open(path)?),
        })
    }

    /// The button that is down.
    pub fn pressed(&mut self) -> Result<Option<Key>> {
        Ok(self.buttons.pressed(&mut self.bus)?)
    }
}

/// Writes and reads two registers at a time, as SMBus can too.
#[derive(Debug)]
struct RegisterPairs(I2cAdapter);

impl RegisterPairs {
    fn exchange(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<()> {
        let has_answered = match operations {
            [Operation::Write(bytes)] => {
                self.0.write_short(address, bytes)? == Answer::Acknowledged
            }
            [Operation::Write([register]), Operation::Read([a, b])] => {
                let pair = self.0.read_pair(address, *register)?;
                pair.map(|pair| [*a, *b] = pair).is_some()
            }
            _ => bail!("SMBus has no such transaction"),
        };
        match has_answered {
            true => Ok(()),
            false => bail!("nothing answers at {address:#04x}"),
        }
    }
}

impl i2c::ErrorType for RegisterPairs {
    type Error = I2cFault;
}

impl I2c for RegisterPairs {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cFault> {
        let outcome = self.exchange(address, operations);
        outcome.map_err(|error| I2cFault(error.to_string()))
    }
}
