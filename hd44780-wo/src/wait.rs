//! Turning a pause into a call of the HAL's delay.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;

use crate::timing::{Pause, Timing};

/// Whether this is an AVR or its like. Such a processor is kept clear of `delay_ns`: a HAL divides
/// its argument, which there takes as long as the character itself, and 1.4 KB of flash.
pub(crate) const IS_SLOW_PROCESSOR: bool = cfg!(target_pointer_width = "16");

/// A source of the pauses' lengths.
pub trait Waits {
    fn wait(&self, pause: Pause, delay: &mut impl DelayNs);

    /// The same for a bus on which a pause between edges takes care of itself.
    #[inline(always)] // so that the code for those is left out
    fn wait_for_work(&self, pause: Pause, delay: &mut impl DelayNs) {
        if !pause.is_between_edges() {
            self.wait(pause, delay);
        }
    }
}

impl Waits for Timing {
    #[inline(always)] // most callers know their pause, so only its own field is read
    fn wait(&self, pause: Pause, delay: &mut impl DelayNs) {
        if pause == Pause::None {
            return;
        }
        if !pause.is_between_edges() {
            wait_us(self.microseconds(pause), delay);
        } else if !IS_SLOW_PROCESSOR {
            wait_between_edges(pause, self.nanoseconds(pause), delay);
        } else {
            // In whole microseconds these three pauses are equal, so they share one copy.
            in_a_call(|| match self.microseconds(Pause::Rest) {
                // A constant lets the HAL drop its arithmetic.
                1 => delay.delay_us(1),
                longer => wait_us(longer, delay),
            });
        }
    }
}

/// A [`Timing`] that is known when the program is compiled, so that each wait is a constant.
///
/// ```
/// use hd44780_wo::{Timing, instruction::Profile};
///
/// struct Oled;
///
/// impl Profile for Oled {
///     const TIMING: Timing = Timing::WS0010;
/// }
/// ```
pub trait Profile {
    /// The waits. A time beyond its limit does not compile.
    const TIMING: Timing;
}

/// The [`Profile`] of [`Timing::SAFE`].
#[derive(Debug, Clone, Copy)]
pub struct Safe;

impl Profile for Safe {
    const TIMING: Timing = Timing::SAFE;
}

/// The waits of a [`Profile`].
#[derive(Debug)]
pub(crate) struct Fixed<P>(pub(crate) PhantomData<P>);

impl<P: Profile> Waits for Fixed<P> {
    #[inline(always)] // every caller knows its pause, so a constant is left
    fn wait(&self, pause: Pause, delay: &mut impl DelayNs) {
        if !IS_SLOW_PROCESSOR {
            return P::TIMING.wait(pause, delay);
        }
        let us = P::TIMING.microseconds(pause);
        match pause {
            Pause::None => {}
            // With no margin it is 60 ns, and setting the data lines takes longer than that.
            Pause::AddressSetup if us == 1 => {}
            Pause::AddressSetup | Pause::Pulse | Pause::Rest => {
                in_a_call(|| delay.delay_us(P::TIMING.microseconds(Pause::Rest)));
            }
            // The controller also works while the processor gets to the next rise of E: over 2 µs.
            Pause::Execution => delay.delay_us(us - 1),
            _ => delay.delay_us(us),
        }
    }
}

/// Long waits stay clear of `delay_ns`, which the timers of some STM32 HALs take for microseconds.
#[inline(always)] // a processor that is not slow can inline the HAL, and work out a constant
pub(crate) fn wait_us(us: u32, delay: &mut impl DelayNs) {
    #[inline(never)] // or the HAL's loop would stand at every wait
    fn shared(us: u32, delay: &mut impl DelayNs) {
        delay.delay_us(us);
    }

    match IS_SLOW_PROCESSOR {
        true => shared(us, delay),
        false => delay.delay_us(us),
    }
}

/// A delay that counts the ticks of a running clock, as rp2040-hal's and esp-hal's do, ends up to a
/// tick early. So this waits twice: the first wait ends on a tick, and the second is then whole.
///
/// A rest follows a pulse, and so begins on a tick. The whole tick before E rises also completes
/// an earlier wait that ended short.
#[inline(always)] // most callers know their pause
fn wait_between_edges(pause: Pause, mut ns: u32, delay: &mut impl DelayNs) {
    const UNTIL_A_TICK_NS: u32 = 2;
    if pause != Pause::Rest {
        delay.delay_ns(UNTIL_A_TICK_NS);
        ns -= UNTIL_A_TICK_NS;
    }
    delay.delay_ns(ns);
}

/// arduino-hal leaves a wait of 1 µs to the time that a call takes. Inlined, it would take none.
#[inline(never)]
fn in_a_call(wait: impl FnOnce()) {
    wait();
    core::hint::black_box(());
}

/// Awaits a pause in which the controller is at work. Those between edges are the bus's to see to.
#[cfg(feature = "async")]
pub(crate) async fn await_work(
    timing: &Timing,
    pause: Pause,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) {
    if !pause.is_between_edges() {
        delay.delay_ns(timing.nanoseconds(pause)).await;
    }
}
