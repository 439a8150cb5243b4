//! The edges that make up a transfer, and the waits between them.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
#[cfg(feature = "async")]
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::transfer::{Enables, Kind, Transfer};
use super::{Sealed, Width};
use crate::timing::Pause;
use crate::{Switch, Timing};

/// One change of the lines.
#[derive(Debug, Clone, Copy)]
pub(super) enum Step {
    Select(PinState),
    /// Data only has to settle before E falls, so it may change as E rises.
    Raise(Enables, u8),
    Lower(Enables),
    Supply(Switch),
}

/// Lines that can be set one step at a time.
pub(super) trait Strobe: Sealed {
    type Fault;

    fn apply(&mut self, step: Step) -> Result<(), Self::Fault>;

    fn strobe(
        &mut self,
        transfer: Transfer,
        timing: &Timing,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Fault> {
        let Transfer {
            kind,
            byte,
            enables,
            pause,
        } = transfer;
        if kind == Kind::Supply {
            let backlight = if byte == 0 { Switch::Off } else { Switch::On };
            self.apply(Step::Supply(backlight))?;
        } else {
            if kind != Kind::Idle {
                self.apply(Step::Select((kind == Kind::Data).into()))?;
                let (mut shift, lines) = match (self.wiring().width, kind) {
                    (Width::Eight, _) => (0, 0xFF),
                    (Width::Four, Kind::Nibble) => (0, 0x0F),
                    (Width::Four, _) => (4, 0x0F),
                };
                let mut gap = Pause::Setup;
                loop {
                    delay.delay_ns(timing.nanoseconds(gap));
                    self.apply(Step::Raise(enables, byte >> shift & lines))?;
                    delay.delay_ns(timing.nanoseconds(Pause::Pulse));
                    if shift == 0 {
                        break;
                    }
                    self.apply(Step::Lower(enables))?;
                    (shift, gap) = (0, Pause::Rest);
                }
            }
            self.apply(Step::Lower(enables))?;
        }
        delay.delay_ns(timing.nanoseconds(pause));
        Ok(())
    }

    /// The edges are not awaited, so that no other task moves a shared line between two of them.
    #[cfg(feature = "async")]
    async fn strobe_async(
        &mut self,
        transfer: Transfer,
        timing: &Timing,
        delay: &mut (impl DelayNs + AsyncDelayNs),
    ) -> Result<(), Self::Fault> {
        self.strobe(transfer.then(Pause::Rest), timing, delay)?;
        if transfer.pause != Pause::Rest {
            AsyncDelayNs::delay_ns(delay, timing.nanoseconds(transfer.pause)).await;
        }
        Ok(())
    }
}
