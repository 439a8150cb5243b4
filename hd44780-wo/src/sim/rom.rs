//! What the character ROMs show, read off the datasheet's two tables.

/// The character ROM that the modelled chip was made with.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mask {
    /// Japanese.
    A00,
    /// European.
    A02,
}

const A00_FROM_E0: &str = "αäßεµσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπx̄y千万円÷ █";
const A02_FROM_10: &str = "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
const A02_FROM_7F: &str = "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ⍾ΘΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω";

impl Mask {
    /// The character that `code` shows, or `None` for the CGRAM codes, 0 to 15.
    ///
    /// A pattern that serves as two characters is named for its commoner use:
    /// on A00, `0xDF` is `°` and `0xE2` is `ß`. One that is two characters is named
    /// for the first: `0xE9` shows ⁻¹, and `0xF8` shows x̄.
    pub fn character(self, code: u8) -> Option<char> {
        let nth = |table: &str, first: u8| {
            // The bar of x̄ is no character of its own.
            let mut characters = table.chars().filter(|&c| c != '\u{304}');
            characters.nth(usize::from(code - first))
        };
        match (self, code) {
            (_, 0x00..=0x0F) => None,
            (Self::A00, 0x10..=0x1F | 0x80..=0xA0) => Some(' '),
            (Self::A00, 0x5C) => Some('¥'),
            (Self::A00, 0x7E) => Some('→'),
            (Self::A00, 0x7F) => Some('←'),
            (Self::A00, 0xA1..=0xDE) => char::from_u32(0xFF61 + u32::from(code - 0xA1)),
            (Self::A00, 0xDF) => Some('°'),
            (Self::A00, 0xE0..=0xFF) => nth(A00_FROM_E0, 0xE0),
            (Self::A02, 0x10..=0x1F) => nth(A02_FROM_10, 0x10),
            (Self::A02, 0x7F..=0xB8) => nth(A02_FROM_7F, 0x7F),
            _ => Some(char::from(code)),
        }
    }
}
