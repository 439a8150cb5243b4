//! Where the wires are, what is on them, and opening them.

mod advice;
mod driver;
mod gpio;
mod i2c;
mod i2c_chips;
mod keypad;
mod parallel;
mod plate;
mod port;
mod signal;
mod smbus;
#[cfg_attr(target_os = "linux", path = "linux/mod.rs")]
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
mod system;
mod wires;
pub mod wiring;

use anyhow::Result;
use embedded_hal::delay::DelayNs;
use hd44780_wo::bus::Bus;

use crate::flags::LcdFlags;
use crate::{Board, wrong_call};
pub(crate) use advice::Advice;
pub use driver::{BusError, Driver, Start};
pub(crate) use i2c::I2cFault;
pub use keypad::{Contact, PortKeypad};
pub use parallel::{Lines, PortBus, PortSensor, PortWriter, SensorLines};
pub use plate::PlateButtons;
pub use port::PortName;
pub use system::{GpioChip, GpioLines, I2cAdapter, InputDevice};
pub use wires::Wires;

/// What an [`InputDevice`] reports. Keys have Linux's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum InputEvent {
    Pressed(u16),
    Repeated(u16),
    Released(u16),
    /// So many clicks clockwise.
    Turned(i32),
}

/// A display and the way to it. Making one checks that they suit each other, and opens nothing.
#[derive(Clone, Debug)]
pub struct Connection {
    port: PortName,
    wires: Wires,
    lcd: LcdFlags,
    keypad: Option<PortKeypad>,
}

impl Connection {
    /// A flag that asks for what `wires` lack is a wrong call.
    pub fn new(port: PortName, wires: Wires, lcd: &LcdFlags) -> Result<Self> {
        let lcd = lcd.suited_to(&wires).map_err(wrong_call)?;
        Ok(Self {
            port,
            wires,
            lcd,
            keypad: None,
        })
    }

    /// Shares a parallel port with `keypad`, whenever it is opened.
    #[must_use]
    pub fn with_keypad(self, keypad: PortKeypad) -> Self {
        let keypad = Some(keypad);
        Self { keypad, ..self }
    }

    /// The same display on the simulator.
    pub(crate) fn simulated(&self) -> Self {
        Self {
            port: PortName::Simulator,
            keypad: None,
            ..self.clone()
        }
    }

    /// Whether `error`, from opening it, would pass once something is plugged in or a driver loads.
    pub(crate) fn may_appear(&self, error: &anyhow::Error) -> bool {
        let is_missing = match &self.port {
            PortName::Device(path) | PortName::I2c(path) | PortName::Gpio(path) => {
                path.starts_with("/dev") && !path.exists()
            }
            PortName::Simulator | PortName::Address(_) => false,
        };
        is_missing || error.is::<I2cFault>()
    }

    /// What is on the wires.
    pub fn wires(&self) -> &Wires {
        &self.wires
    }

    pub(crate) fn lcd(&self) -> &LcdFlags {
        &self.lcd
    }

    /// The models: simulated, or ready to follow the real wires.
    pub fn board(&self) -> Board {
        let board = self.port.board();
        let module = self.lcd.module(&board);
        match &self.wires {
            Wires::Parallel(wiring) => board.with_chips(wiring, module),
            Wires::Gpio(wiring) => board.with_gpio(wiring, module),
            Wires::I2c { wiring, .. } => board.with_i2c(wiring, module),
        }
    }

    /// Opens the port, connects `board` to it, and starts the display.
    pub fn open(&self, board: &Board, start: Start) -> Result<Box<dyn Driver>> {
        let path = self.port.path();
        match &self.wires {
            Wires::Parallel(wiring) => {
                let port = self.port.open(board)?;
                if let Some(keypad) = &self.keypad {
                    let delay = port.delay();
                    return self.start(keypad.take_over(port, wiring)?, delay, start);
                }
                let lines = Lines::take_over(&port, wiring)?;
                self.start(lines.bus, lines.delay, start)
            }
            Wires::Gpio(wiring) => {
                let bus = gpio::open(path, wiring, self.lcd.backlight(), board)?;
                self.start(bus, board.delay(), start)
            }
            Wires::I2c { wiring, khz } => {
                let link = i2c::Link::open(path, wiring, *khz, board)?;
                self.start_on_i2c(link, wiring, board.delay(), start)
            }
        }
    }

    /// Starts the display on a bus that the caller has opened, as one does for a sensor beside it.
    pub fn start<B, D>(&self, bus: B, delay: D, start: Start) -> Result<Box<dyn Driver>>
    where
        B: Bus<Error: BusError> + 'static,
        D: DelayNs + 'static,
    {
        driver::start(bus, delay, &self.lcd, start)
    }
}
