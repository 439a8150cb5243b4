//! The PCF8574 I²C backpack.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use embedded_hal::i2c::{I2c, SevenBitAddress};

use super::strobe::{Step, Strobe};
use super::transfer::Transfer;
use super::{Bus, Lines, Sealed, Width, Wiring};
use crate::{Switch, Timing};

const RS: u8 = 1 << 0;
const READ: u8 = 1 << 1;
const ENABLE: u8 = 1 << 2;
const BACKLIGHT: u8 = 1 << 3;

/// The usual I²C backpack: P0 RS, P1 R/W, P2 E, P3 backlight, P4 to P7 DB4 to DB7.
///
/// A byte is one transaction. The execution time is waited in full after it, so
/// any I²C speed is safe. For another pin map, use a [`WordBus`](super::WordBus).
#[derive(Debug)]
pub struct Pcf8574<I> {
    i2c: I,
    address: SevenBitAddress,
    port: Port,
}

impl<I> Pcf8574<I> {
    /// A backpack at `address`: mostly 0x27 for a PCF8574, and 0x3F for a PCF8574A.
    pub fn new(i2c: I, address: SevenBitAddress) -> Self {
        Self {
            i2c,
            address,
            port: Port {
                lines: Lines {
                    rs: PinState::High,
                    data: 0x0F,
                    ..Lines::IDLE
                },
                read: READ,
                values: [0; 5],
                length: 0,
            },
        }
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.i2c
    }
}

/// The expander's outputs, and the values that they take during one transfer.
#[derive(Debug)]
struct Port {
    lines: Lines,
    /// The expander powers up with every output high, and E must fall before R/W does.
    read: u8,
    values: [u8; 5],
    length: u8,
}

impl Port {
    fn values_for(&mut self, transfer: Transfer, timing: &Timing) -> &[u8] {
        /// Each value lasts nine I²C clocks, far longer than E needs.
        struct NoDelay;

        impl DelayNs for NoDelay {
            fn delay_ns(&mut self, _: u32) {}
        }

        self.length = 0;
        let Ok(()) = self.strobe(transfer, timing, &mut NoDelay);
        self.values.get(..self.length.into()).unwrap_or_default()
    }
}

impl Strobe for Port {
    type Fault = Infallible;

    fn apply(&mut self, step: Step) -> Result<(), Infallible> {
        if let Step::Supply(_) = step {
            self.read = 0;
        }
        self.lines = self.lines.after(step);
        let bit = |mask, set| if set { mask } else { 0 };
        if let Some(value) = self.values.get_mut(usize::from(self.length)) {
            *value = self.lines.data << 4
                | bit(BACKLIGHT, self.lines.backlight == Switch::On)
                | bit(ENABLE, self.lines.enable == PinState::High)
                | self.read
                | bit(RS, self.lines.rs == PinState::High);
            self.length += 1;
        }
        Ok(())
    }
}

impl Sealed for Port {
    fn wiring(&self) -> Wiring {
        Wiring {
            width: Width::Four,
            second_enable: false,
            backlight: true,
        }
    }
}

impl<I> Sealed for Pcf8574<I> {
    fn wiring(&self) -> Wiring {
        self.port.wiring()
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
        let bytes = self.port.values_for(transfer, timing);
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
        delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
    ) -> Result<(), I::Error> {
        let bytes = self.port.values_for(transfer, timing);
        self.i2c.write(self.address, bytes).await?;
        embedded_hal_async::delay::DelayNs::delay_ns(delay, timing.nanoseconds(transfer.pause))
            .await;
        Ok(())
    }
}
