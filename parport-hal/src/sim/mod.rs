//! A model of the port's hardware, for tests on any host.
//!
//! [`Port`] has the three registers on one side and the connector on the other. It has its own table
//! of bits and inversions, so it is a witness to what the pins do. [`Bench`] makes a back end of it,
//! on a virtual clock.
//!
//! ```
//! use embedded_hal::digital::{InputPin, OutputPin, PinState};
//! use parport_hal::{ParallelPort, PinNumber, sim::Bench};
//!
//! let bench = Bench::default();
//! let mut pins = ParallelPort::boxed(bench.clone()).split()?;
//!
//! pins.strobe.set_low()?;
//! assert_eq!(bench.with_port(|port| port.level(PinNumber::STROBE)), PinState::Low);
//!
//! bench.with_port(|port| port.drive(PinNumber::BUSY, PinState::Low));
//! assert!(pins.busy.is_low()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bench;
mod port;

pub use bench::{Bench, BenchError, Delay};
pub use port::{Port, Rule, Violation};
