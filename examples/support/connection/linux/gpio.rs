//! `/dev/gpiochipN`, through version 2 of its interface. Kernels before 5.10 have only version 1.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use embedded_hal::digital::{self, InputPin, OutputPin, PinState};
use gpiocdev::chip::{Chip, Info};
use gpiocdev::line::{Bias, Drive, Value, Values};
use gpiocdev::request::{Builder, Request};

use super::device::Family;
use crate::connection::port::PI_HEADER;
use crate::wiring::GpioLine;

const FAMILY: Family = Family {
    noun: "a GPIO chip",
    prefix: "gpiochip",
    subsystem: "gpio",
    group: "gpio",
    cure_for_absence: "gpiodetect lists the chips; a PC seldom has one",
};

/// The header's chip on a Raspberry Pi up to 3, on a 4, and on a 5.
const HEADER_LABELS: [&str; 3] = ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"];
/// Lines of the header that have no other job, so that line 17 is called GPIO17 and so on.
const PLAIN_LINES: [u32; 4] = [17, 22, 23, 24];
/// How the labels begin of a Pi's chips that switch its radio, its power and the like.
const INNER_LABELS: [&str; 2] = ["gpio-brcmstb", "raspberrypi-exp-gpio"];

/// A GPIO chip, whose lines can be claimed.
#[derive(Debug)]
pub struct GpioChip {
    chip: Chip,
    info: Info,
}

/// Lines that are set or read with one call. As a pin, it is its first line.
#[derive(Debug)]
pub struct GpioLines {
    request: Request,
    offsets: Vec<u32>,
}

impl GpioChip {
    /// The chips that this machine has.
    pub fn devices() -> Vec<PathBuf> {
        FAMILY.devices()
    }

    /// Opens the chip at `path`, or for `gpio` that of a Raspberry Pi's header. It claims no line.
    pub fn open(path: &Path) -> Result<Self> {
        if path.as_os_str().eq_ignore_ascii_case(PI_HEADER) {
            return Self::header();
        }
        FAMILY.check(path)?;
        let failure = || format!("cannot open {}", path.display());
        let chip = Chip::from_path(path).with_context(failure)?;
        let info = chip.info().with_context(failure)?;
        Ok(Self { chip, info })
    }

    /// The header's number depends on the model and on the kernel.
    fn header() -> Result<Self> {
        let mut others = Vec::new();
        for path in Self::devices() {
            match Self::open(&path) {
                Ok(chip) if chip.is_header() => return Ok(chip),
                Ok(chip) => others.push(format!("there is {} ({})", chip.name(), chip.describe())),
                Err(error) => others.push(error.to_string()),
            }
        }
        ensure!(!others.is_empty(), "this machine has no GPIO chip");
        bail!(
            "cannot find a Raspberry Pi's header; on another board, give a chip's path in place \
             of {PI_HEADER}.\n{}",
            others.join("\n")
        )
    }

    fn is_header(&self) -> bool {
        let is_named_so = |&line: &u32| {
            let info = self.chip.line_info(line);
            info.is_ok_and(|info| info.name == format!("GPIO{line}"))
        };
        HEADER_LABELS.contains(&&*self.info.label) || PLAIN_LINES.iter().all(is_named_so)
    }

    /// The driver's name for it, and its size.
    pub fn describe(&self) -> String {
        format!("{}, {} lines", self.info.label, self.info.num_lines)
    }

    /// An output that has `level` from the start.
    pub fn output(&self, line: GpioLine, level: PinState) -> Result<GpioLines> {
        self.outputs(&[line], &[level])
    }

    /// A line that the kernel lets float when it is set high, and that can be read meanwhile.
    pub fn open_drain(&self, line: GpioLine) -> Result<GpioLines> {
        self.claim(&[line], |all| {
            all.as_output(Value::Active).with_drive(Drive::OpenDrain)
        })
    }

    /// Inputs that are pulled up, where the chip can do that.
    pub fn inputs(&self, lines: &[GpioLine]) -> Result<GpioLines> {
        self.claim(lines, |all| all.as_input().with_bias(Bias::PullUp))
    }

    /// Outputs that have `levels` from the start.
    pub(crate) fn outputs(&self, lines: &[GpioLine], levels: &[PinState]) -> Result<GpioLines> {
        let values = values(lines.iter().map(|line| line.0), levels);
        self.claim(lines, |all| all.with_output_lines(&values))
    }

    /// Claims all of `lines` or none.
    fn claim(
        &self,
        lines: &[GpioLine],
        configure: impl FnOnce(&mut Builder) -> &mut Builder,
    ) -> Result<GpioLines> {
        let label = &self.info.label;
        ensure!(
            !INNER_LABELS.iter().any(|inner| label.starts_with(inner)) || Self::header().is_err(),
            "{} ({label}) is not the Raspberry Pi's header: give {PI_HEADER} in its place, \
             which finds that",
            self.name()
        );
        lines.iter().try_for_each(|&line| self.check(line))?;
        let offsets: Vec<_> = lines.iter().map(|line| line.0).collect();
        let mut builder = Request::builder();
        builder.on_chip(self.chip.path()).with_consumer(consumer());
        let request = configure(builder.with_lines(&offsets))
            .request()
            .with_context(|| format!("cannot claim lines {offsets:?} of {}", self.name()))?;
        Ok(GpioLines { request, offsets })
    }

    /// The kernel's own refusal names neither the line nor its user.
    fn check(&self, line: GpioLine) -> Result<()> {
        let name = self.name();
        ensure!(
            line.0 < self.info.num_lines,
            "{name} ({}) has no line {line}: check the lines' numbers, \
             or find the right chip with gpiodetect",
            self.describe()
        );
        let info = self.chip.line_info(line.0);
        let info = info.with_context(|| format!("cannot look at line {line} of {name}"))?;
        let user = Some(&*info.consumer).filter(|user| !user.is_empty());
        let message = format!(
            "line {line} of {name} is busy: {} has it; stop that, or use another line \
             (gpioinfo shows which are free)",
            user.unwrap_or("a driver")
        );
        match (info.used, user) {
            (false, _) => Ok(()),
            (true, Some(_)) => bail!(crate::exit::InUse(message)),
            (true, None) => bail!(message),
        }
    }

    fn name(&self) -> std::path::Display<'_> {
        self.chip.path().display()
    }
}

impl GpioLines {
    pub(crate) fn set(&self, levels: &[PinState]) -> io::Result<()> {
        let values = values(self.offsets.iter().copied(), levels);
        self.request.set_values(&values).map_err(io::Error::other)
    }

    /// The level of each line, in the order of the claim.
    pub fn levels(&self) -> io::Result<Vec<PinState>> {
        let mut values = Values::default();
        self.request.values(&mut values).map_err(io::Error::other)?;
        let level = |&offset: &u32| PinState::from(values.get(offset) == Some(Value::Active));
        Ok(self.offsets.iter().map(level).collect())
    }
}

/// A line could not be set or read.
#[derive(Debug)]
pub struct LineError(io::Error);

impl std::fmt::Display for LineError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for LineError {}

impl digital::Error for LineError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl digital::ErrorType for GpioLines {
    type Error = LineError;
}

impl OutputPin for GpioLines {
    fn set_low(&mut self) -> Result<(), LineError> {
        self.set(&[PinState::Low]).map_err(LineError)
    }

    fn set_high(&mut self) -> Result<(), LineError> {
        self.set(&[PinState::High]).map_err(LineError)
    }
}

impl InputPin for GpioLines {
    fn is_high(&mut self) -> Result<bool, LineError> {
        Ok(self.levels().map_err(LineError)?[0] == PinState::High)
    }

    fn is_low(&mut self) -> Result<bool, LineError> {
        self.is_high().map(|is_high| !is_high)
    }
}

fn values(offsets: impl Iterator<Item = u32>, levels: &[PinState]) -> Values {
    let values = levels.iter().map(|&level| Value::from(bool::from(level)));
    offsets.zip(values).collect()
}

/// The name under which gpioinfo lists a line that this program has.
fn consumer() -> String {
    let name = std::fs::read_to_string("/proc/self/comm").unwrap_or_default();
    name.trim_end().into()
}
