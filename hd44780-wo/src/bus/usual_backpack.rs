//! The usual I²C backpack, with nothing to choose.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{I2c, SevenBitAddress};

use super::i2c::{Expander, I2cBus};
use super::pin_map::PinMap;
use crate::transfer::script::Board;
use crate::transfer::traits::{Bus, DisplayConfig, Wired, Wiring};
use crate::transfer::{Target, Transfer};
use crate::wait::Waits;
use crate::{Error, Timing};

/// The usual I²C backpack: P0 RS, P1 R/W, P2 E, P3 backlight, P4 to P7 DB4 to DB7.
///
/// It is [`I2cBus::pcf8574`] with [`PinMap::USUAL`] and no clock, except that every failure is an
/// [`Error::Bus`], and that it needs a blocking delay even when async.
/// For a new program, prefer [`I2cBus`].
#[derive(Debug)]
pub struct Pcf8574<I>(I2cBus<I, Expander>);

impl<I> Pcf8574<I> {
    /// A backpack at `address`: mostly 0x27 for a PCF8574, and 0x3F for a PCF8574A.
    pub fn new(i2c: I, address: SevenBitAddress) -> Self {
        Self(I2cBus::pcf8574(i2c, address, PinMap::USUAL))
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.0.release()
    }
}

impl<I> Wired for Pcf8574<I> {
    const MAY_HAVE_SECOND_ENABLE: bool = false;

    fn board(&self) -> impl Board + 'static {
        self.0.board()
    }

    fn microseconds_a_byte(&self, timing: &Timing) -> Option<u16> {
        self.0.microseconds_a_byte(timing)
    }

    fn wiring(&self) -> Wiring {
        PinMap::USUAL.summary(0xFF).wiring()
    }

    fn prepare<E>(&mut self, display: &mut DisplayConfig) -> Result<(), Error<E>> {
        self.0.prepare(display)
    }

    #[inline(always)] // it only forwards
    fn lend<T, E>(self, start: impl FnOnce(Self) -> Result<(Self, T), E>) -> Result<(Self, T), E> {
        let lent = self
            .0
            .lend(|bus| start(Self(bus)).map(|(bus, other)| (bus.0, other)));
        lent.map(|(bus, other)| (Self(bus), other))
    }

    fn begin_call(&mut self) {
        self.0.begin_call();
    }

    fn doubt(&self) -> Option<(Target, &[u8])> {
        self.0.doubt()
    }

    fn forget_doubt(&mut self) {
        self.0.forget_doubt();
    }
}

impl<I: I2c> Bus for Pcf8574<I> {
    type Error = I::Error;

    fn send(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), I::Error> {
        self.0.send(transfer, timing, delay)
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> crate::transfer::traits::AsyncBus for Pcf8574<I> {
    type Error = I::Error;

    fn send_async(
        &mut self,
        transfer: Transfer<'_>,
        timing: &Timing,
        delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
    ) -> impl Future<Output = Result<(), I::Error>> {
        self.0.send_awaiting(transfer, timing, delay)
    }
}
