//! The I²C master on A4 and A5, which the ATmega328P's datasheet calls the two-wire interface.

use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};

use crate::register::Register;

const CPU_HZ: u32 = 16_000_000;

const A4_AND_A5: u8 = 0b11_0000;

// The control register's bits.
/// Written to begin a step, and set again when that is over.
const DONE: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const ENABLE: u8 = 0x04;

const STATUS_BITS: u8 = 0xF8;

/// The two-wire interface and its pins, as a reset leaves them.
#[derive(Debug)]
pub struct Twi(pub(crate) ());

/// An I²C master with the habits of `arduino_hal::I2c`.
///
/// - It has no buffer, and waits for each byte. The wire rests while the processor works.
/// - It does not wait for the stop.
/// - It tells a refused address from a refused byte.
/// - It has no time-out, so a wire that is held low stops the program.
#[derive(Debug)]
pub struct I2c(Twi);

/// Why a transaction ended early.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum I2cError {
    AddressRefused,
    DataRefused,
    ArbitrationLost,
    Bus,
    Unknown,
}

impl I2c {
    /// Turns the pull-ups on, and sets the clock: from 31,000 to 400,000 Hz.
    #[inline]
    pub fn new(twi: Twi, hertz: u32) -> Self {
        Register::AnalogPullUps.write(Register::AnalogPullUps.read() | A4_AND_A5);
        // A period takes 16 cycles, and two more for each count.
        Register::TwiBitRate.write(((CPU_HZ / hertz - 16) / 2) as u8);
        Self(twi)
    }
}

/// Takes a step on the wire, and waits for its end.
#[inline(always)]
fn step(control: u8) -> Result<(), I2cError> {
    Register::TwiControl.write(DONE | ENABLE | control);
    while Register::TwiControl.read() & DONE == 0 {}
    // The datasheet's tables of status codes, for a master that transmits and one that receives.
    let refusal = match Register::TwiStatus.read() & STATUS_BITS {
        0x28 | 0x08 | 0x10 | 0x18 | 0x40 | 0x50 | 0x58 => return Ok(()),
        0x20 | 0x48 => I2cError::AddressRefused,
        0x30 => I2cError::DataRefused,
        0x38 => return Err(I2cError::ArbitrationLost),
        0x00 => return Err(I2cError::Bus),
        _ => return Err(I2cError::Unknown),
    };
    stop();
    Err(refusal)
}

#[inline(always)]
fn send(byte: u8) -> Result<(), I2cError> {
    Register::TwiData.write(byte);
    step(0)
}

#[inline(always)]
fn stop() {
    Register::TwiControl.write(DONE | ENABLE | STOP);
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), I2cError> {
        let is_read = |operation: &Operation| matches!(operation, Operation::Read(_));
        let mut was_reading = None;
        let mut rest = operations;
        while let [operation, later @ ..] = rest {
            let is_reading = is_read(operation);
            if was_reading.replace(is_reading) != Some(is_reading) {
                step(START)?;
                send(address << 1 | u8::from(is_reading))?;
            }
            match operation {
                Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| send(byte))?,
                Operation::Read(buffer) => {
                    for (left, byte) in (0..buffer.len()).rev().zip(buffer.iter_mut()) {
                        let wants_more = left > 0 || later.first().is_some_and(is_read);
                        step(if wants_more { ACKNOWLEDGE } else { 0 })?;
                        *byte = Register::TwiData.read();
                    }
                }
            }
            rest = later;
        }
        if was_reading.is_some() {
            stop();
        }
        Ok(())
    }
}

impl i2c::ErrorType for I2c {
    type Error = I2cError;
}

impl i2c::Error for I2cError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::AddressRefused => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::DataRefused => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data),
            Self::ArbitrationLost => ErrorKind::ArbitrationLoss,
            Self::Bus => ErrorKind::Bus,
            Self::Unknown => ErrorKind::Other,
        }
    }
}
