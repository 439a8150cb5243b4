//! The K134 board's job: show the DS1620's temperature on the LCD, and program its trip points.
//!
//! This file opens the lines. `support/thermostat` has the logic, which `gpio-thermostat` shares.

use std::process::ExitCode;

use anyhow::{Context, Result};
use support::thermostat::{KEYS_HELP, Plan, ThermostatFlags};
use support::{Display, Flags, Lines, Start, Wires};

const EXAMPLE: &str = "Example:
  thermostat --port /dev/parport0 --low 18 --high 21,5 --log room.csv";

/// Show a DS1620's temperature on the LCD, and program its trip points
///
/// The chip keeps its limits, and goes on as a thermostat when this program has ended or the cable
/// is pulled. THIGH is on at or above the high limit and TLOW at or below the low one. TCOM comes
/// on at the high limit, and stays on down to the low one.
#[derive(clap::Parser)]
#[command(name = "thermostat", version, after_help = format!("{KEYS_HELP}\n{EXAMPLE}"))]
struct Args {
    #[command(flatten)]
    thermostat: ThermostatFlags,

    #[command(flatten)]
    flags: Flags,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(Args { thermostat, flags }: Args) -> Result<()> {
    let connection = flags.connection()?;
    let Wires::Parallel(wiring) = connection.wires() else {
        return Err(support::wrong_call(
            "this needs a parallel port; for GPIO lines and I²C, run gpio-thermostat",
        ));
    };
    if wiring.sensor.is_none() {
        return Err(support::wrong_call(
            "this wiring has no DS1620; use k134, or give it spare pins, as in \
             --wiring 4bit,rst=16,clk=17,dq-out=14,dq-in=10",
        ));
    }
    let board = connection.board();
    let plan = Plan::new(thermostat, &board)?;

    let (session, lines) = Lines::open(&flags, board)?;
    let lcd = connection.start(lines.bus, lines.delay, Start::Blank)?;
    let sensor = lines.sensor.context("no DS1620 is wired")?.into_driver()?;
    plan.run(Display::new(session, lcd), sensor)
}
