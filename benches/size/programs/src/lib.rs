//! The board that every program shares: seven pins of an nRF51, each of its own type, and a delay.
#![no_std]

mod asynch;
mod serial;

use embedded_hal::delay::DelayNs;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use nrf51_hal::gpio::p0::{P0_00, P0_01, P0_02, P0_03, P0_04, P0_05, P0_06, Parts};
use nrf51_hal::gpio::{Floating, Input, Level, Output, PushPull};
use panic_halt as _;

pub use asynch::block_on;
pub use serial::{Backpack, Serial, backpack};

type Out = Output<PushPull>;
pub type Rs = P0_00<Out>;
pub type Enable = P0_01<Out>;
pub type Data = (P0_02<Out>, P0_03<Out>, P0_04<Out>, P0_05<Out>);

pub struct Board {
    pub rs: Rs,
    pub enable: Enable,
    pub data: Data,
    pub input: P0_06<Input<Floating>>,
    pub delay: Delay,
}

/// Sets the board up, runs `program` and halts.
pub fn run(program: impl FnOnce(Board) -> Option<()>) -> ! {
    if let Some(peripherals) = nrf51_hal::pac::Peripherals::take() {
        let pins = Parts::new(peripherals.GPIO);
        Delay.delay_ns(core::hint::black_box(0));
        program(Board {
            rs: pins.p0_00.into_push_pull_output(Level::Low),
            enable: pins.p0_01.into_push_pull_output(Level::Low),
            data: (
                pins.p0_02.into_push_pull_output(Level::Low),
                pins.p0_03.into_push_pull_output(Level::Low),
                pins.p0_04.into_push_pull_output(Level::Low),
                pins.p0_05.into_push_pull_output(Level::Low),
            ),
            input: pins.p0_06.into_floating_input(),
            delay: Delay,
        });
    }
    loop {
        cortex_m::asm::wfi();
    }
}

/// Counts cycles of 62.5 ns. Every program links it, the empty one too.
pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        cortex_m::asm::delay(ns / 32);
    }
}

impl DelayUs<u16> for Delay {
    fn delay_us(&mut self, us: u16) {
        self.delay_ns(u32::from(us) * 1_000);
    }
}

impl DelayMs<u8> for Delay {
    fn delay_ms(&mut self, ms: u8) {
        self.delay_ns(u32::from(ms) * 1_000_000);
    }
}

/// Makes a program that holds each figure as the size of a symbol.
#[macro_export]
macro_rules! figures {
    ($($name:ident = $bytes:expr;)*) => {
        $(static $name: [u8; $bytes] = [1; _];)*

        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::run(|_| {
                core::hint::black_box(($(&$name,)*));
                None
            })
        }
    };
}
