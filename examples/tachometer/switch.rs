//! From what the pin does to the passes of the magnets, by polling or by interrupt.

use std::time::Duration;

use anyhow::Result;
use embedded_hal::digital::PinState;

use super::bursts::Bursts;
use super::polling::Polling;

/// So many watches with changes but no edge are no accident of where a watch ends.
const SWALLOWED_WATCHES: u32 = 3;
/// A pin that keeps changing for more than this part of the time may hide one pass in another.
const MOST_UNREST: f64 = 0.45;
/// After so long without a change the rotor stands.
const FORGET_AFTER: Duration = Duration::from_secs(3);
/// How far the one kind of edge may get ahead of the other, and how far it must to be believed.
const MOST_LEAD: i8 = 6;
const SURE_LEAD: i8 = 3;

/// A reed switch between a pin and ground.
pub struct Switch {
    way: Way,
    /// Closings less openings. A port interrupts on only one of them, and on the other just when
    /// it bounces. Most ports do on the opening.
    closings_lead: i8,
    swallowed_watches: u32,
    last_change: Duration,
}

/// How the pin is watched.
pub enum Way {
    /// It keeps a core busy.
    Polling(Polling),
    Interrupts(Bursts),
}

impl Switch {
    pub fn new(way: Way) -> Self {
        Self {
            way,
            closings_lead: 0,
            swallowed_watches: 0,
            last_change: Duration::ZERO,
        }
    }

    /// Watches for `length`, and returns the times at which a magnet passed.
    pub fn watch(
        &mut self,
        length: Duration,
        clock: impl Fn() -> Duration,
    ) -> Result<Vec<Duration>> {
        let end = clock() + length;
        let mut seen = match &mut self.way {
            Way::Polling(polling) => polling.watch(end, clock)?,
            Way::Interrupts(bursts) => bursts.watch(end, clock)?,
        };
        if seen.unrest > length.mul_f64(MOST_UNREST) {
            seen.edges.clear();
        }
        if seen.has_changed {
            self.last_change = end;
            self.swallowed_watches = self.swallowed_watches.saturating_add(1);
        }
        if !seen.edges.is_empty() || end > self.last_change + FORGET_AFTER {
            self.swallowed_watches = 0;
        }
        seen.edges.retain(|&(_, level)| self.marks_a_pass(level));
        Ok(seen.edges.into_iter().map(|(time, _)| time).collect())
    }

    /// Whether the pin keeps changing, but does not hold its levels for the debounce time.
    pub fn is_too_quick(&self) -> bool {
        self.swallowed_watches >= SWALLOWED_WATCHES
    }

    fn marks_a_pass(&mut self, level: PinState) -> bool {
        let is_closing = level == PinState::Low;
        if let Way::Polling(_) = self.way {
            return is_closing;
        }
        let lead = self.closings_lead + if is_closing { 1 } else { -1 };
        self.closings_lead = lead.clamp(-MOST_LEAD, MOST_LEAD);
        is_closing == (self.closings_lead >= SURE_LEAD)
    }
}
