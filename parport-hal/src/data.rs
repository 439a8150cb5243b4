//! The eight data pins together, in either direction.

use crate::group::levels_of;
use crate::number::Register;
use crate::{Boxed, Error, Handle, Input, Output, OutputGroup, PinNumber};

/// Pins 2 to 9 as outputs.
#[derive(Debug)]
pub struct DataPins<H = Boxed> {
    port: H,
}

impl<H: Handle> DataPins<H> {
    pub(crate) fn new(port: H) -> Self {
        Self { port }
    }

    /// Sets all eight pins in one write. Bit 0 is D0, on pin 2.
    pub fn write(&mut self, byte: u8) -> Result<(), Error<H::Error>> {
        let levels = PinNumber::DATA.into_iter().zip(levels_of(byte.into()));
        self.port.with(|state| state.drive(levels))
    }

    /// D0 to D7 as single pins.
    pub fn into_array(self) -> [Output<H>; 8] {
        PinNumber::DATA.map(|pin| Output::new(self.port.clone(), pin))
    }

    /// D0 to D3, and D4 to D7. Each is written in one write and leaves the other alone.
    pub fn into_nibbles(self) -> [OutputGroup<H>; 2] {
        let [d0, d1, d2, d3, d4, d5, d6, d7] = PinNumber::DATA;
        [[d0, d1, d2, d3], [d4, d5, d6, d7]].map(|pins| OutputGroup::of(self.port.clone(), pins))
    }

    /// Stops driving the pins, so that they can be read.
    ///
    /// Fails with [`Error::NoTristate`] on a port that cannot. After any failure
    /// [`ParallelPort::data`](crate::ParallelPort::data) hands the pins out again.
    pub fn into_inputs(self) -> Result<DataInputs<H>, Error<H::Error>> {
        self.port
            .with(|state| state.reverse().inspect_err(|_| state.give_back_data_pins()))?;
        Ok(DataInputs { port: self.port })
    }
}

/// Pins 2 to 9 as inputs, from [`DataPins::into_inputs`].
#[derive(Debug)]
pub struct DataInputs<H = Boxed> {
    port: H,
}

impl<H: Handle> DataInputs<H> {
    /// Reads all eight pins at once. Bit 0 is D0, on pin 2.
    pub fn read(&mut self) -> Result<u8, Error<H::Error>> {
        self.port.with(|state| state.read(Register::Data))
    }

    /// D0 to D7 as single pins.
    pub fn into_array(self) -> [Input<H>; 8] {
        PinNumber::DATA.map(|pin| Input::new(self.port.clone(), pin))
    }

    /// Drives the pins again, at the levels they had before.
    ///
    /// After a failure [`ParallelPort::data`](crate::ParallelPort::data) hands the pins out again.
    pub fn into_outputs(self) -> Result<DataPins<H>, Error<H::Error>> {
        self.port
            .with(|state| state.forward().inspect_err(|_| state.give_back_data_pins()))?;
        Ok(DataPins::new(self.port))
    }
}
