//! Which key of a keypad is down.

use super::Key;

/// The key that is down on an Uno's LCD keypad shield, from a 10-bit reading of A0 against 5 V.
///
/// Select is [`Key::Enter`]. For another ladder of resistors, write a `match` like this one.
pub const fn keypad_shield(reading: u16) -> Option<Key> {
    // Two ladders are sold. One reads 0, 99, 255, 409 and 639; the other 0, 144, 329, 504 and 741.
    match reading {
        0..50 => Some(Key::Right),
        50..200 => Some(Key::Up),
        200..370 => Some(Key::Down),
        370..570 => Some(Key::Left),
        570..900 => Some(Key::Enter),
        _ => None,
    }
}

/// The key that is down in a matrix of up to eight columns.
///
/// Drive each row low in turn, and give the columns' `levels` for each: bit 0 is the first column, and
/// a pressed key makes it 0. Several keys at once count as none, since they can feign another.
///
/// ```
/// use hd44780_wo::input::{Key, matrix};
///
/// let keys = [[Key::Up, Key::Enter], [Key::Down, Key::Back]];
/// assert_eq!(matrix(&keys, [0b11, 0b10]), Some(Key::Down));
/// ```
pub fn matrix<K: Copy, const COLUMNS: usize>(
    keys: &[[K; COLUMNS]],
    levels: impl IntoIterator<Item = u8>,
) -> Option<K> {
    const { assert!(COLUMNS <= 8, "a row's levels are one byte") };
    let pressed = keys.iter().zip(levels).flat_map(|(row, levels)| {
        let is_low = move |&(column, _): &(usize, _)| levels & 1 << column == 0;
        row.iter().enumerate().filter(is_low).map(|(_, &key)| key)
    });
    only(pressed)
}

pub(super) fn only<K>(mut pressed: impl Iterator<Item = K>) -> Option<K> {
    pressed.next().filter(|_| pressed.next().is_none())
}
