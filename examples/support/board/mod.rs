//! A port and what is plugged into it: simulated, or real with a model that follows its pins.

mod circuit;
mod delay;
mod gpio;
mod i2c;
mod lcd;
mod registers;
mod sensor;
mod trace;

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::Result;
use ds1620_3wire::sim::Chip;
use embedded_hal::digital::PinState;
use hd44780_wo::sim::{Glitch, Module};
use parport_hal::{ParallelPort, PinNumber, Registers};

use crate::view::Picture;
use crate::wiring::{SensorWiring, Wiring};
use circuit::{Circuit, Clock};
pub use delay::BoardDelay;
pub(crate) use i2c::Answer;
use lcd::{Feed, Lcd};
use registers::{Simulated, Tapped};
use sensor::Sensor;
use trace::Trace;

/// The models of a port and its chips, and the clock that they live by. Clones share them.
#[derive(Clone)]
pub struct Board(Arc<Mutex<Circuit>>);

impl Board {
    /// An empty port as Linux hands it over, in virtual time.
    pub fn simulated() -> Self {
        Self(Arc::new(Mutex::new(Circuit::new(Clock::Virtual))))
    }

    /// Models that only follow real hardware, in real time, so that it can be shown and traced.
    pub fn following() -> Self {
        Self(Arc::new(Mutex::new(Circuit::new(Clock::real()))))
    }

    /// Plugs in `module`, and on the simulator a DS1620 too if `wiring` has one.
    #[must_use]
    pub fn with_chips(self, wiring: &Wiring, module: Module) -> Self {
        self.lock().lcd = Some(Lcd::new(module, Feed::Port(wiring.clone())));
        self.with_ds1620(wiring.sensor)
    }

    /// Plugs a DS1620 into the simulator's port, wherever the display is.
    #[must_use]
    pub fn with_ds1620(self, wiring: Option<SensorWiring>) -> Self {
        let sensor = wiring.filter(|_| self.is_simulated());
        self.lock().sensor = sensor.map(Sensor::new);
        self
    }

    /// Records the wires in a VCD file. Plug the display in first.
    pub fn with_trace(self, path: &Path) -> Result<Self> {
        let (scope, names) = self.lock().signal_names();
        self.lock().trace = Some(Trace::create(path, scope, &names)?);
        // A real port's levels are not known until it is opened.
        if self
            .lock()
            .lcd
            .as_ref()
            .is_some_and(|lcd| !matches!(lcd.feed, Feed::Port(_)))
        {
            self.lock().record(Duration::ZERO);
        }
        Ok(self)
    }

    /// The modelled port. Each call is a new claim, which finds the pins as the last one left them.
    pub fn port(&self) -> ParallelPort {
        self.lock().settle();
        ParallelPort::boxed(Simulated(self.clone()))
    }

    /// A real port, whose pins the models follow.
    pub fn follow<R>(&self, registers: R) -> Result<ParallelPort>
    where
        R: Registers<Error = std::io::Error, Delay: Send + Sync> + Send + 'static,
    {
        Ok(ParallelPort::boxed(Tapped::new(registers, self.clone())?))
    }

    /// The device that such a board is most often on.
    pub(crate) fn usual_port(&self) -> &'static str {
        match self.lock().lcd.as_ref().map(|lcd| &lcd.feed) {
            Some(Feed::I2c(_)) => "/dev/i2c-1",
            Some(Feed::Gpio(..)) => "gpio",
            _ => "/dev/parport0",
        }
    }

    /// Whether the models are all there is.
    pub fn is_simulated(&self) -> bool {
        matches!(self.lock().clock, Clock::Virtual)
    }

    /// The time since the board was made.
    pub fn now(&self) -> Duration {
        self.lock().now()
    }

    /// Moves virtual time on to `time`. Real time passes by itself.
    pub fn advance_to(&self, time: Duration) {
        self.lock().advance_to(time);
    }

    /// Connects a status pin to a source whose level depends on the time, such as a reed switch.
    ///
    /// It takes the place of any earlier source on that pin.
    pub fn drive(&self, pin: PinNumber, source: impl FnMut(Duration) -> PinState + Send + 'static) {
        self.lock().sources.insert(pin, Box::new(source));
    }

    /// Hands the simulated DS1620 and the time to `action`, which must not use the board.
    pub fn with_sensor<T>(&self, action: impl FnOnce(&mut Chip, Duration) -> T) -> Option<T> {
        self.lock().with_sensor(action)
    }

    /// Pulls the cable of a simulated board: pull-downs take the DS1620's RST and CLK low.
    pub fn pull_cable(&self) {
        let mut circuit = self.lock();
        circuit.is_plugged_in = false;
        circuit.settle();
    }

    /// Plugs the cable in again. The display has had no power meanwhile.
    pub fn plug_cable(&self) {
        self.lock().is_plugged_in = true;
        self.inject(Glitch::PowerCycle);
        self.lock().settle();
    }

    /// A copy of the display's model, if there is a display.
    pub fn module(&self) -> Option<Module> {
        self.lock().lcd.as_ref().map(|lcd| lcd.module.clone())
    }

    /// What the display shows, if there is one.
    pub fn picture(&self) -> Option<Picture> {
        self.lock().lcd.as_ref().map(Lcd::picture)
    }

    /// Disturbs the display. Rules that it finds broken are excused until it has been restored.
    pub fn inject(&self, glitch: Glitch) {
        self.lock().with_lcd(|lcd, now| lcd.inject(now, glitch));
    }

    /// Tells the board that a restore, begun at `start`, is complete.
    pub(crate) fn restored(&self, start: Duration) {
        self.lock().with_lcd(|lcd, _| lcd.restored(start));
    }

    /// The datasheets' rules broken since the last call. A real board cannot tell, and has none.
    pub fn take_broken_rules(&self) -> Vec<String> {
        let broken = self.lock().take_broken_rules();
        if self.is_simulated() {
            broken
        } else {
            Vec::new()
        }
    }

    /// Brings the trace file up to date.
    pub fn flush_trace(&self) -> Result<()> {
        let mut circuit = self.lock();
        let now = circuit.now();
        circuit
            .trace
            .as_mut()
            .map_or(Ok(()), |trace| trace.check(now))
    }

    fn lock(&self) -> MutexGuard<'_, Circuit> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl std::fmt::Debug for Board {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Board").finish_non_exhaustive()
    }
}
