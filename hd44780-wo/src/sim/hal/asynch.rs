//! The async traits: the same steps as the blocking ones, with a chance to drop the future between them.

use core::task::Poll;

use embedded_hal_async::{delay, i2c, spi};

use super::{Backpack, Delay, I2c, Spi};
use crate::sim::fault::BenchError;
use crate::sim::master::{places, store};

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

impl delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        yield_once().await;
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}

impl i2c::I2c for Backpack {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BenchError> {
        yield_once().await;
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }
}

impl i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        let steps = self.begin(address, operations)?;
        let mut places = places(operations);
        for step in steps {
            yield_once().await;
            store(self.take(step)?, &mut places);
        }
        Ok(())
    }
}

impl spi::SpiDevice for Spi {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), BenchError> {
        self.select(operations);
        let mut result = Ok(());
        for operation in operations {
            yield_once().await;
            result = result.and_then(|()| self.perform(operation));
        }
        yield_once().await;
        self.deselect();
        result
    }
}
