//! A module on a virtual clock, behind embedded-hal's traits.

use alloc::rc::Rc;
use core::cell::{RefCell, RefMut};
use core::time::Duration;

use embedded_hal::digital::PinState;

use super::clock::Clock;
use super::connector::Line;
use super::fault::Event;
use super::hal::{Backpack, Delay, I2c, Pin, Spi};
use super::module::Module;
use super::wires::{Shared, Wires};
use crate::{EightBit, FourBit};

/// Wires a [`Module`] to pins, buses and a delay. Clones share the module and the clock.
///
/// Time passes only in delays, on the I²C and SPI buses, and as you set it to.
#[derive(Debug, Clone)]
pub struct Bench(Shared);

impl Bench {
    /// A bench at time zero, with pins that take no time and an exact delay.
    pub fn new(module: Module) -> Self {
        Self(Rc::new(RefCell::new(Wires::new(module))))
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
        Pin::new(self.0.clone(), line)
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

    /// An I²C bus to the module's expander, its RGB chip, and a controller with its own I²C.
    pub fn i2c(&self, clock: Clock) -> I2c {
        I2c::new(self.0.clone(), clock)
    }

    /// An SPI device whose chip select is the latch clock of the module's 74HC595.
    pub fn spi(&self, clock: Clock) -> Spi {
        Spi::new(self.0.clone(), clock)
    }

    /// A 400 kHz I²C bus with a PCF8574 backpack at address 0x27, whose outputs start high.
    ///
    /// It is for a module with no expander of its own. A start and a stop take no time on it.
    ///
    /// A driver that is told a slower clock overruns the display here. For any other clock or address,
    /// fit the module with [`Expander::usual`](super::Expander::usual), and use [`i2c`](Self::i2c).
    pub fn backpack(&self) -> Backpack {
        Backpack::new(self.0.clone())
    }

    /// A delay that advances the clock, blocking or async.
    pub fn delay(&self) -> Delay {
        Delay::new(self.0.clone())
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

    /// How many writes there have been: to a pin, or of a byte to a bus.
    ///
    /// An address counts as a byte on [`i2c`](Self::i2c), but not on [`backpack`](Self::backpack).
    pub fn writes(&self) -> u64 {
        self.wires().writes
    }

    /// How many transactions have begun on [`i2c`](Self::i2c) and [`spi`](Self::spi).
    pub fn transactions(&self) -> u64 {
        self.wires().transactions
    }

    /// The most bytes that one of those transactions had to send, not counting an address.
    pub fn longest_transaction(&self) -> usize {
        self.wires().longest_transaction
    }

    /// Makes `event` happen now.
    pub fn inject(&self, event: Event) {
        self.wires().inject(event);
    }

    /// Makes `event` happen after so many more [`writes`](Self::writes), just before the next.
    pub fn inject_after(&self, writes: u64, event: Event) {
        self.wires().inject_after(writes, event);
    }

    /// Holds down buttons on the expander, as [`Module::set_buttons`] does.
    pub fn set_buttons(&self, pins: &[u8]) {
        self.wires().module.set_buttons(pins);
    }

    /// Forgets the rules broken so far.
    pub fn clear_violations(&self) {
        self.wires().module.clear_violations();
    }

    fn wires(&self) -> RefMut<'_, Wires> {
        self.0.borrow_mut()
    }
}
