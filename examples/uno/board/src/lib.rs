//! An Arduino Uno's pins, I²C, timers and a delay, in place of `arduino-hal`, which only git can fetch.
//!
//! The names are `arduino-hal`'s, and so are the costs: a pin changes in one instruction, and the
//! delay divides and rounds as its delay does. For a project of your own, take `arduino-hal`.

#![no_std]
#![feature(asm_experimental_arch)]

mod analog;
mod delay;
mod i2c;
mod pin;
mod register;
mod timer;

pub use analog::Analog;
pub use delay::Delay;
pub use i2c::{I2c, I2cError, Twi};
pub use pin::{Input, OpenDrain, Output, Pins, PullUp};
pub use timer::{Clock, Shared, Timer0, Timer1};

/// Makes `$program`, a `fn(Pins) -> !`, the firmware's entry point.
#[macro_export]
macro_rules! entry {
    ($program:path) => {
        // SAFETY: avr-libc's start-up code calls `main`, and nothing else has that name.
        #[unsafe(export_name = "main")]
        extern "C" fn entry() -> ! {
            $program($crate::Pins::at_reset())
        }
    };
}

/// Stops for good.
#[expect(clippy::empty_loop, reason = "no interrupt would end a sleep")]
pub fn halt() -> ! {
    loop {}
}

#[panic_handler]
fn on_panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}
