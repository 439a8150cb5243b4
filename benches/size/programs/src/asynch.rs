//! The board's I²C and delay for async programs, and the smallest executor.

use core::future::poll_fn;
use core::hint::black_box;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use embedded_hal::i2c::Operation;
use embedded_hal_async::{delay::DelayNs, i2c::I2c};

use crate::{Delay, Serial};

pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return output;
        }
    }
}

/// The compiler cannot tell that this is ready at once, so it keeps the state of every `await`.
fn interrupt() -> impl Future<Output = ()> {
    poll_fn(|_| black_box(Poll::Ready(())))
}

impl I2c for Serial {
    async fn transaction(
        &mut self,
        address: u8,
        parts: &mut [Operation<'_>],
    ) -> Result<(), Self::Error> {
        interrupt().await;
        embedded_hal::i2c::I2c::transaction(self, address, parts)
    }
}

impl DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
        interrupt().await;
    }
}
