//! The display's model, on the pins that the wiring gives it.

use std::time::Duration;

use embedded_hal::digital::PinState;
use hd44780_wo::Switch::{Off, On};
use hd44780_wo::sim::{Glitch, Inputs, Module};
use parport_hal::{PinNumber, sim::Port};

use crate::view::Picture;
use crate::wiring::{Switch, Wiring};

/// The longest that any controller takes to start after a power cut.
const POWER_UP: Duration = Duration::from_millis(260);

pub(super) struct Lcd {
    pub(super) module: Module,
    wiring: Wiring,
    is_lit: bool,
    /// Set from a glitch until a restore has undone it.
    disturbed_at: Option<Duration>,
}

impl Lcd {
    pub(super) fn new(module: Module, wiring: Wiring) -> Self {
        Self {
            module,
            wiring,
            is_lit: true,
            disturbed_at: None,
        }
    }

    pub(super) fn follow(&mut self, now: Duration, port: &Port) {
        let wiring = &self.wiring;
        let is_on = |switch: Option<Switch>| switch.is_none_or(|s| port.level(s.pin) == s.on);
        let or_grounded = |pin: Option<PinNumber>| pin.map_or(PinState::Low, |pin| port.level(pin));

        let mut pins = Inputs::LOW;
        pins.rs = port.level(wiring.rs);
        pins.enable = port.level(wiring.e);
        pins.second_enable = or_grounded(wiring.e2);
        pins.read_write = or_grounded(wiring.rw);
        // The last pin is DB7. The chip pulls up the lines that a 4-bit bus leaves open.
        pins.data = wiring.data.iter().fold(0xFF, |byte, &pin| {
            byte >> 1 | u8::from(port.level(pin) == PinState::High) << 7
        });
        self.module.set_inputs(now, pins);

        let was_powered = self.module.chips().next().is_some();
        match (is_on(wiring.power), was_powered) {
            (true, false) => self.module.power_on(now),
            (false, true) => self.module.power_off(),
            _ => {}
        }
        self.is_lit = is_on(wiring.power) && is_on(wiring.backlight);
    }

    pub(super) fn picture(&self) -> Picture {
        Picture::of(&self.module, if self.is_lit { On } else { Off })
    }

    pub(super) fn inject(&mut self, now: Duration, glitch: Glitch) {
        self.module.inject(now, glitch);
        self.disturbed_at = Some(now);
    }

    /// A restore that began while the chip was still starting has not helped.
    pub(super) fn restored(&mut self, start: Duration) {
        if self
            .disturbed_at
            .take_if(|time| *time + POWER_UP <= start)
            .is_some()
        {
            self.module.clear_violations();
        }
    }

    pub(super) fn take_broken_rules(&mut self) -> Vec<String> {
        let counted = self
            .module
            .violations()
            .iter()
            .filter(|_| self.disturbed_at.is_none());
        let broken = counted.map(ToString::to_string).collect();
        self.module.clear_violations();
        broken
    }
}
