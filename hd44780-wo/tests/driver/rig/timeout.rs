//! Futures that are dropped when their time is up, and the usual backpack to try them on.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use hd44780_wo::bus::PinMap;
use hd44780_wo::bus::i2c::Expander;
use hd44780_wo::sim::{self, Bench, Panel};
use hd44780_wo::{Builder, Geometry, I2cBus, Lcd};

use super::boards::{Board, EXPANDER_ADDRESS, USUAL};

pub(crate) const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

/// Polls `future` until it is done or `time` has passed, and drops it.
pub(crate) fn within<F: Future>(time: Duration, bench: &Bench, future: F) -> Option<F::Output> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    let deadline = bench.now() + time;
    while bench.now() < deadline {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return Some(output);
        }
    }
    None
}

/// A delay whose future can be dropped in the middle of a wait.
pub(crate) struct Interruptible(pub sim::Delay);

impl embedded_hal::delay::DelayNs for Interruptible {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Interruptible {
    async fn delay_ns(&mut self, mut ns: u32) {
        while ns > 0 {
            let piece = ns.min(250_000);
            self.0.delay_ns(piece).await;
            ns -= piece;
        }
    }
}

pub(crate) type UsualBus<I = sim::I2c> = I2cBus<I, Expander>;

/// A 20x4 behind a PCF8574.
pub(crate) fn backpack_bench() -> Bench {
    Bench::new(Board::Backpack(USUAL).module(Panel::new(20, 4)))
}

pub(crate) fn wire(bench: &Bench) -> sim::I2c {
    bench.i2c(sim::Clock::from_khz(100))
}

/// It is not told the clock.
pub(crate) fn backpack<I>(i2c: I) -> UsualBus<I> {
    I2cBus::pcf8574(i2c, EXPANDER_ADDRESS, PinMap::USUAL)
}

pub(crate) fn on_20x4<B>(bus: B, bench: &Bench) -> Builder<B, Interruptible> {
    Lcd::builder(bus, Interruptible(bench.delay())).geometry(Geometry::C20_R4)
}

/// Four full rows, with no two neighbours alike.
pub(crate) const PAGE: [&str; 4] = [
    "Fridge_4.5°C_(set_4)",
    "Frezer-18.0°C,dor:ok",
    "0123456789abcdefghij",
    "Compresor_rest_12min",
];
