//! A display on output pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

use super::strobe::{Step, Strobe};
use super::transfer::{Enables, Transfer};
use super::{Bus, DataLines, Sealed, Width, Wiring};
use crate::{Switch, Timing};

/// RS, E and DB4 to DB7: `FourBit::new(rs, e, (db4, db5, db6, db7))`.
pub type FourBit<RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin> =
    PinBus<4, RS, E, D, BL, RW, E2, PW>;

/// RS, E and DB0 to DB7: `EightBit::new(rs, e, [db0, db1, db2, db3, db4, db5, db6, db7])`.
pub type EightBit<RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin> =
    PinBus<8, RS, E, D, BL, RW, E2, PW>;

/// A display on output pins; see [`FourBit`] and [`EightBit`].
///
/// The pins may be of different types, but share one error type. Making the bus moves no pin.
/// The optional ones follow in its type as they are needed, as in `FourBit<Rs, E, Data, Backlight<P>>`.
#[derive(Debug)]
pub struct PinBus<const N: usize, RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin>(
    Parts<RS, E, D, BL, RW, E2, PW>,
);

/// The pins of a [`PinBus`], from [`PinBus::release`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Parts<RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin> {
    /// RS.
    pub rs: RS,
    /// E.
    pub enable: E,
    /// The data lines.
    pub data: D,
    /// E2.
    pub second_enable: E2,
    /// R/W.
    pub read_write: RW,
    /// The backlight's switch.
    pub backlight: BL,
    /// The module's supply.
    pub power: PW,
}

/// Rebuilds a bus around one more pin, which changes its type.
macro_rules! with_pin {
    ($bus:ident, $new:ident: $pin:expr, $($kept:ident),+) => {
        PinBus(Parts {
            rs: $bus.0.rs,
            enable: $bus.0.enable,
            data: $bus.0.data,
            $new: $pin,
            $($kept: $bus.0.$kept),+
        })
    };
}

impl<const N: usize, RS, E, D> PinBus<N, RS, E, D>
where
    RS: OutputPin,
    E: OutputPin<Error = RS::Error>,
    D: DataLines<N, Error = RS::Error>,
{
    /// A bus of the lines that every display needs.
    pub fn new(rs: RS, enable: E, data: D) -> Self {
        const { assert!(N == 4 || N == 8, "a bus has 4 or 8 data lines") };
        Self(Parts {
            rs,
            enable,
            data,
            second_enable: NoPin,
            read_write: NoPin,
            backlight: NoPin,
            power: NoPin,
        })
    }
}

impl<const N: usize, RS: OutputPin, E, D, BL, RW, E2, PW> PinBus<N, RS, E, D, BL, RW, E2, PW> {
    /// Adds the enable of the lower half of a 40x4 display.
    pub fn with_second_enable<P: OutputPin<Error = RS::Error>>(
        self,
        pin: P,
    ) -> PinBus<N, RS, E, D, BL, RW, P, PW> {
        with_pin!(self, second_enable: pin, read_write, backlight, power)
    }

    /// Adds a wired R/W, which is held low.
    pub fn with_read_write<P: OutputPin<Error = RS::Error>>(
        self,
        pin: P,
    ) -> PinBus<N, RS, E, D, BL, P, E2, PW> {
        with_pin!(self, read_write: pin, second_enable, backlight, power)
    }

    /// Adds a backlight switch. The backlight starts lit.
    pub fn with_backlight<P: OutputPin<Error = RS::Error>>(
        self,
        pin: P,
        polarity: Polarity,
    ) -> PinBus<N, RS, E, D, Backlight<P>, RW, E2, PW> {
        with_pin!(self, backlight: Backlight { pin, polarity }, second_enable, read_write, power)
    }

    /// Adds a pin that powers the module while it is high. The power-up wait follows its rise.
    pub fn with_power<P: OutputPin<Error = RS::Error>>(
        self,
        pin: P,
    ) -> PinBus<N, RS, E, D, BL, RW, E2, P> {
        with_pin!(self, power: pin, second_enable, read_write, backlight)
    }

    /// Gives the pins back.
    pub fn release(self) -> Parts<RS, E, D, BL, RW, E2, PW> {
        self.0
    }
}

/// The level that lights a backlight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High is on.
    ActiveHigh,
    /// Low is on.
    ActiveLow,
}

/// A backlight's pin and its polarity, from [`PinBus::with_backlight`].
#[derive(Debug)]
pub struct Backlight<P> {
    pin: P,
    polarity: Polarity,
}

impl<P> Backlight<P> {
    /// Gives the pin back.
    pub fn release(self) -> P {
        self.pin
    }
}

/// Stands for a line that is not wired.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct NoPin;

/// A pin with error `E`, a [`Backlight`] on one, or [`NoPin`]. The trait is sealed.
pub trait OptionalPin<E>: sealed::Drive<E> {}

impl<E, P: sealed::Drive<E>> OptionalPin<E> for P {}

mod sealed {
    pub trait Drive<E> {
        const WIRED: bool = true;

        fn drive(&mut self, level: super::PinState) -> Result<(), E>;
    }
}

impl<E> sealed::Drive<E> for NoPin {
    const WIRED: bool = false;

    fn drive(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> sealed::Drive<P::Error> for P {
    fn drive(&mut self, level: PinState) -> Result<(), P::Error> {
        self.set_state(level)
    }
}

impl<P: OutputPin> sealed::Drive<P::Error> for Backlight<P> {
    fn drive(&mut self, level: PinState) -> Result<(), P::Error> {
        self.pin.set_state(match self.polarity {
            Polarity::ActiveHigh => level,
            Polarity::ActiveLow => !level,
        })
    }
}

/// Implements a trait for every bus whose pins agree on their error.
macro_rules! for_pin_buses {
    ($(#[$attribute:meta])* impl $name:path { $($body:tt)* }) => {
        $(#[$attribute])*
        impl<const N: usize, RS, E, D, BL, RW, E2, PW> $name for PinBus<N, RS, E, D, BL, RW, E2, PW>
        where
            RS: OutputPin,
            E: OutputPin<Error = RS::Error>,
            D: DataLines<N, Error = RS::Error>,
            E2: OptionalPin<RS::Error>,
            RW: OptionalPin<RS::Error>,
            BL: OptionalPin<RS::Error>,
            PW: OptionalPin<RS::Error>,
        {
            $($body)*
        }
    };
}

for_pin_buses! {
    impl Sealed {
        fn wiring(&self) -> Wiring {
            Wiring {
                width: if N == 4 { Width::Four } else { Width::Eight },
                second_enable: E2::WIRED,
                backlight: BL::WIRED,
            }
        }
    }
}

for_pin_buses! {
    impl Strobe {
        type Fault = RS::Error;

        #[inline(always)] // each call knows its step, so only that arm is left
        fn apply(&mut self, step: Step) -> Result<(), RS::Error> {
            let pins = &mut self.0;
            let (enables, level) = match step {
                Step::Select(level) => return pins.rs.set_state(level),
                Step::Supply(backlight) => {
                    pins.read_write.drive(PinState::Low)?;
                    pins.power.drive(PinState::High)?;
                    return pins.backlight.drive(PinState::from(backlight == Switch::On));
                }
                Step::Raise(enables, word) => {
                    pins.data.write(word)?;
                    (enables, PinState::High)
                }
                Step::Lower(enables) => (enables, PinState::Low),
            };
            if !E2::WIRED || enables.has(Enables::FIRST) {
                pins.enable.set_state(level)?;
            }
            if enables.has(Enables::SECOND) {
                pins.second_enable.drive(level)?;
            }
            Ok(())
        }
    }
}

for_pin_buses! {
    impl Bus {
        type Error = RS::Error;

        fn send(
            &mut self,
            transfer: Transfer,
            timing: &Timing,
            delay: &mut impl DelayNs,
        ) -> Result<(), RS::Error> {
            self.strobe(transfer, timing, delay)
        }
    }
}

for_pin_buses! {
    #[cfg(feature = "async")]
    impl super::AsyncBus {
        type Error = RS::Error;

        fn send_async(
            &mut self,
            transfer: Transfer,
            timing: &Timing,
            delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
        ) -> impl Future<Output = Result<(), RS::Error>> {
            self.strobe_async(transfer, timing, delay)
        }
    }
}
