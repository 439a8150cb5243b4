#![doc = include_str!("../README.md")]
#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(feature = "sim")]
extern crate alloc;

pub mod alphabets;
pub mod bus;
pub mod input;
pub mod instruction;
pub mod menu;
pub mod screen;
#[cfg(feature = "sim")]
pub mod sim;

mod controller;
mod error;
mod flash;
mod geometry;
mod glyph;
mod glyph_set;
mod lcd;
mod protocol;
mod settings;
mod text;
mod timing;
mod transfer;
mod wait;

#[doc(no_inline)]
pub use bus::{EightBit, FourBit, Pcf8574, i2c::I2cBus};
pub use error::Error;
pub use geometry::{Geometry, GeometryError, Position};
pub use glyph::{Glyph, GlyphError, Slot};
pub use glyph_set::GlyphSet;
#[cfg(feature = "async")]
pub use lcd::{AsyncLcd, AsyncShow};
pub use lcd::{Builder, Lcd, NbLcd, Show};
pub use protocol::Healing;
#[doc(no_inline)]
pub use screen::Screen;
pub use settings::{Brightness, Color, Contrast, CursorStyle, Direction, EntryMode, Font, Switch};
pub use text::{Rom, RomTable};
pub use timing::Timing;

/// What the macros expand to. It is no part of the API.
#[doc(hidden)]
pub mod __macros {
    pub use crate::flash::{Flash, Utf8};
    pub use crate::menu::text::label;
    pub use crate::text::encode::Encoded;
    pub use crate::text::rom::picture::Picture;
    pub use crate::text::rom::{Run, Runs};
}
