//! The chips that drive RGB backlights.

mod pca9633;
mod second_hand;

use core::time::Duration;

use super::violation::Log;
use pca9633::Pca9633;
use second_hand::SecondHand;

/// The chip of an RGB backlight, for [`Module::with_rgb`](super::Module::with_rgb).
///
/// Only the PCA9633 follows a datasheet. The others, and which output has which colour, are
/// second-hand: they do what their vendors' drivers expect, and take one value a transaction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RgbChip {
    /// On Grove modules up to version 4 at 0x62, and on DFRobot's and Waveshare's at 0x60.
    Pca9633,
    /// On Grove modules of version 5, at 0x30. It has 192 currents, and the lowest still glows.
    GroveV5,
    /// On the DFRobot modules that have it at 0x6B.
    DfRobot6B,
    /// On the DFRobot modules that have it at 0x2D.
    DfRobot2D,
}

#[derive(Debug, Clone)]
pub(super) struct Rgb {
    chip: RgbChip,
    address: u8,
    state: State,
}

#[derive(Debug, Clone)]
enum State {
    Pca9633(Pca9633),
    SecondHand(SecondHand),
}

impl Rgb {
    pub(super) fn new(chip: RgbChip, address: u8) -> Self {
        let state = match chip {
            RgbChip::Pca9633 => State::Pca9633(Pca9633::RESET),
            RgbChip::GroveV5 => State::SecondHand(SecondHand::grove_v5()),
            RgbChip::DfRobot6B => State::SecondHand(SecondHand::dfrobot_6b()),
            RgbChip::DfRobot2D => State::SecondHand(SecondHand::dfrobot_2d()),
        };
        Self {
            chip,
            address,
            state,
        }
    }

    pub(super) fn reset(&mut self) {
        *self = Self::new(self.chip, self.address);
    }

    pub(super) fn color(&self) -> [u8; 3] {
        match &self.state {
            State::Pca9633(chip) => chip.color,
            State::SecondHand(chip) => chip.color(),
        }
    }

    /// Begins a transaction. Returns `true` if it is for this chip.
    pub(super) fn select(&mut self, address: u8) -> bool {
        match &mut self.state {
            State::Pca9633(chip) => {
                chip.await_register();
                address == self.address || chip.all_call_address() == Some(address)
            }
            State::SecondHand(chip) => {
                chip.await_register();
                address == self.address
            }
        }
    }

    /// Returns `true` if the byte is acknowledged.
    pub(super) fn receive(&mut self, now: Duration, byte: u8, log: &mut Log) -> bool {
        match &mut self.state {
            State::Pca9633(chip) => chip.receive(now, byte, log),
            State::SecondHand(chip) => {
                chip.receive(now, byte, log);
                true
            }
        }
    }

    pub(super) fn stop(&mut self) {
        if let State::Pca9633(chip) = &mut self.state {
            chip.update_outputs();
        }
    }
}
