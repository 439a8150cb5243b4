//! Watching all pins, and moving one.

use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use embedded_hal::digital::{OutputPin, PinState};
use parport_hal::{Levels, ParallelPort, PinNumber};
use support::flags::{PortName, parse_seconds};
use support::{PortFlags, Session};

const CLAIM: &str = "Linux sets pins 1, 14 and 16 high and 17 low when a program claims the port";
const REFRESH: Duration = Duration::from_millis(20);

/// An output and the level that it is to have.
#[derive(Clone, Copy)]
pub struct Setting {
    pin: PinNumber,
    level: PinState,
}

pub fn refuse_to_claim(flags: &PortFlags) -> Result<()> {
    match flags.port() {
        PortName::Device(_) => Err(support::wrong_call(format_args!(
            "{CLAIM}.\nAdd --claim to allow that, or as root watch by the address that \
             lpt-doctor lists, as in --port 0x378"
        ))),
        _ => Ok(()),
    }
}

pub fn watch(flags: &PortFlags) -> Result<()> {
    let (mut session, port) = Session::open(flags)?;
    loop {
        session.set_status(table(port.levels()?));
        if session.next(REFRESH)?.is_none() {
            return session.finish();
        }
    }
}

pub fn set(flags: &PortFlags, setting: Setting) -> Result<()> {
    let (mut session, port) = open_to_write(flags)?;
    port.output(setting.pin)?.set_state(setting.level)?;
    session.say(setting.describe())?;
    session.finish()
}

/// Ends with the pin as it was found.
pub fn toggle(flags: &PortFlags, pin: PinNumber, hold: Duration) -> Result<()> {
    let (mut session, port) = open_to_write(flags)?;
    let found = port.levels()?.get(pin);
    let mut output = port.output(pin)?;
    let mut toggle_until_stopped = || {
        let mut level = found;
        loop {
            level = !level;
            output.set_state(level)?;
            let line = Setting { pin, level }.describe();
            if session.is_live() {
                session.set_status(format_args!("{}\n\n{line}", table(port.levels()?)));
            } else {
                session.say(line)?;
            }
            loop {
                match session.next(hold)? {
                    Some(support::Event::Tick) => break,
                    Some(_) => {}
                    None => return anyhow::Ok(()),
                }
            }
        }
    };
    let outcome = toggle_until_stopped();
    output.set_state(found)?;
    outcome?;
    session.set_status(Setting { pin, level: found }.describe());
    session.finish()
}

fn open_to_write(flags: &PortFlags) -> Result<(Session, ParallelPort)> {
    let (mut session, port) = Session::open(flags)?;
    if let PortName::Device(_) = flags.port() {
        session.warn(CLAIM);
    }
    Ok((session, port))
}

/// The outputs beside the inputs, after an empty line.
fn table(levels: Levels) -> String {
    let entry = |pin: PinNumber| {
        let level = match levels.get(pin) {
            PinState::High => "● high",
            PinState::Low => "○ low",
        };
        format!("{pin:>3} {:<9}{level}", pin.name())
    };
    let mut inputs = PinNumber::all().filter(|pin| !pin.is_output()).map(entry);
    let mut text = format!("\n{:<26}Inputs", "Outputs");
    for output in PinNumber::all().filter(|pin| pin.is_output()).map(entry) {
        text += format!("\n{output:<26}{}", inputs.next().unwrap_or_default()).trim_end();
    }
    text
}

impl Setting {
    fn describe(self) -> String {
        let level = match self.level {
            PinState::High => "high: expect 2.4 to 5 V",
            PinState::Low => "low: expect under 0.5 V",
        };
        format!(
            "pin {} ({}) is {level} against pin 25",
            self.pin,
            self.pin.name()
        )
    }
}

impl FromStr for Setting {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (pin, level) = text
            .split_once('=')
            .context("write a pin and a level, as in 14=high")?;
        let level = match level.trim().to_lowercase().as_str() {
            "high" | "1" => PinState::High,
            "low" | "0" => PinState::Low,
            _ => bail!("the level is high or low"),
        };
        Ok(Self {
            pin: parse_output(pin)?,
            level,
        })
    }
}

pub fn parse_output(text: &str) -> Result<PinNumber> {
    let pin: PinNumber = text.parse()?;
    ensure!(
        pin.is_output(),
        parport_hal::Error::<std::io::Error>::NotAnOutput(pin)
    );
    Ok(pin)
}

pub fn parse_hold(text: &str) -> Result<Duration> {
    let hold = parse_seconds(text)?;
    ensure!(
        hold >= Duration::from_millis(1),
        "hold each level for 0.001 seconds or more"
    );
    Ok(hold)
}
