//! A module on a virtual clock, behind embedded-hal's traits.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{RefCell, RefMut};
use core::time::Duration;

use embedded_hal::digital::PinState;

use super::hal::{Backpack, BenchError, Delay, Pin};
use super::module::{Glitch, Inputs, Module};
use crate::{EightBit, FourBit};

/// A line of the module's connector.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Line {
    Db0,
    Db1,
    Db2,
    Db3,
    Db4,
    Db5,
    Db6,
    Db7,
    Rs,
    ReadWrite,
    Enable,
    SecondEnable,
    /// The backlight's switch, which the module ignores.
    Backlight,
    /// The supply. It starts high.
    Power,
}

/// Something that goes wrong on a [`Bench`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// The module is disturbed, and the host notices nothing.
    Glitch(Glitch),
    /// The next write fails with a [`BenchError`], and changes no line.
    BenchError,
}

/// Wires a [`Module`] to pins, an I²C backpack and a delay. Clones share the module and the clock.
///
/// Time passes only in delays, on the I²C bus, and as you set it to.
#[derive(Debug, Clone)]
pub struct Bench(Rc<RefCell<Wires>>);

#[derive(Debug)]
pub(super) struct Wires {
    module: Module,
    pub(super) now: Duration,
    /// A bit for each [`Line`].
    levels: u16,
    pub(super) pin_time: Duration,
    pub(super) delay_resolution: Duration,
    writes: u64,
    cues: Vec<(u64, Event)>,
    failing: bool,
}

impl Line {
    pub(super) const fn bit(self) -> u16 {
        1 << self as u16
    }
}

impl Bench {
    /// A bench at time zero, with pins that take no time and an exact delay.
    pub fn new(module: Module) -> Self {
        Self(Rc::new(RefCell::new(Wires {
            module,
            now: Duration::ZERO,
            levels: Line::Power.bit(),
            pin_time: Duration::ZERO,
            delay_resolution: Duration::from_nanos(1),
            writes: 0,
            cues: Vec::new(),
            failing: false,
        })))
    }

    /// Makes each write to a pin take this long.
    #[must_use]
    pub fn with_pin_time(self, time: Duration) -> Self {
        self.wires().pin_time = time;
        self
    }

    /// Makes each delay round up to a multiple of this.
    #[must_use]
    pub fn with_delay_resolution(self, resolution: Duration) -> Self {
        self.wires().delay_resolution = resolution.max(Duration::from_nanos(1));
        self
    }

    /// A pin that drives `line`.
    pub fn pin(&self, line: Line) -> Pin {
        Pin::new(self.clone(), line)
    }

    /// A bus on RS, E and DB4 to DB7.
    pub fn four_bit(&self) -> FourBit<Pin, Pin, [Pin; 4]> {
        use Line::*;
        let data = [Db4, Db5, Db6, Db7].map(|line| self.pin(line));
        FourBit::new(self.pin(Rs), self.pin(Enable), data)
    }

    /// A bus on RS, E and DB0 to DB7.
    pub fn eight_bit(&self) -> EightBit<Pin, Pin, [Pin; 8]> {
        use Line::*;
        let data = [Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7].map(|line| self.pin(line));
        EightBit::new(self.pin(Rs), self.pin(Enable), data)
    }

    /// A 400 kHz I²C bus with a PCF8574 backpack at address 0x27, whose outputs start high.
    pub fn backpack(&self) -> Backpack {
        Backpack::new(self.clone())
    }

    /// A delay that advances the clock, blocking or async.
    pub fn delay(&self) -> Delay {
        Delay::new(self.clone())
    }

    /// The virtual time.
    pub fn now(&self) -> Duration {
        self.wires().now
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.wires().now += time;
    }

    /// A copy of the module as it is now.
    pub fn module(&self) -> Module {
        self.wires().module.clone()
    }

    /// The level of a line.
    pub fn level(&self, line: Line) -> PinState {
        self.wires().level(line)
    }

    /// How many writes there have been: to a pin, or of a byte to the backpack.
    pub fn writes(&self) -> u64 {
        self.wires().writes
    }

    /// Makes `event` happen now.
    pub fn inject(&self, event: Event) {
        self.wires().inject(event);
    }

    /// Makes `event` happen after so many more [`writes`](Self::writes), just before the next.
    pub fn inject_after(&self, writes: u64, event: Event) {
        let wires = &mut *self.wires();
        wires
            .cues
            .push((wires.writes.saturating_add(writes), event));
    }

    /// Forgets the rules broken so far.
    pub fn clear_violations(&self) {
        self.wires().module.clear_violations();
    }

    pub(super) fn wires(&self) -> RefMut<'_, Wires> {
        self.0.borrow_mut()
    }
}

impl Wires {
    /// Sets the `lines` to `levels` before any time has passed for them, which makes no edge.
    pub(super) fn preset(&mut self, lines: u16, levels: u16) {
        self.levels = self.levels & !lines | levels & lines;
    }

    /// Sets the `lines` to `levels`, all at once.
    pub(super) fn write(&mut self, lines: u16, levels: u16) -> Result<(), BenchError> {
        // The first levels that a module hears of are those at rest.
        if self.writes == 0 {
            self.module.set_inputs(self.now, self.pins());
        }
        while let Some(index) = self.cues.iter().position(|cue| cue.0 == self.writes) {
            let (_, event) = self.cues.remove(index);
            self.inject(event);
        }
        self.writes += 1;
        if core::mem::take(&mut self.failing) {
            return Err(BenchError);
        }
        self.preset(lines, levels);
        self.module.set_inputs(self.now, self.pins());
        match (lines & Line::Power.bit() != 0, self.level(Line::Power)) {
            (true, PinState::High) => self.module.power_on(self.now),
            (true, PinState::Low) => self.module.power_off(),
            (false, _) => {}
        }
        Ok(())
    }

    fn inject(&mut self, event: Event) {
        match event {
            Event::Glitch(glitch) => self.module.inject(self.now, glitch),
            Event::BenchError => self.failing = true,
        }
    }

    fn level(&self, line: Line) -> PinState {
        PinState::from(self.levels & line.bit() != 0)
    }

    fn pins(&self) -> Inputs {
        Inputs {
            rs: self.level(Line::Rs),
            read_write: self.level(Line::ReadWrite),
            enable: self.level(Line::Enable),
            second_enable: self.level(Line::SecondEnable),
            data: self.levels as u8,
        }
    }
}
