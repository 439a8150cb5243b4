//! The RGB chips that are known only from their vendors' drivers.

use core::time::Duration;

use crate::sim::violation::{Log, Rule};

type Registers = [u8; 9];

/// What a vendor's driver does. The model asks for all of it, since it cannot tell what is needed.
#[derive(Debug)]
struct Habits {
    /// The register that resets the chip, and the wait that follows.
    reset: Option<(u8, Duration)>,
    /// The registers and values without which it stays dark.
    set_up: &'static [(u8, u8)],
    at_reset: Registers,
    /// How bright red, green and blue are, in 255ths of the most.
    light: fn(Registers) -> [u8; 3],
    /// The register that makes a new colour show.
    update: Option<u8>,
}

#[derive(Debug, Clone, Copy)]
enum Awaited {
    Register,
    Value { register: u8 },
    Stop,
}

#[derive(Debug, Clone)]
pub(super) struct SecondHand {
    habits: &'static Habits,
    registers: Registers,
    shown: [u8; 3],
    reset_at: Option<Duration>,
    awaited: Awaited,
}

impl SecondHand {
    pub(super) fn grove_v5() -> Self {
        const HABITS: Habits = Habits {
            reset: Some((0x00, Duration::from_micros(200))),
            set_up: &[],
            // All outputs are off, and set to 10 mA.
            at_reset: [0, 0, 1, 1, 0, 0, 0x4F, 0x4F, 0x4F],
            light: |registers| [0, 1, 2].map(|output| current_sink(registers, output)),
            update: None,
        };
        Self::new(&HABITS)
    }

    pub(super) fn dfrobot_6b() -> Self {
        const HABITS: Habits = Habits {
            reset: Some((0x2F, Duration::ZERO)),
            set_up: &[(0x00, 0x20), (0x01, 0x00), (0x02, 0x01), (0x03, 0x04)],
            at_reset: [0; 9],
            light: |registers| [registers[6], registers[5], registers[4]],
            update: Some(0x07),
        };
        Self::new(&HABITS)
    }

    pub(super) fn dfrobot_2d() -> Self {
        Self::new(&Habits {
            reset: None,
            set_up: &[],
            at_reset: [0; 9],
            light: |registers| [registers[1], registers[2], registers[3]],
            update: None,
        })
    }

    fn new(habits: &'static Habits) -> Self {
        Self {
            habits,
            registers: habits.at_reset,
            shown: [0; 3],
            reset_at: None,
            awaited: Awaited::Register,
        }
    }

    pub(super) fn color(&self) -> [u8; 3] {
        let mut set_up = self.habits.set_up.iter();
        let is_set_up = set_up.all(|&(register, value)| self.read(register) == value);
        if is_set_up { self.shown } else { [0; 3] }
    }

    pub(super) fn await_register(&mut self) {
        self.awaited = Awaited::Register;
    }

    pub(super) fn receive(&mut self, now: Duration, byte: u8, log: &mut Log) {
        match core::mem::replace(&mut self.awaited, Awaited::Stop) {
            Awaited::Register => self.awaited = Awaited::Value { register: byte },
            Awaited::Value { register } => self.write(now, register, byte, log),
            Awaited::Stop => log.report(Rule::Undefined, now),
        }
    }

    fn read(&self, register: u8) -> u8 {
        self.registers[usize::from(register)]
    }

    fn write(&mut self, now: Duration, register: u8, value: u8, log: &mut Log) {
        if let Some((reset, wait)) = self.habits.reset {
            log.require(Rule::Settling, now, self.reset_at, wait);
            if register == reset {
                (self.registers, self.shown) = (self.habits.at_reset, [0; 3]);
                self.reset_at = Some(now);
                return;
            }
        }
        match self.registers.get_mut(usize::from(register)) {
            Some(place) => *place = value,
            None => log.report(Rule::Undefined, now),
        }
        if self.habits.update.is_none_or(|update| update == register) {
            self.shown = (self.habits.light)(self.registers);
        }
    }
}

/// An output of the SGM31323, whose registers are those of the KTD2026 in Linux's `leds-ktd202x`.
/// The modes that blink are left dark.
fn current_sink(registers: Registers, output: usize) -> u8 {
    const STEP_UA: u32 = 125;
    const MOST_UA: u32 = 24_000;
    let is_steadily_on = registers[4] >> (2 * output) & 0b11 == 0b01;
    let current_ua = ((u32::from(registers[6 + output]) + 1) * STEP_UA).min(MOST_UA);
    if is_steadily_on {
        (current_ua * 255 / MOST_UA) as u8
    } else {
        0
    }
}
