//! What `--wiring` means on each kind of port.

use anyhow::{Result, bail, ensure};

use super::wiring::{Controllers, GpioLine, I2cChip, I2cWiring, Kind, Native, Wiring};
use super::{Advice, PortName};
use crate::flags::I2cFlags;
use crate::{describe, wrong_call};

/// A wiring of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wires {
    /// The pins of a parallel port.
    Parallel(Wiring),
    /// The lines of a GPIO chip.
    Gpio(Wiring<GpioLine>),
    /// A chip on an I²C bus.
    I2c {
        /// The chip and its address.
        wiring: I2cWiring,
        /// The bus's clock, if the user has told it.
        khz: Option<u32>,
    },
}

impl Wires {
    /// The wiring that `text` names, or the usual one for `port`. A bad one is a wrong call.
    pub fn new(
        port: &PortName,
        text: Option<&str>,
        i2c: &I2cFlags,
        controllers: Controllers,
    ) -> Result<Self> {
        let blame = |error| wrong_call(format_args!("--address: {}", describe(&error)));
        let mut wires = Self::parse(port, text, controllers).map_err(|error| {
            let advice = Advice {
                port,
                text,
                controllers,
            };
            let example = advice.second_enable().unwrap_or_default();
            wrong_call(format_args!("--wiring: {}{example}", describe(&error)))
        })?;
        if let Self::I2c { wiring, khz } = &mut wires {
            *khz = i2c.i2c_khz;
            if let Some(address) = i2c.address {
                *wiring = wiring.clone().at(address).map_err(blame)?;
            }
        } else if i2c.address.is_some() || i2c.i2c_khz.is_some() {
            return Err(wrong_call(
                "--address and --i2c-khz are for a display on I²C: name its bus, such as \
                 /dev/i2c-1, or on the simulator its wiring, such as pcf8574",
            ));
        }
        Ok(wires)
    }

    pub(super) fn parse(
        port: &PortName,
        text: Option<&str>,
        controllers: Controllers,
    ) -> Result<Self> {
        let kind = match (port.kind(), text.and_then(Kind::of_wiring)) {
            (Some(kind), Some(named)) if named != kind => bail!(
                "{} is a wiring for {}; on {port}, use {}",
                text.unwrap_or_default().trim(),
                named.example(),
                kind.names().join(", ")
            ),
            (kind, named) => kind.or(named).unwrap_or(Kind::Parallel),
        };
        let text = text.unwrap_or(kind.names()[0]);
        ensure!(
            port.kind().is_some() || !Kind::is_unknown_name(text),
            "there is no wiring \"{}\"; use {}, or pins such as e=1,rs=14,data=2-9",
            text.trim(),
            Kind::ALL.map(|kind| kind.names().join(", ")).join("; ")
        );
        Ok(match kind {
            Kind::Parallel => Self::Parallel(Wiring::parse(text, controllers)?),
            Kind::Gpio => Self::Gpio(Wiring::parse_gpio(text, controllers)?),
            Kind::I2c => Self::I2c {
                wiring: I2cWiring::parse(text, controllers)?,
                khz: None,
            },
        })
    }

    /// The display's controller, if it has I²C of its own.
    pub fn native(&self) -> Option<Native> {
        match self {
            Self::I2c { wiring, .. } => wiring.chip.native(),
            _ => None,
        }
    }

    /// Whether the backlight can be switched off.
    pub fn has_backlight(&self) -> bool {
        match self {
            Self::Parallel(wiring) => wiring.backlight.is_some(),
            Self::Gpio(wiring) => wiring.backlight.is_some(),
            Self::I2c { wiring, .. } => match &wiring.chip {
                I2cChip::Backpack(_, bits) => bits.backlight.is_some(),
                I2cChip::Controller(_) => self.has_color(),
            },
        }
    }

    /// Whether the backlight has a colour to choose.
    pub fn has_color(&self) -> bool {
        let Self::I2c { wiring, .. } = self else {
            return false;
        };
        match &wiring.chip {
            I2cChip::Backpack(_, bits) => bits.green_and_blue.is_some(),
            I2cChip::Controller(native) => matches!(native, Native::Aip31068(Some(_))),
        }
    }
}
