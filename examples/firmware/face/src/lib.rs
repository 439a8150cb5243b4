//! What both firmwares share: the thermostat's limits, and what its 16x2 display shows.

#![no_std]

mod face;

pub use face::{Face, LIMITS, Reading};
