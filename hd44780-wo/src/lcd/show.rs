//! One name for any display that can show a screen.

use core::fmt::{Debug, Display};

use embedded_hal::delay::DelayNs;

use super::Lcd;
use crate::error::ScreenError;
use crate::transfer::traits::Bus;
use crate::{Error, Healing, Screen};

/// Any [`Lcd`], for code that should not have to name its bus, its delay or its error.
///
/// ```
/// use hd44780_wo::screen::{Align, Area};
/// use hd44780_wo::Show;
///
/// fn alarm<L: Show>(lcd: &mut L) -> Result<(), L::Error> {
///     let mut screen = lcd.screen();
///     screen.text(Area::row(0), Align::Center, "Door open")?;
///     lcd.draw(&mut screen)
/// }
/// ```
///
/// To pass the error on as a `Box<dyn Error>`, ask for `L: Show<Error: Error + 'static>`.
pub trait Show {
    /// Why a call failed. `?` turns a [`Screen`]'s error into it.
    type Error: Debug + Display + From<ScreenError>;

    /// See [`Lcd::screen`].
    fn screen(&self) -> Screen;

    /// See [`Lcd::draw`].
    fn draw(&mut self, screen: &mut Screen) -> Result<(), Self::Error>;

    /// See [`Lcd::heal`].
    fn heal(&mut self, screen: &mut Screen) -> Result<Healing, Self::Error>;
}

impl<B: Bus, D: DelayNs> Show for Lcd<B, D> {
    type Error = Error<B::Error>;

    fn screen(&self) -> Screen {
        self.screen()
    }

    fn draw(&mut self, screen: &mut Screen) -> Result<(), Self::Error> {
        self.draw(screen)
    }

    fn heal(&mut self, screen: &mut Screen) -> Result<Healing, Self::Error> {
        self.heal(screen)
    }
}

/// [`Show`] for any [`AsyncLcd`](super::AsyncLcd).
///
/// A task that is generic over this is `Send` wherever the display's bus and delay, and their futures, are.
#[cfg(feature = "async")]
pub trait AsyncShow {
    /// See [`Show::Error`].
    type Error: Debug + Display + From<ScreenError>;

    /// See [`Lcd::screen`].
    fn screen(&self) -> Screen;

    /// See [`Lcd::draw`].
    fn draw(&mut self, screen: &mut Screen) -> impl Future<Output = Result<(), Self::Error>>;

    /// See [`Lcd::heal`].
    fn heal(&mut self, screen: &mut Screen) -> impl Future<Output = Result<Healing, Self::Error>>;
}

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBusWith<D>, D> AsyncShow for super::AsyncLcd<B, D> {
    type Error = Error<B::Error>;

    fn screen(&self) -> Screen {
        self.screen()
    }

    fn draw(&mut self, screen: &mut Screen) -> impl Future<Output = Result<(), Self::Error>> {
        self.draw(screen)
    }

    fn heal(&mut self, screen: &mut Screen) -> impl Future<Output = Result<Healing, Self::Error>> {
        self.heal(screen)
    }
}
