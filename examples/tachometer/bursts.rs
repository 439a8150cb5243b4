//! One edge of all the interrupts that a bouncing contact causes.

use std::time::Duration;

use anyhow::Result;
use embedded_hal::digital::{InputPin, PinState};
use parport_hal::Input;

use super::sighting::Sighting;

/// The level is read this often in a debounce time, because the port interrupts on only one edge.
const READS_PER_DEBOUNCE: u32 = 4;

/// Waits for the port's interrupt up to a time-out, and returns how many have come.
pub type Interrupt = Box<dyn FnMut(Duration) -> Result<u32>>;

/// Sleeps until the pin interrupts, and then follows it until it holds a level.
pub struct Bursts {
    pin: Input,
    debounce: Duration,
    interrupt: Interrupt,
    burst: Option<Burst>,
}

#[derive(Clone, Copy)]
struct Burst {
    began: Duration,
    last_change: Duration,
    level: PinState,
}

impl Bursts {
    pub fn new(pin: Input, debounce: Duration, interrupt: Interrupt) -> Self {
        Self {
            pin,
            debounce,
            interrupt,
            burst: None,
        }
    }

    /// Watches until `end`. A burst that is not over by then is reported by the next call.
    pub fn watch(&mut self, end: Duration, clock: impl Fn() -> Duration) -> Result<Sighting> {
        let mut seen = Sighting::default();
        while clock() < end {
            let timeout = match self.burst {
                Some(_) => self.debounce / READS_PER_DEBOUNCE,
                None => end.saturating_sub(clock()),
            };
            let mut interrupts = (self.interrupt)(timeout)?;
            let now = clock();
            let level = PinState::from(self.pin.is_high()?);
            // A busy PC may have read the level late, after the next change.
            interrupts += (self.interrupt)(Duration::ZERO)?;
            seen.has_changed |= interrupts > 0;

            self.burst = match self.burst {
                None => (interrupts > 0).then_some(Burst {
                    began: now,
                    last_change: now,
                    level,
                }),
                Some(burst) if interrupts > 0 || level != burst.level => {
                    // Beyond the debounce time it was the PC that was away.
                    seen.unrest += (now - burst.last_change).min(self.debounce);
                    Some(Burst {
                        last_change: now,
                        level,
                        ..burst
                    })
                }
                Some(burst) if now - burst.last_change >= self.debounce => {
                    seen.edges.push((burst.began, level));
                    None
                }
                unsettled => unsettled,
            };
        }
        Ok(seen)
    }
}
