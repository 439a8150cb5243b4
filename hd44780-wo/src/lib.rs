//! Write-only driver for HD44780 character displays.
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "sim")]
extern crate alloc;

#[cfg(feature = "sim")]
pub mod sim;

mod geometry;
mod settings;

pub use geometry::{Geometry, GeometryError, Position};
pub use settings::{Brightness, CursorStyle, Direction, EntryMode, Font, Rom, Switch};
