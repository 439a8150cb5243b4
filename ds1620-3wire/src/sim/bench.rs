//! The model on a virtual clock, with faults on cue.

use alloc::{rc::Rc, vec::Vec};
use core::{cell::RefCell, time::Duration};

use embedded_hal::digital::PinState::{self, High, Low};

use super::pins::{BenchError, Delay, Pin, Wire};
use super::{Chip, Fault, Inputs, MilliCelsius};

/// A mishap, or its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// A fault begins, in place of any other.
    Fault(Fault),
    /// The fault ends.
    Mend,
    /// The chip loses power for an instant.
    PowerCycle,
    /// The next pin operation fails with a [`BenchError`], and has no effect.
    BenchError,
}

/// A [`Chip`] wired to embedded-hal pins and a delay. Clones share the chip and the clock.
///
/// ```
/// use ds1620_3wire::sim::{Bench, Event, Fault, MilliCelsius};
/// use ds1620_3wire::{Ds1620, Error};
///
/// let bench = Bench::default();
/// let mut sensor = Ds1620::new(bench.rst(), bench.clk(), bench.dq(), bench.delay())?;
///
/// bench.set_temperature(MilliCelsius(-10_500));
/// assert_eq!(sensor.measure()?.to_string(), "-10.5°C");
///
/// bench.inject(Event::Fault(Fault::Absent));
/// assert_eq!(sensor.measure(), Err(Error::NoAnswer));
/// assert_eq!(bench.chip().violations(), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bench(Rc<RefCell<Rig>>);

#[derive(Debug)]
struct Rig {
    chip: Chip,
    now: Duration,
    pin_time: Duration,
    rise_time: Duration,
    /// What the host's pins are set to.
    host: Inputs,
    /// When the pull-up will have lifted DQ, while it is at work.
    dq_rises: Option<Duration>,
    operations: u64,
    cues: Vec<(u64, Event)>,
    failing: bool,
}

impl Default for Bench {
    fn default() -> Self {
        Self::new(Chip::new())
    }
}

impl Bench {
    /// A bench for `chip`, with the clock at the chip's time, and pins and wires that take none.
    pub fn new(chip: Chip) -> Self {
        Self(Rc::new(RefCell::new(Rig {
            now: chip.now(),
            host: chip.inputs(),
            chip,
            pin_time: Duration::ZERO,
            rise_time: Duration::ZERO,
            dq_rises: None,
            operations: 0,
            cues: Vec::new(),
            failing: false,
        })))
    }

    /// Sets the time that each pin operation takes.
    #[must_use]
    pub fn with_pin_time(self, time: Duration) -> Self {
        self.0.borrow_mut().pin_time = time;
        self
    }

    /// Sets the time that DQ takes to read high after the host releases it: about 1.2 RC.
    #[must_use]
    pub fn with_rise_time(self, time: Duration) -> Self {
        self.0.borrow_mut().rise_time = time;
        self
    }

    /// The pin on RST.
    pub fn rst(&self) -> Pin {
        Pin::new(self.clone(), Wire::Rst)
    }

    /// The pin on CLK/CONV.
    pub fn clk(&self) -> Pin {
        Pin::new(self.clone(), Wire::Clk)
    }

    /// The open-drain pin on DQ. Take it twice for a [`SplitDq`](crate::SplitDq).
    pub fn dq(&self) -> Pin {
        Pin::new(self.clone(), Wire::Dq)
    }

    /// A delay that advances the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay::new(self.clone())
    }

    /// The virtual time.
    pub fn now(&self) -> Duration {
        self.0.borrow().now
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.0.borrow_mut().advance(time);
    }

    /// A copy of the chip as it is now.
    pub fn chip(&self) -> Chip {
        self.0.borrow().chip.clone()
    }

    /// Warms or cools the chip. Conversions that begin from now on see it.
    pub fn set_temperature(&self, temperature: MilliCelsius) {
        let rig = &mut *self.0.borrow_mut();
        rig.chip.set_temperature(rig.now, temperature);
    }

    /// Makes `event` happen now.
    pub fn inject(&self, event: Event) {
        self.0.borrow_mut().inject(event);
    }

    /// Makes `event` happen after so many more pin operations, just before the next.
    pub fn inject_after(&self, pin_operations: u64, event: Event) {
        let rig = &mut *self.0.borrow_mut();
        let due = rig.operations.saturating_add(pin_operations);
        rig.cues.push((due, event));
    }

    /// How many times a pin has been set or read.
    pub fn pin_operations(&self) -> u64 {
        self.0.borrow().operations
    }

    pub(super) fn set(&self, wire: Wire, level: PinState) -> Result<(), BenchError> {
        let rig = &mut *self.0.borrow_mut();
        rig.begin_operation()?;
        match wire {
            Wire::Rst => rig.host.rst = level,
            Wire::Clk => rig.host.clk = level,
            Wire::Dq if level == rig.host.dq => {}
            Wire::Dq => {
                rig.host.dq = level;
                rig.dq_rises = (level == High).then(|| rig.now.saturating_add(rig.rise_time));
            }
        }
        rig.dq_rises.take_if(|at| *at <= rig.now);
        rig.chip.set_inputs(rig.now, rig.wires());
        Ok(())
    }

    pub(super) fn get(&self, wire: Wire) -> Result<PinState, BenchError> {
        let rig = &mut *self.0.borrow_mut();
        rig.begin_operation()?;
        Ok(match wire {
            Wire::Rst => rig.host.rst,
            Wire::Clk => rig.host.clk,
            Wire::Dq => match (rig.chip.sample_dq(rig.now), rig.host.dq) {
                (Some(driven), High) => driven,
                _ => rig.wires().dq,
            },
        })
    }
}

impl Rig {
    fn wires(&self) -> Inputs {
        let dq = self.dq_rises.map_or(self.host.dq, |_| Low);
        Inputs { dq, ..self.host }
    }

    fn advance(&mut self, time: Duration) {
        self.now = self.now.saturating_add(time);
        if let Some(at) = self.dq_rises.take_if(|at| *at <= self.now) {
            self.chip.set_inputs(at, self.host);
        }
        self.chip.advance(self.now);
    }

    fn inject(&mut self, event: Event) {
        match event {
            Event::Fault(fault) => self.chip.set_fault(self.now, Some(fault)),
            Event::Mend => self.chip.set_fault(self.now, None),
            Event::PowerCycle => {
                self.chip.power_off(self.now);
                self.chip.power_on(self.now);
            }
            Event::BenchError => self.failing = true,
        }
    }

    fn begin_operation(&mut self) -> Result<(), BenchError> {
        while let Some(index) = self.cues.iter().position(|cue| cue.0 == self.operations) {
            let (_, event) = self.cues.remove(index);
            self.inject(event);
        }
        self.operations += 1;
        self.advance(self.pin_time);
        if core::mem::take(&mut self.failing) {
            return Err(BenchError);
        }
        Ok(())
    }
}
