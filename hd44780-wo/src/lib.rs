#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "sim")]
extern crate alloc;

pub mod bus;
pub mod screen;
#[cfg(feature = "sim")]
pub mod sim;

#[cfg(feature = "async")]
mod async_lcd;
mod builder;
mod error;
mod geometry;
mod glyph;
mod lcd;
mod nb_lcd;
mod protocol;
mod settings;
mod text;
mod timing;

#[cfg(feature = "async")]
pub use async_lcd::AsyncLcd;
pub use builder::Builder;
#[doc(no_inline)]
pub use bus::{EightBit, FourBit, Pcf8574};
pub use error::Error;
pub use geometry::{Geometry, GeometryError, Position};
pub use glyph::{Glyph, GlyphError, Slot};
pub use lcd::Lcd;
pub use nb_lcd::NbLcd;
#[doc(no_inline)]
pub use screen::Screen;
pub use settings::{Brightness, CursorStyle, Direction, EntryMode, Font, Rom, Switch};
pub use timing::Timing;
