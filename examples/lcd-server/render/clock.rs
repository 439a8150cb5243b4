//! All that moves asks the time here, so the clock knows when the frame may next change.

use crate::model::{Speed, Ticks};

#[derive(Debug)]
pub(super) struct Clock {
    /// The tick of the frame.
    moment: Ticks,
    /// The tick at which the movement in hand starts.
    origin: Ticks,
    /// The ticks that it has had.
    now: Ticks,
    next_change: Option<Ticks>,
}

impl Clock {
    pub(super) fn at(now: Ticks) -> Self {
        Self {
            moment: now,
            origin: 0,
            now,
            next_change: None,
        }
    }

    /// Lets what is drawn next move from `origin` on.
    pub(super) fn count_from(&mut self, origin: Ticks) {
        (self.origin, self.now) = (origin, (self.moment - origin).max(0));
    }

    pub(super) fn is_before(&mut self, end: Ticks) -> bool {
        if self.now < end {
            self.changes_in(end - self.now);
        }
        self.now < end
    }

    pub(super) fn next_change(&self) -> Option<Ticks> {
        self.next_change
    }

    /// Whether this is one of the last `ticks` of each `period`.
    pub(super) fn is_in_last(&mut self, ticks: Ticks, period: Ticks) -> bool {
        let left = period - self.now % period;
        let is_in_last = left <= ticks;
        self.changes_in(if is_in_last { left } else { left - ticks });
        is_in_last
    }

    /// Counts up to `places`, and starts again from 0.
    pub(super) fn cycle(&mut self, places: i64, speed: Speed) -> i64 {
        match speed {
            _ if places <= 1 => 0,
            Speed::Still => 0,
            Speed::TicksAStep(ticks) => {
                self.changes_in(ticks - self.now % ticks);
                self.now / ticks % places
            }
            Speed::StepsATick(steps) => {
                self.changes_in(1);
                self.now % places * steps % places
            }
        }
    }

    /// Counts from 0 to `last` and back. At a step a tick or less, it shows each end twice.
    pub(super) fn swing(&mut self, last: i64, speed: Speed) -> i64 {
        match speed {
            _ if last <= 0 => 0,
            Speed::StepsATick(steps @ 2..) => {
                let one_way = (last + steps - 1) / steps;
                match self.cycle(2 * one_way, Speed::TicksAStep(1)) {
                    tick if tick < one_way => tick * steps,
                    tick => last - (tick - one_way) * steps,
                }
            }
            _ => {
                let step = self.cycle(2 * (last + 1), speed);
                step.min(2 * last + 1 - step)
            }
        }
    }

    /// Counts from 0 to `last` a step a tick, rests until `one_way` has passed, and goes back alike.
    pub(super) fn swing_and_rest(&mut self, last: i64, one_way: Ticks) -> i64 {
        if last <= 0 {
            return 0;
        }
        let tick = self.now % one_way;
        self.changes_in(if tick < last { 1 } else { one_way - tick + 1 });
        match self.now / one_way % 2 {
            0 => tick.min(last),
            _ => last - tick.min(last),
        }
    }

    fn changes_in(&mut self, ticks: Ticks) {
        let change = self.origin + self.now + ticks;
        self.next_change = Some(self.next_change.map_or(change, |other| other.min(change)));
    }
}
