//! Buttons on the spare pins of the display's MCP23017.

use embedded_hal::i2c::{I2c, SevenBitAddress};

use super::Key;
use super::keypad::only;

// Port A's registers with BANK clear, as the display's driver keeps it. Port B's follow them.
const IODIR: u8 = 0x00;
const IPOL: u8 = 0x02;
const GPPU: u8 = 0x0C;
const GPIO: u8 = 0x12;

/// The pins that can be inputs: all but GPA7 and GPB7.
const INPUTS: u16 = 0x7F7F;

/// Buttons from pins of an MCP23017 to ground, beside a display on the same chip.
///
/// Share the I²C bus with the display, as `embedded-hal-bus` does. This sets the chip's pull-ups and
/// input polarity, which the display does not use, and nothing else.
///
/// While no key is down, a look is two short transactions. A key counts only after the set-up has been
/// written and checked again, so a chip that has lost its power gives no false keys.
#[derive(Debug, Clone, Copy)]
pub struct ExpanderButtons<const N: usize> {
    address: SevenBitAddress,
    keys: [(u8, Key); N],
}

impl ExpanderButtons<5> {
    /// The buttons of Adafruit's RGB shield and Pi plate, mostly at 0x20. Select is [`Key::Enter`].
    pub const fn adafruit_plate(address: SevenBitAddress) -> Self {
        use Key::{Down, Enter, Left, Right, Up};
        let keys = [(0, Enter), (1, Right), (2, Down), (3, Up), (4, Left)];
        Self::mcp23017(address, keys)
    }
}

impl<const N: usize> ExpanderButtons<N> {
    /// Each key with its pin: 0 to 6 on port A, and 8 to 14 on port B. A key on any other is never down.
    ///
    /// Wire no button to pin 7 or 15: GPA7 and GPB7 are outputs, which the display's bus holds high.
    pub const fn mcp23017(address: SevenBitAddress, keys: [(u8, Key); N]) -> Self {
        Self { address, keys }
    }

    /// The key that is down, for [`Buttons`](super::Buttons). Several at once count as none.
    pub fn pressed<I: I2c>(&self, i2c: &mut I) -> Result<Option<Key>, I::Error> {
        // After a brown-out, text for the display may have inverted the pins, so that none ever reads low.
        i2c.write(self.address, &[IPOL, 0, 0])?;
        let mut levels = [0; 2];
        i2c.write_read(self.address, &[GPIO], &mut levels)?;
        if self.are_all_set(levels) {
            return Ok(None);
        }
        let [a, b] = self.pins().to_le_bytes();
        i2c.write(self.address, &[GPPU, a, b])?;
        let mut found = [[0; 2]; 3];
        for (register, ports) in [GPIO, GPPU, IODIR].into_iter().zip(&mut found) {
            i2c.write_read(self.address, &[register], ports)?;
        }
        Ok(self.key_in(found))
    }

    /// After a brown-out, text for the display can land in any register, and make the pins outputs.
    fn key_in(&self, [levels, pull_ups, inputs]: [[u8; 2]; 3]) -> Option<Key> {
        if !self.are_all_set(pull_ups) || !self.are_all_set(inputs) {
            return None;
        }
        let low = !u16::from_le_bytes(levels);
        let pressed = self.keys.iter().filter(|&&(pin, _)| low & bit(pin) != 0);
        only(pressed).map(|&(_, key)| key)
    }

    fn are_all_set(&self, ports: [u8; 2]) -> bool {
        !u16::from_le_bytes(ports) & self.pins() == 0
    }

    fn pins(&self) -> u16 {
        self.keys.iter().fold(0, |pins, &(pin, _)| pins | bit(pin))
    }
}

fn bit(pin: u8) -> u16 {
    1_u16.checked_shl(pin.into()).unwrap_or(0) & INPUTS
}
