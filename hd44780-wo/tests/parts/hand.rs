//! A hand on a module's I²C bus.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use hd44780_wo::sim::{Bench, Clock, Expander, Line, Module, Panel, Rule};

/// Longer than anything that a part needs.
pub(crate) const LONG: Duration = Duration::from_secs(1);
/// One period of the hand's clock. It is so fast that any limit can be reached with a pause.
const PERIOD: Duration = Duration::from_nanos(100);

pub(crate) struct Hand {
    pub(crate) bench: Bench,
    address: u8,
}

impl Hand {
    pub(crate) fn on(module: Module, address: u8) -> Self {
        let bench = Bench::new(module);
        Self { bench, address }
    }

    /// Sends a transaction after a long pause.
    pub(crate) fn send(&self, bytes: &[u8]) -> &Self {
        self.bench.advance(LONG);
        self.send_at_once(bytes)
    }

    /// Sends a transaction whose last byte arrives `ns` after the last byte before it.
    pub(crate) fn send_after(&self, ns: u64, bytes: &[u8]) -> &Self {
        let periods = 2 + 9 * (1 + bytes.len() as u32);
        self.bench
            .advance(Duration::from_nanos(ns) - PERIOD * periods);
        self.send_at_once(bytes)
    }

    /// Sends a first transaction, whose last byte arrives `ns` after power-up.
    pub(crate) fn send_at(&self, ns: u64, bytes: &[u8]) -> &Self {
        // No acknowledge and no stop have gone before it.
        self.bench.advance(PERIOD * 2);
        self.send_after(ns, bytes)
    }

    fn send_at_once(&self, bytes: &[u8]) -> &Self {
        let mut i2c = self.bench.i2c(Clock::from_khz(10_000));
        i2c.write(self.address, bytes).unwrap();
        self
    }

    pub(crate) fn broken(&self) -> Vec<Rule> {
        let module = self.bench.module();
        module.violations().iter().map(|each| each.rule()).collect()
    }

    pub(crate) fn rows(&self) -> Vec<String> {
        let rows = self.bench.module().rows();
        rows.iter().map(|row| row.trim_end().into()).collect()
    }
}

pub(crate) fn module() -> Module {
    Module::new(Panel::new(8, 2))
}

/// The commonest wiring of an expander.
pub(crate) fn usual_wiring() -> impl Iterator<Item = (u8, Line)> {
    use Line::*;
    (0..).zip([Rs, ReadWrite, Enable, Backlight, Db4, Db5, Db6, Db7])
}

pub(crate) fn backpack() -> Module {
    module().with_expander(Expander::usual(0x27))
}

/// What eight outputs drive, from the top one down to `first`: `0`, `1`, or `-` for nothing.
pub(crate) fn port(bench: &Bench, first: u8) -> String {
    let module = bench.module();
    let shown = |pin| match module.expander().unwrap().output(pin).map(bool::from) {
        Some(true) => '1',
        Some(false) => '0',
        None => '-',
    };
    (first..first + 8).rev().map(shown).collect()
}

/// `drive` breaks `rule` with one nanosecond less than `minimum`, and nothing with that much.
#[track_caller]
pub(crate) fn assert_least_time(rule: Rule, minimum: u64, drive: impl Fn(u64) -> Vec<Rule>) {
    assert_eq!((drive(minimum - 1), drive(minimum)), (vec![rule], vec![]));
}
