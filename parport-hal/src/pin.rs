//! Single pins.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState, StatefulOutputPin};

use crate::{Boxed, Error, Handle, PinNumber};

/// A data or control pin. High is high on the connector, whether the port inverts the pin or not.
#[derive(Debug)]
pub struct Output<H = Boxed> {
    pub(crate) port: H,
    number: PinNumber,
}

impl<H: Handle> Output<H> {
    pub(crate) fn new(port: H, number: PinNumber) -> Self {
        Self { port, number }
    }

    /// Which pin this is.
    pub fn number(&self) -> PinNumber {
        self.number
    }

    /// Makes the pin cloneable, for a wire that serves two devices.
    pub fn shared(self) -> SharedOutput<H> {
        SharedOutput {
            port: self.port,
            number: self.number,
        }
    }
}

/// An output with several owners, from [`Output::shared`]. Each sees the level that any set last.
///
/// A clone converts back into an [`Output`] where all pins must be of one type.
#[derive(Clone, Debug)]
pub struct SharedOutput<H = Boxed> {
    port: H,
    number: PinNumber,
}

impl<H: Handle> SharedOutput<H> {
    /// Which pin this is.
    pub fn number(&self) -> PinNumber {
        self.number
    }
}

impl<H: Handle> From<SharedOutput<H>> for Output<H> {
    fn from(pin: SharedOutput<H>) -> Self {
        Self::new(pin.port, pin.number)
    }
}

macro_rules! impl_output {
    ($pin:ident) => {
        impl<H: Handle> ErrorType for $pin<H> {
            type Error = Error<H::Error>;
        }

        impl<H: Handle> OutputPin for $pin<H> {
            fn set_low(&mut self) -> Result<(), Self::Error> {
                self.set_state(PinState::Low)
            }

            fn set_high(&mut self) -> Result<(), Self::Error> {
                self.set_state(PinState::High)
            }

            fn set_state(&mut self, level: PinState) -> Result<(), Self::Error> {
                self.port.with(|state| state.drive([(self.number, level)]))
            }
        }

        impl<H: Handle> StatefulOutputPin for $pin<H> {
            fn is_set_high(&mut self) -> Result<bool, Self::Error> {
                self.port
                    .with(|state| state.level(self.number))
                    .map(bool::from)
            }

            fn is_set_low(&mut self) -> Result<bool, Self::Error> {
                self.is_set_high().map(|high| !high)
            }

            // One lock for the read and the write, so that no other owner comes between them.
            fn toggle(&mut self) -> Result<(), Self::Error> {
                self.port.with(|state| {
                    let level = state.level(self.number)?;
                    state.drive([(self.number, !level)])
                })
            }
        }
    };
}

impl_output!(Output);
impl_output!(SharedOutput);

/// A status pin, or one of the [`DataInputs`](crate::DataInputs). It reads the connector's level.
///
/// It cannot be driven:
///
/// ```compile_fail,E0599
/// use embedded_hal::digital::OutputPin;
///
/// fn drive(mut pins: parport_hal::Pins) {
///     pins.busy.set_high();
/// }
/// ```
#[derive(Debug)]
pub struct Input<H = Boxed> {
    port: H,
    number: PinNumber,
}

impl<H: Handle> Input<H> {
    pub(crate) fn new(port: H, number: PinNumber) -> Self {
        Self { port, number }
    }

    /// Which pin this is.
    pub fn number(&self) -> PinNumber {
        self.number
    }
}

impl<H: Handle> ErrorType for Input<H> {
    type Error = Error<H::Error>;
}

impl<H: Handle> InputPin for Input<H> {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        self.port
            .with(|state| state.level(self.number))
            .map(bool::from)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}
