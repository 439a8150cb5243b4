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
//!
//! For I²C or SPI, fit the module with an [`Expander`], or choose a [`Variant`] that has its own I²C.
//!
//! ```
//! use hd44780_wo::sim::{Bench, Clock, Expander, Module, Panel};
//! use hd44780_wo::{I2cBus, Lcd, bus::PinMap};
//!
//! let module = Module::new(Panel::new(16, 2)).with_expander(Expander::usual(0x27));
//! let bench = Bench::new(module);
//! let bus = I2cBus::pcf8574(bench.i2c(Clock::from_khz(100)), 0x27, PinMap::USUAL);
//! Lcd::builder(bus, bench.delay()).init()?.write_str("Hello")?;
//!
//! assert_eq!(bench.module().rows()[0], "Hello           ");
//! # Ok::<(), hd44780_wo::Error<embedded_hal::i2c::ErrorKind>>(())
//! ```

mod bench;
mod bits;
mod chip;
mod clock;
mod connector;
mod dialect;
mod expander;
mod fault;
mod glass;
mod hal;
mod i2c;
mod interface;
mod master;
mod module;
mod panel;
mod rgb;
mod rom;
mod variant;
mod violation;
mod wires;

pub use bench::Bench;
pub use chip::Chip;
pub use clock::Clock;
pub use connector::{Inputs, Line};
pub use expander::Expander;
pub use fault::{BenchError, Event, Glitch};
pub use glass::{Cell, Cursor};
pub use hal::{Backpack, Delay, I2c, Pin, Spi};
pub use i2c::I2cLevels;
pub use module::Module;
pub use panel::Panel;
pub use rgb::RgbChip;
pub use rom::Mask;
pub use variant::{Oscillator, Variant};
pub use violation::{Rule, Violation};
