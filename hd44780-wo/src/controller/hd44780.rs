//! The HD44780, and the VFDs and the OLED that take its place pin for pin.
//!
//! The quirks of those others are as other drivers have them, not from their datasheets.

use super::opcode;
use crate::geometry::LINE_LENGTH;
use crate::settings::{Brightness, Width};
use crate::timing::{Make, Pause};
use crate::transfer::Act;
use crate::transfer::script::{Controller, Script, Setup};

impl Controller for Make {
    /// "Initializing by instruction": figure 23 on eight lines, and figure 24 on four.
    #[inline(always)] // a start knows its setup, so only its own branches are left
    fn synchronise(self, setup: Setup, out: &mut impl Script) {
        match (setup.width, self) {
            (Width::Eight, _) => {
                // The whole function set keeps the lines driven as they were, without a flicker.
                three_times(Act::Instruction(self.function_set(setup)), out);
            }
            (Width::Four, Self::Winstar) => {
                // A WS0010 is brought into step by five zeros.
                for _ in 0..5_u8 {
                    out.send(Act::Nibble(0x0), Pause::Execution);
                }
                // This nibble may complete a Home.
                out.send(Act::Nibble(0x2), Pause::Clear);
            }
            (Width::Four, _) => {
                // These reach 8-bit mode from either mode, whatever half byte is pending.
                three_times(Act::Nibble(0x3), out);
                out.send(Act::Nibble(0x2), Pause::Execution);
            }
        }
        self.set_level(setup, out);
    }

    /// The function set, which on a VFD goes with its brightness.
    #[inline(always)] // as above
    fn set_level(self, setup: Setup, out: &mut impl Script) {
        out.instruction(self.function_set(setup));
        if self == Self::Noritake {
            out.send(Act::Data(dimming(setup.brightness)), Pause::Execution);
        }
    }

    fn has_brightness(self) -> bool {
        matches!(self, Self::Noritake | Self::Princeton)
    }

    fn keeps_shift(self) -> bool {
        self != Self::Winstar
    }

    fn line_length(self) -> u8 {
        match self {
            Self::Winstar => 64,
            _ => LINE_LENGTH,
        }
    }
}

impl Make {
    const fn function_set(self, setup: Setup) -> u8 {
        let instruction = opcode::function_set(setup.width, setup.lines);
        match self {
            Self::Princeton => instruction | dimming(setup.brightness),
            _ => instruction,
        }
    }
}

#[inline(always)]
fn three_times(function_set: Act, out: &mut impl Script) {
    out.send(function_set, Pause::FirstSync);
    out.send(function_set, Pause::SecondSync);
    out.send(function_set, Pause::Execution);
}

const fn dimming(brightness: Brightness) -> u8 {
    match brightness {
        Brightness::Full => 0,
        Brightness::ThreeQuarters => 1,
        Brightness::Half => 2,
        Brightness::Quarter => 3,
    }
}
