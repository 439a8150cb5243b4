//! Measures a rotor's speed with a reed switch on a status pin.

mod meter;
mod motor;
mod plot;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Parser;
use parport_hal::{Debounced, Edge, PinNumber};
use support::flags::PortName;
use support::{CsvLog, Event, Key, PortFlags, Session};

use meter::Meter;
use motor::Motor;
use plot::Plot;

/// The switch is sampled for this long, and then the keys get their turn.
const SLICE: Duration = Duration::from_millis(100);
const SLICES_PER_READING: u64 = 5;
const KEY_STEP_RPM: f64 = 500.0;

/// Measures a rotor's speed with a reed switch between a status pin and ground (pins 18-25)
///
/// It gives two readings a second, each the mean of the last second's revolutions. The pin is
/// polled, which keeps one core busy. Add 4.7 kΩ from the pin to 5 V if the port has no pull-up.
#[derive(Parser)]
#[command(name = "tachometer", version)]
struct Args {
    /// The switch's pin: 10, 11, 12, 13 or 15
    #[arg(long, default_value = "11", value_parser = parse_input)]
    pin: PinNumber,

    /// How many magnets pass the switch in one revolution
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=16))]
    magnets: u8,

    /// Microseconds that a level must last: more than a bounce, less than a magnet's pass
    ///
    /// The default suits up to 40,000 passes a minute: rpm times magnets. Far beyond that,
    /// no closing lasts long enough, and it reads 0.
    #[arg(long, value_name = "US", default_value_t = 200, value_parser = clap::value_parser!(u64).range(..=100_000))]
    debounce: u64,

    /// Append each reading to a CSV file
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,

    /// The speed of the simulated motor, up to 10000 [default: 3500]
    #[arg(long, value_name = "N", value_parser = motor::parse_rpm, allow_negative_numbers = true)]
    sim_rpm: Option<f64>,

    #[command(flatten)]
    port: PortFlags,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(args: Args) -> Result<()> {
    let is_simulated = args.port.port() == PortName::Simulator;
    if args.sim_rpm.is_some() && !is_simulated {
        return Err(support::wrong_call(
            "--sim-rpm is for the simulator; leave it or --port out",
        ));
    }
    let log = args
        .log
        .as_deref()
        .map(|path| CsvLog::open(path, &["rpm", "source"]));
    let mut log = log.transpose()?;
    let (mut session, port) = Session::open(&args.port)?;
    session.set_unattended_run(Duration::from_secs(4));
    let mut motor = is_simulated.then(|| {
        session.set_keys("↑ faster  ↓ slower  space stop or start");
        Motor::start(
            session.board(),
            args.pin,
            args.magnets,
            args.sim_rpm.unwrap_or(3500.0),
        )
    });

    let mut switch = Debounced::new(port.input(args.pin)?, Duration::from_micros(args.debounce));
    let mut delay = port.delay();
    let mut meter = Meter::new(args.magnets, session.now());
    let mut plot = Plot::default();
    let mut slices = 0;
    while let Some(event) = session.next(Duration::ZERO)? {
        if let (Event::Key(key), Some(motor)) = (&event, &mut motor) {
            steer(motor, *key);
            continue;
        }
        let end = session.now() + SLICE;
        while let Some(left) = end.checked_sub(session.now())
            && let Some(time) = switch.wait(Edge::Falling, left, &mut delay, || session.now())?
        {
            meter.add_closing(time);
        }
        slices += 1;
        if slices % SLICES_PER_READING == 0 {
            let rpm = match meter.rpm(session.now()) {
                _ if meter.is_irregular() => Err("irregular closings: check --debounce"),
                rpm => rpm.ok_or("waiting for a whole revolution"),
            };
            report(&mut session, &mut plot, log.as_mut(), rpm)?;
        }
    }
    session.finish()
}

fn steer(motor: &mut Motor, key: Key) {
    match key {
        Key::Up | Key::Char('+') => motor.change_speed(KEY_STEP_RPM),
        Key::Down | Key::Char('-') => motor.change_speed(-KEY_STEP_RPM),
        Key::Char(' ') => motor.stop_or_start(),
        _ => {}
    }
}

fn report(
    session: &mut Session,
    plot: &mut Plot,
    log: Option<&mut CsvLog>,
    rpm: Result<f64, &str>,
) -> Result<()> {
    if let Some((log, rpm)) = log.zip(rpm.ok()) {
        log.append(
            &session.date_time(),
            &[&format_args!("{rpm:.1}"), &session.source()],
        )?;
    }
    let reading = rpm.map_or_else(String::from, |rpm| format!("{rpm:7.1} rpm"));
    if session.is_live() {
        plot.push(rpm.ok());
        session.set_status(format_args!("\n{reading}\n\n{}", plot.draw()));
        return Ok(());
    }
    let seconds = session.now().as_secs_f64();
    session.say(format!(
        "{seconds:6.1} s  {reading}  ({})",
        session.source()
    ))
}

fn parse_input(text: &str) -> Result<PinNumber> {
    let pin: PinNumber = text.parse()?;
    ensure!(
        !pin.is_output(),
        parport_hal::Error::<std::io::Error>::NotAnInput(pin)
    );
    Ok(pin)
}
