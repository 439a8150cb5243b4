//! The ways to wire a display.
//!
//! | Bus | For |
//! |---|---|
//! | [`FourBit`], [`EightBit`] | output pins; the data lines may also be one whole-word write |
//! | [`I2cBus`](i2c::I2cBus) | an I²C backpack, or a controller with I²C of its own |
//! | [`Hc595`] | a shift register on SPI |
//! | [`WordBus`] | anything else that sets all lines at once |
//! | [`ByteBus`] | anything else that takes whole bytes |
//!
//! A bus on pins owns only the enable lines. It sets RS and the data lines afresh for
//! every byte, so between calls they may serve another device.

pub mod i2c;

mod bytes;
mod data;
mod hc595;
mod map_error;
mod optional;
mod pin_map;
mod pins;
mod port;
mod strobe;
mod usual_backpack;
mod word;

#[cfg(feature = "async")]
pub use bytes::AsyncWriteBytes;
pub use bytes::{ByteBus, WriteBytes};
pub use data::DataLines;
pub use hc595::Hc595;
pub use map_error::MapError;
pub use optional::{Backlight, NoPin, OptionalPin, Polarity};
pub use pin_map::PinMap;
pub use pins::{EightBit, FourBit, Parts, PinBus};
pub use usual_backpack::Pcf8574;
pub use word::{Lines, WordBus, WriteLines};

pub use crate::settings::Width;
pub use crate::transfer::Register;
pub use crate::transfer::traits::Bus;
#[cfg(feature = "async")]
pub use crate::transfer::traits::{AsyncBus, AsyncBusWith};
