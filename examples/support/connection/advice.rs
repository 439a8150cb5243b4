//! Advice on `--wiring`. Each suggestion is tried first, so none is refused when it is followed.

use super::wiring::{Controllers, I2cChip, Kind, Native};
use super::{PortName, Wires};

/// The wiring that the user has named, or that of the port.
pub(crate) struct Advice<'a> {
    pub(crate) port: &'a PortName,
    pub(crate) text: Option<&'a str>,
    pub(crate) controllers: Controllers,
}

impl Advice<'_> {
    /// For a wiring that is refused only since it lacks the second enable.
    pub(super) fn second_enable(&self) -> Option<String> {
        Wires::parse(self.port, self.text, Controllers::One).ok()?;
        let text = self.text();
        let others = ["winamp".into(), format!("{text},rw=none,e2=1")];
        let example = self.first_that_works(self.with_free_pin("e2").chain(others))?;
        Some(format!(", as in --wiring {example}"))
    }

    /// For `wires` that cannot switch their backlight.
    pub(crate) fn backlight(&self, wires: &Wires) -> String {
        if let Wires::I2c { wiring, .. } = wires
            && let I2cChip::Controller(native) = wiring.chip
        {
            return match native {
                Native::Aip31068(_) => "; if it is an RGB one, name the board: --wiring grove",
                _ => "; leave the flag out",
            }
            .into();
        }
        match self.first_that_works(self.with_free_pin("backlight")) {
            Some(example) => format!("; if there is one, name it, as in --wiring {example}"),
            None => ", and no pin to spare; leave the flag out".into(),
        }
    }

    fn text(&self) -> String {
        let usual = self.port.kind().unwrap_or(Kind::Parallel).names()[0];
        let text = self.text.unwrap_or(usual).replace(char::is_whitespace, "");
        text.to_lowercase()
    }

    /// The wiring with `signal` on each pin that might be free.
    fn with_free_pin(&self, signal: &str) -> impl Iterator<Item = String> {
        let text = self.text();
        let is_other = |item: &&str| item.split('=').next() != Some(signal);
        let rest = Vec::from_iter(text.split(',').filter(is_other)).join(",");
        // A Pi's lines below 4 are those of its I²C buses.
        (4..=27)
            .chain(0..4)
            .map(move |pin| format!("{rest},{signal}={pin}"))
    }

    /// Quoted, if a shell would take a part of it for its own.
    fn first_that_works(&self, mut texts: impl Iterator<Item = String>) -> Option<String> {
        let kind = |text: &str| Kind::of_wiring(text).unwrap_or(Kind::Parallel);
        let works = |text: &str| Wires::parse(self.port, Some(text), self.controllers).is_ok();
        let text = texts.find(|text| works(text) && kind(text) == kind(&self.text()))?;
        Some(match text.contains('!') {
            true => format!("'{text}'"),
            false => text,
        })
    }
}
