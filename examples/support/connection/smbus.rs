//! A transaction in pieces that any SMBus controller can send.
//!
//! "Send byte", "write byte" and "write word" put one, two and three bytes on the wire, just as
//! plain I²C would. The block writes are of no use: one adds a count, and AMD's lack the other.

use crate::wiring::{Expander, I2cChip};

/// In a controller's control byte: another control byte follows the next byte.
const JUST_ONE: u8 = 0x80;

/// Transactions of up to three bytes, which do to `chip` what `bytes` would do in one.
///
/// They take longer than the whole, so no wait gets shorter.
pub(super) fn pieces(chip: &I2cChip, bytes: &[u8]) -> Vec<Vec<u8>> {
    // What leads is a register or a control byte, and must lead each piece.
    let led = |bytes: &[u8], length| -> Vec<_> {
        let rest = bytes[1..].chunks(length);
        rest.map(|piece| [&bytes[..1], piece].concat()).collect()
    };
    match chip {
        _ if bytes.len() <= 2 => vec![bytes.into()],
        I2cChip::Backpack(Expander::Pcf8574, _) => bytes.chunks(3).map(Vec::from).collect(),
        // An MCP's pointer is set to stay, or to go back and forth between two registers.
        I2cChip::Backpack(..) => led(bytes, 2),
        I2cChip::Controller(_) if bytes[0] & JUST_ONE == 0 => led(bytes, 1),
        I2cChip::Controller(_) => {
            let first = vec![bytes[0] & !JUST_ONE, bytes[1]];
            [vec![first], pieces(chip, &bytes[2..])].concat()
        }
    }
}
