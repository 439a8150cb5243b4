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
//! | a display | [`Display::open`] |
//! | a display that it sets up itself, or a sensor | [`Lines::open`] |
//! | bare pins | [`Session::open`] |

mod board;
mod csv_log;
mod display;
mod exit;
pub mod flags;
mod lines;
mod overwrite;
mod session;
pub mod text;
pub mod thermostat;
mod view;
pub mod wiring;

pub use board::Board;
pub use csv_log::CsvLog;
pub use display::Display;
pub use exit::{describe, main, note, say, warn, wrong_call};
pub use flags::{Flags, PortFlags};
pub use lines::{Lines, PortBus, PortSensor, PortWriter, SensorLines};
pub use session::{Event, Key, Screenshot, Session};
pub use view::Picture;

/// Compiles the README's code.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
