//! Figures that lie between two samples. They go by the real clock, never by the simulator's.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;

/// Linux counts processor time in hundredths of a second, so less than this gives no fair figure.
pub const SHORTEST_SAMPLE: Duration = Duration::from_millis(250);

/// The last two readings of a counter.
pub struct Samples<T> {
    probe: fn(&Path) -> Result<T>,
    earlier: Option<(T, Instant)>,
    later: (T, Instant),
}

impl<T> Samples<T> {
    pub fn start(probe: fn(&Path) -> Result<T>, proc: &Path) -> Result<Self> {
        Ok(Self {
            probe,
            earlier: None,
            later: (probe(proc)?, Instant::now()),
        })
    }

    /// Takes a reading if one is due. Gives the earlier, the later, and the time between them.
    pub fn renew(&mut self, proc: &Path) -> Result<(&T, &T, Duration)> {
        if self.later.1.elapsed() >= SHORTEST_SAMPLE {
            let new = ((self.probe)(proc)?, Instant::now());
            self.earlier = Some(std::mem::replace(&mut self.later, new));
        }
        let (earlier, later) = (self.earlier.as_ref().unwrap_or(&self.later), &self.later);
        Ok((&earlier.0, &later.0, later.1 - earlier.1))
    }
}
