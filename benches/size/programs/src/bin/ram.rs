//! Holds each figure for RAM as the size of a symbol.
#![no_std]
#![no_main]

use core::fmt::Arguments;
use core::hint::black_box;

use board::{Delay, Serial};
use hd44780_wo::bus::i2c::Expander;
use hd44780_wo::{AsyncLcd, Builder, FourBit, I2cBus, Lcd, NbLcd, Screen};

// Neither the pins, nor the I²C master, nor the delay take any room.
type Pins = FourBit<board::Rs, board::Enable, board::Data>;
type Backpack = I2cBus<Serial, Expander>;
type Async = &'static mut AsyncLcd<Backpack, Delay>;
type Frame = &'static mut Screen;

const fn size_of_future<A, B, F: Future>(_: fn(A, B) -> F) -> usize {
    size_of::<F>()
}

macro_rules! figures {
    ($($name:ident = $bytes:expr;)*) => {
        $(static $name: [u8; $bytes] = [1; _];)*

        #[cortex_m_rt::entry]
        fn main() -> ! {
            board::run(|_| {
                black_box(($(&$name,)*));
                None
            })
        }
    };
}

figures! {
    RAM_OF_LCD = size_of::<Lcd<Pins, Delay>>();
    RAM_OF_SCREEN = size_of::<Screen>();
    RAM_OF_BACKPACK = size_of::<Lcd<Backpack, Delay>>();
    RAM_OF_NB = size_of::<NbLcd<Backpack, Delay>>();
    RAM_OF_ASYNC = size_of::<AsyncLcd<Backpack, Delay>>();
    FUTURE_OF_INIT = size_of_future(|builder: Builder<Backpack, Delay>, ()| builder.init_async());
    FUTURE_OF_BYTES = size_of_future(|lcd: Async, codes: &'static [u8]| lcd.write_bytes(codes));
    FUTURE_OF_STR = size_of_future(|lcd: Async, text: &'static str| lcd.write_str(text));
    FUTURE_OF_FMT = size_of_future(|lcd: Async, text: Arguments<'static>| lcd.write_fmt(text));
    FUTURE_OF_DRAW = size_of_future(|lcd: Async, screen: Frame| lcd.draw(screen));
    FUTURE_OF_HEAL = size_of_future(|lcd: Async, screen: Frame| lcd.heal(screen));
}
