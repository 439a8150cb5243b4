//! The chips that drive an RGB backlight.

use embedded_hal::i2c::SevenBitAddress;

use crate::settings::Color;
use crate::timing::Pause;
use crate::transfer::Act;
use crate::transfer::script::{Script, Setup};

/// The chip that drives a module's RGB backlight; see [`I2cBus::with_rgb`](super::I2cBus::with_rgb).
///
/// The addresses, the order of the colours, and all of the chips that are no PCA9633, are as the
/// vendors' drivers have them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RgbBacklight {
    pub(super) address: SevenBitAddress,
    // A pair is a register and its value.
    /// Leaves the chip as it is after power-up, and so dark.
    reset: Option<(u8, u8)>,
    set_up: &'static [(u8, u8)],
    red_green_blue: [u8; 3],
    dimming: Dimming,
}

/// What a colour's register means to the chip.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Dimming {
    /// A duty cycle.
    Duty,
    /// A duty cycle, which shows once 0xFF is written to `update`.
    LatchedDuty { update: u8 },
    /// One of 192 currents, of which the lowest still glows. The register `switches` has two bits
    /// for each colour: 00 is off, and 01 on.
    Current { switches: u8 },
}

impl RgbBacklight {
    /// Grove LCD RGB Backlight up to version 4: a PCA9633 or PCA9632 at 0x62.
    pub const GROVE: Self = Self {
        address: 0x62,
        reset: None,
        // MODE1: awake. MODE2: open drain. LEDOUT: each output follows its own PWM.
        set_up: &[(0x00, 0x00), (0x01, 0x00), (0x08, 0xAA)],
        red_green_blue: [0x04, 0x03, 0x02],
        dimming: Dimming::Duty,
    };

    /// Grove LCD RGB Backlight version 5: an SGM31323 at 0x30. Each colour has 192 levels beside
    /// off, and takes the first that is at least as bright as asked.
    pub const GROVE_V5: Self = Self {
        address: 0x30,
        // The vendor resets it, but a like chip, the KTD2026, does not acknowledge that write.
        reset: None,
        set_up: &[],
        red_green_blue: [0x06, 0x07, 0x08],
        dimming: Dimming::Current { switches: 0x04 },
    };

    /// DFRobot DFR0464 and Waveshare LCD1602 RGB: a PCA9633 at 0x60.
    pub const DFROBOT: Self = Self {
        address: 0x60,
        ..Self::GROVE
    };

    /// DFRobot's modules whose backlight is at 0x6B.
    pub const DFROBOT_6B: Self = Self {
        address: 0x6B,
        reset: Some((0x2F, 0x00)),
        set_up: &[(0x00, 0x20), (0x01, 0x00), (0x02, 0x01), (0x03, 0x04)],
        red_green_blue: [0x06, 0x05, 0x04],
        dimming: Dimming::LatchedDuty { update: 0x07 },
    };

    /// DFRobot's modules whose backlight is at 0x2D.
    pub const DFROBOT_2D: Self = Self {
        address: 0x2D,
        reset: None,
        set_up: &[],
        red_green_blue: [0x01, 0x02, 0x03],
        dimming: Dimming::Duty,
    };

    pub(super) fn start(self, setup: Setup, out: &mut impl Script) {
        // A reset would show as a flicker while healing, and a chip that lost power has had one.
        let reset = self.reset.filter(|_| setup.is_start);
        // The first write wakes or resets the chip, which takes up to 500 µs. This is the shortest
        // pause that is sure to cover it.
        let mut pause = Pause::FirstSync;
        for &(register, value) in reset.iter().chain(self.set_up) {
            write(register, value, pause, out);
            pause = Pause::None;
        }
    }

    pub(super) fn show(self, color: Color, out: &mut impl Script) {
        let levels = [color.red, color.green, color.blue];
        let (values, last) = match self.dimming {
            Dimming::Duty => (levels, None),
            Dimming::LatchedDuty { update } => (levels, Some((update, 0xFF))),
            Dimming::Current { switches } => {
                let [red, green, blue] = levels.map(|level| u8::from(level > 0));
                let lit = red | green << 2 | blue << 4;
                (levels.map(current_step), Some((switches, lit)))
            }
        };
        for (register, value) in self.red_green_blue.into_iter().zip(values).chain(last) {
            write(register, value, Pause::None, out);
        }
    }
}

fn write(register: u8, value: u8, pause: Pause, out: &mut impl Script) {
    out.send(Act::LightRegister(register), Pause::None);
    out.send(Act::LightValue(value), pause);
}

/// Maps the levels 1 to 255 onto the steps 0 to 191.
fn current_step(level: u8) -> u8 {
    ((u16::from(level) * 192).saturating_sub(1) / 255) as u8
}
