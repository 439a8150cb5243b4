//! What the programs share: flags, wirings, the simulated board, the view and the run loop.
//!
//! ```no_run
//! use std::{process::ExitCode, time::Duration};
//!
//! use hd44780_wo::screen::{Align, Area};
//!
//! /// Count the seconds.
//! #[derive(clap::Parser)]
//! struct Args {
//!     #[command(flatten)]
//!     flags: support::Flags,
//! }
//!
//! fn main() -> ExitCode {
//!     support::main(|args: Args| {
//!         let mut display = support::Display::open(&args.flags)?;
//!         while display.next(Duration::from_secs(1))?.is_some() {
//!             let seconds = display.session.now().as_secs();
//!             display.screen.text(Area::row(0), Align::Right, seconds)?;
//!         }
//!         display.finish()
//!     })
//! }
//! ```
//!
//! | A program with | Starts from |
//! |---|---|
//! | a display, on any connection | [`Display::open`] |
//! | only things to show, so that a server's display will do too | [`ServerFlag::open`] |
//! | a sensor beside the display, on a parallel port | [`Lines::open`] |
//! | bare pins | [`Session::open`] |
//!
//! | Folder | Holds |
//! |---|---|
//! | `flags` | the command line that the programs share |
//! | `connection` | ports and wirings, and opening them |
//! | `client` | `--server`: showing a frame through `lcd-server` or LCDd |
//! | `canvas` | a frame that a driver or a server can show |
//! | `board` | the simulated board: models of the chips, and their trace |
//! | `view` | the display as a picture, in a terminal or an SVG |
//! | `input` | what the user types, pipes in or has saved |
//! | `files` | logs, and the guard against overwriting |
//! | `session` | a program's run: its clock, its events and its end |
//! | `thermostat` | what the two thermostats share |

mod any_display;
mod board;
pub mod canvas;
mod client;
mod connection;
mod display;
mod exit;
mod files;
pub mod flags;
mod input;
mod session;
pub mod thermostat;
mod view;

pub use any_display::AnyDisplay;
pub use board::{Board, BoardDelay};
pub use client::{Client, Place, ServerFlag};
pub use connection::{BusError, Connection, Driver, GpioChip, I2cAdapter, Start, Wires};
pub use connection::{Contact, GpioLines, InputDevice, InputEvent, PlateButtons, PortKeypad};
pub use connection::{Lines, PortBus, PortSensor, PortWriter, SensorLines, wiring};
pub use display::Display;
pub use exit::{describe, main, note, say, warn, wrong_call};
pub use files::CsvLog;
pub use flags::{Flags, PortFlags};
pub use hd44780_wo::input::Key;
pub use input::text;
pub use session::{Event, Screenshot, Session};
pub use view::{Picture, symbols};

/// Compiles the manual's code.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/menus.md")]
#[doc = include_str!("../../docs/wiring.md")]
struct Manual;
