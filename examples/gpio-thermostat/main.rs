//! `thermostat` on a Raspberry Pi or its like. Only opening the lines differs.

mod lines;

use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use clap::Parser;
use ds1620_3wire::{Ds1620, SplitDq};
use embedded_hal::digital::PinState;
use parport_hal::PinNumber;
use support::flags::{LcdFlags, parse_seconds};
use support::thermostat::{KEYS_HELP, Plan, ThermostatFlags};
use support::wiring::{GpioLine, SensorWiring};
use support::{Display, GpioChip, Session, Start};

use lines::LineFlags;

/// The simulated DS1620 is on the simulated board's parallel port.
const SIMULATED_SENSOR: SensorWiring = SensorWiring {
    rst: PinNumber::INIT,
    clk: PinNumber::SELECT_IN,
    dq_out: PinNumber::AUTO_FEED,
    dq_in: PinNumber::ACK,
};

/// The thermostat on GPIO lines, with the LCD on GPIO or on an I²C backpack
///
/// Lines are numbered as the GPIO chip numbers them: on a Raspberry Pi, by their BCM numbers. Tie
/// the LCD's R/W to ground. Run the DS1620 on the GPIO's own voltage, and pull DQ up to that with
/// 4.7 to 10 kΩ.
#[derive(Parser)]
#[command(name = "gpio-thermostat", version, after_help = format!("{KEYS_HELP}\nExample:\n  {}",
    "gpio-thermostat --chip gpio --i2c /dev/i2c-1 --high 25"))]
struct Args {
    #[command(flatten)]
    thermostat: ThermostatFlags,

    /// Stop after N seconds
    #[arg(long, value_name = "N", value_parser = parse_seconds)]
    seconds: Option<Duration>,

    #[command(flatten)]
    lines: LineFlags,

    #[command(flatten)]
    lcd: LcdFlags,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(args: Args) -> Result<()> {
    let lines = &args.lines;
    let connection = lines.connection(&args.lcd)?;
    if lines.chip.is_none() {
        support::note("this is the simulator; for real lines add --chip gpio");
    }
    let mut board = connection.board().with_ds1620(Some(SIMULATED_SENSOR));
    let plan = Plan::new(args.thermostat, &board)?;
    let screenshot = args.lcd.screenshot()?;
    if let Some(path) = &lines.trace {
        board = board.with_trace(path)?;
    }
    let chip = lines.real_chip().map(GpioChip::open).transpose()?;
    let source = lines
        .real_chip()
        .map_or("simulator".into(), Path::to_string_lossy);
    let mut session = Session::new(board.clone(), &source, args.seconds)?;
    session.set_screenshot(screenshot);
    let display = || {
        connection
            .open(&board, Start::Blank)
            .map(|lcd| Display::new(session, lcd))
    };

    if let Some(chip) = chip {
        let rst = chip.output(GpioLine(lines.rst), PinState::Low)?;
        let clk = chip.output(GpioLine(lines.clk), PinState::High)?;
        let dq = chip.open_drain(GpioLine(lines.dq))?;
        let sensor = Ds1620::new(rst, clk, dq, board.delay())?;
        plan.run(display()?, sensor)
    } else {
        let (port, pins) = (board.port(), SIMULATED_SENSOR);
        let dq = SplitDq::new(port.output(pins.dq_out)?, port.input(pins.dq_in)?);
        let sensor = Ds1620::new(
            port.output(pins.rst)?,
            port.output(pins.clk)?,
            dq,
            board.delay(),
        )?;
        plan.run(display()?, sensor)
    }
}
