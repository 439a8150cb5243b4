//! The ST7032i, which makes its own contrast voltage. Its start-up is on pp. 29 to 34 of v1.4.

use super::opcode;
use crate::settings::{Contrast, Width};
use crate::transfer::script::{Controller, Script, Setup};

/// In a function set: selects the table that has the instructions below (pp. 20, 26 and 27).
const IS: u8 = 0x01;
/// A bias of 1/5, and a frame rate of about 183 Hz.
const OSCILLATOR: u8 = 0x14;
const CONTRAST_LOW_BITS: u8 = 0x70;
const POWER_AND_CONTRAST_HIGH_BITS: u8 = 0x50;
const BOOSTER: u8 = 0x04;
/// The follower on, with a gain of 2 or 1.25, so that one contrast gives about the same on both.
const FOLLOWER_AT_3_V: u8 = 0x6C;
const FOLLOWER_AT_5_V: u8 = 0x69;

/// The chip of an [`I2cBus`](crate::I2cBus) that is an ST7032.
#[derive(Debug, Clone, Copy)]
pub struct St7032 {
    pub(crate) contrast: Contrast,
    pub(crate) supply: Supply,
}

/// The voltage at an ST7032's VDD pin. It has no default, as the wrong one can harm the chip.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 2.7 to 3.5 V, which the booster doubles. On 5 V that would pass the absolute maximum (p. 48).
    V3_3,
    /// 4.5 to 5.5 V, with the booster off. The display gets no darker above a contrast of 70%.
    V5,
}

impl Controller for St7032 {
    fn synchronise(self, setup: Setup, out: &mut impl Script) {
        let function_set = opcode::function_set(Width::Eight, setup.lines);
        out.instruction(function_set);
        out.instruction(function_set | IS);
        out.instruction(OSCILLATOR);
        self.send_contrast(out);
        out.instruction(match self.supply {
            Supply::V3_3 => FOLLOWER_AT_3_V,
            Supply::V5 => FOLLOWER_AT_5_V,
        });
        // Only the first table has the shifts and the address of CGRAM.
        out.instruction(function_set);
    }

    fn set_level(self, setup: Setup, out: &mut impl Script) {
        let function_set = opcode::function_set(Width::Eight, setup.lines);
        out.instruction(function_set | IS);
        self.send_contrast(out);
        out.instruction(function_set);
    }

    /// From the follower to the display being switched on (p. 29).
    fn booster_10ms(self) -> u8 {
        20
    }
}

impl St7032 {
    fn send_contrast(self, out: &mut impl Script) {
        let level = self.contrast.level(63);
        let booster = match self.supply {
            Supply::V3_3 => BOOSTER,
            Supply::V5 => 0,
        };
        out.instruction(CONTRAST_LOW_BITS | (level & 0x0F));
        out.instruction(POWER_AND_CONTRAST_HIGH_BITS | booster | (level >> 4));
    }
}
