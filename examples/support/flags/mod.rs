//! The flags that all programs share. Flatten [`Flags`] or [`PortFlags`] into a program's own.

mod backlight;
mod i2c;
mod lcd;
mod profile;
mod rom;
mod size;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;

use crate::connection::Advice;
pub use crate::connection::PortName;
pub use crate::input::number::{
    number_in, parse_interval, parse_number, parse_seconds, parse_speed, whole_number_in,
};
use crate::wiring::Wiring;
use crate::{Board, Connection, Session, Wires, wrong_call};
pub use i2c::I2cFlags;
pub use lcd::LcdFlags;
pub use profile::Profile;
pub use rom::RomName;
pub use size::Size;

// Doc comments on the structs of flags would replace the program's own in `--help`.

#[allow(
    missing_docs,
    reason = "the flags of a program with a display on a port"
)]
#[derive(Args, Clone, Debug)]
pub struct Flags {
    #[command(flatten)]
    pub port: PortFlags,

    /// What is on the port: a name, or pins [default: k134; on I²C pcf8574; on GPIO pi]
    ///
    /// On a parallel port: k134, hantronix, winamp, lcdtime or 4bit. On GPIO: pi. On I²C, a
    /// backpack: pcf8574, mjkdz, adafruit, ...; or a controller: aip31068, grove, st7032, us2066,
    /// ... The simulator takes them all, and a wrong name lists them.
    ///
    /// Pins are DB25 numbers, an expander's bits or GPIO lines, as in
    /// e=1,rs=14,data=2-9,rw=16,backlight=!17. A name may lead: pi,backlight=4. The signals are
    /// data (4 or 8 pins, lowest bit first: 2-5 or 2+3+4+5), rs, e, e2, rw, backlight and power
    /// (! means on when low), and a DS1620's rst, clk, dq-out and dq-in. The pin "none" takes a
    /// signal away.
    #[arg(long, env = "LPT_WIRING", help_heading = "Port")]
    pub wiring: Option<String>,

    #[command(flatten)]
    pub i2c: I2cFlags,

    #[command(flatten)]
    pub lcd: LcdFlags,
}

#[allow(missing_docs, reason = "the flags of any program that drives a port")]
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Port")]
pub struct PortFlags {
    /// sim, /dev/parportN, /dev/i2c-N, /dev/gpiochipN, gpio for a Raspberry Pi's header, or an I/O
    /// address such as 0x378 [default: sim]
    #[arg(long, env = "LPT_PORT")]
    pub port: Option<PortName>,

    /// Stop after N seconds
    #[arg(long, value_name = "N", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub seconds: Option<Duration>,

    /// Record the wires as a VCD, for PulseView or GTKWave
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
}

impl Flags {
    /// The port, the wiring and the display, checked against each other. Nothing is opened yet.
    pub fn connection(&self) -> Result<Connection> {
        let (port, controllers) = (self.port.port(), self.lcd.size.controllers());
        let wires = Wires::new(&port, self.wiring.as_deref(), &self.i2c, controllers)?;
        Connection::new(port.clone(), wires.clone(), &self.lcd).map_err(|error| {
            let text = self.wiring.as_deref();
            let advice = Advice {
                port: &port,
                text,
                controllers,
            };
            match error.to_string() == lcd::NO_SWITCH {
                true => wrong_call(format_args!("{error}{}", advice.backlight(&wires))),
                false => error,
            }
        })
    }

    /// The models for the [connection](Self::connection).
    pub fn board(&self) -> Result<Board> {
        Ok(self.connection()?.board())
    }

    /// The wiring of a parallel port. Any other is a wrong call.
    pub fn wiring(&self) -> Result<Wiring> {
        match self.connection()?.wires() {
            Wires::Parallel(wiring) => Ok(wiring.clone()),
            _ => Err(wrong_call(
                "this needs a parallel port, and one of its wirings",
            )),
        }
    }

    /// Begins a run on `board`, with the trace and the screenshot that were asked for.
    pub fn session(&self, board: Board) -> Result<Session> {
        let screenshot = self.lcd.screenshot()?;
        let mut session = self.port.session(board)?;
        session.set_screenshot(screenshot);
        Ok(session)
    }
}

impl PortFlags {
    /// The port that was named, or else the simulator.
    pub fn port(&self) -> PortName {
        self.port.clone().unwrap_or(PortName::Simulator)
    }

    /// Begins a run on `board`. Open the port afterwards, so that no signal can end the program
    /// between the claim and the takeover.
    pub fn session(&self, mut board: Board) -> Result<Session> {
        if let Some(path) = &self.trace {
            board = board.with_trace(path)?;
        }
        if self.port.is_none() {
            crate::note(format_args!(
                "this is the simulator; for a real port add --port {}",
                board.usual_port()
            ));
        }
        Session::new(board, &self.port().source(), self.seconds)
    }
}
