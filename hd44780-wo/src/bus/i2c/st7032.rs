//! How an ST7032i is wired: it has I²C of its own.

use core::time::Duration;

use embedded_hal::i2c::SevenBitAddress;

use super::control_byte::{NoLines, OwnI2c};
use super::master::I2cBus;
use crate::controller::st7032::{St7032, Supply};
use crate::settings::{Contrast, Width};
use crate::timing::{Make, Timing};
use crate::transfer::script::{Board, Controller};
use crate::transfer::traits::{DisplayConfig, Setting, Wired, Wiring};
use crate::{Error, Rom};

const ADDRESS: SevenBitAddress = 0x3E;

impl<I> I2cBus<I, St7032> {
    /// An ST7032i, as on AQM1602, AQM0802 and many chip-on-glass modules. Its address is 0x3E.
    ///
    /// It starts with a contrast of 55%, which suits most modules on either supply. Its default
    /// timing is its own, 29 µs a byte. Some modules have six glyph slots, or none.
    pub fn st7032(i2c: I, supply: Supply) -> Self {
        let chip = St7032 {
            contrast: Contrast::from_percent(55),
            supply,
        };
        Self::new(i2c, ADDRESS, chip)
    }

    /// The contrast to start with. The right one depends on the module.
    #[must_use]
    pub fn with_contrast(mut self, contrast: Contrast) -> Self {
        self.chip.contrast = contrast;
        self
    }
}

impl OwnI2c for St7032 {}

impl Wired for St7032 {
    const MAY_HAVE_SECOND_ENABLE: bool = false;

    /// 26.3 µs at 380 kHz (p. 20), and the oscillator may be as slow as 350 kHz (p. 48).
    const TIMING: Timing = Timing::SAFE.with_execution_time(Duration::from_micros(29));
    const ROM: Rom = Rom::St7032;

    fn board(&self) -> impl Board + 'static {
        NoLines
    }

    fn controller(&self, _: Make) -> impl Controller + 'static {
        *self
    }

    fn wiring(&self) -> Wiring {
        Wiring::bare(Width::Eight)
    }

    fn prepare<E>(&mut self, display: &mut DisplayConfig) -> Result<(), Error<E>> {
        display.refuse_tall_font()
    }

    fn remember(&mut self, setting: Setting) -> bool {
        let Setting::Contrast(contrast) = setting else {
            return false;
        };
        self.contrast = contrast;
        true
    }
}
