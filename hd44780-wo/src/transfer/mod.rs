//! What the protocol asks of a bus: the words that the two have in common.
#![allow(unreachable_pub)] // Rust 1.85 does not see that the sealed traits lead here

pub(crate) mod direct;
pub(crate) mod doubt;
pub(crate) mod script;
pub(crate) mod traits;

use crate::settings::Switch;
use crate::timing::Pause;
use crate::wait::IS_SLOW_PROCESSOR;

/// The most data bytes in a run on a bus that streams: the widest row, or where RAM is scarce, half of a 20x4's.
pub(crate) const LONGEST_RUN: usize = if IS_SLOW_PROCESSOR { 10 } else { 40 };

/// One act on the bus, and the wait after it.
#[derive(Debug, Clone, Copy)]
pub struct Transfer<'a> {
    pub(crate) act: Act,
    /// The bytes for consecutive addresses that the act stores. Other acts have none.
    pub(crate) run: &'a [u8],
    pub(crate) to: Enables,
    pub(crate) pause: Pause,
}

impl Transfer<'_> {
    /// The same without the controller's work, for a runner that sees to that wait itself.
    pub(crate) const fn without_work_pause(self) -> Self {
        Self {
            pause: Pause::Rest,
            ..self
        }
    }
}

/// Something to do on a bus. A bus that has no use for an act only waits.
///
/// None has more than a byte to it, so that it is passed in two registers.
#[derive(Debug, Clone, Copy)]
pub enum Act {
    Nothing,
    /// Lowers the enables. A bus that must set all its lines gives the backlight this state.
    Idle(Switch),
    /// Lowers R/W, raises the power pin, and switches the backlight.
    StaticLines(Switch),
    /// Writes some of an expander's own registers.
    Expander(ExpanderStep),
    /// Chooses a register of the chip that drives an RGB backlight. Nothing is sent yet.
    LightRegister(u8),
    /// Writes that register.
    LightValue(u8),
    /// A single strobe of the instruction register, on a 4-bit bus.
    Nibble(u8),
    Instruction(u8),
    /// A data byte that is not for display memory, or whose address is not known.
    Data(u8),
    /// Stores the run. The byte is the instruction that sets its address: the counter is there
    /// already, so that is not sent, but only kept in case the run breaks off.
    Store(u8),
    /// Sends that instruction, and then stores the run. Only for a bus that streams.
    AddressAndStore(u8),
}

/// The steps that set an expander up, in their order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ExpanderStep {
    /// Puts the registers at their usual addresses.
    Addresses,
    /// Lets one transaction carry many values of the outputs.
    Mode,
    /// Turns the display's pins into outputs.
    Directions,
}

/// A byte of display memory.
#[derive(Debug, Clone, Copy)]
pub struct Target {
    pub(crate) to: Enables,
    /// The instruction that points the counter at it.
    pub(crate) set_address: u8,
}

/// The enable lines that are strobed, and so the controllers that listen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Enables {
    First,
    Second,
    Both,
}

impl Enables {
    pub(crate) const fn has_first(self) -> bool {
        !matches!(self, Self::Second)
    }

    pub(crate) const fn has_second(self) -> bool {
        !matches!(self, Self::First)
    }

    /// The controller that this one is not.
    pub(crate) const fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second | Self::Both => Self::First,
        }
    }
}

/// Where in the controller a byte goes: the level of RS.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// RS is low.
    Instruction,
    /// RS is high.
    Data,
}
