//! A stand-in for a HAL's I²C and SPI, so that only the driver's own code is measured.

use core::hint::black_box;

use embedded_hal::{i2c, spi};
use hd44780_wo::I2cBus;
use hd44780_wo::bus::PinMap;
use hd44780_wo::bus::i2c::{Clock, Expander};

pub type Backpack = I2cBus<Serial, Expander>;

/// A PCF8574 backpack, as the README names it.
#[inline(always)]
pub fn backpack() -> Backpack {
    I2cBus::pcf8574(Serial, 0x27, PinMap::USUAL).with_clock(Clock::from_khz(100))
}

/// Hides from the compiler what becomes of each transaction.
pub struct Serial;

impl i2c::ErrorType for Serial {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Serial {
    fn transaction(
        &mut self,
        address: u8,
        parts: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        black_box((address, parts));
        black_box(Ok(()))
    }
}

impl spi::ErrorType for Serial {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Serial {
    fn transaction(&mut self, parts: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        black_box(parts);
        black_box(Ok(()))
    }
}
