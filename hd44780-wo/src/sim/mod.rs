//! A model of the display for host tests (feature `sim`).
//!
//! A [`Module`] sees only pin levels and time. It takes its figures from the
//! datasheets, shares no constant or decoding with the driver, and reports
//! every broken [`Rule`]. A [`Bench`] wires one to embedded-hal pins and a
//! delay on a virtual clock.
//!
//! ```
//! use hd44780_wo::sim::{Bench, Module, Panel};
//! use hd44780_wo::{Geometry, Lcd};
//!
//! let bench = Bench::new(Module::new(Panel::new(16, 2)));
//! let mut lcd = Lcd::builder(bench.four_bit(), bench.delay())
//!     .geometry(Geometry::C16_R2)
//!     .init()?;
//! lcd.write_str("Hello,\nworld")?;
//!
//! assert_eq!(bench.module().rows(), ["Hello,          ", "world           "]);
//! assert_eq!(bench.module().violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bench;
mod chip;
mod hal;
mod interface;
mod module;
mod panel;
mod rom;
mod variant;
mod violation;

pub use bench::{Bench, Event, Line};
pub use chip::Chip;
pub use hal::{Backpack, BenchError, Delay, Pin};
pub use module::{Cell, Cursor, Glitch, Inputs, Module};
pub use panel::Panel;
pub use rom::Mask;
pub use variant::{Oscillator, Variant};
pub use violation::{Rule, Violation};
