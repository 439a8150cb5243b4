//! `--port`.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, bail};
use parport_hal::ParallelPort;

use super::system::{GpioChip, I2cAdapter, subsystem};
use super::wiring::Kind;
use crate::{Board, wrong_call};

/// In place of a GPIO chip's path, this finds a Raspberry Pi's header.
pub(super) const PI_HEADER: &str = "gpio";

/// A port as the user names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PortName {
    /// `sim`.
    Simulator,
    /// A ppdev device.
    Device(PathBuf),
    /// An I/O address.
    Address(u16),
    /// An I²C bus.
    I2c(PathBuf),
    /// A GPIO chip, or `gpio` for a Raspberry Pi's header.
    Gpio(PathBuf),
}

impl PortName {
    /// An empty board of the kind that goes with this port.
    pub fn board(&self) -> Board {
        match self {
            Self::Simulator => Board::simulated(),
            _ => Board::following(),
        }
    }

    /// `simulator`, or the name of the real port.
    pub fn source(&self) -> String {
        match self {
            Self::Simulator => "simulator".into(),
            _ => self.to_string(),
        }
    }

    /// The simulator can be of any kind.
    pub(super) fn kind(&self) -> Option<Kind> {
        match self {
            Self::Simulator => None,
            Self::Device(_) | Self::Address(_) => Some(Kind::Parallel),
            Self::I2c(_) => Some(Kind::I2c),
            Self::Gpio(_) => Some(Kind::Gpio),
        }
    }

    /// The file of an I²C bus or a GPIO chip.
    pub(super) fn path(&self) -> Option<&Path> {
        match self {
            Self::I2c(path) | Self::Gpio(path) => Some(path),
            _ => None,
        }
    }

    /// What Linux says of an I²C bus or a GPIO chip, if it can be opened. No wire moves.
    pub fn describe_device(&self) -> Result<Option<String>> {
        Ok(match self {
            Self::I2c(path) => Some(I2cAdapter::open(path)?.describe()),
            Self::Gpio(path) => Some(GpioChip::open(path)?.describe()),
            _ => None,
        })
    }

    /// An I²C bus or a GPIO chip is a wrong call.
    pub fn require_parallel(&self) -> Result<()> {
        match self.path() {
            Some(_) => Err(wrong_call(format_args!(
                "this needs {}, and {self} is none",
                Kind::Parallel.example()
            ))),
            None => Ok(()),
        }
    }

    /// Opens a parallel port, and connects `board` to it.
    pub fn open(&self, board: &Board) -> Result<ParallelPort> {
        self.require_parallel()?;
        match self {
            Self::Simulator => Ok(board.port()),
            #[cfg(target_os = "linux")]
            Self::Device(path) => board.follow(parport_hal::linux::Ppdev::open(path)?),
            #[cfg(all(target_os = "linux", any(target_arch = "x86", target_arch = "x86_64")))]
            Self::Address(base) => board.follow(parport_hal::linux::Ioperm::open(*base)?),
            #[allow(unreachable_patterns, reason = "it depends on the target")]
            _ => bail!("cannot open {self}: a device needs Linux, and an address Linux on x86"),
        }
    }
}

impl FromStr for PortName {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let lower = text.to_lowercase();
        if let Some(digits) = lower.strip_prefix("0x") {
            let base = u16::from_str_radix(digits, 16).ok();
            return base
                .map(Self::Address)
                .context("an I/O address has up to four hexadecimal digits, as in 0x378");
        }
        if lower == "sim" {
            return Ok(Self::Simulator);
        }
        if lower == PI_HEADER {
            return Ok(Self::Gpio(PI_HEADER.into()));
        }
        let ends_in_a_port = text
            .rsplit_once(':')
            .is_some_and(|(_, end)| end.parse::<u16>().is_ok());
        if text.contains("://") || ends_in_a_port && !text.contains('/') {
            bail!(
                "this names the display's wires, such as /dev/i2c-1, and no network address; \
                 a program that can use a server has --server HOST:PORT in its --help-all"
            );
        }
        // A bare number may be hexadecimal or decimal, and the wrong address is another device.
        // A bare word, such as LPT1, is no device either.
        if !text.contains('/') && !Path::new(text).exists() {
            bail!(
                "use sim, gpio, a device such as /dev/parport0, /dev/i2c-1 or /dev/gpiochip0, \
                 or an address with its 0x, such as 0x378"
            );
        }
        // A device that is missing is known by its name, so that the advice suits it.
        let path = PathBuf::from(text);
        let name = subsystem(&path).unwrap_or_else(|| {
            path.file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .to_lowercase()
        });
        Ok(match name {
            _ if name.starts_with("i2c") => Self::I2c(path),
            _ if name.starts_with("gpio") => Self::Gpio(path),
            _ => Self::Device(path),
        })
    }
}

impl fmt::Display for PortName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simulator => f.write_str("sim"),
            Self::Device(path) | Self::I2c(path) | Self::Gpio(path) => path.display().fmt(f),
            Self::Address(base) => write!(f, "{base:#x}"),
        }
    }
}
