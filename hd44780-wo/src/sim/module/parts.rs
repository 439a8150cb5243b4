//! The parts between a module and a serial bus: an expander, an RGB chip, or the controller's own I²C.

use core::time::Duration;

use embedded_hal::digital::PinState;

use super::Module;
use crate::Color;
use crate::sim::bits::bit;
use crate::sim::connector::Line;
use crate::sim::expander::Expander;
use crate::sim::i2c::{Heard, I2cLevels};
use crate::sim::rgb::{Rgb, RgbChip};
use crate::sim::violation::Rule;

/// The part that a transaction is for.
#[derive(Debug, Clone, Copy)]
pub(super) enum Addressed {
    Controller(Awaited),
    Expander,
    /// The expander, which sends the bytes.
    ExpanderToRead,
    Rgb,
}

/// What the next byte is to a controller (ST7032, pp. 12-13; US2066, pp. 12-13).
#[derive(Debug, Clone, Copy)]
pub(super) enum Awaited {
    Control,
    /// After a control byte with Co set: this byte, and then another control byte.
    One {
        rs: bool,
    },
    /// After one with Co clear: all bytes until the stop.
    Stream {
        rs: bool,
    },
}

impl Module {
    /// The module behind an expander, powered afresh at time zero.
    #[must_use]
    pub fn with_expander(mut self, expander: Expander) -> Self {
        self.expander = Some(expander);
        self.refitted()
    }

    /// The module with an RGB backlight, whose chip is at this I²C address.
    #[must_use]
    pub fn with_rgb(mut self, chip: RgbChip, address: u8) -> Self {
        self.rgb = Some(Rgb::new(chip, address));
        self
    }

    /// The module with another address for a controller that has its own I²C, as a US2066's SA0 gives it.
    #[must_use]
    pub fn with_address(mut self, address: u8) -> Self {
        self.address = Some(address);
        self
    }

    /// The expander, to look at its outputs.
    pub fn expander(&self) -> Option<&Expander> {
        self.expander.as_ref()
    }

    /// Holds down buttons from these pins of an MCP expander to ground, and lets go of all others.
    pub fn set_buttons(&mut self, pins: &[u8]) {
        if let Some(expander) = &mut self.expander {
            let pins = (0..16).filter(|pin| pins.contains(pin));
            expander.grounded = pins.map(|pin| 1 << pin).sum();
        }
    }

    /// What an RGB backlight shows.
    pub fn color(&self) -> Option<Color> {
        let [red, green, blue] = self.rgb.as_ref()?.color();
        Some(Color::new(red, green, blue))
    }

    pub(in crate::sim) fn set_i2c_levels(&mut self, now: Duration, levels: I2cLevels) {
        let acknowledged = match self.listener.follow(levels) {
            Some(Heard::Address(byte)) => {
                self.addressed = match self.part_at(byte >> 1) {
                    Some(Addressed::Expander) if bit(byte, 0) => Some(Addressed::ExpanderToRead),
                    part => part,
                };
                self.addressed.is_some()
            }
            Some(Heard::Data(byte)) => self.receive(now, byte),
            Some(Heard::Stop) => {
                self.rgb.iter_mut().for_each(Rgb::stop);
                false
            }
            None => false,
        };
        if acknowledged {
            self.listener.acknowledge();
        }
    }

    pub(in crate::sim) fn can_be_read_at(&self, address: u8) -> bool {
        (self.expander.as_ref()).is_some_and(|part| part.can_be_read_at(address))
    }

    /// The next byte of a read. SDA stays high if no part drives it.
    pub(in crate::sim) fn send_i2c(&mut self, now: Duration) -> u8 {
        let (Some(Addressed::ExpanderToRead), Some(expander)) =
            (self.addressed, &mut self.expander)
        else {
            return 0xFF;
        };
        expander.send().unwrap_or_else(|rule| {
            self.log.report(rule, now);
            0xFF
        })
    }

    /// A rising edge of a 74HC595's shift clock.
    pub(in crate::sim) fn shift_in(&mut self, is_high: bool) {
        if let Some(expander) = self.expander.as_mut().filter(|_| self.is_powered) {
            expander.shift_in(is_high);
        }
    }

    /// A rising edge of a 74HC595's latch clock.
    pub(in crate::sim) fn latch_shifted(&mut self, now: Duration) {
        self.expander.iter_mut().for_each(Expander::latch_shifted);
        self.follow_expander(now);
    }

    pub(super) fn reset_parts(&mut self) {
        self.addressed = None;
        self.expander.iter_mut().for_each(Expander::reset);
        self.rgb.iter_mut().for_each(Rgb::reset);
    }

    pub(super) fn reset_expander(&mut self, now: Duration) {
        self.addressed
            .take_if(|part| matches!(part, Addressed::Expander | Addressed::ExpanderToRead));
        self.expander.iter_mut().for_each(Expander::reset);
        // The edges that this makes are not the host's fault.
        let log = core::mem::take(&mut self.log);
        self.follow_expander(now);
        self.log = log;
    }

    /// Passes the expander's outputs on to the controllers.
    pub(super) fn follow_expander(&mut self, now: Duration) {
        let Some(expander) = self.expander.as_ref().filter(|_| self.is_powered) else {
            return;
        };
        let levels = expander.lines();
        self.drive(now, levels.inputs());
        match levels.get(Line::Power) {
            PinState::Low => self.controllers.clear(),
            PinState::High if self.controllers.is_empty() => self.power_controllers(now),
            PinState::High => {}
        }
    }

    fn part_at(&mut self, address: u8) -> Option<Addressed> {
        let controller = self
            .variant
            .address()
            .map(|usual| self.address.unwrap_or(usual));
        if !self.is_powered {
            None
        } else if controller == Some(address) {
            Some(Addressed::Controller(Awaited::Control))
        } else if self
            .expander
            .as_mut()
            .is_some_and(|part| part.select(address))
        {
            Some(Addressed::Expander)
        } else if self.rgb.as_mut().is_some_and(|part| part.select(address)) {
            Some(Addressed::Rgb)
        } else {
            None
        }
    }

    /// Returns `true` if a part acknowledges the byte.
    fn receive(&mut self, now: Duration, byte: u8) -> bool {
        match (self.addressed, &mut self.expander, &mut self.rgb) {
            (Some(Addressed::Controller(awaited)), ..) => {
                let next = self.pass_to_controller(now, awaited, byte);
                self.addressed = Some(Addressed::Controller(next));
                true
            }
            (Some(Addressed::Expander), Some(expander), _) => {
                if let Err(rule) = expander.receive(byte) {
                    self.log.report(rule, now);
                }
                self.follow_expander(now);
                true
            }
            (Some(Addressed::Rgb), _, Some(rgb)) => rgb.receive(now, byte, &mut self.log),
            _ => false,
        }
    }

    /// A busy controller acknowledges all the same (ST7032, p. 11).
    fn pass_to_controller(&mut self, now: Duration, awaited: Awaited, byte: u8) -> Awaited {
        let (rs, next) = match awaited {
            Awaited::One { rs } => (rs, Awaited::Control),
            Awaited::Stream { rs } => (rs, awaited),
            Awaited::Control => {
                if byte & 0b0011_1111 != 0 {
                    self.log.report(Rule::Undefined, now);
                }
                return match (bit(byte, 7), bit(byte, 6)) {
                    (true, rs) => Awaited::One { rs },
                    (false, rs) => Awaited::Stream { rs },
                };
            }
        };
        if let Some(controller) = self.controllers.first_mut() {
            controller.receive(now, rs, byte, &mut self.log);
        }
        next
    }
}
