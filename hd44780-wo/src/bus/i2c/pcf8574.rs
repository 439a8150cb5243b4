//! The PCF8574. It has no registers: each byte is the eight outputs (TI's SCPS068K, figure 7-3).

use embedded_hal::i2c::SevenBitAddress;

use super::chip::Frame;
use super::expander::{Expander, Layout, Model};
use super::master::I2cBus;
use super::outputs::Outputs;
use super::pace::Pace;
use crate::bus::pin_map::PinMap;
use crate::transfer::Transfer;

const PCF8574: Model = Model {
    frame,
    layout: Layout::Bytes,
};

impl<I> I2cBus<I, Expander> {
    /// A backpack with a PCF8574, mostly at 0x27, or a PCF8574A, mostly at 0x3F.
    ///
    /// The chip is rated for 100 kHz only. Outputs that the map does not use stay high.
    #[inline(always)] // the map is mostly a constant
    pub fn pcf8574(i2c: I, address: SevenBitAddress, map: PinMap) -> Self {
        let mut chip = Expander::new(PCF8574, 0xFF, map);
        chip.outputs = Outputs::new(chip.outputs.port, !map.used() as u8);
        Self::new(i2c, address, chip)
    }
}

fn frame(chip: &mut Expander, transfer: &Transfer<'_>, pace: &Pace, frame: &mut Frame) {
    chip.outputs
        .frame(transfer, PCF8574.layout.padding(pace.gap), frame);
}
