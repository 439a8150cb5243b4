//! A model of the chip, for tests on the host.
//!
//! [`Chip`] sees nothing but pin levels and time. It takes its figures from the datasheet, shares
//! no constant or decoding with the driver, and reports each broken [`Rule`].

mod chip;
mod die;
mod serial;
mod violation;

pub use chip::{Chip, Fault, Inputs};
pub use die::{Eeprom, MilliCelsius, Outputs};
pub use violation::{Rule, Violation};
