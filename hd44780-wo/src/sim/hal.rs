//! The pins, the I²C bus and the delay of a [`Bench`].

use core::fmt;
use core::time::Duration;

use embedded_hal::{delay, digital, i2c};

use super::bench::{Bench, Line};

/// A write failed: on purpose, or for want of a device at that I²C address.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BenchError;

impl fmt::Display for BenchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a write to the bench failed")
    }
}

impl core::error::Error for BenchError {}

impl digital::Error for BenchError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for BenchError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown)
    }
}

/// An output pin; from [`Bench::pin`].
#[derive(Debug, Clone)]
pub struct Pin {
    bench: Bench,
    line: Line,
}

impl Pin {
    pub(super) fn new(bench: Bench, line: Line) -> Self {
        Self { bench, line }
    }

    fn write(&mut self, levels: u16) -> Result<(), BenchError> {
        let wires = &mut *self.bench.wires();
        wires.now += wires.pin_time;
        wires.write(self.line.bit(), levels)
    }
}

impl digital::ErrorType for Pin {
    type Error = BenchError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BenchError> {
        self.write(0)
    }

    fn set_high(&mut self) -> Result<(), BenchError> {
        self.write(u16::MAX)
    }
}

/// A delay in virtual time; from [`Bench::delay`].
///
/// Its future is pending once before the time passes, so a test can drop it there.
#[derive(Debug, Clone)]
pub struct Delay(Bench);

impl Delay {
    pub(super) fn new(bench: Bench) -> Self {
        Self(bench)
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let wires = &mut *self.0.wires();
        let resolution = u32::try_from(wires.delay_resolution.as_nanos()).unwrap_or(u32::MAX);
        wires.now += wires.delay_resolution * ns.div_ceil(resolution);
    }
}

/// An I²C bus with a PCF8574 backpack on it; from [`Bench::backpack`].
#[derive(Debug, Clone)]
pub struct Backpack(Bench);

impl Backpack {
    const ADDRESS: u8 = 0x27;
    /// Eight bits and the acknowledge, at 400 kHz.
    const BYTE_TIME: Duration = Duration::from_nanos(22_500);
    /// What P0 to P7 are wired to.
    const OUTPUTS: [Line; 8] = {
        use Line::*;
        [Rs, ReadWrite, Enable, Backlight, Db4, Db5, Db6, Db7]
    };

    pub(super) fn new(bench: Bench) -> Self {
        bench.wires().preset(Self::lines(0xFF), u16::MAX);
        Self(bench)
    }

    fn lines(port: u8) -> u16 {
        let set = (0..)
            .zip(Self::OUTPUTS)
            .filter(|(bit, _)| port >> bit & 1 == 1);
        set.fold(0, |lines, (_, line)| lines | line.bit())
    }
}

impl i2c::ErrorType for Backpack {
    type Error = BenchError;
}

impl i2c::I2c for Backpack {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BenchError> {
        let wires = &mut *self.0.wires();
        wires.now += Self::BYTE_TIME;
        for operation in operations {
            let (Self::ADDRESS, i2c::Operation::Write(bytes)) = (address, operation) else {
                return Err(BenchError);
            };
            for &port in *bytes {
                wires.now += Self::BYTE_TIME;
                wires.write(Self::lines(0xFF), Self::lines(port))?;
            }
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
mod asynchronous {
    use core::task::Poll;

    use super::{Backpack, BenchError, Delay, delay, i2c};

    async fn yield_once() {
        let mut yielded = false;
        core::future::poll_fn(|context| {
            if core::mem::replace(&mut yielded, true) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }

    impl embedded_hal_async::delay::DelayNs for Delay {
        async fn delay_ns(&mut self, ns: u32) {
            yield_once().await;
            delay::DelayNs::delay_ns(self, ns);
        }
    }

    impl embedded_hal_async::i2c::I2c for Backpack {
        async fn transaction(
            &mut self,
            address: u8,
            operations: &mut [i2c::Operation<'_>],
        ) -> Result<(), BenchError> {
            yield_once().await;
            i2c::I2c::transaction(self, address, operations)
        }
    }
}
