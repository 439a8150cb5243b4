//! A thermometer for a microcontroller: no heap, and every pin a type of its own.
#![no_std]

use core::convert::Infallible;

use ds1620_3wire::{Ds1620, Temperature};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_wo::screen::{Align, Area, Fraction, ScreenError};
use hd44780_wo::{FourBit, Geometry, Lcd, Screen};

/// The types that a board's HAL gives to its pins and its delay.
pub trait Board {
    type Rs: OutputPin<Error = Infallible>;
    type Enable: OutputPin<Error = Infallible>;
    type Db4: OutputPin<Error = Infallible>;
    type Db5: OutputPin<Error = Infallible>;
    type Db6: OutputPin<Error = Infallible>;
    type Db7: OutputPin<Error = Infallible>;
    type Rst: OutputPin<Error = Infallible>;
    type Clk: OutputPin<Error = Infallible>;
    type Dq: OutputPin<Error = Infallible> + InputPin;
    type Delay: DelayNs + Clone;
}

type Data<B> = (
    <B as Board>::Db4,
    <B as Board>::Db5,
    <B as Board>::Db6,
    <B as Board>::Db7,
);
type Bus<B> = FourBit<<B as Board>::Rs, <B as Board>::Enable, Data<B>>;

/// What the thermometer takes from the board.
pub struct Parts<B: Board> {
    pub rs: B::Rs,
    pub enable: B::Enable,
    pub data: Data<B>,
    pub rst: B::Rst,
    pub clk: B::Clk,
    pub dq: B::Dq,
    pub delay: B::Delay,
}

/// Shows the temperature as text, and as a bar from 0 to 40 °C.
pub struct Thermometer<B: Board> {
    lcd: Lcd<Bus<B>, B::Delay>,
    screen: Screen,
    sensor: Ds1620<B::Rst, B::Clk, B::Dq, B::Delay>,
}

impl<B: Board> Thermometer<B> {
    pub fn new(parts: Parts<B>) -> Result<Self, Error> {
        let bus = FourBit::new(parts.rs, parts.enable, parts.data);
        let lcd = Lcd::builder(bus, parts.delay.clone())
            .geometry(Geometry::C16_R2)
            .init()?;
        Ok(Self {
            screen: lcd.screen(),
            lcd,
            sensor: Ds1620::new(parts.rst, parts.clk, parts.dq, parts.delay)?,
        })
    }

    /// Takes a reading and shows it. A sensor that fails leaves no old reading on show.
    pub fn update(&mut self) -> Result<Temperature, Error> {
        let reading = self.sensor.measure();
        match reading {
            Ok(temperature) => self.compose(temperature)?,
            Err(_) => _ = self.screen.text(Area::ALL, Align::Left, "No reading")?,
        }
        self.lcd.restore(&mut self.screen)?;
        Ok(reading?)
    }

    fn compose(&mut self, temperature: Temperature) -> Result<(), ScreenError> {
        let above_zero = u32::try_from(temperature.millicelsius()).unwrap_or(0);
        self.screen.text(Area::row(0), Align::Right, temperature)?;
        self.screen
            .horizontal_bar(Area::row(1), Fraction::new(above_zero, 40_000))
    }
}

/// Whatever can go wrong, with its cause.
#[derive(Debug, PartialEq)]
pub enum Error {
    Lcd(hd44780_wo::Error<Infallible>),
    Sensor(ds1620_3wire::Error<Infallible>),
}

impl From<hd44780_wo::Error<Infallible>> for Error {
    fn from(error: hd44780_wo::Error<Infallible>) -> Self {
        Self::Lcd(error)
    }
}

impl From<ScreenError> for Error {
    fn from(error: ScreenError) -> Self {
        Self::Lcd(error.into())
    }
}

impl From<ds1620_3wire::Error<Infallible>> for Error {
    fn from(error: ds1620_3wire::Error<Infallible>) -> Self {
        Self::Sensor(error)
    }
}
