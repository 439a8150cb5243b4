//! How a US2066 or an SSD1311 is wired: it has I²C of its own.

use embedded_hal::i2c::SevenBitAddress;

use super::control_byte::{NoLines, OwnI2c};
use super::master::I2cBus;
use crate::controller::us2066::{SegmentOrder, Us2066};
use crate::geometry::Memory;
use crate::settings::{Brightness, Contrast, Width};
use crate::timing::Make;
use crate::transfer::script::{Board, Controller};
use crate::transfer::traits::{DisplayConfig, Setting, Wired, Wiring};
use crate::{Error, Rom};

impl<I> I2cBus<I, Us2066> {
    /// A US2066 or SSD1311 at 0x3C, or at 0x3D if its pin SA0 is high.
    ///
    /// Give the builder the usual geometry: the driver knows this chip's row addresses. It starts at
    /// half brightness. The datasheet gives no execution times, so the default is the HD44780's.
    ///
    /// It has three ROMs, and starts on [`Rom::Us2066A`], where `$ @ _` and the brackets are not at
    /// their ASCII codes. Any other than those three fails with [`Error::NoSuchRom`].
    pub fn us2066(i2c: I, address: SevenBitAddress) -> Self {
        let chip = Us2066 {
            contrast: Contrast::from_percent(50),
            segments: SegmentOrder::Alternating,
            memory: Memory::TwoLines,
            rom_selection: 0x00,
        };
        Self::new(i2c, address, chip)
    }

    /// The brightness to start with.
    #[must_use]
    pub fn with_contrast(mut self, contrast: Contrast) -> Self {
        self.chip.contrast = contrast;
        self
    }

    /// Says how the glass is wired.
    #[must_use]
    pub fn with_segment_order(mut self, order: SegmentOrder) -> Self {
        self.chip.segments = order;
        self
    }
}

impl OwnI2c for Us2066 {}

impl Wired for Us2066 {
    const MAY_HAVE_SECOND_ENABLE: bool = false;

    const ROM: Rom = Rom::Us2066A;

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
        display.geometry = display.geometry.for_us2066();
        self.memory = display.geometry.memory();
        // Function selection B, in table 6-2.
        self.rom_selection = match display.rom {
            Rom::Us2066A => 0x00,
            Rom::Us2066B => 0x04,
            Rom::Us2066C => 0x08,
            _ => return Err(Error::NoSuchRom),
        };
        display.refuse_tall_font()
    }

    fn remember(&mut self, setting: Setting) -> bool {
        self.contrast = match setting {
            Setting::Contrast(contrast) => contrast,
            Setting::Brightness(Brightness::Full) => Contrast::from_percent(100),
            Setting::Brightness(Brightness::ThreeQuarters) => Contrast::from_percent(75),
            Setting::Brightness(Brightness::Half) => Contrast::from_percent(50),
            Setting::Brightness(Brightness::Quarter) => Contrast::from_percent(25),
            Setting::Color(_) => return false,
        };
        true
    }
}
