//! The board: which chip is on which pin, and what was seen of a run.

use std::time::Duration;

use anyhow::{Result, ensure};
use ds1620_3wire::sim::{self as sensor, Chip};
use embedded_hal::digital::PinState::{self, High, Low};
use hd44780_wo::sim::{self as display, Module};

use crate::controls::Controls;
use crate::simavr::{Event, Simavr, duration_of};
use crate::{Firmware, backpack};

const RST: u8 = 2;
const CLK: u8 = 3;
const DB4_TO_DB7: [u8; 4] = [4, 5, 6, 7];
const RS: u8 = 8;
const ENABLE: u8 = 9;
const DQ: u8 = 12;
const STOPWATCH: u8 = 13;

const RAM_BYTES: u32 = 2048;
const LAST_RAM_ADDRESS: u16 = 0x8FF;

/// The bytes that must stay free between the stack and the data, for a user's own interrupts.
pub const STACK_MARGIN: u32 = 256;

/// An Uno that runs firmware. It and its chips get their power at the same moment.
pub struct Uno {
    /// On the pins, or on I²C if it is [`with_backpack`](crate::with_backpack).
    pub lcd: Module,
    pub sensor: Chip,
    /// The time since the first reset.
    pub now: Duration,
    /// How long D13 has been high.
    pub stopwatch: Duration,
    /// After a halt: each instruction's address, and the time spent in it while D13 was high.
    pub profile: Vec<(u32, Duration)>,
    /// The most bytes that the stack has held.
    pub stack: u32,
    pub(crate) controls: Controls,
    simavr: Simavr,
    reset_at: Duration,
    static_ram: u32,
    /// The display memory of simavr's own HD44780.
    witness: [u8; 128],
    outputs: u16,
    levels: u16,
    /// Where the last transaction on I²C went.
    called: u8,
    has_halted: bool,
}

impl Uno {
    /// Starts `firmware`, which may run until `limit` after the reset.
    pub fn start(firmware: &Firmware, lcd: Module, limit: Duration) -> Result<Self> {
        Ok(Self {
            lcd,
            sensor: Chip::new(),
            now: Duration::ZERO,
            stopwatch: Duration::ZERO,
            profile: Vec::new(),
            stack: 0,
            simavr: Simavr::start(&firmware.path, limit)?,
            controls: Controls::new(),
            reset_at: Duration::ZERO,
            static_ram: firmware.static_ram,
            witness: [0; 128],
            outputs: 0,
            levels: 0,
            called: 0,
            has_halted: false,
        })
    }

    /// Cuts the power of the whole board for a second. Then `firmware` may run for `limit`.
    pub fn cut_power(&mut self, firmware: &Firmware, limit: Duration) -> Result<()> {
        self.sensor.power_off(self.now);
        self.lcd.power_off();
        (self.outputs, self.levels, self.witness) = (0, 0, [0; 128]);
        self.drive_chips();
        self.now += Duration::from_secs(1);
        self.sensor.power_on(self.now);
        self.lcd.power_on(self.now);
        (self.simavr, self.reset_at) = (Simavr::start(&firmware.path, limit)?, self.now);
        Ok(())
    }

    /// Runs until `is_done`, which is asked after each event.
    pub fn run_until(&mut self, mut is_done: impl FnMut(&Self) -> bool) -> Result<()> {
        while !is_done(self) {
            ensure!(!self.has_halted, "the firmware has halted");
            self.step()?;
        }
        Ok(())
    }

    /// Runs the firmware to its end.
    pub fn run_to_halt(&mut self) -> Result<()> {
        self.run_until(|uno| uno.has_halted)
    }

    /// The bytes of RAM that neither the data nor the stack has reached.
    pub fn free_ram(&self) -> u32 {
        RAM_BYTES.saturating_sub(self.static_ram + self.stack)
    }

    /// The codes in the two rows of simavr's own 16x2 HD44780.
    pub fn witness_rows(&self) -> [&[u8]; 2] {
        [&self.witness[..16], &self.witness[0x40..][..16]]
    }

    fn step(&mut self) -> Result<()> {
        let (since_reset, event) = self.simavr.next_event()?;
        let now = self.reset_at + since_reset;
        if self.level(STOPWATCH, Low) == High {
            self.stopwatch += now - self.now;
        }
        self.now = now;
        match event {
            Event::Pins { outputs, levels } => {
                (self.outputs, self.levels) = (outputs, levels);
                self.drive_chips();
            }
            // Only what is driven or pulled up is high.
            Event::ReadPortD => self
                .simavr
                .answer(self.levels & !self.controls.grounded(now))?,
            Event::Analog => self.simavr.answer(self.controls.a0_millivolts(now))?,
            Event::ReadPortB => {
                let is_pulled_low = self.sensor.sample_dq(now) == Some(Low);
                let is_high = !is_pulled_low && self.level(DQ, High) == High;
                let others = self.outputs & self.levels & !(1 << DQ);
                self.simavr.answer(others | u16::from(is_high) << DQ)?;
            }
            Event::Address { address, period } => {
                self.called = address;
                self.drive_backpack(period, None)?;
            }
            Event::Data { byte, period } => self.drive_backpack(period, Some(byte))?,
            Event::Stack { pointer } => {
                self.stack = LAST_RAM_ADDRESS.saturating_sub(pointer).into();
            }
            Event::Cell { address, code } => self.witness[usize::from(address)] = code,
            Event::Spent { address, cycles } => self.profile.push((address, duration_of(cycles))),
            Event::Halt => self.has_halted = true,
        }
        Ok(())
    }

    /// The level that the processor gives `pin`, or `at_rest` while it does not drive it.
    fn level(&self, pin: u8, at_rest: PinState) -> PinState {
        if self.outputs >> pin & 1 == 1 {
            PinState::from(self.levels >> pin & 1 == 1)
        } else {
            at_rest
        }
    }

    fn drive_chips(&mut self) {
        if self.lcd.expander().is_none() {
            self.drive_display();
        }
        self.drive_sensor();
    }

    fn drive_display(&mut self) {
        let mut pins = display::Inputs::LOW;
        pins.rs = self.level(RS, Low);
        pins.enable = self.level(ENABLE, Low);
        for (bit, pin) in (4..).zip(DB4_TO_DB7) {
            pins.data |= u8::from(self.level(pin, Low) == High) << bit;
        }
        self.lcd.set_inputs(self.now, pins);
    }

    fn drive_backpack(&mut self, period: Duration, byte: Option<u8>) -> Result<()> {
        let is_taken = backpack::deliver(&mut self.lcd, self.now, period, self.called, byte);
        self.simavr.answer(is_taken.into())
    }

    fn drive_sensor(&mut self) {
        let pins = sensor::Inputs {
            rst: self.level(RST, Low),
            clk: self.level(CLK, High),
            dq: self.level(DQ, High),
        };
        self.sensor.set_inputs(self.now, pins);
    }
}
