//! Which characters the two ROMs have, and where.

use super::table::{Point, Span, convert, find, low_bytes, points};
use crate::Rom;

const A00_SPANS: [Span; 7] = [
    Span::along(' '..='[', ' '),
    Span::along(']'..='}', ']'),
    Span::one('¥', '\x5C'),
    Span::one('→', '\x7E'),
    Span::one('←', '\x7F'),
    Span::one('·', '\u{A5}'),
    Span::along('\u{FF61}'..='\u{FF9F}', '\u{A1}'),
];

/// A00 from 0xA1 on, in their full-width forms, which all lie in U+30xx.
const A00_KANA: [u8; 63] = low_bytes(concat!(
    "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ",
    "タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜",
));

/// A00 from 0xDF on. A space marks a pattern that has no character, or a second `g`.
const A00_UPPER: [Point; 33] = points("°αäßεµσρ √  ˣ¢£ñö  θ∞ΩüΣπ  千万円÷ █");

pub(super) const A00_VOICED: u8 = 0xDE;
pub(super) const A00_SEMI_VOICED: u8 = 0xDF;

const A02_SPANS: [Span; 2] = [Span::along(' '..='~', ' '), Span::along('¹'..='ÿ', '¹')];

/// A02 from 0x10 on.
const A02_SIGNS: [Point; 16] = points("▶◀“”⏫⏬●↲↑↓→←≤≥▲▼");

/// A02 from 0x7F on, as far as it differs from Latin-1.
const A02_UPPER: [Point; 58] = points("⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ⍾ΘΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω");

/// The code of `point`, if `rom` has that very character.
#[inline(never)] // it has many callers
pub(super) fn code(point: Point, rom: Rom) -> Option<u8> {
    let (spans, upper, first): (&[_], &[_], _) = match rom {
        Rom::A00 => (&A00_SPANS, &A00_UPPER, 0xDF),
        Rom::A02 => (&A02_SPANS, &A02_UPPER, 0x7F),
    };
    if let Some(code) = convert(spans, point) {
        return Some(code as u8);
    }
    let code = match (find(upper, point), rom, point.to_be_bytes()) {
        (Some(index), ..) => first + index,
        (None, Rom::A00, [0x30, low]) => 0xA1 + A00_KANA.iter().position(|&kana| kana == low)?,
        (None, Rom::A00, _) => return None,
        (None, Rom::A02, _) => 0x10 + find(&A02_SIGNS, point)?,
    };
    Some(code as u8)
}
