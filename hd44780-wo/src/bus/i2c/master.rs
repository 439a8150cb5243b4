//! Sending a chip's frames.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, ErrorKind, I2c, NoAcknowledgeSource, SevenBitAddress};

use super::chip::{BUFFER, Chip, Frame, Outcome};
use super::pace::{Clock, Pace};
use crate::timing::{Make, Pause};
use crate::transfer::doubt::{Doubt, WholeRun};
use crate::transfer::script::{Board, Controller};
use crate::transfer::traits::{Bus, DisplayConfig, Runs, Setting, Wired, Wiring};
use crate::transfer::{LONGEST_RUN, Target, Transfer};
use crate::wait::Waits;
use crate::{Error, Rom, Timing};

/// A display on I²C, behind the chip `C`.
///
/// | Chip | Constructor |
/// |---|---|
/// | an expander on a backpack | [`pcf8574`](Self::pcf8574), [`mcp23008`](Self::mcp23008), [`mcp23017`](Self::mcp23017) |
/// | a controller with I²C of its own | [`aip31068`](Self::aip31068), [`st7032`](Self::st7032), [`us2066`](Self::us2066) |
///
/// As it comes, it sends a transaction for each byte and then waits, which is safe at any speed.
/// Tell it the [clock](Self::with_clock), and it sends a row at once. It never reads.
///
/// ```
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use hd44780_wo::bus::{PinMap, i2c::Clock};
/// use hd44780_wo::{Error, I2cBus, Lcd};
///
/// fn greet<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
///     let bus = I2cBus::pcf8574(i2c, 0x27, PinMap::USUAL).with_clock(Clock::from_khz(100));
///     Lcd::builder(bus, delay).init()?.write_str("Hello")
/// }
/// ```
#[derive(Debug)]
#[repr(C)] // small fields first, where they are reached with the shortest instructions
pub struct I2cBus<I, C> {
    address: SevenBitAddress,
    /// Where the last frame went: a backlight has an address of its own.
    called: SevenBitAddress,
    pace: Pace,
    clock: Clock,
    pub(super) chip: C,
    doubt: Doubt<WholeRun>,
    /// The frame that is being awaited, or whose future was dropped. embassy-nrf's DMA goes on
    /// reading such a one, so it must not lie in the future.
    #[cfg(feature = "async")]
    in_flight: Frame,
    i2c: I,
}

impl<I, C> I2cBus<I, C> {
    pub(super) fn new(i2c: I, address: SevenBitAddress, chip: C) -> Self {
        Self {
            address,
            called: address,
            pace: Pace::SAFE_AT_ANY_SPEED,
            clock: Clock::UNKNOWN,
            chip,
            doubt: Doubt::none(),
            #[cfg(feature = "async")]
            in_flight: Frame::to(address),
            i2c,
        }
    }

    /// Says how fast the bus runs, so that the time on the wire can serve as the wait.
    ///
    /// A row or a glyph is then one transaction, padded only where the controller needs it. On an
    /// AVR, to save RAM, a transaction has up to ten characters. After an error, the cursor stands
    /// at the start of that transaction.
    #[must_use]
    pub fn with_clock(mut self, clock: Clock) -> Self {
        self.clock = clock;
        self
    }

    /// Keeps each transaction to so many bytes after the address, for a master with a small buffer.
    ///
    /// A limit above 168 counts as 168. With none, a transaction has up to 172 bytes, or 46 on an
    /// AVR. A controller needs at least 2, a PCF8574 5, an MCP23008 6 and an MCP23017 up to 11. With
    /// fewer, [`init`](crate::Builder::init) fails with [`Error::TransactionTooShort`].
    #[must_use]
    pub fn with_longest_transaction(mut self, bytes: usize) -> Self {
        self.pace.longest_transaction = bytes.min(BUFFER).min(168) as u8;
        self
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I, C: Chip> I2cBus<I, C> {
    fn note_outcome<E: i2c::Error>(&mut self, transfer: &Transfer<'_>, written: &Result<(), E>) {
        let outcome = match written.as_ref().map_err(E::kind) {
            Ok(()) => {
                self.doubt.end(transfer);
                Outcome::Arrived
            }
            Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)) => Outcome::Unanswered,
            Err(_) => Outcome::BrokeOff,
        };
        self.chip.note_outcome(transfer.act, outcome);
    }

    fn error<E: i2c::Error>(&self, cause: E) -> Error<E> {
        use NoAcknowledgeSource::{Address, Unknown};
        match cause.kind() {
            // Many masters cannot tell which byte was refused, and it is nearly always the address.
            ErrorKind::NoAcknowledge(Address | Unknown) => Error::NoAnswer {
                address: self.called,
                cause,
            },
            _ => Error::Bus(cause),
        }
    }
}

impl<I, C: Chip> Wired for I2cBus<I, C> {
    const TIMING: Timing = C::TIMING;
    const ROM: Rom = C::ROM;
    const MAY_HAVE_SECOND_ENABLE: bool = C::MAY_HAVE_SECOND_ENABLE;

    fn wiring(&self) -> Wiring {
        Wiring {
            runs: match self.pace.longest_run {
                0 => Runs::OfOneByte,
                longest => Runs::Streamed { longest },
            },
            ..self.chip.wiring()
        }
    }

    fn board(&self) -> impl Board + 'static {
        self.chip.board()
    }

    fn controller(&self, make: Make) -> impl Controller + 'static {
        self.chip.controller(make)
    }

    fn microseconds_a_byte(&self, timing: &Timing) -> Option<u16> {
        let on_the_wire = self.clock.microseconds(self.chip.transaction_for_byte());
        let with_the_wait = on_the_wire + timing.microseconds(Pause::Execution);
        Some(u16::try_from(with_the_wait).unwrap_or(u16::MAX))
    }

    #[inline(always)] // the settings are mostly constants, and then nothing is left of this
    fn prepare<E>(&mut self, display: &mut DisplayConfig) -> Result<(), Error<E>> {
        self.chip.prepare(display)?;
        let usable = self.chip.usable(self.pace.longest_transaction);
        let longest_transaction = usable.ok_or(Error::TransactionTooShort)?;
        self.pace = Pace {
            longest_transaction,
            ..Pace::SAFE_AT_ANY_SPEED
        };
        let execution_us = display.timing.microseconds(Pause::Execution) + C::LAG_US;
        if let Some(gap) = self.clock.bytes_for(execution_us) {
            let longest_run = self.chip.longest_run(longest_transaction, gap);
            self.pace.gap = gap;
            self.pace.longest_run = longest_run.min(LONGEST_RUN as u8);
            self.pace.covers_execution =
                self.clock.restart_lasts(self.chip.lead_in(), execution_us);
        }
        Ok(())
    }

    #[inline(always)] // or the bus would be moved
    fn lend<T, E>(self, start: impl FnOnce(Self) -> Result<(Self, T), E>) -> Result<(Self, T), E> {
        let (address, pace, clock, chip) = (self.address, self.pace, self.clock, self.chip.twin());
        let (Self { i2c, .. }, other) = start(self)?;
        let mut fresh = Self::new(i2c, address, chip);
        (fresh.pace, fresh.clock) = (pace, clock);
        Ok((fresh, other))
    }

    fn begin_call(&mut self) {
        self.chip.begin_call();
    }

    fn remember(&mut self, setting: Setting) -> bool {
        self.chip.remember(setting)
    }

    fn doubt(&self) -> Option<(Target, &[u8])> {
        self.doubt.get()
    }

    fn forget_doubt(&mut self) {
        self.doubt.forget();
    }
}

impl<I: I2c, C: Chip> Bus for I2cBus<I, C> {
    type Error = I::Error;

    fn send(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), I::Error> {
        let mut frame = Frame::to(self.address);
        self.chip.frame(&transfer, &self.pace, &mut frame);
        self.called = frame.address;
        self.doubt.begin(&transfer);

        let written = (frame.transactions(&self.pace))
            .try_for_each(|bytes| self.i2c.write(frame.address, bytes));
        self.note_outcome(&transfer, &written);
        written?;

        if !self.pace.covers(transfer.pause) {
            timing.wait_for_work(transfer.pause, delay);
        }
        Ok(())
    }

    fn explain(&self, cause: I::Error) -> Error<I::Error> {
        self.error(cause)
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::{delay::DelayNs, i2c::I2c};

    use super::{Chip, Error, I2cBus, Timing, Transfer};
    use crate::transfer::traits::AsyncBusWith;

    impl<I: I2c, C: Chip> I2cBus<I, C> {
        pub(in crate::bus) async fn send_awaiting(
            &mut self,
            transfer: Transfer<'_>,
            timing: &Timing,
            delay: &mut impl DelayNs,
        ) -> Result<(), I::Error> {
            let frame = &mut self.in_flight;
            if !frame.bytes.is_empty() {
                // Its future was dropped, and the master may still be sending it.
                let us = self.clock.microseconds(frame.bytes.len() as u8);
                delay.delay_us(us).await;
                frame.bytes.clear();
            }
            frame.address = self.address;
            self.chip.frame(&transfer, &self.pace, frame);
            self.called = frame.address;
            self.doubt.begin(&transfer);

            let mut written = Ok(());
            for bytes in frame.transactions(&self.pace) {
                if let Err(cause) = self.i2c.write(self.called, bytes).await {
                    written = Err(cause);
                    break;
                }
            }
            frame.bytes.clear();
            self.note_outcome(&transfer, &written);
            written?;

            if !self.pace.covers(transfer.pause) {
                crate::wait::await_work(timing, transfer.pause, delay).await;
            }
            Ok(())
        }
    }

    impl<I: I2c, C: Chip, D: DelayNs> AsyncBusWith<D> for I2cBus<I, C> {
        type Error = I::Error;

        async fn send_with(
            &mut self,
            transfer: Transfer<'_>,
            timing: &Timing,
            delay: &mut D,
        ) -> Result<(), Error<I::Error>> {
            let sent = self.send_awaiting(transfer, timing, delay).await;
            sent.map_err(|cause| self.error(cause))
        }
    }
}
