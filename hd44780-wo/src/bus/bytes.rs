//! A bus of your own that takes whole bytes.

use core::fmt::Debug;
use core::time::Duration;

use embedded_hal::delay::DelayNs;

use crate::Error;
use crate::settings::Width;
use crate::timing::Pause;
use crate::transfer::doubt::{Doubt, WholeRun};
use crate::transfer::traits::{Bus, DisplayConfig, Runs, Wired, Wiring};
use crate::transfer::{Act, LONGEST_RUN, Register, Target, Transfer};
use crate::wait::Waits;

/// Something that takes whole bytes to a controller. Wrap it in a [`ByteBus`].
pub trait WriteBytes {
    /// Why a write failed.
    type Error: Debug;

    /// Sends `bytes` to `register`, and returns once the controller has the last of them.
    ///
    /// There is one byte, unless [`ByteBus::with_byte_time`] allows more; never more than 40. A
    /// failure must leave no part of a byte behind.
    fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// [`WriteBytes`] for [`AsyncLcd`](crate::AsyncLcd).
#[cfg(feature = "async")]
pub trait AsyncWriteBytes {
    /// Why a write failed.
    type Error: Debug;

    /// See [`WriteBytes::write_bytes`]. The future may be dropped.
    fn write_bytes(
        &mut self,
        register: Register,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), Self::Error>>;
}

impl<W: WriteBytes + ?Sized> WriteBytes for &mut W {
    type Error = W::Error;

    fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result<(), W::Error> {
        W::write_bytes(self, register, bytes)
    }
}

#[cfg(feature = "async")]
impl<W: AsyncWriteBytes + ?Sized> AsyncWriteBytes for &mut W {
    type Error = W::Error;

    async fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result<(), W::Error> {
        W::write_bytes(self, register, bytes).await
    }
}

/// A controller behind a [`WriteBytes`]. It is started as an HD44780 on eight bits.
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use hd44780_wo::bus::{Bus, ByteBus, Register, WriteBytes};
///
/// /// A controller on SPI, with RS on a pin.
/// struct Serial<S, P>(S, P);
///
/// impl<S: SpiDevice, P: OutputPin<Error = S::Error>> WriteBytes for Serial<S, P> {
///     type Error = S::Error;
///
///     fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result<(), S::Error> {
///         self.1.set_state((register == Register::Data).into())?;
///         self.0.write(bytes)
///     }
/// }
///
/// fn bus<S: SpiDevice>(spi: S, rs: impl OutputPin<Error = S::Error>) -> impl Bus {
///     ByteBus::new(Serial(spi, rs))
/// }
/// ```
#[derive(Debug)]
pub struct ByteBus<W> {
    writer: W,
    byte_time: Duration,
    streams: bool,
    doubt: Doubt<WholeRun>,
}

impl<W> ByteBus<W> {
    /// A bus that is given one byte at a time, with the whole execution time waited after each.
    pub fn new(writer: W) -> Self {
        Self {
            writer,
            byte_time: Duration::ZERO,
            streams: false,
            doubt: Doubt::none(),
        }
    }

    /// Promises that a byte takes at least this long to send.
    ///
    /// If that covers the execution time, the bus is given a row or a glyph at once, with no wait.
    #[must_use]
    pub fn with_byte_time(self, byte_time: Duration) -> Self {
        Self { byte_time, ..self }
    }

    /// Gives the writer back.
    pub fn release(self) -> W {
        self.writer
    }

    fn pause_after(&self, transfer: Transfer<'_>) -> Option<Pause> {
        let wire_covers_it = self.streams && transfer.pause == Pause::Execution;
        (!wire_covers_it).then_some(transfer.pause)
    }
}

/// The writes that make up a transfer.
fn writes<'a>(transfer: &'a Transfer<'_>) -> impl Iterator<Item = (Register, &'a [u8])> {
    use core::slice::from_ref;

    let (instruction, data) = match &transfer.act {
        Act::Instruction(byte) => (Some(from_ref(byte)), None),
        Act::Data(byte) => (None, Some(from_ref(byte))),
        Act::Store(_) => (None, Some(transfer.run)),
        Act::AddressAndStore(byte) => (Some(from_ref(byte)), Some(transfer.run)),
        _ => (None, None),
    };
    let instruction = instruction.map(|bytes| (Register::Instruction, bytes));
    (instruction.into_iter()).chain(data.map(|bytes| (Register::Data, bytes)))
}

impl<W> Wired for ByteBus<W> {
    const MAY_HAVE_SECOND_ENABLE: bool = false;

    fn wiring(&self) -> Wiring {
        let longest = LONGEST_RUN as u8;
        Wiring {
            runs: if self.streams {
                Runs::Streamed { longest }
            } else {
                Runs::OfOneByte
            },
            ..Wiring::bare(Width::Eight)
        }
    }

    fn prepare<E>(&mut self, display: &mut DisplayConfig) -> Result<(), Error<E>> {
        let execution = Duration::new(0, display.timing.nanoseconds(Pause::Execution));
        self.streams = self.byte_time >= execution;
        Ok(())
    }

    fn doubt(&self) -> Option<(Target, &[u8])> {
        self.doubt.get()
    }

    fn forget_doubt(&mut self) {
        self.doubt.forget();
    }
}

impl<W: WriteBytes> Bus for ByteBus<W> {
    type Error = W::Error;

    fn send(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), W::Error> {
        // This makes up for a wait that ended early.
        timing.wait(Pause::AddressSetup, delay);
        self.doubt.begin(&transfer);
        for (register, bytes) in writes(&transfer) {
            self.writer.write_bytes(register, bytes)?;
        }
        self.doubt.end(&transfer);
        if let Some(pause) = self.pause_after(transfer) {
            timing.wait(pause, delay);
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<W: AsyncWriteBytes, D: embedded_hal_async::delay::DelayNs>
    crate::transfer::traits::AsyncBusWith<D> for ByteBus<W>
{
    type Error = W::Error;

    async fn send_with(
        &mut self,
        transfer: Transfer<'_>,
        timing: &crate::Timing,
        delay: &mut D,
    ) -> Result<(), Error<W::Error>> {
        self.doubt.begin(&transfer);
        for (register, bytes) in writes(&transfer) {
            let written = self.writer.write_bytes(register, bytes).await;
            written.map_err(Error::Bus)?;
        }
        self.doubt.end(&transfer);
        if let Some(pause) = self.pause_after(transfer) {
            crate::wait::await_work(timing, pause, delay).await;
        }
        Ok(())
    }
}
