//! A PCF8574 backpack on the Uno's I²C wire.

use std::time::Duration;

use hd44780_wo::sim::{Clock, Expander, Module};

const ADDRESS: u8 = 0x27;

/// Puts the usual backpack on `module`, at address 0x27.
pub fn with_backpack(module: Module) -> Module {
    module.with_expander(Expander::usual(ADDRESS))
}

/// Gives the model an address, or a byte for it, whose ninth clock ends `now`. Returns `true` if
/// that is acknowledged.
///
/// The model takes whole transactions at an even pace, but the firmware pauses between bytes. To a
/// PCF8574 each byte stands alone, so each is a transaction here, dated back to arrive on time.
pub(crate) fn deliver(
    module: &mut Module,
    now: Duration,
    period: Duration,
    address: u8,
    byte: Option<u8>,
) -> bool {
    let clock = Clock::from_khz((1_000_000 / period.as_nanos()) as u32);
    let periods = if byte.is_some() { 1 + 9 + 9 } else { 1 + 9 };
    let mut start = now.saturating_sub(period * periods);
    (module.write_i2c(&mut start, clock, address, byte.as_slice(), |_, _| {})).is_ok()
}
