//! What can go wrong on a port that is open.

use core::fmt;

use embedded_hal::digital::{self, ErrorKind};

use crate::PinNumber;

/// The error of a port and of its pins. `E` is the back end's: `std::io::Error` on a boxed port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The back end could not read or write a register.
    Registers(E),
    /// The pin has been handed out before, or is in a group twice.
    Taken(PinNumber),
    /// A status pin was asked for as an output.
    NotAnOutput(PinNumber),
    /// A data or control pin was asked for as an input.
    NotAnInput(PinNumber),
    /// The port cannot turn its data pins into inputs.
    NoTristate,
    /// A group was given no pins, or pins of more than one port.
    NotOnePort,
    /// The back end called into the port that it serves.
    Reentered,
    /// The port has no interrupt, or its back end cannot wait for one.
    NoInterrupt,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Registers(cause) => write!(f, "cannot reach the port's registers: {cause:?}"),
            Self::Taken(pin) => write!(f, "pin {pin} ({}) is already in use", pin.name()),
            Self::NotAnOutput(pin) => write!(
                f,
                "pin {pin} ({}) is an input: the outputs are 1-9, 14, 16 and 17",
                pin.name()
            ),
            Self::NotAnInput(pin) => write!(
                f,
                "pin {pin} ({}) is an output: the inputs are 10-13 and 15",
                pin.name()
            ),
            Self::NoTristate => f.write_str(
                "this port cannot turn its data pins into inputs: \
                 set it to bidirectional, PS/2 or EPP mode in the firmware setup",
            ),
            Self::NotOnePort => f.write_str("a group takes one or more pins, all of one port"),
            Self::Reentered => f.write_str("the back end called into its own port"),
            Self::NoInterrupt => f.write_str(
                "this port has no interrupt for pin 10 (ACK): open it as /dev/parportN, \
                 and give it an IRQ in the firmware setup or with \
                 `sudo modprobe -r parport_pc && sudo modprobe parport_pc irq=auto`",
            ),
        }
    }
}

impl<E: core::error::Error + 'static> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Registers(cause) => Some(cause),
            _ => None,
        }
    }
}

impl<E: fmt::Debug> digital::Error for Error<E> {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}
