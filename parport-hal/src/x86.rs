//! Direct port I/O on an x86 without an operating system.
//!
//! ```no_run
//! use embedded_hal::digital::OutputPin;
//! use parport_hal::{ParallelPort, x86::PortIo};
//!
//! // SAFETY: this runs in ring 0 on a PC that has its parallel port at 0x378.
//! let port = ParallelPort::new(unsafe { PortIo::new(0x378) });
//! port.split()?.strobe.set_low()?;
//! # Ok::<(), parport_hal::Error<core::convert::Infallible>>(())
//! ```

use core::arch::asm;
use core::convert::Infallible;
use core::num::NonZeroU32;
use core::time::Duration;

use embedded_hal::delay::DelayNs;

use crate::Registers;
use crate::registers::REVERSE;

const DATA: u16 = 0;
const STATUS: u16 = 1;
const CONTROL: u16 = 2;

/// Four clocks of a 33 MHz PCI bus.
const FASTEST_READ_NS: NonZeroU32 = NonZeroU32::new(120).unwrap();

/// A port's registers, reached by the `in` and `out` instructions.
#[derive(Debug)]
pub struct PortIo {
    base: u16,
    read_ns: NonZeroU32,
}

impl PortIo {
    /// The port whose data register is at the I/O address `base`.
    ///
    /// # Safety
    ///
    /// `base` to `base + 2` must be a parallel port's registers or unused, and every thread that
    /// uses the port or its delay must be allowed to access them.
    pub const unsafe fn new(base: u16) -> Self {
        Self {
            base,
            read_ns: FASTEST_READ_NS,
        }
    }

    /// States the least time that reading a register takes, which is what [`BusDelay`] counts in.
    ///
    /// The default of 120 ns is meant for the fastest PCI card. A port on the ISA or LPC bus takes
    /// about 1 µs, so there the default waits eight times too long.
    #[must_use]
    pub fn with_read_time(self, least: Duration) -> Self {
        let ns = u32::try_from(least.as_nanos()).unwrap_or(u32::MAX);
        Self {
            read_ns: NonZeroU32::new(ns).unwrap_or(NonZeroU32::MIN),
            ..self
        }
    }

    /// Whether anything answers at the address. An empty one reads all ones. Moves no pin.
    pub fn is_present(&self) -> bool {
        [DATA, STATUS, CONTROL]
            .into_iter()
            .any(|register| self.read(register) != 0xFF)
    }

    fn read(&self, register: u16) -> u8 {
        let address = self.base.wrapping_add(register);
        let value;
        // SAFETY: the caller of `new` vouches for the address and for the right to access it.
        unsafe {
            asm!("in al, dx", in("dx") address, out("al") value, options(nostack, preserves_flags));
        }
        value
    }

    fn write(&mut self, register: u16, value: u8) {
        let address = self.base.wrapping_add(register);
        // SAFETY: as in `read`. These three registers cannot start a transfer to or from memory.
        unsafe {
            asm!("out dx, al", in("dx") address, in("al") value, options(nostack, preserves_flags));
        }
    }
}

impl Registers for PortIo {
    type Error = Infallible;
    type Delay = BusDelay;

    fn read_data(&mut self) -> Result<u8, Infallible> {
        Ok(self.read(DATA))
    }

    fn write_data(&mut self, value: u8) -> Result<(), Infallible> {
        self.write(DATA, value);
        Ok(())
    }

    fn read_status(&mut self) -> Result<u8, Infallible> {
        Ok(self.read(STATUS))
    }

    fn read_control(&mut self) -> Result<u8, Infallible> {
        Ok(self.read(CONTROL))
    }

    fn write_control(&mut self, value: u8) -> Result<(), Infallible> {
        self.write(CONTROL, value);
        Ok(())
    }

    /// Tries it: pins that still follow the latch are still driven. On a port that cannot
    /// tristate, D0 therefore flips for a moment.
    fn can_tristate(&mut self) -> Result<bool, Infallible> {
        let (data, control) = (self.read(DATA), self.read(CONTROL));
        self.write(CONTROL, control | REVERSE);
        let follows = [data ^ 1, data].map(|pattern| {
            self.write(DATA, pattern);
            self.read(DATA) == pattern
        });
        self.write(CONTROL, control);
        Ok(follows != [true, true])
    }

    fn delay(&self) -> BusDelay {
        BusDelay {
            base: self.base,
            read_ns: self.read_ns,
        }
    }
}

/// A delay that needs no timer: it reads the port's status register over and over.
///
/// It is never early **provided that a read takes no less than the
/// [stated time](PortIo::with_read_time)**. An emulated port may be faster.
#[derive(Clone, Debug)]
pub struct BusDelay {
    base: u16,
    read_ns: NonZeroU32,
}

impl BusDelay {
    fn reads_for(&self, ns: u32) -> u32 {
        ns.div_ceil(self.read_ns.get())
    }
}

impl DelayNs for BusDelay {
    fn delay_ns(&mut self, ns: u32) {
        let port = PortIo {
            base: self.base,
            read_ns: self.read_ns,
        };
        for _ in 0..self.reads_for(ns) {
            port.read(STATUS);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_delay_rounds_up_to_whole_reads() {
        let port = || PortIo {
            base: 0,
            read_ns: FASTEST_READ_NS,
        };
        let reads = |port: PortIo| [0, 1, 1000, 1001].map(|ns| port.delay().reads_for(ns));
        assert_eq!(reads(port()), [0, 1, 9, 9]);
        assert_eq!(
            reads(port().with_read_time(Duration::from_micros(1))),
            [0, 1, 1, 2]
        );
        assert_eq!(
            reads(port().with_read_time(Duration::ZERO)),
            [0, 1, 1000, 1001]
        );
        assert_eq!(reads(port().with_read_time(Duration::MAX)), [0, 1, 1, 1]);
    }
}
