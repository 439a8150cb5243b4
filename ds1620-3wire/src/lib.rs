//! embedded-hal driver for the DS1620 thermometer and thermostat
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "sim")]
extern crate alloc;

#[cfg(feature = "sim")]
pub mod sim;
