//! The sending end of I²C: a transaction in, levels out.

use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource, Operation};

use super::bits::bit;
use super::clock::Clock;
use super::fault::Fate;
use super::i2c::I2cLevels;
use super::module::Module;

#[derive(Debug, Clone, Copy)]
pub(super) enum Step {
    /// A start, and the address for a write.
    Address(u8),
    /// The same for a read.
    ReadAddress(u8),
    Data(u8),
    /// A byte from the part. The master acknowledges all but the last.
    Read {
        is_last: bool,
    },
    Stop,
}

fn is_read(operation: &Operation<'_>) -> bool {
    matches!(operation, Operation::Read(_))
}

/// The steps of a transaction. Each change of direction starts again.
fn steps(address: u8, operations: &[Operation<'_>]) -> Vec<Step> {
    let mut steps = Vec::new();
    for run in operations.chunk_by(|a, b| is_read(a) == is_read(b)) {
        steps.push(match run[0] {
            Operation::Read(_) => Step::ReadAddress(address),
            Operation::Write(_) => Step::Address(address),
        });
        for operation in run {
            match operation {
                Operation::Write(bytes) => steps.extend(bytes.iter().copied().map(Step::Data)),
                Operation::Read(bytes) => {
                    steps.extend(bytes.iter().map(|_| Step::Read { is_last: false }))
                }
            }
        }
        if let Some(Step::Read { is_last }) = steps.last_mut() {
            *is_last = true;
        }
    }
    if steps.is_empty() {
        steps.push(Step::Address(address));
    }
    steps.push(Step::Stop);
    steps
}

/// Puts a byte that was read into its place: the first of `places` that is left.
pub(super) fn store<'a>(byte: Option<u8>, places: &mut impl Iterator<Item = &'a mut u8>) {
    if let Some(byte) = byte {
        places.take(1).for_each(|place| *place = byte);
    }
}

/// Where the bytes go that a transaction reads.
pub(super) fn places<'a>(operations: &'a mut [Operation<'_>]) -> impl Iterator<Item = &'a mut u8> {
    operations.iter_mut().flat_map(|operation| match operation {
        Operation::Read(bytes) => bytes.iter_mut(),
        Operation::Write(_) => [].iter_mut(),
    })
}

impl Module {
    /// Clocks one I²C write into the module, for a simulator that keeps its own time.
    ///
    /// It starts at `now`, and advances that as [`I2c`](super::I2c) does. `probe` is told
    /// of each change of SCL or SDA; both are high before and after.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoAcknowledge`] if no part has the address, or the part refuses a byte.
    pub fn write_i2c(
        &mut self,
        now: &mut Duration,
        clock: Clock,
        address: u8,
        bytes: &[u8],
        probe: impl FnMut(Duration, I2cLevels),
    ) -> Result<(), ErrorKind> {
        let mut master = Master::new(self, now, clock, probe);
        for step in steps(address, &[Operation::Write(bytes)]) {
            master.take(step, Fate::Delivered)?;
        }
        Ok(())
    }

    pub(super) fn steps_of(
        &self,
        address: u8,
        operations: &[Operation<'_>],
    ) -> Result<Vec<Step>, ErrorKind> {
        if operations.iter().any(is_read) && !self.can_be_read_at(address) {
            return Err(ErrorKind::Other);
        }
        Ok(steps(address, operations))
    }
}

pub(super) struct Master<'a, P> {
    module: &'a mut Module,
    now: &'a mut Duration,
    clock: Clock,
    probe: P,
}

impl<'a, P: FnMut(Duration, I2cLevels)> Master<'a, P> {
    pub(super) fn new(
        module: &'a mut Module,
        now: &'a mut Duration,
        clock: Clock,
        probe: P,
    ) -> Self {
        Self {
            module,
            now,
            clock,
            probe,
        }
    }

    /// Takes a step, and gives any byte that it read. If a byte is not acknowledged, a stop follows.
    pub(super) fn take(&mut self, step: Step, fate: Fate) -> Result<Option<u8>, ErrorKind> {
        let (acknowledged, source) = match step {
            Step::Address(address) | Step::ReadAddress(address) => {
                self.start();
                // No part has an address of more than seven bits.
                let fate = if address > 0x7F { Fate::Refused } else { fate };
                let direction = u8::from(matches!(step, Step::ReadAddress(_)));
                (
                    self.byte(address << 1 | direction, fate),
                    NoAcknowledgeSource::Address,
                )
            }
            Step::Data(byte) => (self.byte(byte, fate), NoAcknowledgeSource::Data),
            Step::Read { is_last } => {
                let byte = self.module.send_i2c(*self.now);
                self.bits(byte);
                self.bit(is_last.into());
                return Ok(Some(byte));
            }
            Step::Stop => {
                self.stop();
                return Ok(None);
            }
        };
        if !acknowledged {
            self.stop();
            return Err(ErrorKind::NoAcknowledge(source));
        }
        Ok(None)
    }

    /// After a dropped transaction SCL is low, and this is a repeated start.
    fn start(&mut self) {
        let scl = self.module.listener.levels.scl;
        self.period([(scl, High), (High, High), (High, Low), (Low, Low)]);
    }

    fn stop(&mut self) {
        self.period([(Low, Low), (High, Low), (High, Low), (High, High)]);
    }

    /// Returns `true` if the master saw an acknowledge.
    fn byte(&mut self, byte: u8, fate: Fate) -> bool {
        if !fate.takes_effect() {
            self.module.listener.ignore_the_rest();
        }
        self.bits(byte);
        let acknowledged = self.module.listener.is_acknowledging() && fate.result().is_ok();
        self.bit((!acknowledged).into());
        acknowledged
    }

    fn bits(&mut self, byte: u8) {
        for number in (0..8).rev() {
            self.bit(bit(byte, number).into());
        }
    }

    fn bit(&mut self, sda: PinState) {
        self.period([(Low, sda), (High, sda), (High, sda), (Low, sda)]);
    }

    /// Gives SCL and SDA their levels at the end of each quarter of a period.
    fn period(&mut self, quarters: [(PinState, PinState); 4]) {
        for (quarter, (scl, sda)) in (1..).zip(quarters) {
            let levels = I2cLevels { scl, sda };
            if levels != self.module.listener.levels {
                let time = *self.now + self.clock.quarters(quarter);
                self.module.set_i2c_levels(time, levels);
                (self.probe)(time, levels);
            }
        }
        *self.now += self.clock.period();
    }
}
