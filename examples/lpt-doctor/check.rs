//! A board, tested one step at a time. Each step needs only what the steps before it have proved.

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use ds1620_3wire::sim::Fault;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use parport_hal::{ParallelPort, PinNumber};
use support::wiring::{SensorWiring, Wiring};
use support::{Board, Display, Flags, Lines, SensorLines, Session};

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
    let wiring = flags.wiring()?;
    let board = fault.map_or_else(|| flags.board(), |fault| fault.board(flags))?;
    let screenshot = flags.lcd.screenshot()?;
    let (mut session, port) = Session::open_board(&flags.port, board)?;
    session.set_screenshot(screenshot);
    session.say(format!("ok      port: {} is open", session.source()))?;
    let Lines { bus, sensor, delay } = Lines::take_over(&port, &wiring)?;

    // The display gets its turn whatever the sensor does: a dead one too points to the cable.
    let outcome = match wiring.sensor.zip(sensor) {
        Some((pins, lines)) => check_sensor(&mut session, &port, pins, lines),
        None => Ok(()),
    };
    let mut display = Display::new(session, flags.lcd.builder(bus, delay).init()?);
    check_display(&mut display, flags, &wiring)?;
    display.finish()?;
    outcome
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
    match outcome {
        Ok(finding) => session.say(format_args!("ok      {name}: {finding}")),
        Err(error) => {
            session.say(format_args!("FAILED  {name}"))?;
            Err(error.context(name.to_owned()))
        }
    }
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
             The cable crosses wires: use a straight one, or add dq-in={other} to --wiring."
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

/// Nothing can be read back from the display, so the user has to look.
fn check_display(display: &mut Display, flags: &Flags, wiring: &Wiring) -> Result<()> {
    let panel = flags.lcd.size.panel;
    // `U` and `*` differ in all of DB0 to DB6, and `°` has DB7.
    let row = |number| {
        format!("{number}U*°")
            .chars()
            .chain(('a'..='z').cycle())
            .take(panel.columns().into())
            .collect()
    };
    let rows: Vec<String> = (1..=panel.rows()).map(row).collect();
    display.screen.write_str(&rows.join("\n"));
    display.lcd.draw(&mut display.screen)?;

    let data: Vec<_> = wiring.data.iter().map(PinNumber::to_string).collect();
    let read_write = wiring
        .rw
        .map_or("to ground".into(), |pin| format!("pin {pin}"));
    display.session.say(format_args!(
        "LOOK    display: it cannot answer; its first row should read {}",
        rows[0]
    ))?;
    display.session.set_status(format_args!(
        "Nothing at all:    turn the contrast; check 5 V and ground\n\
         A row of blocks:   check E (pin {}), RS (pin {}), R/W ({read_write})\n\
         Wrong characters:  check the data lines (pins {})\n\
         Lost or doubled:   shorten the cable, or add --cable-margin 2000\n\
         Rows out of place: check --size",
        wiring.e,
        wiring.rs,
        data.join(" ")
    ));
    Ok(())
}

impl SimFault {
    fn board(self, flags: &Flags) -> Result<Board> {
        let (board, mut wiring) = (flags.board()?, flags.wiring()?);
        let Some(pins) = wiring.sensor.as_mut().filter(|_| board.is_simulated()) else {
            return Err(support::wrong_call(
                "--sim-fault needs the simulator, and a wiring with a DS1620",
            ));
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
                let module = flags.lcd.module(&board);
                return Ok(board.with_chips(&wiring, module));
            }
            Self::ShortedDq => in_chip(Fault::DqStuckLow),
            Self::NoSensor => in_chip(Fault::Absent),
            Self::StuckSensor => in_chip(Fault::EndlessConversion),
        }
        Ok(board)
    }
}
