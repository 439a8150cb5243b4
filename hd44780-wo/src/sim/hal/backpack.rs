//! The commonest backpack and its bus in one, a byte at a time.

use core::time::Duration;

use embedded_hal::digital::PinState;
use embedded_hal::i2c;

use crate::sim::bits::bit;
use crate::sim::connector::Line;
use crate::sim::fault::BenchError;
use crate::sim::wires::Shared;

/// An I²C bus with a PCF8574 backpack on it; from [`Bench::backpack`](crate::sim::Bench::backpack).
#[derive(Debug, Clone)]
pub struct Backpack(Shared);

impl Backpack {
    const ADDRESS: u8 = 0x27;
    /// Eight bits and the acknowledge, at 400 kHz.
    const BYTE_TIME: Duration = Duration::from_nanos(22_500);
    /// What P0 to P7 are wired to.
    const OUTPUTS: [Line; 8] = {
        use Line::*;
        [Rs, ReadWrite, Enable, Backlight, Db4, Db5, Db6, Db7]
    };

    pub(in crate::sim) fn new(wires: Shared) -> Self {
        // No time has passed for these levels, so they make no edge.
        for line in Self::OUTPUTS {
            wires.borrow_mut().levels.set(line, PinState::High);
        }
        Self(wires)
    }

    fn levels(port: u8) -> [(Line, PinState); 8] {
        core::array::from_fn(|pin| (Self::OUTPUTS[pin], bit(port, pin as u8).into()))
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
        let wires = &mut *self.0.borrow_mut();
        wires.now += Self::BYTE_TIME;
        for operation in operations {
            let (Self::ADDRESS, i2c::Operation::Write(bytes)) = (address, operation) else {
                return Err(BenchError);
            };
            for &port in *bytes {
                wires.now += Self::BYTE_TIME;
                wires.write(&Self::levels(port))?;
                if !wires.is_plugged_in {
                    return Err(BenchError);
                }
            }
        }
        Ok(())
    }
}
