//! The sizes of the async runner and of its futures.
#![no_std]
#![no_main]

use core::fmt::Arguments;

use board::{Backpack, Delay};
use hd44780_wo::{AsyncLcd, Builder, Screen};

type Async = &'static mut AsyncLcd<Backpack, Delay>;
type Frame = &'static mut Screen;

const fn size_of_future<A, B, F: Future>(_: fn(A, B) -> F) -> usize {
    size_of::<F>()
}

board::figures! {
    RAM_OF_ASYNC = size_of::<AsyncLcd<Backpack, Delay>>();
    FUTURE_OF_INIT = size_of_future(|builder: Builder<Backpack, Delay>, ()| builder.init_async());
    FUTURE_OF_BYTES = size_of_future(|lcd: Async, codes: &'static [u8]| lcd.write_bytes(codes));
    FUTURE_OF_STR = size_of_future(|lcd: Async, text: &'static str| lcd.write_str(text));
    FUTURE_OF_FMT = size_of_future(|lcd: Async, text: Arguments<'static>| lcd.write_fmt(text));
    FUTURE_OF_DRAW = size_of_future(|lcd: Async, screen: Frame| lcd.draw(screen));
    FUTURE_OF_HEAL = size_of_future(|lcd: Async, screen: Frame| lcd.heal(screen));
}
