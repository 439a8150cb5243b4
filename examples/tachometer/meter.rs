//! From the times at which the switch closed to a speed.

use std::collections::VecDeque;
use std::time::Duration;

/// A reading is the mean over this long, or over one revolution if that takes longer.
const WINDOW: Duration = Duration::from_secs(1);
/// A revolution this far from the median has lost a closing, or gained one.
const TOLERANCE: f64 = 0.03;
/// The rotor stands after two revolutions' time without a closing, but within these bounds.
const SHORTEST_SILENCE: Duration = Duration::from_millis(500);
const LONGEST_SILENCE: Duration = Duration::from_secs(3);

/// Times whole revolutions, so that it does not matter how evenly the magnets are spaced.
pub struct Meter {
    magnets: usize,
    closings: VecDeque<Duration>,
    /// The last closing or the start; `None` while the rotor is known to stand.
    last_sign_of_life: Option<Duration>,
}

impl Meter {
    pub fn new(magnets: u8, now: Duration) -> Self {
        Self {
            magnets: magnets.into(),
            closings: VecDeque::new(),
            last_sign_of_life: Some(now),
        }
    }

    pub fn add_closing(&mut self, time: Duration) {
        self.last_sign_of_life = Some(time);
        self.closings.push_back(time);
        while self.closings.len() > self.magnets + 1 && time - self.closings[0] > WINDOW {
            self.closings.pop_front();
        }
    }

    /// The speed, or `None` while the rotor has neither turned once nor stood for long.
    pub fn rpm(&mut self, now: Duration) -> Option<f64> {
        let revolution = self.revolution();
        let patience = revolution.map_or(LONGEST_SILENCE, |time| {
            (2 * time).clamp(SHORTEST_SILENCE, LONGEST_SILENCE)
        });
        if self
            .last_sign_of_life
            .is_none_or(|time| now > time + patience)
        {
            self.last_sign_of_life = None;
            self.closings.clear();
            return Some(0.0);
        }
        revolution.map(|time| 60.0 / time.as_secs_f64())
    }

    /// Whether so many closings are lost, or are bounces, that the speed would be wrong.
    ///
    /// A gap that has lost one is about twice that at the same place of the next revolution.
    pub fn is_irregular(&self) -> bool {
        let pairs = self.closings.iter().zip(self.closings.iter().skip(1));
        let gaps: Vec<_> = pairs.map(|(&start, &end)| end - start).collect();
        let twins = gaps.iter().zip(gaps.iter().skip(self.magnets));
        let unlike = twins.filter(|&(&a, &b)| a.max(b) * 2 > a.min(b) * 3);
        unlike.count() > (gaps.len() / 4).max(3)
    }

    /// A PC misses a closing whenever it has something else to do, so outliers are left out.
    fn revolution(&self) -> Option<Duration> {
        let pairs = self
            .closings
            .iter()
            .zip(self.closings.iter().skip(self.magnets));
        let mut times: Vec<_> = pairs.map(|(&start, &end)| end - start).collect();
        times.sort();
        let median = *times.get(times.len().saturating_sub(1) / 2)?;
        times.retain(|time| time.abs_diff(median) <= median.mul_f64(TOLERANCE));
        Some(times.iter().sum::<Duration>().div_f64(times.len() as f64))
    }
}
