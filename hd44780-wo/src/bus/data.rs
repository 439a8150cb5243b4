//! The data lines of a pin bus.

use core::fmt::Debug;

use embedded_hal::digital::{OutputPin, PinState};

/// `N` data lines, written together.
///
/// Implemented for arrays and tuples of pins, lowest line first, and for a
/// closure that writes a whole word, such as `|byte| port.write(byte)`. A closure has
/// no name: to keep the display in a struct, box it or implement this for a type of your own.
pub trait DataLines<const N: usize> {
    /// Why a write failed.
    type Error: Debug;

    /// Sets the lines to the low `N` bits of `word`. Bit 0 is DB0, or DB4 on a 4-bit bus.
    fn write(&mut self, word: u8) -> Result<(), Self::Error>;
}

impl<const N: usize, F: FnMut(u8) -> Result<(), E>, E: Debug> DataLines<N> for F {
    type Error = E;

    fn write(&mut self, word: u8) -> Result<(), E> {
        self(word)
    }
}

impl<const N: usize, P: OutputPin> DataLines<N> for [P; N] {
    type Error = P::Error;

    fn write(&mut self, mut word: u8) -> Result<(), P::Error> {
        for pin in self {
            pin.set_state(PinState::from(word & 1 != 0))?;
            word >>= 1;
        }
        Ok(())
    }
}

macro_rules! tuple_of_pins {
    ($count:literal: $($pin:ident $bit:tt),+) => {
        impl<P0: OutputPin, $($pin: OutputPin<Error = P0::Error>),+> DataLines<$count>
            for (P0, $($pin),+)
        {
            type Error = P0::Error;

            fn write(&mut self, word: u8) -> Result<(), P0::Error> {
                self.0.set_state(PinState::from(word & 1 != 0))?;
                $(self.$bit.set_state(PinState::from(word >> $bit & 1 != 0))?;)+
                Ok(())
            }
        }
    };
}

tuple_of_pins!(4: P1 1, P2 2, P3 3);
tuple_of_pins!(8: P1 1, P2 2, P3 3, P4 4, P5 5, P6 6, P7 7);
