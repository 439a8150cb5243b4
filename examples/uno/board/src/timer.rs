//! A clock on timer 1, and an interrupt on timer 0.

use core::arch::asm;
use core::cell::RefCell;

use crate::register::Register;

const DIVIDE_BY_64: u8 = 0x03;
const TICKS_A_MILLISECOND: u8 = 250;
const RESTART_AT_TOP: u8 = 0x02;
const INTERRUPT_AT_TOP: u8 = 0x02;
const INTERRUPTS_ARE_ON: u8 = 0x80;

/// Timer 1, as a reset leaves it.
#[derive(Debug)]
pub struct Timer1(pub(crate) ());

impl Timer1 {
    /// Counts from now on.
    pub fn into_clock(self) -> Clock {
        Register::Timer1Prescaler.write(DIVIDE_BY_64);
        Clock {
            ticks: 0,
            millis: 0,
        }
    }
}

/// A clock that needs no interrupt. It loses time unless it is read four times a second.
#[derive(Debug)]
pub struct Clock {
    ticks: u16,
    millis: u16,
}

impl Clock {
    /// The milliseconds since the start, which wrap.
    pub fn millis(&mut self) -> u16 {
        let ticks = u16::from_le_bytes([Register::Timer1Low.read(), Register::Timer1High.read()]);
        while ticks.wrapping_sub(self.ticks) >= TICKS_A_MILLISECOND.into() {
            self.ticks = self.ticks.wrapping_add(TICKS_A_MILLISECOND.into());
            self.millis = self.millis.wrapping_add(1);
        }
        self.millis
    }
}

/// Timer 0, as a reset leaves it.
#[derive(Debug)]
pub struct Timer0(pub(crate) ());

impl Timer0 {
    /// Starts the calls of the function that [`every_millisecond`](crate::every_millisecond) names.
    pub fn start_interrupts(self) {
        Register::Timer0Mode.write(RESTART_AT_TOP);
        Register::Timer0Prescaler.write(DIVIDE_BY_64);
        Register::Timer0Top.write(TICKS_A_MILLISECOND - 1);
        Register::Timer0Interrupts.write(INTERRUPT_AT_TOP);
        // SAFETY: `Shared::lock` is the only critical section, and no firmware calls this within it.
        unsafe { asm!("sei") };
    }
}

/// Makes `$handler`, a `fn()`, timer 0's interrupt. It needs `#![feature(abi_avr_interrupt)]`.
#[macro_export]
macro_rules! every_millisecond {
    ($handler:path) => {
        // SAFETY: avr-libc's table of vectors has this name for timer 0's compare match A.
        #[unsafe(export_name = "__vector_14")]
        extern "avr-interrupt" fn timer0_at_top() {
            $handler()
        }
    };
}

/// A `static` for both the program and an interrupt, as `avr-device`'s `Mutex<RefCell<_>>` is.
#[derive(Debug)]
pub struct Shared<T>(RefCell<Option<T>>);

// SAFETY: there is one core, and the cell is touched only while interrupts are off.
unsafe impl<T: Send> Sync for Shared<T> {}

impl<T> Shared<T> {
    /// With nothing in it yet.
    pub const fn empty() -> Self {
        Self(RefCell::new(None))
    }

    /// Runs `work` with interrupts off. Gives `None` within another call of this.
    pub fn lock<R>(&self, work: impl FnOnce(&mut Option<T>) -> Option<R>) -> Option<R> {
        let were_on = Register::Status.read() & INTERRUPTS_ARE_ON != 0;
        // SAFETY: it only holds interrupts back, and keeps the compiler from moving accesses past it.
        unsafe { asm!("cli") };
        let result = (self.0.try_borrow_mut().ok()).and_then(|mut value| work(&mut value));
        if were_on {
            // SAFETY: they were on before.
            unsafe { asm!("sei") };
        }
        result
    }
}
