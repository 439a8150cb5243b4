//! What the drivers need of a bus.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
#[cfg(feature = "async")]
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::script::{BareLines, Board, Controller};
use super::{Enables, Target, Transfer};
use crate::settings::{Brightness, Color, Contrast, Font, Switch, Width};
use crate::timing::Make;
use crate::wait::Waits;
use crate::{Error, Geometry, Rom, Timing};

/// A bus for [`Lcd`](crate::Lcd) and [`NbLcd`](crate::NbLcd).
///
/// The trait is sealed. For a new kind of bus, implement [`WriteBytes`](crate::bus::WriteBytes),
/// [`WriteLines`](crate::bus::WriteLines) or [`DataLines`](crate::bus::DataLines).
pub trait Bus: Wired {
    /// The error of the pins, or of the I²C bus.
    type Error: Debug;

    #[doc(hidden)]
    fn send(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;

    #[doc(hidden)]
    fn explain(&self, cause: Self::Error) -> Error<Self::Error> {
        Error::Bus(cause)
    }
}

/// A bus for [`AsyncLcd`](crate::AsyncLcd) whose delay must be both blocking and async.
///
/// The trait is sealed, like [`Bus`]. To take any async bus, ask for [`AsyncBusWith`].
#[cfg(feature = "async")]
pub trait AsyncBus: Wired {
    /// The error of the pins, or of the I²C bus.
    type Error: Debug;

    #[doc(hidden)]
    fn send_async(
        &mut self,
        transfer: Transfer<'_>,
        timing: &Timing,
        delay: &mut (impl DelayNs + AsyncDelayNs),
    ) -> impl Future<Output = Result<(), Self::Error>>;
}

/// A bus that [`AsyncLcd`](crate::AsyncLcd) can drive with the delay `D`. The trait is sealed.
///
/// An [`I2cBus`](crate::I2cBus), an [`Hc595`](crate::bus::Hc595) and a [`ByteBus`](crate::bus::ByteBus) need
/// only an async delay. An [`AsyncBus`] needs one that is blocking too.
#[cfg(feature = "async")]
pub trait AsyncBusWith<D>: Wired {
    /// The error of the pins, or of the I²C bus.
    type Error: Debug;

    #[doc(hidden)]
    fn send_with(
        &mut self,
        transfer: Transfer<'_>,
        timing: &Timing,
        delay: &mut D,
    ) -> impl Future<Output = Result<(), Error<Self::Error>>>;
}

#[cfg(feature = "async")]
impl<B: AsyncBus, D: DelayNs + AsyncDelayNs> AsyncBusWith<D> for B {
    type Error = <B as AsyncBus>::Error;

    async fn send_with(
        &mut self,
        transfer: Transfer<'_>,
        timing: &Timing,
        delay: &mut D,
    ) -> Result<(), Error<Self::Error>> {
        let sent = self.send_async(transfer, timing, delay).await;
        sent.map_err(Error::Bus)
    }
}

/// What a bus has.
#[derive(Debug, Clone, Copy)]
pub struct Wiring {
    pub(crate) width: Width,
    pub(crate) second_enable: bool,
    pub(crate) backlight: bool,
    pub(crate) runs: Runs,
}

/// What a bus can do with data bytes for consecutive addresses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Runs {
    OfOneByte,
    /// It waits after each byte by itself, and cannot fail on the way.
    OfAnyLength,
    /// The wire's own time serves as the wait, so an address and this many bytes go in one piece.
    Streamed {
        longest: u8,
    },
}

impl Runs {
    pub(crate) const fn longest(self) -> u8 {
        match self {
            Self::OfOneByte => 1,
            Self::OfAnyLength => u8::MAX,
            Self::Streamed { longest } => longest,
        }
    }
}

impl Wiring {
    /// The lines that every display needs, and no others.
    pub(crate) const fn bare(width: Width) -> Self {
        Self {
            width,
            second_enable: false,
            backlight: false,
            runs: Runs::OfOneByte,
        }
    }
}

/// The display that a bus is to drive.
#[derive(Debug, Clone, Copy)]
pub struct DisplayConfig {
    pub(crate) geometry: Geometry,
    pub(crate) rom: Rom,
    pub(crate) font: Font,
    pub(crate) backlight: Switch,
    pub(crate) timing: Timing,
}

impl DisplayConfig {
    pub(crate) fn refuse_tall_font<E>(&self) -> Result<(), Error<E>> {
        match self.font {
            Font::Dots5x8 => Ok(()),
            Font::Dots5x10 => Err(Error::NoTallFont),
        }
    }
}

/// A setting that only some buses or controllers have.
#[derive(Debug, Clone, Copy)]
pub enum Setting {
    Brightness(Brightness),
    Contrast(Contrast),
    Color(Color),
}

/// What is wired to a bus, and what the bus remembers. Nothing here does I/O.
///
/// No other crate can name this trait, which seals those above.
pub trait Wired {
    /// The waits, unless the user chooses others.
    const TIMING: Timing = Timing::SAFE;
    /// The same for the ROM.
    const ROM: Rom = Rom::A00;
    /// Without this, no code for a display with two controllers is linked.
    const MAY_HAVE_SECOND_ENABLE: bool = true;

    fn wiring(&self) -> Wiring;

    /// All of a display's controllers. The builder has refused two on a bus with one enable.
    fn controllers(geometry: &Geometry) -> Enables {
        match Self::MAY_HAVE_SECOND_ENABLE && geometry.has_two_controllers() {
            true => Enables::Both,
            false => Enables::First,
        }
    }

    fn board(&self) -> impl Board + 'static {
        BareLines
    }

    /// A bus that does not know its controller takes the `make` that the timing profile names.
    fn controller(&self, make: Make) -> impl Controller + 'static {
        make
    }

    /// How long a byte takes when it is sent on its own, if the wire is slower than the controller.
    fn microseconds_a_byte(&self, _timing: &Timing) -> Option<u16> {
        None
    }

    /// Called once, before any transfer. It may refuse the display, or correct its addresses.
    fn prepare<E>(&mut self, _display: &mut DisplayConfig) -> Result<(), Error<E>> {
        Ok(())
    }

    /// Lends the bus to `start`, which is to give it back.
    ///
    /// A large bus is then made anew from its settings, which are mostly constants. Moving it would
    /// take as much stack again.
    fn lend<T, E>(self, start: impl FnOnce(Self) -> Result<(Self, T), E>) -> Result<(Self, T), E>
    where
        Self: Sized,
    {
        start(self)
    }

    /// Called as a call of the user's begins, however long after the last one.
    fn begin_call(&mut self) {}

    /// Keeps `setting` for the board or the controller to send. Returns `false` if there is no such thing.
    fn remember(&mut self, _setting: Setting) -> bool {
        false
    }

    /// The run that broke off, if there is one.
    fn doubt(&self) -> Option<(Target, &[u8])> {
        None
    }

    fn forget_doubt(&mut self) {}
}
