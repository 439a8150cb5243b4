//! The registers of the MCP23008 (DS21919E, p. 6) and the MCP23017 (DS21952B, pp. 5 and 17).

use embedded_hal::digital::PinState;

use crate::sim::bits::bit;
use crate::sim::violation::Rule;

// A port's registers, in the datasheets' order.
const IODIR: u8 = 0x00;
const IPOL: u8 = 0x01;
const IOCON: u8 = 0x05;
const GPPU: u8 = 0x06;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;

// The bits of IOCON.
const BANK: u8 = 7;
const SEQOP: u8 = 5;

/// Where port B's registers start while BANK is set.
const BANK_B: u8 = 0x10;

#[derive(Debug, Clone, Copy)]
struct Port {
    inputs: u8,
    inverted: u8,
    pull_ups: u8,
    latch: u8,
}

#[derive(Debug, Clone)]
pub(super) struct Mcp {
    port_count: u8,
    ports: [Port; 2],
    iocon: u8,
    pointer: u8,
    /// Whether the next byte names a register.
    awaits_register: bool,
}

impl Mcp {
    pub(super) fn with_ports(port_count: u8) -> Self {
        let port = Port {
            inputs: 0xFF,
            inverted: 0,
            pull_ups: 0,
            latch: 0,
        };
        Self {
            port_count,
            ports: [port; 2],
            iocon: 0,
            pointer: 0,
            awaits_register: true,
        }
    }

    pub(super) fn reset(&mut self) {
        *self = Self::with_ports(self.port_count);
    }

    pub(super) fn output(&self, pin: u8) -> Option<PinState> {
        let port = self.port_of(pin)?;
        (!bit(port.inputs, pin % 8)).then(|| bit(port.latch, pin % 8).into())
    }

    pub(super) fn pulls_up(&self, pin: u8) -> bool {
        self.port_of(pin)
            .is_some_and(|port| bit(port.pull_ups, pin % 8))
    }

    pub(super) fn await_register(&mut self) {
        self.awaits_register = true;
    }

    pub(super) fn receive(&mut self, byte: u8) -> Result<(), Rule> {
        if core::mem::take(&mut self.awaits_register) {
            self.pointer = byte;
            return Ok(());
        }
        let result = self.write(self.pointer, byte);
        self.pointer = self.after(self.pointer);
        result
    }

    /// The next byte of a read, while the set of pins `grounded` is held low.
    pub(super) fn send(&mut self, grounded: u16) -> Result<u8, Rule> {
        let result = self.read(self.pointer, grounded.to_le_bytes());
        self.pointer = self.after(self.pointer);
        result
    }

    fn port_of(&self, pin: u8) -> Option<&Port> {
        let port = self.ports.get(usize::from(pin / 8));
        port.filter(|_| pin / 8 < self.port_count)
    }

    /// Whether the registers of ports A and B alternate.
    fn is_paired(&self) -> bool {
        self.port_count == 2 && !bit(self.iocon, BANK)
    }

    /// The port and the register at an address.
    fn locate(&self, address: u8) -> Result<(usize, u8), Rule> {
        let (port, register) = match self.is_paired() {
            true => (address % 2, address / 2),
            false => (address / BANK_B, address % BANK_B),
        };
        if port >= self.port_count || register > OLAT {
            return Err(Rule::Undefined);
        }
        Ok((port.into(), register))
    }

    fn read(&self, address: u8, grounded: [u8; 2]) -> Result<u8, Rule> {
        let (index, register) = self.locate(address)?;
        let port = self.ports[index];
        // An input with no pull-up floats. Low is the worst, since it looks like a pressed button.
        let high = (port.inputs & port.pull_ups | !port.inputs & port.latch) & !grounded[index];
        Ok(match register {
            IODIR => port.inputs,
            IPOL => port.inverted,
            IOCON => self.iocon,
            GPPU => port.pull_ups,
            GPIO => high ^ (port.inverted & port.inputs),
            OLAT => port.latch,
            _ => 0,
        })
    }

    fn write(&mut self, address: u8, value: u8) -> Result<(), Rule> {
        let (index, register) = self.locate(address)?;
        let port = &mut self.ports[index];
        match register {
            IODIR => port.inputs = value,
            IPOL => port.inverted = value,
            IOCON => self.iocon = value,
            GPPU => port.pull_ups = value,
            GPIO | OLAT => port.latch = value,
            // The others concern interrupts.
            _ => {}
        }
        Ok(())
    }

    /// Where the pointer goes after a value.
    fn after(&self, pointer: u8) -> u8 {
        let last = match self.is_paired() {
            true => 2 * OLAT + 1,
            false => (self.port_count - 1) * BANK_B + OLAT,
        };
        match (bit(self.iocon, SEQOP), self.is_paired()) {
            (true, true) => pointer ^ 1,
            (true, false) => pointer,
            (false, _) if pointer == last => 0,
            (false, _) => pointer.wrapping_add(1),
        }
    }
}
