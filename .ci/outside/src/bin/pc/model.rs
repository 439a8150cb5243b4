//! The three crates' models, wired as on the K134 board, as a back end of the port.

use std::convert::Infallible;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use ds1620_3wire::sim::{Chip, Inputs};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use hd44780_wo::sim::{Module, Panel};
use parport_hal::{PinNumber, Registers, sim::Port};

/// How long the PC takes to reach a register.
const ACCESS_TIME: Duration = Duration::from_micros(1);
/// How long the board has had power when the program starts.
const WARM_UP: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub struct K134(Arc<Mutex<Circuit>>);

struct Circuit {
    now: Duration,
    port: Port,
    display: Module,
    sensor: Chip,
}

impl K134 {
    /// A board that is switched on with the port's levels already on its wires.
    pub fn new() -> Self {
        let mut circuit = Circuit {
            now: Duration::ZERO,
            port: Port::new(),
            display: Module::new(Panel::new(16, 2)),
            sensor: Chip::new(),
        };
        circuit.sensor.power_off(circuit.now);
        circuit.drive_chips();
        circuit.sensor.power_on(circuit.now);
        circuit.now += WARM_UP;
        Self(Arc::new(Mutex::new(circuit)))
    }

    /// What the display shows, or else a rule that was broken.
    pub fn rows(&self) -> Result<Vec<String>, String> {
        let circuit = self.circuit();
        let display = circuit.display.violations().iter().map(ToString::to_string);
        let sensor = circuit.sensor.violations().iter().map(ToString::to_string);
        match display.chain(sensor).next() {
            Some(violation) => Err(violation),
            None => Ok(circuit.display.rows()),
        }
    }

    fn circuit(&self) -> MutexGuard<'_, Circuit> {
        self.0.lock().expect("the models do not panic")
    }

    fn write(&self, access: impl FnOnce(&mut Port)) -> Result<(), Infallible> {
        let mut circuit = self.circuit();
        circuit.now += ACCESS_TIME;
        access(&mut circuit.port);
        circuit.drive_chips();
        Ok(())
    }
}

impl Circuit {
    fn drive_chips(&mut self) {
        let mut pins = hd44780_wo::sim::Inputs::LOW;
        pins.rs = self.port.level(PinNumber::AUTO_FEED);
        pins.enable = self.port.level(PinNumber::STROBE);
        pins.data = self.port.read_data();
        self.display.set_inputs(self.now, pins);

        let inputs = Inputs {
            rst: self.port.level(PinNumber::INIT),
            clk: self.port.level(PinNumber::SELECT_IN),
            dq: self.port.level(PinNumber::AUTO_FEED),
        };
        self.sensor.set_inputs(self.now, inputs);
    }

    /// DQ is pulled up: it is low if the chip, or pin 14 through its diode, holds it so.
    fn sample_dq(&mut self) -> PinState {
        match self.sensor.sample_dq(self.now) {
            Some(PinState::Low) => PinState::Low,
            _ => self.port.level(PinNumber::AUTO_FEED),
        }
    }
}

impl Registers for K134 {
    type Error = Infallible;
    type Delay = Self;

    fn read_data(&mut self) -> Result<u8, Infallible> {
        Ok(self.circuit().port.read_data())
    }

    fn write_data(&mut self, value: u8) -> Result<(), Infallible> {
        self.write(|port| port.write_data(value))
    }

    fn read_status(&mut self) -> Result<u8, Infallible> {
        let mut circuit = self.circuit();
        let dq = circuit.sample_dq();
        circuit.port.drive(PinNumber::ACK, dq);
        Ok(circuit.port.read_status())
    }

    fn read_control(&mut self) -> Result<u8, Infallible> {
        Ok(self.circuit().port.read_control())
    }

    fn write_control(&mut self, value: u8) -> Result<(), Infallible> {
        self.write(|port| port.write_control(value))
    }

    fn can_tristate(&mut self) -> Result<bool, Infallible> {
        Ok(self.circuit().port.can_tristate())
    }

    fn delay(&self) -> Self {
        self.clone()
    }
}

impl DelayNs for K134 {
    fn delay_ns(&mut self, ns: u32) {
        self.circuit().now += Duration::from_nanos(ns.into());
    }
}
