//! What an I²C bus needs to know of the chip at the other end.

use embedded_hal::i2c::SevenBitAddress;

use super::pace::Pace;
use crate::transfer::traits::Wired;
use crate::transfer::{Act, Transfer};
use crate::wait::IS_SLOW_PROCESSOR;

/// The most bytes in a frame. At 100 kHz a PCF8574 needs this many for the longest run where RAM is
/// scarce. Otherwise it is what an MCP23017 needs for a row of 16 at 400 kHz.
pub(super) const BUFFER: usize = if IS_SLOW_PROCESSOR { 46 } else { 172 };

/// The bytes on the wire for one transfer, and the I²C address that they go to.
#[derive(Debug)]
pub struct Frame {
    pub(super) address: SevenBitAddress,
    pub(super) bytes: heapless::Vec<u8, BUFFER>,
}

impl Frame {
    pub(super) const fn to(address: SevenBitAddress) -> Self {
        let bytes = heapless::Vec::new();
        Self { address, bytes }
    }

    #[inline(never)] // it has many callers
    pub(super) fn push(&mut self, byte: u8) {
        // It fits: no run is longer than `Chip::longest_run` allows.
        let _ = self.bytes.push(byte);
    }

    pub(super) fn push_pair(&mut self, first: u8, second: u8) {
        self.push(first);
        self.push(second);
    }

    /// Nearly every frame is one transaction; see [`Chip::usable`] for the others.
    pub(super) fn transactions(&self, pace: &Pace) -> impl Iterator<Item = &[u8]> + use<'_> {
        self.bytes
            .chunks(usize::from(pace.longest_transaction).max(1))
    }
}

/// What the master says of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Arrived,
    /// The address was not acknowledged. Some of the frame may have arrived all the same: esp-hal
    /// only guesses which byte was refused.
    Unanswered,
    BrokeOff,
}

/// A chip that turns a transfer into a frame.
pub trait Chip: Wired + Sized {
    /// How much later than its acknowledge a byte may reach the controller.
    const LAG_US: u32 = 0;

    /// Another with the same settings.
    fn twin(&self) -> Self;

    /// The bytes on the wire, with the address, until the first of them reaches the controller.
    fn lead_in(&self) -> u8;

    /// The length of the longest frame for one byte.
    fn transaction_for_byte(&self) -> u8;

    /// The part of a `limit` on transactions that the chip can use, or `None` if that is too short.
    fn usable(&self, limit: u8) -> Option<u8> {
        (limit >= self.transaction_for_byte()).then_some(limit)
    }

    /// The most bytes that fit into a transaction beside their address, with [`Pace::gap`] between them.
    fn longest_run(&self, longest_transaction: u8, gap: u8) -> u8;

    /// Fills `frame`, which has the display's address. If it stays empty, nothing is sent.
    fn frame(&mut self, transfer: &Transfer<'_>, pace: &Pace, frame: &mut Frame);

    fn note_outcome(&mut self, _act: Act, _outcome: Outcome) {}
}
