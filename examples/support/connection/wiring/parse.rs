//! The language of `--wiring`: a name, pins, or a name and then the pins that differ.

use std::collections::BTreeMap;
use std::fmt::Display;

use anyhow::{Context, Result, bail, ensure};
use embedded_hal::digital::PinState;

use super::{Controllers, SensorWiring, Switch, Wiring};

const SENSOR_SIGNALS: [&str; 4] = ["rst", "clk", "dq-out", "dq-in"];
/// The signals that any display can do without.
const OPTIONAL: [&str; 3] = ["rw", "backlight", "power"];
/// More pins than any wiring has.
const LONGEST_RUN: u32 = 32;

/// What carries a signal on one kind of connection.
pub(super) trait Pin: Copy + Ord + Display {
    /// What a message calls it.
    const NOUN: &str;
    /// The signals that it can carry.
    const SIGNALS: &[&str];
    /// Whether a backlight may have three, for red, green and blue.
    const HAS_RGB: bool = false;

    /// Reads a pin's number or name.
    fn number(text: &str) -> Result<u32>;

    /// The pin with this number, if it can carry `signal`.
    fn for_signal(number: u32, signal: &str) -> Result<Self>;
}

/// The text of `--wiring`, without spaces and capitals.
pub(super) struct Request(String);

impl Request {
    pub(super) fn new(text: &str) -> Self {
        Self(text.replace(char::is_whitespace, "").to_lowercase())
    }

    /// The name that leads, if one does.
    pub(super) fn name(&self) -> Option<&str> {
        self.0
            .split(',')
            .next()
            .filter(|first| !first.contains('='))
    }

    /// All but the name.
    pub(super) fn pins(&self) -> &str {
        let name = self.name().unwrap_or_default();
        self.0[name.len()..].trim_start_matches(',')
    }

    /// The refusal of a name that is not among `names`.
    pub(super) fn unknown(&self, names: &[&str], example: &str) -> String {
        let (name, names) = (self.name().unwrap_or_default(), names.join(", "));
        format!("there is no wiring \"{name}\"; use {names}, or {example}")
    }

    /// The wiring of the lists in `named`, changed by the pins of this request.
    pub(super) fn wiring<P: Pin>(
        &self,
        named: &[&str],
        controllers: Controllers,
    ) -> Result<Wiring<P>> {
        let mut signals = Signals(BTreeMap::new());
        for list in named {
            signals.assign(list)?;
        }
        signals.assign(self.pins())?;
        signals.check_sharing()?;
        signals.wiring(controllers)
    }
}

struct Signals<P>(BTreeMap<&'static str, Vec<Switch<P>>>);

impl<P: Pin> Signals<P> {
    fn assign(&mut self, list: &str) -> Result<()> {
        let mut seen = Vec::new();
        for item in list.split(',').filter(|item| !item.is_empty()) {
            let (name, value) = item.split_once('=').with_context(|| {
                format!("\"{item}\" is not signal=pin; join data pins with +, as in data=2+3+4+5")
            })?;
            let signal = P::SIGNALS
                .iter()
                .copied()
                .find(|&signal| signal == name.replace('/', ""));
            let signal = signal.with_context(|| {
                format!(
                    "there is no signal \"{name}\"; the signals are {}",
                    P::SIGNALS.join(", ")
                )
            })?;
            ensure!(!seen.contains(&signal), "{signal} is given twice");
            seen.push(signal);
            let pins = pins(signal, value).with_context(|| item.to_owned())?;
            self.0.insert(signal, pins);
        }
        Ok(())
    }

    fn check_sharing(&self) -> Result<()> {
        let mut users = BTreeMap::new();
        for (&signal, pins) in &self.0 {
            for &Switch { pin, .. } in pins {
                let others: &mut Vec<_> = users.entry(pin).or_default();
                // Neither chip looks at these while its E or RST is low.
                let may_share =
                    |other| matches!((other, signal), ("data", "dq-out") | ("dq-out", "rs"));
                if let Some(&other) = others.iter().find(|&&other| !may_share(other)) {
                    let optional = [other, signal]
                        .into_iter()
                        .find(|each| OPTIONAL.contains(each));
                    let unwired = optional.map_or(String::new(), |each| {
                        format!(", or set it to none if it is not wired: {each}=none")
                    });
                    bail!(
                        "{} {pin} is used twice, for {other} and for {signal}; move one{unwired}",
                        P::NOUN
                    );
                }
                others.push(signal);
            }
        }
        Ok(())
    }

    fn wiring(&self, controllers: Controllers) -> Result<Wiring<P>> {
        self.required("data")
            .context("an LCD needs 4 or 8 data pins, as in data=2-9")?;
        let e2 = match controllers {
            Controllers::One => self.pin("e2"),
            Controllers::Two => Some(
                self.required("e2")
                    .context("this size has two controllers")?,
            ),
        };
        let has_sensor = SENSOR_SIGNALS
            .iter()
            .any(|signal| self.pin(signal).is_some());
        let sensor = has_sensor.then(|| self.sensor().context("a DS1620 needs four pins"));
        Ok(Wiring {
            data: self.0["data"].iter().map(|data| data.pin).collect(),
            rs: self.required("rs")?,
            e: self.required("e")?,
            e2,
            rw: self.pin("rw"),
            backlight: self.switch("backlight"),
            green_and_blue: self
                .0
                .get("backlight")
                .and_then(|pins| pins.get(1..)?.try_into().ok()),
            power: self.switch("power"),
            sensor: sensor.transpose()?,
        })
    }

    fn sensor(&self) -> Result<SensorWiring<P>> {
        let [rst, clk, dq_out, dq_in] = SENSOR_SIGNALS.map(|signal| self.required(signal));
        Ok(SensorWiring {
            rst: rst?,
            clk: clk?,
            dq_out: dq_out?,
            dq_in: dq_in?,
        })
    }

    fn switch(&self, signal: &str) -> Option<Switch<P>> {
        self.0.get(signal)?.first().copied()
    }

    fn pin(&self, signal: &str) -> Option<P> {
        self.switch(signal).map(|switch| switch.pin)
    }

    fn required(&self, signal: &str) -> Result<P> {
        self.pin(signal).with_context(|| {
            format!(
                "{signal} has no {}; add {signal}={}",
                P::NOUN,
                P::NOUN.to_uppercase()
            )
        })
    }
}

fn pins<P: Pin>(signal: &str, value: &str) -> Result<Vec<Switch<P>>> {
    if value == "none" {
        return Ok(Vec::new());
    }
    let (on, list) = match value.strip_prefix('!') {
        Some(list) if matches!(signal, "backlight" | "power") => (PinState::Low, list),
        Some(_) => bail!(
            "only backlight and power can be inverted; a port's own inversions are already undone"
        ),
        None => (PinState::High, value),
    };
    let mut pins = Vec::new();
    for run in list.split('+') {
        let (first, last) = run.split_once(['-', '–']).unwrap_or((run, run));
        let (first, last) = (P::number(first)?, P::number(last)?);
        ensure!(
            first.abs_diff(last) < LONGEST_RUN,
            "{run} is too long a run"
        );
        let mut numbers: Vec<_> = (first.min(last)..=first.max(last)).collect();
        if first > last {
            numbers.reverse();
        }
        for number in numbers {
            let pin = P::for_signal(number, signal)?;
            pins.push(Switch { pin, on });
        }
    }
    match (signal, pins.len()) {
        ("data", 4 | 8) => {}
        ("backlight", 3) if P::HAS_RGB => {}
        ("data", count) => bail!("an LCD has 4 or 8 data pins, not {count}"),
        (_, count) => ensure!(count == 1, "{signal} takes one {}, not {count}", P::NOUN),
    }
    Ok(pins)
}
