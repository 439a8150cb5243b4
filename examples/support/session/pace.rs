//! Keeps virtual time in step with the clock on the wall.

use std::time::{Duration, Instant};

/// A larger difference is not made up for, as after the program was suspended.
const SLACK: Duration = Duration::from_secs(1);

/// What the board's clock would read if it ran in real time.
#[derive(Debug)]
pub(super) struct Pace {
    since: Instant,
    reading_then: Duration,
}

impl Pace {
    pub(super) fn starting_at(now: Duration) -> Self {
        Self {
            since: Instant::now(),
            reading_then: now,
        }
    }

    pub(super) fn reading(&self) -> Duration {
        self.reading_then + self.since.elapsed()
    }

    /// Starts afresh if the board has run too far ahead, or fallen too far behind.
    pub(super) fn forgive(&mut self, now: Duration) {
        if self.reading().abs_diff(now) > SLACK {
            *self = Self::starting_at(now);
        }
    }
}
