//! The AiP31068: an HD44780 with I²C, often beside an RGB backlight.

use embedded_hal::i2c::SevenBitAddress;

use super::chip::Frame;
use super::control_byte::{NoLines, OwnI2c};
use super::master::I2cBus;
use super::rgb::RgbBacklight;
use crate::settings::{Color, Switch, Width};
use crate::transfer::Act;
use crate::transfer::script::{Board, Script, Setup};
use crate::transfer::traits::{Setting, Wired, Wiring};

const ADDRESS: SevenBitAddress = 0x3E;

/// The chip of an [`I2cBus`] that is an AiP31068.
#[derive(Debug, Clone, Copy)]
pub struct Aip31068 {
    rgb: Option<RgbBacklight>,
    color: Color,
    light_register: u8,
}

impl<I> I2cBus<I, Aip31068> {
    /// An AiP31068, as on Grove, DFRobot and Waveshare modules. Its address is 0x3E.
    pub fn aip31068(i2c: I) -> Self {
        let chip = Aip31068 {
            rgb: None,
            color: Color::WHITE,
            light_register: 0,
        };
        Self::new(i2c, ADDRESS, chip)
    }

    /// Adds an RGB backlight, and the colour that it starts with.
    ///
    /// [`Lcd::set_color`](crate::Lcd::set_color) changes that, and
    /// [`Lcd::set_backlight`](crate::Lcd::set_backlight) switches it.
    #[must_use]
    pub fn with_rgb(mut self, backlight: RgbBacklight, color: Color) -> Self {
        (self.chip.rgb, self.chip.color) = (Some(backlight), color);
        self
    }
}

impl OwnI2c for Aip31068 {
    fn frame_light(&mut self, act: Act, frame: &mut Frame) {
        match (act, self.rgb) {
            (Act::LightRegister(register), _) => self.light_register = register,
            (Act::LightValue(value), Some(rgb)) => {
                frame.address = rgb.address;
                frame.push_pair(self.light_register, value);
            }
            _ => {}
        }
    }
}

/// Its controller is started as an HD44780 is: the vendors' drivers repeat the function set too.
impl Wired for Aip31068 {
    const MAY_HAVE_SECOND_ENABLE: bool = false;

    fn board(&self) -> impl Board + 'static {
        *self
    }

    fn wiring(&self) -> Wiring {
        Wiring {
            backlight: self.rgb.is_some(),
            ..Wiring::bare(Width::Eight)
        }
    }

    fn remember(&mut self, setting: Setting) -> bool {
        let (Setting::Color(color), Some(_)) = (setting, self.rgb) else {
            return false;
        };
        self.color = color;
        true
    }
}

impl Board for Aip31068 {
    fn take_over(self, setup: Setup, out: &mut impl Script) {
        NoLines.take_over(setup, out);
    }

    fn wake(self, setup: Setup, out: &mut impl Script) {
        if let Some(rgb) = self.rgb {
            rgb.start(setup, out);
        }
        self.set_backlight(setup.backlight, out);
    }

    fn set_backlight(self, backlight: Switch, out: &mut impl Script) {
        match (self.rgb, backlight) {
            (Some(rgb), Switch::On) => rgb.show(self.color, out),
            (Some(rgb), Switch::Off) => rgb.show(Color::new(0, 0, 0), out),
            (None, _) => {}
        }
    }
}
