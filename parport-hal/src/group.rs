//! Several outputs written as one word.

use embedded_hal::digital::PinState;

use crate::{Boxed, Error, Handle, Output, PinNumber};

/// A port has this many outputs.
const CAPACITY: usize = 12;

/// Any outputs of one port, written together with one write for each register that changes.
///
/// Pins of one register change at the same instant. Where both registers change, the data pins
/// change before the control pins.
///
/// ```
/// # use parport_hal::{OutputGroup, ParallelPort, sim::Bench};
/// # let port = ParallelPort::boxed(Bench::default());
/// let pins = port.split()?;
/// let mut coils = OutputGroup::new([pins.strobe, pins.auto_feed, pins.init, pins.select_in])?;
/// coils.write(0b0011)?; // pins 1 and 14 high, 16 and 17 low
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct OutputGroup<H = Boxed> {
    port: H,
    pins: [Option<PinNumber>; CAPACITY],
}

impl<H: Handle> OutputGroup<H> {
    /// Groups `pins`. The first is bit 0 of the word.
    ///
    /// Fails with [`Error::NotOnePort`], or with [`Error::Taken`] if a shared pin comes twice.
    pub fn new(pins: impl IntoIterator<Item = Output<H>>) -> Result<Self, Error<H::Error>> {
        let mut pins = pins.into_iter();
        let first = pins.next().ok_or(Error::NotOnePort)?;
        let number = first.number();
        let mut group = Self::of(first.port, [number]);
        for pin in pins {
            if !pin.port.is_same_port(&group.port) {
                return Err(Error::NotOnePort);
            }
            let number = pin.number();
            // A full group holds every output, so the search always ends at a gap or at a twin.
            match group
                .pins
                .iter_mut()
                .find(|slot| slot.is_none_or(|other| other == number))
            {
                Some(slot @ None) => *slot = Some(number),
                _ => return Err(Error::Taken(number)),
            }
        }
        Ok(group)
    }

    pub(crate) fn of(port: H, numbers: impl IntoIterator<Item = PinNumber>) -> Self {
        let mut numbers = numbers.into_iter();
        Self {
            port,
            pins: core::array::from_fn(|_| numbers.next()),
        }
    }

    /// Sets each pin to its bit of `word`; 1 is high. Bits beyond the last pin are ignored.
    pub fn write(&mut self, word: u16) -> Result<(), Error<H::Error>> {
        let pins = self.pins.iter().map_while(|pin| *pin);
        self.port
            .with(|state| state.drive(pins.zip(levels_of(word))))
    }

    /// Gives the pins back, in their order.
    pub fn release(self) -> impl Iterator<Item = Output<H>> {
        let Self { port, pins } = self;
        pins.into_iter()
            .flatten()
            .map(move |pin| Output::new(port.clone(), pin))
    }
}

/// The bits of `word` as levels, lowest first.
pub(crate) fn levels_of(word: u16) -> impl Iterator<Item = PinState> {
    (0..u16::BITS).map(move |bit| PinState::from(word >> bit & 1 != 0))
}
