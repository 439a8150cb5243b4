//! The DB25 connector: which pin is which register bit, and which the port inverts.

use core::{fmt, str::FromStr};

use embedded_hal::digital::PinState;

/// One of the 17 signal pins, by its number on the DB25 connector. It displays as the bare number.
///
/// ```
/// use parport_hal::PinNumber;
///
/// let pin: PinNumber = "14".parse()?;
/// assert_eq!(pin, PinNumber::AUTO_FEED);
/// assert_eq!((pin.name(), pin.is_output()), ("AUTOFD", true));
/// # Ok::<(), parport_hal::PinNumberError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinNumber(u8);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Register {
    Data,
    Status,
    Control,
}

/// Where a pin is found in the registers.
#[derive(Clone, Copy)]
pub(crate) struct Bit {
    pub(crate) register: Register,
    pub(crate) mask: u8,
    inverted: bool,
}

impl Bit {
    /// The level on the connector while the register holds `value`.
    pub(crate) fn level(self, value: u8) -> PinState {
        PinState::from((value & self.mask != 0) != self.inverted)
    }

    /// The bit's value, in its place, that puts `level` on the connector.
    pub(crate) fn value(self, level: PinState) -> u8 {
        if bool::from(level) == self.inverted {
            0
        } else {
            self.mask
        }
    }
}

impl PinNumber {
    /// Pin 1, an output.
    pub const STROBE: Self = Self(1);
    /// Pins 2 to 9, which are D0 to D7.
    #[rustfmt::skip]
    pub const DATA: [Self; 8] = [Self(2), Self(3), Self(4), Self(5), Self(6), Self(7), Self(8), Self(9)];
    /// Pin 10, an input.
    pub const ACK: Self = Self(10);
    /// Pin 11, an input.
    pub const BUSY: Self = Self(11);
    /// Pin 12, an input.
    pub const PAPER_OUT: Self = Self(12);
    /// Pin 13, an input.
    pub const SELECT: Self = Self(13);
    /// Pin 14, an output.
    pub const AUTO_FEED: Self = Self(14);
    /// Pin 15, an input.
    pub const ERROR: Self = Self(15);
    /// Pin 16, an output.
    pub const INIT: Self = Self(16);
    /// Pin 17, an output.
    pub const SELECT_IN: Self = Self(17);

    /// The pin with this number, which must be 1 to 17.
    pub const fn new(number: u8) -> Result<Self, PinNumberError> {
        match number {
            1..=17 => Ok(Self(number)),
            18..=25 => Err(PinNumberError { ground: true }),
            _ => Err(PinNumberError { ground: false }),
        }
    }

    /// Pins 1 to 17, in order.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (1..=17).map(Self)
    }

    /// The number on the connector.
    pub const fn get(self) -> u8 {
        self.0
    }

    /// The printer signal's name, such as `STROBE` or `D0`.
    pub const fn name(self) -> &'static str {
        match self.0 {
            1 => "STROBE",
            2 => "D0",
            3 => "D1",
            4 => "D2",
            5 => "D3",
            6 => "D4",
            7 => "D5",
            8 => "D6",
            9 => "D7",
            10 => "ACK",
            11 => "BUSY",
            12 => "PAPEROUT",
            13 => "SELECT",
            14 => "AUTOFD",
            15 => "ERROR",
            16 => "INIT",
            _ => "SLCTIN",
        }
    }

    /// True for the data and control pins, false for the five status pins.
    pub const fn is_output(self) -> bool {
        !matches!(self.bit().register, Register::Status)
    }

    pub(crate) const fn bit(self) -> Bit {
        let (register, position, inverted) = match self.0 {
            1 => (Register::Control, 0, true),
            data @ 2..=9 => (Register::Data, data - 2, false),
            10 => (Register::Status, 6, false),
            11 => (Register::Status, 7, true),
            12 => (Register::Status, 5, false),
            13 => (Register::Status, 4, false),
            14 => (Register::Control, 1, true),
            15 => (Register::Status, 3, false),
            16 => (Register::Control, 2, false),
            _ => (Register::Control, 3, true),
        };
        Bit {
            register,
            mask: 1 << position,
            inverted,
        }
    }

    /// The pin as a member of a set of pins.
    pub(crate) const fn flag(self) -> u32 {
        1 << self.0
    }
}

impl fmt::Display for PinNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<PinNumber> for u8 {
    fn from(pin: PinNumber) -> u8 {
        pin.0
    }
}

impl TryFrom<u8> for PinNumber {
    type Error = PinNumberError;

    fn try_from(number: u8) -> Result<Self, PinNumberError> {
        Self::new(number)
    }
}

/// Takes a number, or a [name](PinNumber::name) in either case.
impl FromStr for PinNumber {
    type Err = PinNumberError;

    fn from_str(text: &str) -> Result<Self, PinNumberError> {
        let text = text.trim();
        match text.parse() {
            Ok(number) => Self::new(number),
            Err(_) => Self::all()
                .find(|pin| pin.name().eq_ignore_ascii_case(text))
                .ok_or(PinNumberError { ground: false }),
        }
    }
}

/// A number or name that is none of the 17 signal pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinNumberError {
    ground: bool,
}

impl fmt::Display for PinNumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = if self.ground {
            "pins 18 to 25 are ground"
        } else {
            "no such pin"
        };
        write!(f, "{cause}: the signal pins are 1 to 17")
    }
}

impl core::error::Error for PinNumberError {}
