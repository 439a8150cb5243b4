//! `--keys`: where keys are, and what the protocol calls them.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use support::flags::PortName;
use support::wiring::GpioLine;

/// LCDproc's names for the first four rows of a matrix.
const MATRIX: [&str; 4] = ["123AE", "456BF", "789CG", "*0#DH"];
const PLATE: &str = "1=Enter/Escape,2=Up,3=Down,4=Left,5=Right";
/// A keyboard's keys, then a remote control's OK, Select, Back, Exit and Menu, then a knob.
const INPUT: &str = "1=Escape,28=Enter,96=Enter,103=Up,105=Left,106=Right,108=Down,\
                     352=Enter,353=Enter,158=Escape,174=Escape,139=Escape,cw=Down,ccw=Up";

/// A source of keys, and their names. A key without a name is never pressed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keys {
    pub source: Source,
    pub names: BTreeMap<Place, Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// The status lines of the display's parallel port.
    Port,
    /// The buttons beside the display on Adafruit's plate.
    Plate,
    Gpio(PathBuf),
    Input(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// A direct key's column, a button of the plate, a GPIO line, or Linux's code for a key.
    Number(u32),
    /// Column and row.
    Matrix(u8, u8),
    Clockwise,
    Anticlockwise,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub short: String,
    /// What a long press gives instead.
    pub long: Option<String>,
}

impl Name {
    /// Held down, Enter and Escape would go in and out of menus.
    pub fn repeats(&self) -> bool {
        self.long.is_none() && !matches!(&*self.short, "Enter" | "Escape")
    }

    pub fn of_press(&self, is_long: bool) -> &str {
        self.long
            .as_ref()
            .filter(|_| is_long)
            .unwrap_or(&self.short)
    }
}

impl Keys {
    /// The keys of `source` under their usual names.
    pub fn usual(source: Source) -> Self {
        let list = match source {
            Source::Port => {
                let rows = (1..).zip(MATRIX).flat_map(|(row, names)| {
                    let columns = (1..).zip(names.chars());
                    columns.map(move |(column, name)| format!(",{column}.{row}={name}"))
                });
                "1=A,2=B,3=C,4=D,5=E".to_owned() + &String::from_iter(rows)
            }
            Source::Plate => PLATE.into(),
            Source::Gpio(_) => String::new(),
            Source::Input(_) => INPUT.into(),
        };
        let names = BTreeMap::new();
        let keys = Self { source, names }.renamed(&list);
        keys.expect("the usual names are well formed")
    }

    /// Gives the key at `place` a name, or with an empty one takes its name away.
    pub fn name(&mut self, place: &str, name: &str) -> Result<()> {
        let place = self.source.place(&place.trim().to_lowercase())?;
        let name = name.trim();
        ensure!(
            !name.contains(|each: char| each.is_whitespace() || each.is_control()),
            "a key's name is one word, such as Enter"
        );
        let (short, long) = match name.split_once('/') {
            Some((short, long)) if !short.is_empty() && !long.is_empty() => (short, Some(long)),
            _ => (name, None),
        };
        let (short, long) = (short.into(), long.map(String::from));
        match name {
            "" => self.names.remove(&place),
            _ => self.names.insert(place, Name { short, long }),
        };
        Ok(())
    }

    fn renamed(mut self, list: &str) -> Result<Self> {
        for item in list.split(',').filter(|item| !item.trim().is_empty()) {
            let parts = item
                .split_once('=')
                .context("write KEY=NAME, as in 5=Enter");
            let outcome = parts.and_then(|(place, name)| self.name(place, name));
            outcome.map_err(|cause| anyhow::anyhow!("{}: {cause}", item.trim()))?;
        }
        Ok(self)
    }
}

/// Reads `plate`, `port,4.1=Enter`, `gpio,5=Up,6=Down`, `/dev/input/event0,28=Enter/Escape`.
impl FromStr for Keys {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (source, list) = text.split_once(',').unwrap_or((text, ""));
        let source = match (&*source.trim().to_lowercase(), source.parse()) {
            ("port", _) => Source::Port,
            ("plate", _) => Source::Plate,
            (_, Ok(PortName::Gpio(chip))) => Source::Gpio(chip),
            (_, Ok(PortName::Device(path))) if !source.contains("parport") => Source::Input(path),
            _ => bail!(
                "begin with port, plate, gpio, or a device such as /dev/gpiochip0 or \
                 /dev/input/event0"
            ),
        };
        let keys = Self::usual(source).renamed(list)?;
        ensure!(
            !keys.names.is_empty(),
            "name its keys, as in {},5=Enter",
            keys.source
        );
        Ok(keys)
    }
}

impl Source {
    fn place(&self, text: &str) -> Result<Place> {
        let up_to = |text: &str, last| text.parse().ok().filter(|n| (1..=last).contains(n));
        let one_of_five = || Some(Place::Number(u8::into(up_to(text, 5)?)));
        match self {
            Self::Port => (text.split_once('.'))
                .and_then(|(column, row)| Some(Place::Matrix(up_to(column, 5)?, up_to(row, 11)?)))
                .or_else(one_of_five)
                .context("a key is a column from 1 to 5, or that and a row up to 11, as in 4.1"),
            Self::Plate => one_of_five().context("1 to 5 are Select, Up, Down, Left and Right"),
            Self::Gpio(_) => Ok(Place::Number(text.parse::<GpioLine>()?.0)),
            Self::Input(_) if text == "cw" => Ok(Place::Clockwise),
            Self::Input(_) if text == "ccw" => Ok(Place::Anticlockwise),
            Self::Input(_) => (text.parse::<u16>().ok())
                .map(|code| Place::Number(code.into()))
                .context("a key is the code that evtest shows for it; a knob turns cw or ccw"),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Port => f.write_str("port"),
            Self::Plate => f.write_str("plate"),
            Self::Gpio(path) | Self::Input(path) => path.display().fmt(f),
        }
    }
}
