//! A display whose lines all change in one write.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;

use super::strobe::Strobe;
use crate::settings::{Switch, Width};
use crate::transfer::doubt::{Doubt, OneByte};
use crate::transfer::traits::{Bus, Wired, Wiring};
use crate::transfer::{Enables, Register, Target, Transfer};
use crate::wait::Waits;

/// What a display's lines are to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lines {
    /// RS.
    pub rs: PinState,
    /// E.
    pub enable: PinState,
    /// E2, for the lower half of a 40x4 display.
    pub second_enable: PinState,
    /// The backlight.
    pub backlight: Switch,
    /// The data lines. Bit 0 is DB0, or DB4 on a 4-bit bus.
    pub data: u8,
}

impl Lines {
    const IDLE: Self = Self {
        rs: PinState::Low,
        enable: PinState::Low,
        second_enable: PinState::Low,
        backlight: Switch::On,
        data: 0,
    };

    fn selecting(self, register: Register) -> Self {
        let rs = PinState::from(register == Register::Data);
        Self { rs, ..self }
    }

    fn raised(self, to: Enables, data: u8) -> Self {
        Self {
            enable: to.has_first().into(),
            second_enable: to.has_second().into(),
            data,
            ..self
        }
    }

    fn lowered(self) -> Self {
        Self {
            enable: PinState::Low,
            second_enable: PinState::Low,
            ..self
        }
    }

    fn lit(self, backlight: Switch) -> Self {
        Self { backlight, ..self }
    }
}

/// Something that sets all of a display's lines. Implemented for closures.
pub trait WriteLines {
    /// Why a write failed.
    type Error: Debug;

    /// Sets the lines, in any order, and returns once they have changed.
    ///
    /// Hold a wired R/W low and a power pin high. The power-up wait follows the first call.
    fn write_lines(&mut self, lines: Lines) -> Result<(), Self::Error>;
}

impl<F: FnMut(Lines) -> Result<(), E>, E: Debug> WriteLines for F {
    type Error = E;

    fn write_lines(&mut self, lines: Lines) -> Result<(), E> {
        self(lines)
    }
}

/// A display behind a shift register, an expander or a port: five writes a byte, or three on 8 bits.
///
/// The first of them only sets RS, so it seldom changes anything.
///
/// ```
/// # use embedded_hal::digital::PinState::High;
/// # use hd44780_wo::bus::{Lines, Width, WordBus};
/// # fn shift_out(_: u8) -> Result<(), ()> { Ok(()) }
/// let bus = WordBus::new(Width::Four, |lines: Lines| {
///     shift_out(lines.data | u8::from(lines.rs == High) << 4 | u8::from(lines.enable == High) << 5)
/// });
/// ```
#[derive(Debug)]
pub struct WordBus<W> {
    writer: W,
    wiring: Wiring,
    lines: Lines,
    doubt: Doubt<OneByte>,
}

impl<W: WriteLines> WordBus<W> {
    /// A bus with RS, E and the data lines.
    pub fn new(width: Width, writer: W) -> Self {
        Self {
            writer,
            wiring: Wiring::bare(width),
            lines: Lines::IDLE,
            doubt: Doubt::none(),
        }
    }

    /// Declares that [`Lines::second_enable`] is wired.
    #[must_use]
    pub fn with_second_enable(mut self) -> Self {
        self.wiring.second_enable = true;
        self
    }

    /// Declares that [`Lines::backlight`] is wired.
    #[must_use]
    pub fn with_backlight(mut self) -> Self {
        self.wiring.backlight = true;
        self
    }

    /// Gives the writer back.
    pub fn release(self) -> W {
        self.writer
    }

    fn set(&mut self, lines: Lines) -> Result<(), W::Error> {
        self.lines = lines;
        self.writer.write_lines(lines)
    }
}

impl<W> Wired for WordBus<W> {
    fn wiring(&self) -> Wiring {
        self.wiring
    }

    fn doubt(&self) -> Option<(Target, &[u8])> {
        self.doubt.get()
    }

    fn forget_doubt(&mut self) {
        self.doubt.forget();
    }
}

impl<W: WriteLines> Strobe for WordBus<W> {
    type Fault = W::Error;

    fn width(&self) -> Width {
        self.wiring.width
    }

    fn select(&mut self, register: Register) -> Result<(), W::Error> {
        self.set(self.lines.selecting(register))
    }

    fn raise(&mut self, to: Enables, word: u8) -> Result<(), W::Error> {
        self.set(self.lines.raised(to, word))
    }

    fn lower(&mut self, _: Enables) -> Result<(), W::Error> {
        self.set(self.lines.lowered())
    }

    fn idle(&mut self, backlight: Switch) -> Result<(), W::Error> {
        self.set(self.lines.lowered().lit(backlight))
    }

    fn set_static_lines(&mut self, backlight: Switch) -> Result<(), W::Error> {
        self.set(self.lines.lit(backlight))
    }

    fn doubt_mut(&mut self) -> Option<&mut Doubt<OneByte>> {
        Some(&mut self.doubt)
    }
}

impl<W: WriteLines> Bus for WordBus<W> {
    type Error = W::Error;

    fn send(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), W::Error> {
        self.strobe(transfer, timing, delay)
    }
}

#[cfg(feature = "async")]
impl<W: WriteLines> crate::transfer::traits::AsyncBus for WordBus<W> {
    type Error = W::Error;

    fn send_async(
        &mut self,
        transfer: Transfer<'_>,
        timing: &crate::Timing,
        delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
    ) -> impl Future<Output = Result<(), W::Error>> {
        self.strobe_async(transfer, timing, delay)
    }
}
