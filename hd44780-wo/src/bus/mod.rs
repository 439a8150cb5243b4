//! The ways to wire a display.
//!
//! | Bus | For |
//! |---|---|
//! | [`FourBit`], [`EightBit`] | output pins; the data lines may also be one whole-word write |
//! | [`Pcf8574`] | the usual I²C backpack |
//! | [`WordBus`] | anything that sets all lines at once: a shift register, an expander, a port |
//!
//! A bus owns only the enable lines. It sets RS and the data lines afresh for
//! every byte, so between calls they may serve another device.

mod data;
mod pcf8574;
mod pins;
mod strobe;
pub(crate) mod transfer;
mod word;

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;

pub use data::DataLines;
pub use pcf8574::Pcf8574;
pub use pins::{Backlight, EightBit, FourBit, NoPin, OptionalPin, Parts, PinBus, Polarity};
pub use word::{Lines, WordBus, WriteLines};

use crate::Timing;
pub(crate) use sealed::{Sealed, Wiring};
use transfer::Transfer;

/// How many data lines a bus has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    /// DB4 to DB7.
    Four,
    /// DB0 to DB7.
    Eight,
}

/// A bus for [`Lcd`](crate::Lcd) and [`NbLcd`](crate::NbLcd).
///
/// The trait is sealed. For a new kind of bus, implement [`WriteLines`] or [`DataLines`].
pub trait Bus: Sealed {
    /// The error of the pins, or of the I²C bus.
    type Error: Debug;

    #[doc(hidden)]
    fn send(
        &mut self,
        transfer: Transfer,
        timing: &Timing,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;
}

/// A bus for [`AsyncLcd`](crate::AsyncLcd). The trait is sealed, like [`Bus`].
#[cfg(feature = "async")]
pub trait AsyncBus: Sealed {
    /// The error of the pins, or of the I²C bus.
    type Error: Debug;

    #[doc(hidden)]
    fn send_async(
        &mut self,
        transfer: Transfer,
        timing: &Timing,
        delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
    ) -> impl Future<Output = Result<(), Self::Error>>;
}

mod sealed {
    /// What the protocol needs to know of a bus.
    #[derive(Debug, Clone, Copy)]
    pub struct Wiring {
        pub(crate) width: super::Width,
        pub(crate) second_enable: bool,
        pub(crate) backlight: bool,
    }

    pub trait Sealed {
        fn wiring(&self) -> Wiring;
    }
}
