//! An I²C bus, real or simulated, whose failures name their cure.

use std::fmt;
use std::path::Path;

use anyhow::{Result, bail};
use embedded_hal::i2c::{self, I2c, Operation};
use hd44780_wo::bus::i2c::Clock;

use super::smbus;
use super::system::I2cAdapter;
use crate::Board;
use crate::board::Answer;
use crate::wiring::I2cWiring;

/// The real bus, if there is one, and that of the modelled board.
pub(super) struct Link {
    real: Option<I2cAdapter>,
    board: Board,
    wiring: I2cWiring,
    /// For messages.
    name: String,
    khz: Option<u32>,
}

impl Link {
    /// Opens the bus at `path`, or the simulator's. It sends nothing.
    pub(super) fn open(
        path: Option<&Path>,
        wiring: &I2cWiring,
        khz: Option<u32>,
        board: &Board,
    ) -> Result<Self> {
        let mut real = path.map(I2cAdapter::open).transpose()?;
        if let Some(adapter) = &mut real {
            adapter.reserve(wiring.address)?;
        }
        Ok(Self {
            khz: khz.or_else(|| real.as_ref()?.khz()),
            real,
            board: board.clone(),
            wiring: wiring.clone(),
            name: path.map_or("the simulator".into(), |path| path.display().to_string()),
        })
    }

    /// The bus's clock, if the user or Linux has told it.
    pub(super) fn clock(&self) -> Option<Clock> {
        self.khz.map(Clock::from_khz)
    }

    fn send(&mut self, address: u8, bytes: &[u8]) -> Result<()> {
        let held = match self.carry(address, bytes)? {
            Answer::Acknowledged => return Ok(()),
            Answer::Silence => "",
            Answer::Timeout => {
                "\nThe adapter timed out, which it also does if SDA or SCL is held low: \
                 check the pull-ups."
            }
        };
        bail!(self.silence(address) + held)
    }

    fn carry(&mut self, address: u8, bytes: &[u8]) -> Result<Answer> {
        let board = &self.board;
        let Some(adapter) = &mut self.real else {
            let khz = self.khz.unwrap_or(self.wiring.chip.rated_khz());
            return Ok(board.write_i2c(address, bytes, khz));
        };
        let start = board.now();
        if let Some(answer) = adapter.write(address, bytes)? {
            board.follow_i2c(start, address, bytes, answer);
            return Ok(answer);
        }
        for piece in smbus::pieces(&self.wiring.chip, bytes) {
            let start = board.now();
            let answer = adapter.write_short(address, &piece)?;
            board.follow_i2c(start, address, &piece, answer);
            if answer != Answer::Acknowledged {
                return Ok(answer);
            }
        }
        Ok(Answer::Acknowledged)
    }

    /// Other addresses are only named. Trying them could upset the chips that are there.
    fn silence(&self, address: u8) -> String {
        let Self { name, wiring, .. } = self;
        if address != wiring.address {
            return format!(
                "the backlight does not answer at {address:#04x} on {name}.\n\
                 Boards differ in that chip: try --wiring grove, grove-v5, dfrobot, dfrobot-6b or \
                 dfrobot-2d; or aip31068 without --backlight, which leaves it alone."
            );
        }
        let other = wiring.other_usual_address().map_or(String::new(), |other| {
            format!("Try --address {other:#04x}, the other usual one. ")
        });
        format!(
            "no {} answers at {address:#04x} on {name}: nothing acknowledges.\n\
             {other}Check the power, and that SDA and SCL are not swapped; \
             another kind of board needs another --wiring.",
            wiring.chip.part()
        )
    }
}

impl i2c::ErrorType for Link {
    type Error = I2cFault;
}

impl I2c for Link {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cFault> {
        // Writes that follow each other are one run of bytes, which Linux would send as several.
        let mut bytes = Vec::new();
        for operation in operations {
            match operation {
                Operation::Write(part) => bytes.extend_from_slice(part),
                Operation::Read(_) => return Err(I2cFault("a read can lock a display up".into())),
            }
        }
        self.send(address, &bytes)
            .map_err(|error| I2cFault(error.to_string()))
    }
}

/// A transaction failed. The next one may well succeed, as after a loose contact.
#[derive(Debug)]
pub(crate) struct I2cFault(pub(super) String);

impl fmt::Display for I2cFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for I2cFault {}

impl i2c::Error for I2cFault {
    /// Linux does not say which byte failed, so the driver must allow for any.
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}
