//! A 74HC595 shift register on SPI.

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::SpiDevice;

use super::pin_map::{PinMap, Summary};
use super::port::Port;
use crate::Error;
use crate::timing::Pause;
use crate::transfer::doubt::{Doubt, OneByte};
use crate::transfer::traits::{Bus, DisplayConfig, Wired, Wiring};
use crate::transfer::{Act, Enables, Register, Target, Transfer};
use crate::wait::Waits;

/// A display behind a 74HC595, whose latch clock is the SPI device's chip select.
///
/// Set the device to mode 0, top bit first, so that QA is output 0. Any SPI clock is safe. Outputs
/// that the map does not use are low. A 3.3 V host is marginal for a 74HC595 on 5 V; a 74HCT595 suits it.
#[derive(Debug)]
pub struct Hc595<S> {
    spi: S,
    port: Port,
    summary: Summary,
    /// What the last write was to make of the outputs.
    levels: u8,
    doubt: Doubt<OneByte>,
}

impl<S> Hc595<S> {
    /// A register that is wired as `map` says, such as [`PinMap::ADAFRUIT_SPI`].
    pub fn new(spi: S, map: PinMap) -> Self {
        Self {
            spi,
            port: map.ports()[0],
            summary: map.summary(0xFF),
            levels: 0,
            doubt: Doubt::none(),
        }
    }

    /// Gives the SPI device back.
    pub fn release(self) -> S {
        self.spi
    }

    /// The levels that the outputs go through. A run has one byte, as this bus does not stream.
    fn steps(&mut self, transfer: Transfer<'_>) -> impl Iterator<Item = u8> + use<S> {
        let port = self.port;
        let (count, register, byte) = match (transfer.act, transfer.run) {
            (Act::Idle(backlight) | Act::StaticLines(backlight), _) => {
                let lowered = self.levels & !port.enables(Enables::Both);
                return [port.with_backlight(lowered, backlight); 5]
                    .into_iter()
                    .take(1);
            }
            (Act::Nibble(nibble), _) => (3, Register::Instruction, nibble << 4),
            (Act::Instruction(byte), _) => (5, Register::Instruction, byte),
            (Act::Data(byte), _) | (_, &[byte]) => (5, Register::Data, byte),
            _ => (0, Register::Data, 0),
        };
        let selected = port.with_register(self.levels, register);
        let [upper, lower] = [byte >> 4, byte].map(|nibble| port.with_nibble(selected, nibble));
        let enables = port.enables(transfer.to);
        [selected, upper | enables, upper, lower | enables, lower]
            .into_iter()
            .take(count)
    }
}

impl<S> Wired for Hc595<S> {
    fn wiring(&self) -> Wiring {
        self.summary.wiring()
    }

    fn prepare<E>(&mut self, _: &mut DisplayConfig) -> Result<(), Error<E>> {
        self.summary.check()
    }

    fn doubt(&self) -> Option<(Target, &[u8])> {
        self.doubt.get()
    }

    fn forget_doubt(&mut self) {
        self.doubt.forget();
    }
}

impl<S: SpiDevice> Bus for Hc595<S> {
    type Error = S::Error;

    fn send(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), S::Error> {
        self.doubt.begin(&transfer);
        for levels in self.steps(transfer) {
            self.levels = levels;
            self.spi.write(&[levels])?;
            // A fast SPI would outrun E. Together these cover any time between two edges.
            timing.wait(Pause::Pulse, delay);
            timing.wait(Pause::Rest, delay);
        }
        timing.wait(transfer.pause, delay);
        self.doubt.end(&transfer);
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<S, D> crate::transfer::traits::AsyncBusWith<D> for Hc595<S>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal_async::delay::DelayNs,
{
    type Error = S::Error;

    async fn send_with(
        &mut self,
        transfer: Transfer<'_>,
        timing: &crate::Timing,
        delay: &mut D,
    ) -> Result<(), Error<S::Error>> {
        let cycle_ns = timing.nanoseconds(Pause::Pulse) + timing.nanoseconds(Pause::Rest);
        self.doubt.begin(&transfer);
        for levels in self.steps(transfer) {
            self.levels = levels;
            self.spi.write(&[levels]).await.map_err(Error::Bus)?;
            delay.delay_ns(cycle_ns).await;
        }
        crate::wait::await_work(timing, transfer.pause, delay).await;
        self.doubt.end(&transfer);
        Ok(())
    }
}
