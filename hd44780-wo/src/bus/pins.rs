//! A display on output pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

use super::data::DataLines;
use super::optional::{Backlight, NoPin, OptionalPin, Polarity};
use super::strobe::Strobe;
use crate::settings::{Switch, Width};
use crate::transfer::doubt::{Doubt, OneByte, can_occur};
use crate::transfer::traits::{Bus, Runs, Wired, Wiring};
use crate::transfer::{Enables, Register, Target, Transfer};
use crate::wait::Waits;

/// RS, E and DB4 to DB7: `FourBit::new(rs, e, (db4, db5, db6, db7))`.
pub type FourBit<RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin> =
    PinBus<4, RS, E, D, BL, RW, E2, PW>;

/// RS, E and DB0 to DB7: `EightBit::new(rs, e, [db0, db1, db2, db3, db4, db5, db6, db7])`.
pub type EightBit<RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin> =
    PinBus<8, RS, E, D, BL, RW, E2, PW>;

/// A display on output pins; see [`FourBit`] and [`EightBit`].
///
/// The pins may be of different types, but share one error type; [`MapError`](super::MapError) gives
/// them one. Making the bus moves no pin.
/// The optional ones follow in its type as they are needed, as in `FourBit<Rs, E, Data, Backlight<P>>`.
#[derive(Debug)]
pub struct PinBus<const N: usize, RS, E, D, BL = NoPin, RW = NoPin, E2 = NoPin, PW = NoPin> {
    pins: Parts<RS, E, D, BL, RW, E2, PW>,
    doubt: Doubt<OneByte>,
}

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
        PinBus::of(Parts {
            rs: $bus.pins.rs,
            enable: $bus.pins.enable,
            data: $bus.pins.data,
            $new: $pin,
            $($kept: $bus.pins.$kept),+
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
        Self::of(Parts {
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
    fn of(pins: Parts<RS, E, D, BL, RW, E2, PW>) -> Self {
        let doubt = Doubt::none();
        Self { pins, doubt }
    }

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

    /// Adds a backlight switch. It starts as [`Builder::backlight`](crate::Builder::backlight) says.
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
        self.pins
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
    impl Wired {
        const MAY_HAVE_SECOND_ENABLE: bool = E2::WIRED;

        fn wiring(&self) -> Wiring {
            Wiring {
                second_enable: E2::WIRED,
                backlight: BL::WIRED,
                runs: if can_occur::<RS::Error>() { Runs::OfOneByte } else { Runs::OfAnyLength },
                ..Wiring::bare(self.width())
            }
        }

        fn doubt(&self) -> Option<(Target, &[u8])> {
            self.doubt.get().filter(|_| can_occur::<RS::Error>())
        }

        fn forget_doubt(&mut self) {
            self.doubt.forget();
        }
    }
}

for_pin_buses! {
    impl Strobe {
        type Fault = RS::Error;

        fn width(&self) -> Width {
            if N == 4 { Width::Four } else { Width::Eight }
        }

        fn select(&mut self, register: Register) -> Result<(), RS::Error> {
            self.pins.rs.set_state(PinState::from(register == Register::Data))
        }

        fn raise(&mut self, to: Enables, word: u8) -> Result<(), RS::Error> {
            self.pins.data.write(word)?;
            self.pins.set_enables(to, PinState::High)
        }

        fn lower(&mut self, to: Enables) -> Result<(), RS::Error> {
            self.pins.set_enables(to, PinState::Low)
        }

        fn idle(&mut self, _: Switch) -> Result<(), RS::Error> {
            self.lower(Enables::Both)
        }

        fn set_static_lines(&mut self, backlight: Switch) -> Result<(), RS::Error> {
            self.pins.read_write.drive(PinState::Low)?;
            self.pins.power.drive(PinState::High)?;
            self.pins.backlight.drive(PinState::from(backlight == Switch::On))
        }

        fn doubt_mut(&mut self) -> Option<&mut Doubt<OneByte>> {
            can_occur::<RS::Error>().then_some(&mut self.doubt)
        }
    }
}

impl<RS, E: OutputPin, D, BL, RW, E2: OptionalPin<E::Error>, PW> Parts<RS, E, D, BL, RW, E2, PW> {
    #[inline(always)] // it is one instruction where there is one enable
    fn set_enables(&mut self, to: Enables, level: PinState) -> Result<(), E::Error> {
        if !E2::WIRED || to.has_first() {
            self.enable.set_state(level)?;
        }
        if to.has_second() {
            self.second_enable.drive(level)?;
        }
        Ok(())
    }
}

for_pin_buses! {
    impl Bus {
        type Error = RS::Error;

        #[inline(always)] // see `Strobe::strobe`
        fn send(
            &mut self,
            transfer: Transfer<'_>,
            timing: &impl Waits,
            delay: &mut impl DelayNs,
        ) -> Result<(), RS::Error> {
            self.strobe(transfer, timing, delay)
        }
    }
}

for_pin_buses! {
    #[cfg(feature = "async")]
    impl crate::transfer::traits::AsyncBus {
        type Error = RS::Error;

        fn send_async(
            &mut self,
            transfer: Transfer<'_>,
            timing: &crate::Timing,
            delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
        ) -> impl Future<Output = Result<(), RS::Error>> {
            self.strobe_async(transfer, timing, delay)
        }
    }
}
