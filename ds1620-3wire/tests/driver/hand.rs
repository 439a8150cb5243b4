//! Works the model's pins by hand, without the driver.

use std::time::Duration;

use ds1620_3wire::sim::{Bench, Rule};
use embedded_hal::digital::{InputPin, OutputPin};

pub(crate) struct Hand(pub(crate) Bench);

impl Hand {
    pub(crate) fn new() -> Self {
        Self(Bench::default())
    }

    pub(crate) fn ns(&self, time: u64) -> &Self {
        self.0.advance(Duration::from_nanos(time));
        self
    }

    pub(crate) fn ms(&self, time: u64) -> &Self {
        self.ns(time * 1_000_000)
    }

    pub(crate) fn rst(&self, level: u16) -> &Self {
        self.0.rst().set_state((level == 1).into()).unwrap();
        self
    }

    pub(crate) fn clk(&self, level: u16) -> &Self {
        self.0.clk().set_state((level == 1).into()).unwrap();
        self
    }

    pub(crate) fn dq(&self, level: u16) -> &Self {
        self.0.dq().set_state((level == 1).into()).unwrap();
        self
    }

    pub(crate) fn sample(&self) -> u16 {
        self.0.dq().is_high().unwrap().into()
    }

    pub(crate) fn send(&self, value: u16, bits: u16) -> &Self {
        for bit in 0..bits {
            self.clk(0).dq(value >> bit & 1).ns(500).clk(1).ns(500);
        }
        self
    }

    /// Opens a frame, and sends its command.
    pub(crate) fn begin(&self, command: u16) -> &Self {
        self.rst(1).ns(500).send(command, 8)
    }

    pub(crate) fn end(&self) -> &Self {
        self.rst(0).dq(1).ns(500)
    }

    pub(crate) fn command(&self, command: u16) -> &Self {
        self.begin(command).end()
    }

    pub(crate) fn write(&self, command: u16, value: u16, bits: u16) -> &Self {
        self.begin(command).send(value, bits).end()
    }

    pub(crate) fn read(&self, command: u16, bits: u16) -> u16 {
        self.begin(command);
        let mut value = 0;
        for bit in 0..bits {
            value |= self.clk(0).ns(500).sample() << bit;
            self.clk(1).ns(500);
        }
        self.end();
        value
    }

    pub(crate) fn broken_rules(&self) -> Vec<Rule> {
        let chip = self.0.chip();
        chip.violations().iter().map(|it| it.rule()).collect()
    }
}
