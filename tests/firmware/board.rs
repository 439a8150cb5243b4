//! The chips' models, on the pins that the firmware's README gives them.

use std::time::Duration;

use ds1620_3wire::sim::{Chip, Inputs};
use embedded_hal::digital::PinState;
use hd44780_wo::sim::{self, Module, Panel};

use crate::trace::Change;

// The nRF51's GPIO numbers.
const RS: usize = 18;
const ENABLE: usize = 20;
const DB4_TO_DB7: [usize; 4] = [23, 22, 21, 16];
const RST: usize = 3;
const CLK: usize = 2;
const DQ: usize = 1;

pub struct Board {
    /// The slowest legal module. It gets its power as late as can be: at the first change of a pin.
    pub lcd: Module,
    /// It only listens.
    pub sensor: Chip,
    pub now: Duration,
    /// How often the firmware has turned from the display to the sensor.
    pub rounds: u32,
    levels: [PinState; 32],
    is_displays_turn: bool,
}

impl Board {
    pub fn new() -> Self {
        let mut levels = [PinState::Low; 32];
        levels[CLK] = PinState::High;
        Self {
            lcd: Module::new(Panel::new(16, 2)),
            sensor: Chip::new(),
            now: Duration::ZERO,
            rounds: 0,
            levels,
            is_displays_turn: false,
        }
    }

    pub fn apply(&mut self, Change { after, pin, level }: Change) {
        self.now += after;
        self.levels[pin] = level;
        match (pin, level) {
            (ENABLE, PinState::High) => self.is_displays_turn = true,
            (RST, PinState::High) => {
                self.rounds += u32::from(std::mem::take(&mut self.is_displays_turn));
            }
            _ => {}
        }

        let mut pins = sim::Inputs::LOW;
        pins.rs = self.levels[RS];
        pins.enable = self.levels[ENABLE];
        for (bit, pin) in (4..).zip(DB4_TO_DB7) {
            pins.data |= u8::from(self.levels[pin] == PinState::High) << bit;
        }
        self.lcd.set_inputs(self.now, pins);

        let [rst, clk, dq] = [RST, CLK, DQ].map(|pin| self.levels[pin]);
        self.sensor.set_inputs(self.now, Inputs { rst, clk, dq });
    }
}
