//! A bench's I²C bus.

use alloc::vec::Vec;

use embedded_hal::i2c::{self, ErrorKind, Operation};

use crate::sim::clock::Clock;
use crate::sim::master::{Master, Step, places, store};
use crate::sim::wires::Shared;

/// An I²C bus, blocking or async; from [`Bench::i2c`](crate::sim::Bench::i2c).
///
/// A byte takes nine periods of the clock, and a start and a stop one each. A missing acknowledge
/// ends the transaction with [`ErrorKind::NoAcknowledge`], which says whether it was the address's.
/// Only an MCP expander can be read. Any other read fails with [`ErrorKind::Other`].
///
/// The future is pending once before each byte and before the stop, so a test can drop it there.
#[derive(Debug, Clone)]
pub struct I2c {
    wires: Shared,
    clock: Clock,
    longest_transaction: usize,
}

impl I2c {
    pub(in crate::sim) fn new(wires: Shared, clock: Clock) -> Self {
        Self {
            wires,
            clock,
            longest_transaction: usize::MAX,
        }
    }

    /// Makes a transaction of more bytes than this, not counting the address, fail with
    /// [`ErrorKind::Other`] before anything is sent.
    #[must_use]
    pub fn with_longest_transaction(self, bytes: usize) -> Self {
        Self {
            longest_transaction: bytes,
            ..self
        }
    }

    /// Checks and counts a transaction, and gives its steps.
    pub(super) fn begin(
        &self,
        address: u8,
        operations: &[Operation<'_>],
    ) -> Result<Vec<Step>, ErrorKind> {
        let wires = &mut *self.wires.borrow_mut();
        let steps = wires.module.steps_of(address, operations)?;
        let length = steps
            .iter()
            .filter(|step| matches!(step, Step::Data(_)))
            .count();
        if length > self.longest_transaction {
            return Err(ErrorKind::Other);
        }
        wires.begin_transaction(length);
        Ok(steps)
    }

    pub(super) fn take(&self, step: Step) -> Result<Option<u8>, ErrorKind> {
        let wires = &mut *self.wires.borrow_mut();
        let fate = match step {
            Step::Address(_) | Step::ReadAddress(_) | Step::Data(_) => wires.begin_write(),
            Step::Read { .. } | Step::Stop => Default::default(),
        };
        Master::new(&mut wires.module, &mut wires.now, self.clock, |_, _| {}).take(step, fate)
    }
}

impl i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let steps = self.begin(address, operations)?;
        let mut places = places(operations);
        for step in steps {
            store(self.take(step)?, &mut places);
        }
        Ok(())
    }
}
