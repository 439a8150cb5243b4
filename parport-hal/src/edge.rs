//! Waiting for an edge on a contact that bounces.

use core::ops::ControlFlow;
use core::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;

/// A blocking wait samples the pin this many times in one settling time...
const SAMPLES_PER_SETTLING: u32 = 8;
/// ...but keeps the pause between two samples within these bounds.
const SHORTEST_PAUSE: Duration = Duration::from_micros(5);
const LONGEST_PAUSE: Duration = Duration::from_millis(1);

/// A change of level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Edge {
    /// From low to high.
    Rising,
    /// From high to low: a switch to ground closes.
    Falling,
    /// Whichever comes first.
    Either,
}

/// An input whose edges count once the new level has held for a settling time.
///
/// An edge is dated to the first contact, not to the end of the bouncing, so the time between two
/// edges is as exact as the sampling. A pulse shorter than the settling time is ignored. The pin is
/// polled: what happens between two calls is not seen.
///
/// ```
/// # use parport_hal::{Debounced, Edge, ParallelPort, sim::Bench};
/// # use std::time::{Duration, Instant};
/// # let port = ParallelPort::boxed(Bench::default());
/// let mut button = Debounced::new(port.split()?.busy, Duration::from_millis(5));
/// let start = Instant::now();
/// match button.wait(Edge::Falling, Duration::from_secs(2), &mut port.delay(), || start.elapsed())? {
///     Some(time) => println!("pressed after {time:?}"),
///     None => println!("not pressed"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Debounced<P> {
    pin: P,
    settling: Duration,
    line: Option<Line>,
}

#[derive(Clone, Copy, Debug)]
struct Line {
    settled_high: bool,
    sampled_high: bool,
    /// When the line first left its settled level, while it has not settled again.
    disturbed_at: Option<Duration>,
    steady: Steady,
}

/// How long the samples have agreed. The `now` that came with a sample may be older than the
/// sample, and a coarse clock's reading is older still, so the count starts at a later tick.
#[derive(Clone, Copy, Debug)]
enum Steady {
    JustChanged,
    AwaitingTickAfter(Duration),
    Since(Duration),
}

impl<P: InputPin> Debounced<P> {
    /// Watches `pin`. Choose `settling` longer than one bounce and shorter than the shortest pulse;
    /// zero reports every change at once.
    pub fn new(pin: P, settling: Duration) -> Self {
        Self {
            pin,
            settling,
            line: None,
        }
    }

    /// Gives the pin back.
    pub fn release(self) -> P {
        self.pin
    }

    /// Samples the pin once, and returns the time of `edge` if one has now settled.
    ///
    /// `now` is a monotonic clock with any origin. The first sample only sets the starting level.
    pub fn poll(&mut self, edge: Edge, now: Duration) -> nb::Result<Duration, P::Error> {
        let high = self.pin.is_high()?;
        let line = self.line.get_or_insert(Line {
            settled_high: high,
            sampled_high: high,
            disturbed_at: None,
            steady: Steady::JustChanged,
        });
        match (line.sample(high, now, self.settling), edge, high) {
            (Some(time), Edge::Either, _)
            | (Some(time), Edge::Rising, true)
            | (Some(time), Edge::Falling, false) => Ok(time),
            _ => Err(nb::Error::WouldBlock),
        }
    }

    /// Waits for `edge` and returns its time on `clock`, or `None` once `timeout` has passed.
    ///
    /// It samples eight times in a settling time, at most every 5 µs and at least every 1 ms. An
    /// edge that is still settling at the time-out is reported by the next call.
    pub fn wait(
        &mut self,
        edge: Edge,
        timeout: Duration,
        delay: &mut impl DelayNs,
        mut clock: impl FnMut() -> Duration,
    ) -> Result<Option<Duration>, P::Error> {
        let mut deadline = Deadline::new(clock(), timeout);
        loop {
            match self.step(edge, &mut deadline, clock())? {
                ControlFlow::Break(outcome) => return Ok(outcome),
                ControlFlow::Continue(pause) => delay.delay_ns(pause.subsec_nanos()),
            }
        }
    }

    /// [`wait`](Self::wait) on an asynchronous delay. Dropping the future loses no edge.
    #[cfg(feature = "async")]
    pub async fn wait_async(
        &mut self,
        edge: Edge,
        timeout: Duration,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
        mut clock: impl FnMut() -> Duration,
    ) -> Result<Option<Duration>, P::Error> {
        let mut deadline = Deadline::new(clock(), timeout);
        loop {
            match self.step(edge, &mut deadline, clock())? {
                ControlFlow::Break(outcome) => return Ok(outcome),
                ControlFlow::Continue(pause) => delay.delay_ns(pause.subsec_nanos()).await,
            }
        }
    }

    /// One sample of a wait: its outcome, or the pause before the next.
    fn step(
        &mut self,
        edge: Edge,
        deadline: &mut Deadline,
        now: Duration,
    ) -> Result<ControlFlow<Option<Duration>, Duration>, P::Error> {
        match self.poll(edge, now) {
            Ok(time) => Ok(ControlFlow::Break(Some(time))),
            Err(nb::Error::Other(error)) => Err(error),
            Err(nb::Error::WouldBlock) => {
                let pause = self.settling / SAMPLES_PER_SETTLING;
                let pause = deadline.allow(pause.max(SHORTEST_PAUSE).min(LONGEST_PAUSE), now);
                Ok(pause.map_or(ControlFlow::Break(None), ControlFlow::Continue))
            }
        }
    }
}

impl Line {
    /// Returns the time of the edge that this sample confirms.
    fn sample(&mut self, high: bool, now: Duration, settling: Duration) -> Option<Duration> {
        self.steady = match self.steady {
            _ if high != self.sampled_high => {
                self.sampled_high = high;
                self.disturbed_at.get_or_insert(now);
                Steady::JustChanged
            }
            Steady::JustChanged => Steady::AwaitingTickAfter(now),
            Steady::AwaitingTickAfter(reading) if now > reading => Steady::Since(now),
            unchanged => unchanged,
        };
        let held = match self.steady {
            Steady::Since(start) => now.saturating_sub(start),
            _ => Duration::ZERO,
        };
        if held < settling {
            return None;
        }
        let was_high = core::mem::replace(&mut self.settled_high, high);
        self.disturbed_at.take().filter(|_| was_high != high)
    }
}

/// Counts the pauses as well as the clock, so that a clock that stands still cannot hang a wait.
struct Deadline {
    start: Duration,
    timeout: Duration,
    paused: Duration,
}

impl Deadline {
    fn new(start: Duration, timeout: Duration) -> Self {
        Self {
            start,
            timeout,
            paused: Duration::ZERO,
        }
    }

    /// As much of `pause` as there is time left for.
    fn allow(&mut self, pause: Duration, now: Duration) -> Option<Duration> {
        let elapsed = now.saturating_sub(self.start).max(self.paused);
        let pause = pause.min(self.timeout.saturating_sub(elapsed));
        self.paused = self.paused.saturating_add(pause);
        (!pause.is_zero()).then_some(pause)
    }
}
