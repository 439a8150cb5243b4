//! DQ on two pins.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// An output and an input that together act as one open-drain DQ pin.
///
/// The output pulls DQ low through a diode (cathode at the pin), and lets it rise when high. The
/// input reads DQ itself. Between calls to the driver the output is free for other uses.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SplitDq<O, I> {
    output: O,
    input: I,
}

impl<O: OutputPin, I: InputPin<Error = O::Error>> SplitDq<O, I> {
    /// Pairs the pins.
    pub const fn new(output: O, input: I) -> Self {
        Self { output, input }
    }

    /// Gives the output and the input back.
    pub fn release(self) -> (O, I) {
        (self.output, self.input)
    }
}

impl<O: ErrorType, I> ErrorType for SplitDq<O, I> {
    type Error = O::Error;
}

impl<O: OutputPin, I> OutputPin for SplitDq<O, I> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.output.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.output.set_high()
    }
}

impl<O: ErrorType, I: InputPin<Error = O::Error>> InputPin for SplitDq<O, I> {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        self.input.is_high()
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.input.is_low()
    }
}
