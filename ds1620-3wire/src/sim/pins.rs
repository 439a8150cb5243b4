//! The embedded-hal face of a [`Bench`].

use core::{fmt, time::Duration};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin, PinState};

use super::Bench;

#[derive(Clone, Copy, Debug)]
pub(super) enum Wire {
    Rst,
    Clk,
    Dq,
}

/// The host's pin on one wire of a [`Bench`].
#[derive(Clone, Debug)]
pub struct Pin {
    bench: Bench,
    wire: Wire,
}

impl Pin {
    pub(super) fn new(bench: Bench, wire: Wire) -> Self {
        Self { bench, wire }
    }
}

impl ErrorType for Pin {
    type Error = BenchError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BenchError> {
        self.bench.set(self.wire, PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), BenchError> {
        self.bench.set(self.wire, PinState::High)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, BenchError> {
        Ok(self.bench.get(self.wire)? == PinState::High)
    }

    fn is_low(&mut self) -> Result<bool, BenchError> {
        Ok(self.bench.get(self.wire)? == PinState::Low)
    }
}

/// The failure that [`Event::BenchError`](super::Event::BenchError) causes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BenchError;

impl fmt::Display for BenchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("simulated pin failure")
    }
}

impl core::error::Error for BenchError {}

impl digital::Error for BenchError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// Advances a [`Bench`]'s clock, and takes no real time.
///
/// As an async delay it yields once before any time passes, so a test can drop a future there.
#[derive(Clone, Debug)]
pub struct Delay(Bench);

impl Delay {
    pub(super) fn new(bench: Bench) -> Self {
        Self(bench)
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.advance(Duration::from_nanos(ns.into()));
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        use core::{future::poll_fn, mem::replace, task::Poll};

        let mut yielded = false;
        poll_fn(|context| {
            if replace(&mut yielded, true) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
        DelayNs::delay_ns(self, ns);
    }
}
