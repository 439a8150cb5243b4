//! What can go wrong on a display.

use core::fmt;

use embedded_hal::i2c::SevenBitAddress;

/// The error of a display. `E` is that of its pins or its I²C bus.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin or the I²C bus failed. The next call brings the display back into step.
    Bus(E),
    /// A position or an area lies off the display.
    OffDisplay,
    /// Every glyph slot is on show or pinned.
    NoFreeSlot,
    /// The 5x10 font has only the first four glyph slots.
    NoSuchSlot,
    /// The geometry has two controllers, but the bus has one enable.
    NoSecondEnable,
    /// The bus has no backlight line.
    NoBacklight,
    /// The display is no US2066, and the timing profile is not that of a VFD.
    NoBrightness,
    /// The 5x10 font was asked of a geometry that needs two-line mode.
    FontNeedsOneLine,
    /// A custom time is longer than a [`Timing`](crate::Timing) can hold.
    TimeTooLong,
    /// The screen was made for another geometry, ROM or font.
    WrongScreen,
    /// A value failed to format itself.
    Format,
    /// Nothing acknowledged on an [`I2cBus`](crate::I2cBus). The next call tries again.
    NoAnswer {
        /// The address that was called.
        address: SevenBitAddress,
        /// The I²C bus's error.
        cause: E,
    },
    /// The controller has no contrast setting.
    NoContrast,
    /// The bus has no RGB backlight.
    NoColor,
    /// The controller has no 5x10 font.
    NoTallFont,
    /// A US2066 was told of a ROM that is none of its three.
    NoSuchRom,
    /// The pin map names an output that the expander does not have.
    NoSuchOutput,
    /// The pin map gives one output to two lines.
    OutputUsedTwice,
    /// The longest transaction that is allowed cannot hold one character.
    TransactionTooShort,
}

impl<E> From<ScreenError> for Error<E> {
    fn from(error: ScreenError) -> Self {
        match error {
            ScreenError::OffDisplay => Self::OffDisplay,
            ScreenError::NoFreeSlot => Self::NoFreeSlot,
            ScreenError::Format => Self::Format,
        }
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bus(cause) => return write!(f, "cannot drive the display's bus: {cause:?}"),
            Self::OffDisplay => return ScreenError::OffDisplay.fmt(f),
            Self::NoFreeSlot => return ScreenError::NoFreeSlot.fmt(f),
            Self::NoSuchSlot => "the 5x10 font has only four glyph slots",
            Self::NoSecondEnable => "a 40x4 display needs a bus with a second enable line",
            Self::NoBacklight => "the bus has no backlight line",
            Self::NoBrightness => {
                "only a US2066 and a VFD, by its timing profile, have a brightness"
            }
            Self::FontNeedsOneLine => "the 5x10 font needs one row with contiguous addresses",
            Self::TimeTooLong => "a custom time is longer than a timing profile can hold",
            Self::WrongScreen => "the screen was made for another geometry, ROM or font",
            Self::Format => return ScreenError::Format.fmt(f),
            Self::NoAnswer { address, .. } => {
                return write!(f, "nothing answers at I²C address {address:#04x}");
            }
            Self::NoContrast => "the controller has no contrast setting",
            Self::NoColor => "the bus has no RGB backlight",
            Self::NoTallFont => "the controller has no 5x10 font",
            Self::NoSuchRom => "a US2066 has only its own ROMs A, B and C",
            Self::NoSuchOutput => "the pin map names an output that the expander does not have",
            Self::OutputUsedTwice => "the pin map gives one output to two lines",
            Self::TransactionTooShort => "the longest transaction cannot hold one character",
        })
    }
}

impl<E: core::error::Error + 'static> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Bus(cause) | Self::NoAnswer { cause, .. } => Some(cause),
            _ => None,
        }
    }
}

/// Why a [`Screen`](crate::Screen) refused. `?` turns this into an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScreenError {
    /// A position or an area lies off the display.
    OffDisplay,
    /// Every glyph slot is on show or pinned.
    NoFreeSlot,
    /// A value failed to format itself. The text before it has been written.
    Format,
}

impl fmt::Display for ScreenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OffDisplay => "a position or an area lies off the display",
            Self::NoFreeSlot => "every glyph slot is on show or pinned",
            Self::Format => "a value failed to format itself",
        })
    }
}

impl core::error::Error for ScreenError {}
