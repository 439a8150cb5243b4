//! Lines from `linux-embedded-hal`, each with a twin on the modelled board.
//!
//! The twins give the terminal its picture of the display. On the simulator they are all there is.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use anyhow::{Context, Result};
use ds1620_3wire::SplitDq;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin, PinState};
use embedded_hal::i2c::{self, I2c, Operation};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::{CdevPin, I2cdev};
use parport_hal::{DataPins, Input, Output, ParallelPort, PinNumber};
use support::flags::LcdFlags;
use support::wiring::Wiring;
use support::{Board, wrong_call};

use crate::LineFlags;

/// The twins' pins. Those of the display are a backpack's P0 to P7, on the data register.
const TWINS: &str = "rs=2,rw=3,e=4,data=6-9,e2=1,rst=16,clk=17,dq-out=14,dq-in=10";
/// Nine clocks at 400 kHz, the fastest that a backpack is driven.
const I2C_BYTE_NS: u32 = 22_500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Rst,
    Clk,
    Rs,
    E,
    E2,
    /// From 0 for DB4.
    Data(usize),
}

impl Role {
    fn twin(self) -> PinNumber {
        match self {
            Self::Rst => PinNumber::INIT,
            Self::Clk => PinNumber::SELECT_IN,
            Self::Rs => PinNumber::DATA[0],
            Self::E => PinNumber::DATA[2],
            Self::E2 => PinNumber::STROBE,
            Self::Data(bit) => PinNumber::DATA[4 + bit],
        }
    }
}

fn is_real(path: &Path) -> bool {
    !path.as_os_str().eq_ignore_ascii_case("sim")
}

/// The models: simulated, or following the real lines.
pub(crate) fn board(lines: &LineFlags, lcd: &LcdFlags) -> Result<Board> {
    let has_gpio = lines.chip.as_deref().is_some_and(is_real);
    if lines
        .i2c
        .as_deref()
        .is_some_and(|bus| is_real(bus) != has_gpio)
    {
        return Err(wrong_call(
            "--chip and --i2c must both be real, or both be sim",
        ));
    }
    if lines.chip.is_none() {
        support::note("this is the simulator; for real lines add --chip /dev/gpiochip0");
    }
    let board = if has_gpio {
        Board::following()
    } else {
        Board::simulated()
    };
    let module = lcd.module(&board);
    Ok(board.with_chips(&Wiring::parse(TWINS, lcd.size.controllers())?, module))
}

pub(crate) struct Hardware {
    chip: Option<(PathBuf, Chip)>,
    twins: ParallelPort,
}

impl Hardware {
    pub(crate) fn open(path: Option<&Path>, board: &Board) -> Result<Self> {
        let chip = match path.filter(|path| is_real(path)) {
            Some(path) => {
                let chip = Chip::new(path).with_context(|| {
                    let cure = "gpiodetect lists the chips, and the group gpio may use them";
                    format!("cannot open {} as a GPIO chip ({cure})", path.display())
                })?;
                Some((path.to_owned(), chip))
            }
            None => None,
        };
        Ok(Self {
            chip,
            twins: board.port(),
        })
    }

    pub(crate) fn name(&self) -> String {
        self.chip
            .as_ref()
            .map_or("simulator".into(), |(path, _)| path.display().to_string())
    }

    /// The line is idle from the start: high for CLK, and otherwise low.
    pub(crate) fn output(&mut self, line: u32, role: Role) -> Result<Line<Output>> {
        let gpio = self.request(
            line,
            LineRequestFlags::OUTPUT,
            PinState::from(role == Role::Clk),
        )?;
        Ok(Line {
            gpio,
            twin: self.twins.output(role.twin())?,
        })
    }

    /// DQ, which the kernel lets float when it is set high, and which can be read meanwhile.
    pub(crate) fn open_drain(&mut self, line: u32) -> Result<Line<SplitDq<Output, Input>>> {
        let flags = LineRequestFlags::OUTPUT | LineRequestFlags::OPEN_DRAIN;
        let gpio = self.request(line, flags, PinState::High)?;
        let twin = SplitDq::new(
            self.twins.output(PinNumber::AUTO_FEED)?,
            self.twins.input(PinNumber::ACK)?,
        );
        Ok(Line { gpio, twin })
    }

    pub(crate) fn i2c<D>(&self, path: &Path, delay: D) -> Result<Backpack<D>> {
        let bus = is_real(path)
            .then(|| I2cdev::new(path))
            .transpose()
            .with_context(|| {
                let cure = "it needs the module i2c-dev, and the group i2c may use it";
                format!("cannot open {} as an I²C bus ({cure})", path.display())
            })?;
        Ok(Backpack {
            bus,
            twin: self.twins.data()?,
            delay,
        })
    }

    fn request(
        &mut self,
        line: u32,
        flags: LineRequestFlags,
        level: PinState,
    ) -> Result<Option<CdevPin>> {
        let Some((path, chip)) = &mut self.chip else {
            return Ok(None);
        };
        let level = u8::from(level == PinState::High);
        let handle = chip
            .get_line(line)
            .and_then(|line| line.request(flags, level, "gpio-thermostat"));
        let pin = handle.and_then(CdevPin::new).with_context(|| {
            format!(
                "cannot use line {line} of {} (gpioinfo shows which lines are free)",
                path.display()
            )
        })?;
        Ok(Some(pin))
    }
}

/// A GPIO line and its twin.
pub(crate) struct Line<T> {
    gpio: Option<CdevPin>,
    twin: T,
}

impl<T> digital::ErrorType for Line<T> {
    type Error = Failure;
}

impl<T: OutputPin<Error = parport_hal::Error<io::Error>>> OutputPin for Line<T> {
    fn set_low(&mut self) -> Result<(), Failure> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Failure> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), Failure> {
        if let Some(gpio) = &mut self.gpio {
            gpio.set_state(level).map_err(Failure::of)?;
        }
        self.twin.set_state(level).map_err(Failure::of)
    }
}

impl<T: InputPin<Error = parport_hal::Error<io::Error>>> InputPin for Line<T> {
    fn is_high(&mut self) -> Result<bool, Failure> {
        match &mut self.gpio {
            Some(gpio) => gpio.is_high().map_err(Failure::of),
            None => self.twin.is_high().map_err(Failure::of),
        }
    }

    fn is_low(&mut self) -> Result<bool, Failure> {
        self.is_high().map(|is_high| !is_high)
    }
}

/// An I²C bus, and a twin of the PCF8574 on it.
pub(crate) struct Backpack<D> {
    bus: Option<I2cdev>,
    twin: DataPins,
    delay: D,
}

impl<D> i2c::ErrorType for Backpack<D> {
    type Error = Failure;
}

impl<D: DelayNs> I2c for Backpack<D> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Failure> {
        if let Some(bus) = &mut self.bus {
            bus.transaction(address, operations).map_err(|error| {
                Failure(format!(
                    "no backpack answers at {address:#x} (i2cdetect finds it): {error}"
                ))
            })?;
        }
        // The driver counts on the bus's slowness, so the twin must be as slow.
        self.delay.delay_ns(I2C_BYTE_NS);
        for operation in operations {
            let Operation::Write(bytes) = operation else {
                continue;
            };
            for &byte in *bytes {
                self.delay.delay_ns(I2C_BYTE_NS);
                self.twin.write(byte).map_err(Failure::of)?;
            }
        }
        Ok(())
    }
}

/// One error type for real lines and twins, as the drivers want.
pub(crate) struct Failure(String);

impl Failure {
    fn of(error: impl fmt::Display) -> Self {
        Self(error.to_string())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The drivers' messages quote their cause in this form.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}

impl digital::Error for Failure {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for Failure {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}
