//! Keeping a stand-in from changing the number beside it: 1½ is not 11/2, nor 10² 102.

use super::table::{Point, Span, convert, point};
use crate::flash::in_flash;

/// From here on, a character may be spelt with a digit.
pub(super) const FIRST_SPELT: Point = point('²');

in_flash! {
    static NUMERALS: [Span; 5] = [
        Span::onto('0'..='9', '0'),
        Span::onto('²'..='³', '0'),
        Span::one('¹', '0'),
        Span::onto('¼'..='¾', '0'),
        Span::onto('⁰'..='⁹', '0'),
    ];
}

/// What must stand between `previous` and `character`, whose first code is `code`.
pub(super) fn separator(previous: Point, character: Point, code: u8) -> Option<u8> {
    if !(b'-'..=b'9').contains(&code) || !is_numeral(previous) {
        return None;
    }
    match character {
        // ², ³, ¹ and ⁻.
        0xB2 | 0xB3 | 0xB9 | 0x207B => Some(b'^'),
        // ¼ and ½.
        0xBC | 0xBD => Some(b' '),
        _ => (code >= b'0' && previous >= FIRST_SPELT).then_some(b' '),
    }
}

/// Whether `character` is a digit, a raised one, or a fraction of Latin-1.
pub(crate) fn is_numeral(character: Point) -> bool {
    convert(&NUMERALS, character) == point('0')
}

/// Whether `character`, between two digits, makes one number of them.
pub(crate) fn joins_digits(character: char) -> bool {
    matches!(
        character,
        '.' | ',' | '\'' | '\u{A0}' | '\u{2009}' | '\u{202F}'
    )
}
