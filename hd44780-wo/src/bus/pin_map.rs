//! Which output of an expander or a shift register goes to which line of the display.

use super::optional::Polarity;
use super::port::Port;
use crate::Error;
use crate::settings::Width;
use crate::transfer::traits::Wiring;

/// How a backpack's outputs are wired to the display: a known board's, or your own.
///
/// Outputs count from 0. On an MCP23017, port A is 0 to 7 and port B is 8 to 15. A map that uses
/// an output twice, or one that the chip lacks, makes [`init`](crate::Builder::init) fail with
/// [`OutputUsedTwice`](Error::OutputUsedTwice) or [`NoSuchOutput`](Error::NoSuchOutput).
///
/// The named maps are those that other drivers use. None has been tried on its board.
///
/// ```
/// use hd44780_wo::bus::{PinMap, Polarity};
///
/// // The usual backpack on a 40x4 display: R/W is grounded, and its output is the second enable.
/// const LARGE: PinMap = PinMap::new(0, 2, [4, 5, 6, 7])
///     .with_second_enable(1)
///     .with_backlight(3, Polarity::ActiveHigh);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap {
    // Each is a set of outputs, a bit for each.
    rs: u16,
    read_write: u16,
    enable: u16,
    second_enable: u16,
    data: [u16; 4],
    lit_when_high: u16,
    lit_when_low: u16,
    used: u16,
    mistake: Option<Mistake>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Mistake {
    UsedTwice,
    NoSuchOutput,
}

impl PinMap {
    /// Nearly every PCF8574 backpack: YwRobot, DFRobot, SainSmart, Funduino, SYDZ, and no name.
    pub const USUAL: Self = Self::new(0, 2, [4, 5, 6, 7])
        .with_read_write(1)
        .with_backlight(3, Polarity::ActiveHigh);

    /// Robot Arduino LCM1602, a PCF8574: the usual map, but low lights the backlight.
    pub const LCM1602: Self = Self::new(0, 2, [4, 5, 6, 7])
        .with_read_write(1)
        .with_backlight(3, Polarity::ActiveLow);

    /// mjkdz and GY-I2CLCD, a PCF8574.
    pub const MJKDZ: Self = Self::new(6, 4, [0, 1, 2, 3])
        .with_read_write(5)
        .with_backlight(7, Polarity::ActiveLow);

    /// ElectroFun LCDXIO, a PCF8574.
    pub const LCDXIO: Self = Self::new(4, 6, [0, 1, 2, 3])
        .with_read_write(5)
        .with_backlight(7, Polarity::ActiveLow);

    /// Adafruit's backpack 292 on I²C, an MCP23008.
    pub const ADAFRUIT_I2C: Self =
        Self::new(1, 2, [3, 4, 5, 6]).with_backlight(7, Polarity::ActiveHigh);

    /// Adafruit's backpack 292 on SPI, a 74HC595.
    pub const ADAFRUIT_SPI: Self =
        Self::new(1, 2, [6, 5, 4, 3]).with_backlight(7, Polarity::ActiveHigh);

    /// Adafruit's RGB LCD shield and Pi plate, an MCP23017. The backlight is white.
    pub const ADAFRUIT_SHIELD: Self = Self::new(15, 13, [12, 11, 10, 9])
        .with_read_write(14)
        .with_backlight(6, Polarity::ActiveLow)
        .with_backlight(7, Polarity::ActiveLow)
        .with_backlight(8, Polarity::ActiveLow);

    /// WIDE.HK, an MCP23008.
    pub const WIDE_HK: Self = Self::new(4, 7, [0, 1, 2, 3])
        .with_read_write(5)
        .with_backlight(6, Polarity::ActiveHigh);

    /// JeeLabs LCD Plug, an MCP23008.
    pub const JEELABS: Self = Self::new(4, 6, [0, 1, 2, 3]).with_backlight(7, Polarity::ActiveHigh);

    /// Elecfreaks, an MCP23008.
    pub const ELECFREAKS: Self =
        Self::new(7, 6, [5, 4, 3, 2]).with_backlight(1, Polarity::ActiveHigh);

    /// MLT's blue board, an MCP23008. A solder jumper puts R/W on output 2, or on ground.
    pub const MLT: Self = Self::new(1, 3, [4, 5, 6, 7])
        .with_read_write(2)
        .with_backlight(0, Polarity::ActiveHigh);

    /// The outputs of RS, of E, and of DB4 to DB7.
    pub const fn new(rs: u8, enable: u8, [db4, db5, db6, db7]: [u8; 4]) -> Self {
        let mut map = Self {
            rs: 0,
            read_write: 0,
            enable: 0,
            second_enable: 0,
            data: [0; 4],
            lit_when_high: 0,
            lit_when_low: 0,
            used: 0,
            mistake: None,
        };
        map.rs = map.claim(rs);
        map.enable = map.claim(enable);
        map.data = [
            map.claim(db4),
            map.claim(db5),
            map.claim(db6),
            map.claim(db7),
        ];
        map
    }

    /// Adds R/W. If it is wired to an output, the map must say so.
    #[must_use]
    pub const fn with_read_write(mut self, output: u8) -> Self {
        self.read_write |= self.claim(output);
        self
    }

    /// Adds the enable of the lower half of a 40x4 display.
    #[must_use]
    pub const fn with_second_enable(mut self, output: u8) -> Self {
        self.second_enable |= self.claim(output);
        self
    }

    /// Adds a backlight switch. There may be several, which go on and off together.
    #[must_use]
    pub const fn with_backlight(mut self, output: u8, polarity: Polarity) -> Self {
        match polarity {
            Polarity::ActiveHigh => self.lit_when_high |= self.claim(output),
            Polarity::ActiveLow => self.lit_when_low |= self.claim(output),
        }
        self
    }

    /// Marks `output` as used, and returns its bit.
    const fn claim(&mut self, output: u8) -> u16 {
        let Some(bit) = 1_u16.checked_shl(output as u32) else {
            self.mistake = Some(Mistake::NoSuchOutput);
            return 0;
        };
        if self.used & bit != 0 {
            self.mistake = Some(Mistake::UsedTwice);
        }
        self.used |= bit;
        bit
    }

    /// What there is to know beside the [`ports`](Self::ports), on a chip with this set of `outputs`.
    pub(super) const fn summary(&self, outputs: u16) -> Summary {
        Summary {
            mistake: match self.mistake {
                None if self.used & !outputs != 0 => Some(Mistake::NoSuchOutput),
                other => other,
            },
            second_enable: self.second_enable != 0,
            backlight: self.backlights() != 0,
        }
    }

    pub(super) const fn used(&self) -> u16 {
        self.used
    }

    pub(super) const fn backlights(&self) -> u16 {
        self.lit_when_high | self.lit_when_low
    }

    /// The wiring of outputs 0 to 7, and that of 8 to 15.
    #[inline(always)] // a map is mostly a constant
    pub(super) fn ports(&self) -> [Port; 2] {
        let [db4, db5, db6, db7] = self.data;
        let port = |first: u8| {
            let own = |outputs: u16| (outputs >> first) as u8;
            Port {
                rs: own(self.rs),
                read_write: own(self.read_write),
                enable: own(self.enable),
                second_enable: own(self.second_enable),
                data: [own(db4), own(db5), own(db6), own(db7)],
                lit: own(self.lit_when_high),
                dark: own(self.lit_when_low),
            }
        };
        [port(0), port(8)]
    }
}

/// Whether a [`PinMap`] can work, and which of the optional lines it has.
#[derive(Debug, Clone, Copy)]
pub(super) struct Summary {
    mistake: Option<Mistake>,
    second_enable: bool,
    backlight: bool,
}

impl Summary {
    pub(super) fn check<E>(self) -> Result<(), Error<E>> {
        match self.mistake {
            None => Ok(()),
            Some(Mistake::UsedTwice) => Err(Error::OutputUsedTwice),
            Some(Mistake::NoSuchOutput) => Err(Error::NoSuchOutput),
        }
    }

    pub(super) const fn wiring(self) -> Wiring {
        Wiring {
            second_enable: self.second_enable,
            backlight: self.backlight,
            ..Wiring::bare(Width::Four)
        }
    }
}
