//! The edges that make up a transfer, and the waits between them (HD44780U, figure 25).

use embedded_hal::delay::DelayNs;

use crate::settings::{Switch, Width};
use crate::timing::Pause;
use crate::transfer::doubt::{Doubt, OneByte};
use crate::transfer::{Act, Enables, Register, Transfer};
use crate::wait::{IS_SLOW_PROCESSOR, Waits};

/// A display's lines, set one step at a time.
pub(super) trait Strobe {
    type Fault;

    fn width(&self) -> Width;

    fn select(&mut self, register: Register) -> Result<(), Self::Fault>;

    /// Data only has to settle before E falls (tDSW), so it may change as E rises.
    fn raise(&mut self, to: Enables, word: u8) -> Result<(), Self::Fault>;

    fn lower(&mut self, to: Enables) -> Result<(), Self::Fault>;

    /// See [`Act::Idle`].
    fn idle(&mut self, backlight: Switch) -> Result<(), Self::Fault>;

    /// See [`Act::StaticLines`].
    fn set_static_lines(&mut self, backlight: Switch) -> Result<(), Self::Fault>;

    /// `None` if the lines cannot fail.
    fn doubt_mut(&mut self) -> Option<&mut Doubt<OneByte>>;

    /// Carries out a transfer, and waits after it.
    #[inline(always)] // every caller knows its act, so one arm is left
    fn strobe(
        &mut self,
        transfer: Transfer<'_>,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Fault> {
        let Transfer { to, pause, .. } = transfer;
        match transfer.act {
            Act::Nothing | Act::Expander(_) | Act::LightRegister(_) | Act::LightValue(_) => {}
            Act::Idle(backlight) => self.idle(backlight)?,
            Act::StaticLines(backlight) => self.set_static_lines(backlight)?,
            Act::Nibble(nibble) => {
                return self.latch_and_wait(Load::Half, nibble << 4, to, pause, timing, delay);
            }
            Act::Instruction(byte) => {
                return self.latch_and_wait(Load::Instruction, byte, to, pause, timing, delay);
            }
            Act::Data(byte) => {
                return self.latch_and_wait(Load::Data, byte, to, pause, timing, delay);
            }
            Act::Store(_) | Act::AddressAndStore(_) => {
                if let Some(doubt) = self.doubt_mut() {
                    doubt.begin(&transfer);
                }
                for &byte in transfer.run {
                    self.latch_and_wait(Load::Data, byte, to, pause, timing, delay)?;
                }
                self.doubt_mut().map(Doubt::forget);
                return Ok(());
            }
        }
        timing.wait(pause, delay);
        Ok(())
    }

    /// The edges are not awaited, so that no other task moves a shared line between two of them.
    #[cfg(feature = "async")]
    async fn strobe_async(
        &mut self,
        transfer: Transfer<'_>,
        timing: &crate::Timing,
        delay: &mut (impl DelayNs + embedded_hal_async::delay::DelayNs),
    ) -> Result<(), Self::Fault> {
        self.strobe(transfer.without_work_pause(), timing, delay)?;
        crate::wait::await_work(timing, transfer.pause, delay).await;
        Ok(())
    }

    /// Latches a byte, and waits.
    #[inline(always)] // see `strobe`
    fn latch_and_wait(
        &mut self,
        load: Load,
        byte: u8,
        to: Enables,
        pause: Pause,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Fault> {
        // Data on an AVR does without that call, which would slow each character.
        if pause == Pause::Execution && !(IS_SLOW_PROCESSOR && load == Load::Data) {
            return self.latch_and_execute(load, byte, to, timing, delay);
        }
        self.latch(load, byte, to, timing, delay)?;
        timing.wait(pause, delay);
        Ok(())
    }

    /// The same with the usual wait.
    #[inline(never)] // this is most of a program's transfers, so they share one copy
    fn latch_and_execute(
        &mut self,
        load: Load,
        byte: u8,
        to: Enables,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Fault> {
        self.latch(load, byte, to, timing, delay)?;
        timing.wait(Pause::Execution, delay);
        Ok(())
    }

    /// Sets RS and pulses E: once, or on four lines for each half of the byte, upper first (figure 9).
    #[inline(never)] // it has several callers
    fn latch(
        &mut self,
        load: Load,
        mut byte: u8,
        to: Enables,
        timing: &impl Waits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Fault> {
        self.select(match load {
            Load::Data => Register::Data,
            Load::Instruction | Load::Half => Register::Instruction,
        })?;
        timing.wait(Pause::AddressSetup, delay);
        let mut has_second_half = self.width() == Width::Four && load != Load::Half;
        loop {
            let word = match self.width() {
                Width::Four => byte >> 4,
                Width::Eight => byte,
            };
            self.raise(to, word)?;
            timing.wait(Pause::Pulse, delay);
            self.lower(to)?;
            if !has_second_half {
                return Ok(());
            }
            timing.wait(Pause::Rest, delay);
            (byte, has_second_half) = (byte << 4, false);
        }
    }
}

/// What there is to latch.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Load {
    /// Only the upper half of the byte, for the instruction register.
    Half,
    Data,
    Instruction,
}
