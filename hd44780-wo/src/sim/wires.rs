//! What a bench's pins, buses and delay share: the module, the time, and the faults to come.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::time::Duration;

use embedded_hal::digital::PinState;

use super::connector::{Line, LineLevels};
use super::fault::{BenchError, Event, Fate};
use super::module::Module;

pub(super) type Shared = Rc<RefCell<Wires>>;

#[derive(Debug)]
pub(super) struct Wires {
    pub(super) module: Module,
    pub(super) now: Duration,
    pub(super) levels: LineLevels,
    pub(super) pin_time: Duration,
    pub(super) delay_resolution: Duration,
    pub(super) writes: u64,
    pub(super) transactions: u64,
    pub(super) longest_transaction: usize,
    pub(super) is_plugged_in: bool,
    cues: Vec<(u64, Event)>,
    next_write: Fate,
}

impl Wires {
    pub(super) fn new(module: Module) -> Self {
        let mut levels = LineLevels::default();
        levels.set(Line::Power, PinState::High);
        Self {
            module,
            now: Duration::ZERO,
            levels,
            pin_time: Duration::ZERO,
            delay_resolution: Duration::from_nanos(1),
            writes: 0,
            transactions: 0,
            longest_transaction: 0,
            is_plugged_in: true,
            cues: Vec::new(),
            next_write: Fate::Delivered,
        }
    }

    /// Sets some lines, all at once.
    pub(super) fn write(&mut self, changes: &[(Line, PinState)]) -> Result<(), BenchError> {
        // The first levels that a module hears of are those at rest.
        if self.writes == 0 {
            self.module.set_inputs(self.now, self.levels.inputs());
        }
        let fate = self.begin_write();
        if fate.takes_effect() {
            for &(line, level) in changes {
                self.levels.set(line, level);
            }
            self.module.set_inputs(self.now, self.levels.inputs());
            match changes {
                [(Line::Power, PinState::High)] if self.is_plugged_in => {
                    self.module.power_on(self.now)
                }
                [(Line::Power, PinState::Low)] => self.module.power_off(),
                _ => {}
            }
        }
        fate.result()
    }

    /// Counts a write, after letting the events happen that are due before it.
    pub(super) fn begin_write(&mut self) -> Fate {
        while let Some(index) = self.cues.iter().position(|cue| cue.0 == self.writes) {
            let (_, event) = self.cues.remove(index);
            self.inject(event);
        }
        self.writes += 1;
        core::mem::take(&mut self.next_write)
    }

    pub(super) fn begin_transaction(&mut self, length: usize) {
        self.transactions += 1;
        self.longest_transaction = self.longest_transaction.max(length);
    }

    pub(super) fn inject(&mut self, event: Event) {
        match event {
            Event::Glitch(_) if !self.is_plugged_in => {}
            Event::Glitch(glitch) => self.module.inject(self.now, glitch),
            Event::BenchError => self.next_write = Fate::Refused,
            Event::LostAcknowledge => self.next_write = Fate::Unacknowledged,
            Event::Unplug => {
                self.is_plugged_in = false;
                self.module.power_off();
            }
            Event::PlugIn => {
                self.is_plugged_in = true;
                self.module.power_on(self.now);
            }
        }
    }

    pub(super) fn inject_after(&mut self, writes: u64, event: Event) {
        self.cues.push((self.writes.saturating_add(writes), event));
    }

    pub(super) fn level(&self, line: Line) -> PinState {
        let expander = self.module.expander();
        let driven = expander.and_then(|expander| expander.wired_level(line));
        driven.unwrap_or(self.levels.get(line))
    }
}
