//! Which characters the two ROMs have, and where.

use super::table::{find, keys, low_bytes};
use crate::Rom;

/// A00 from 0xDF on. A space marks a pattern that has no character, or a second `g`.
const A00_UPPER: [u16; 33] = keys("°αäßεµσρ √⁻ ˣ¢£ñö  θ∞ΩüΣπ  千万円÷ █");

/// A00 from 0xA1 on, in their full-width forms, which all lie in U+30xx.
const A00_KANA: [u8; 63] = low_bytes(concat!(
    "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ",
    "タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜",
));

/// A02 from 0x10 on.
const A02_SIGNS: [u16; 16] = keys("▶◀“”⏫⏬●↲↑↓→←≤≥▲▼");

/// A02 from 0x7F on, as far as it differs from Latin-1.
const A02_UPPER: [u16; 58] = keys("⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ⍾ΘΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω");

pub(super) const A00_VOICED: u8 = 0xDE;
pub(super) const A00_SEMI_VOICED: u8 = 0xDF;

/// The code of `character`, if `rom` has that very one.
pub(super) fn code(character: char, rom: Rom) -> Option<u8> {
    let in_run = |keys: &[u16], first: u8| Some(first + find(keys, character)? as u8);
    let low_byte = character as u8;
    match (rom, character) {
        (Rom::A00, '\\' | '~') => None,
        (_, ' '..='~') | (Rom::A02, '¹'..='ÿ') => Some(low_byte),
        (Rom::A00, '¥') => Some(0x5C),
        (Rom::A00, '→') => Some(0x7E),
        (Rom::A00, '←') => Some(0x7F),
        (Rom::A00, '·') => Some(0xA5),
        (Rom::A00, '\u{FF61}'..='\u{FF9F}') => Some(low_byte + 0x40),
        (Rom::A00, '\u{3000}'..='\u{30FF}') => {
            Some(0xA1 + A00_KANA.iter().position(|&kana| kana == low_byte)? as u8)
        }
        (Rom::A00, _) => in_run(&A00_UPPER, 0xDF),
        (Rom::A02, _) => in_run(&A02_UPPER, 0x7F).or_else(|| in_run(&A02_SIGNS, 0x10)),
    }
}
