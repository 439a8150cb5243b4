//! The analog input A0.

use crate::register::Register::{AdcControl, AdcHigh, AdcLow, AdcSource};

const A0_AGAINST_THE_SUPPLY: u8 = 0x40;
/// On, with its clock at 125 kHz.
const ENABLED: u8 = 0x87;
const CONVERTING: u8 = 0x40;

/// A0 and the converter.
#[derive(Debug)]
pub struct Analog(pub(crate) ());

impl Analog {
    /// From 0 at ground to 1023 at 5 V. It waits about 0.1 ms, as `arduino-hal`'s does.
    pub fn analog_read(&mut self) -> u16 {
        AdcSource.write(A0_AGAINST_THE_SUPPLY);
        AdcControl.write(ENABLED | CONVERTING);
        while AdcControl.read() & CONVERTING != 0 {}
        u16::from_le_bytes([AdcLow.read(), AdcHigh.read()])
    }
}
