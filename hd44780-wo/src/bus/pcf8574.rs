//! The PCF8574 I²C backpack.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use embedded_hal::i2c::{I2c, SevenBitAddress};

use super::transfer::{Kind, Transfer};
use super::{Bus, Lines, Sealed, Width, Wiring};
use crate::{Switch, Timing};

const RS: u8 = 1 << 0;
const READ: u8 = 1 << 1;
const ENABLE: u8 = 1 << 2;
const BACKLIGHT: u8 = 1 << 3;

/// The most steps that a transfer has.
const STEPS: usize = 5;

/// The usual I²C backpack: P0 RS, P1 R/W, P2 E, P3 backlight, P4 to P7 DB4 to DB7.
///
/// A byte is one transaction. The execution time is waited in full after it, so
/// any I²C speed is safe. For another pin map, use a [`WordBus`](super::WordBus).
#[derive(Debug)]
pub struct Pcf8574<I> {
    i2c: I,
    address: SevenBitAddress,
    lines: Lines,
    /// The expander powers up with every output high, and E must fall before R/W does.
    read: u8,
}

impl<I> Pcf8574<I> {
    /// A backpack at `address`: mostly 0x27 for a PCF8574, and 0x3F for a PCF8574A.
    pub fn new(i2c: I, address: SevenBitAddress) -> Self {
        Self {
            i2c,
            address,
            lines: Lines {
                rs: PinState::High,
                data: 0x0F,
                ..Lines::IDLE
            },
            read: READ,
        }
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.i2c
    }

    /// The port's values for a transfer. Each lasts nine I²C clocks, far longer than E needs.
    fn encode<'a>(&mut self, transfer: Transfer, buffer: &'a mut [u8; STEPS]) -> &'a [u8] {
        if transfer.kind == Kind::Supply {
            self.read = 0;
        }
        let mut length = 0;
        for (port, (step, _)) in buffer.iter_mut().zip(transfer.steps(Width::Four)) {
            let lines = self.lines.after(step);
            let bit = |mask, set| if set { mask } else { 0 };
            *port = lines.data << 4
                | bit(BACKLIGHT, lines.backlight == Switch::On)
                | bit(ENABLE, lines.enable == PinState::High)
                | self.read
                | bit(RS, lines.rs == PinState::High);
            self.lines = lines;
            length += 1;
        }
        buffer.get(..length).unwrap_or_default()
    }
}

impl<I> Sealed for Pcf8574<I> {
    fn wiring(&self) -> Wiring {
        Wiring {
            width: Width::Four,
            second_enable: false,
            backlight: true,
        }
    }
}

impl<I: I2c> Bus for Pcf8574<I> {
    type Error = I::Error;

    fn send(
        &mut self,
        transfer: Transfer,
        timing: &Timing,
        delay: &mut impl DelayNs,
    ) -> Result<(), I::Error> {
        let mut buffer = [0; STEPS];
        let bytes = self.encode(transfer, &mut buffer);
        self.i2c.write(self.address, bytes)?;
        delay.delay_ns(timing.nanoseconds(transfer.pause));
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> super::AsyncBus for Pcf8574<I> {
    type Error = I::Error;

    async fn send_async(
        &mut self,
        transfer: Transfer,
        timing: &Timing,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), I::Error> {
        let mut buffer = [0; STEPS];
        let bytes = self.encode(transfer, &mut buffer);
        self.i2c.write(self.address, bytes).await?;
        delay.delay_ns(timing.nanoseconds(transfer.pause)).await;
        Ok(())
    }
}
