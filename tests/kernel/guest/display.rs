//! A modelled LCD on the guest's port, fed from the trace.

use std::time::Duration;

use embedded_hal::digital::PinState;
use hd44780_wo::sim::{Inputs, Module};
use parport_hal::{PinNumber, sim::Port};

use super::{Register, Write};

/// The trace's clock is coarser than the bus, on which a write takes about this long.
const WRITE_TIME: Duration = Duration::from_micros(1);

/// The DB25 pins of a board, stated here again so that the programs' table has a witness.
#[derive(Clone, Copy, Debug)]
pub struct Wiring {
    pub name: &'static str,
    /// Pins 2 and up lead to this many data lines, the last of which is DB7.
    data_lines: u8,
    rs: u8,
    enable: u8,
    /// Only on a 40x4.
    second_enable: Option<u8>,
    read_write: Option<u8>,
    power: Option<u8>,
}

#[rustfmt::skip]
pub const WIRINGS: [Wiring; 5] = [
    Wiring { name: "k134",      data_lines: 8, rs: 14, enable: 1,  second_enable: None,     read_write: None,     power: None },
    Wiring { name: "hantronix", data_lines: 8, rs: 17, enable: 1,  second_enable: Some(14), read_write: None,     power: Some(16) },
    Wiring { name: "winamp",    data_lines: 8, rs: 16, enable: 1,  second_enable: Some(17), read_write: Some(14), power: None },
    Wiring { name: "lcdtime",   data_lines: 8, rs: 1,  enable: 16, second_enable: None,     read_write: Some(14), power: None },
    Wiring { name: "4bit",      data_lines: 4, rs: 6,  enable: 8,  second_enable: Some(9),  read_write: Some(7),  power: None },
];

/// A module behind a model of the port.
#[derive(Clone)]
pub struct Display {
    pub module: Module,
    /// The time of the last write.
    pub now: Duration,
    wiring: Wiring,
    port: Port,
}

impl Display {
    /// A module that has sat through `history`, which must include a write to each register.
    pub fn new(wiring: &str, module: Module, history: &[Write]) -> Self {
        let mut display = Self {
            module,
            now: Duration::ZERO,
            wiring: *WIRINGS.iter().find(|each| each.name == wiring).unwrap(),
            port: Port::new(),
        };
        history.iter().for_each(|&write| display.apply(write));
        display.module.clear_violations();
        display
    }

    /// Replays a program from its start. The rules that the kernel's claim breaks do not count.
    pub fn replay(&mut self, writes: &[Write]) {
        let is_claim =
            |write: &&Write| write.register == Register::Control && write.value & 0x0F == 0x0C;
        let (claim, program) = writes.split_at(writes.iter().take_while(is_claim).count());
        claim.iter().for_each(|&write| self.apply(write));
        self.module.clear_violations();
        program.iter().for_each(|&write| self.apply(write));
    }

    pub fn apply(&mut self, write: Write) {
        self.now = write.time.max(self.now + WRITE_TIME);
        match write.register {
            Register::Data => self.port.write_data(write.value),
            Register::Control => self.port.write_control(write.value),
        }
        let level = |pin| self.port.level(PinNumber::new(pin).unwrap());
        let mut pins = Inputs::LOW;
        pins.rs = level(self.wiring.rs);
        pins.enable = level(self.wiring.enable);
        pins.second_enable = self.wiring.second_enable.map_or(PinState::Low, level);
        pins.read_write = self.wiring.read_write.map_or(PinState::Low, level);
        pins.data = self.port.read_data() << (8 - self.wiring.data_lines);
        match self.wiring.power.map_or(PinState::High, level) {
            PinState::High => self.module.power_on(self.now),
            PinState::Low => self.module.power_off(),
        }
        self.module.set_inputs(self.now, pins);
    }

    /// The text on the glass, without the spaces at the end of its rows.
    pub fn rows(&self) -> Vec<String> {
        self.module
            .rows()
            .iter()
            .map(|row| row.trim_end().into())
            .collect()
    }
}
