//! A board, tested one step at a time. Each step needs only what the steps before it have proved.

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use ds1620_3wire::sim::Fault;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use parport_hal::{ParallelPort, PinNumber};
use support::wiring::{SensorWiring, Wiring};
use support::{
    Board, Connection, Display, Driver, Flags, Lines, SensorLines, Session, Start, Wires,
};

use crate::pattern;

/// Ample for a pull-up to charge any cable.
const RISE_US: u32 = 1000;

/// What can be wrong with the simulated board.
#[derive(Clone, Copy, ValueEnum)]
pub enum SimFault {
    Unplugged,
    CrossedCable,
    ShortedDq,
    NoSensor,
    StuckSensor,
}

pub fn check(flags: &Flags, fault: Option<SimFault>) -> Result<()> {
    let connection = flags.connection()?;
    let board = fault.map_or_else(|| flags.board(), |fault| fault.board(flags))?;
    let mut session = flags.session(board)?;
    let (lcd, outcome) = match connection.wires() {
        Wires::Parallel(wiring) => {
            let port = flags.port.port().open(session.board())?;
            session.say(format!("ok      port: {} is open", session.source()))?;
            let Lines { bus, sensor, delay } = Lines::take_over(&port, wiring)?;
            // The display gets its turn whatever the sensor does: a dead one too points to the cable.
            let outcome = match wiring.sensor.zip(sensor) {
                Some((pins, lines)) => check_sensor(&mut session, &port, pins, lines),
                None => Ok(()),
            };
            (connection.start(bus, delay, Start::Blank)?, outcome)
        }
        _ => (check_device(&mut session, flags, &connection)?, Ok(())),
    };
    let mut display = Display::new(session, lcd);
    pattern::show(&mut display, connection.wires())?;
    display.finish()?;
    outcome
}

/// Opens an I²C bus or a GPIO chip, and starts the display on it.
fn check_device(
    session: &mut Session,
    flags: &Flags,
    connection: &Connection,
) -> Result<Box<dyn Driver>> {
    let port = flags.port.port();
    let details = port
        .describe_device()?
        .map_or(String::new(), |details| format!(" ({details})"));
    session.say(format!(
        "ok      port: {} is open{details}",
        session.source()
    ))?;
    let (name, finding) = match connection.wires() {
        Wires::I2c { wiring, .. } => (
            "address",
            format!("a chip acknowledges at {:#04x}", wiring.address),
        ),
        _ => ("lines", "all are free, and are outputs".into()),
    };
    let lcd = connection.open(session.board(), Start::Blank);
    let lcd = or_failed(session, name, lcd)?;
    step(session, name, Ok(finding))?;
    Ok(lcd)
}

fn check_sensor(
    session: &mut Session,
    port: &ParallelPort,
    pins: SensorWiring,
    mut lines: SensorLines,
) -> Result<()> {
    step(session, "cable", check_loop(port, pins, &mut lines))?;
    let mut sensor = lines.into_driver()?;
    let limits = sensor.limits().map(|limits| {
        format!(
            "a DS1620 answers; TH is {}, TL {}",
            limits.high(),
            limits.low()
        )
    });
    step(
        session,
        "sensor",
        limits.with_context(|| format!("RST is on pin {}, CLK on pin {}", pins.rst, pins.clk)),
    )?;
    let reading = sensor
        .measure()
        .map(|temperature| format!("{temperature} ({})", session.source()));
    step(session, "conversion", reading.map_err(Into::into))
}

fn step(session: &mut Session, name: &str, outcome: Result<String>) -> Result<()> {
    let finding = or_failed(session, name, outcome)?;
    session.say(format_args!("ok      {name}: {finding}"))
}

fn or_failed<T>(session: &mut Session, name: &str, outcome: Result<T>) -> Result<T> {
    if outcome.is_err() {
        session.say(format_args!("FAILED  {name}"))?;
    }
    outcome.context(name.to_owned())
}

/// While RST is low the chip leaves DQ alone, so what goes out on one pin must come back on another.
fn check_loop(port: &ParallelPort, pins: SensorWiring, lines: &mut SensorLines) -> Result<String> {
    let SensorWiring { dq_out, dq_in, .. } = pins;
    let mut inputs_after = |level| {
        lines.dq.set_state(level)?;
        port.delay().delay_us(RISE_US);
        port.levels()
    };
    let (pulled, released) = (inputs_after(PinState::Low)?, inputs_after(PinState::High)?);
    let follows = |pin| (pulled.get(pin), released.get(pin)) == (PinState::Low, PinState::High);
    if follows(dq_in) {
        return Ok(format!("pin {dq_in} follows pin {dq_out} through DQ"));
    }
    match PinNumber::all().find(|&pin| !pin.is_output() && follows(pin)) {
        Some(other) => bail!(
            "pin {dq_out} comes back on pin {other}, not on pin {dq_in}.\n\
             The cable crosses wires: use a straight one, or add dq-in={other} to the wiring, \
             as in --wiring k134,dq-in={other}"
        ),
        None if released.get(dq_in) == PinState::Low => bail!(
            "pin {dq_in} stays low when pin {dq_out} lets go of DQ.\n\
             The board has no power, DQ is shorted to ground, or its pull-up is missing."
        ),
        None => bail!(
            "pin {dq_in} stays high when pin {dq_out} pulls DQ low.\n\
             The cable is unplugged or is a serial one, or the diode is reversed."
        ),
    }
}

impl SimFault {
    fn board(self, flags: &Flags) -> Result<Board> {
        let connection = flags.connection()?;
        let board = connection.board();
        let mut pins = match (connection.wires(), self) {
            (
                Wires::Parallel(Wiring {
                    sensor: Some(pins), ..
                }),
                _,
            ) if board.is_simulated() => *pins,
            (Wires::I2c { .. }, Self::Unplugged) if board.is_simulated() => {
                board.pull_cable();
                return Ok(board);
            }
            _ => {
                return Err(support::wrong_call(
                    "--sim-fault needs the simulator, and a wiring with a DS1620; one on I²C can only be unplugged",
                ));
            }
        };
        let in_chip = |fault| {
            board.with_sensor(|chip, now| chip.set_fault(now, Some(fault)));
        };
        match self {
            Self::Unplugged => board.pull_cable(),
            Self::CrossedCable => {
                pins.dq_in = if pins.dq_in == PinNumber::SELECT {
                    PinNumber::ACK
                } else {
                    PinNumber::SELECT
                };
                return Ok(board.with_ds1620(Some(pins)));
            }
            Self::ShortedDq => in_chip(Fault::DqStuckLow),
            Self::NoSensor => in_chip(Fault::Absent),
            Self::StuckSensor => in_chip(Fault::EndlessConversion),
        }
        Ok(board)
    }
}
