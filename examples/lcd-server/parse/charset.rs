//! What a client's bytes say.

use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Result};
use encoding_rs::{Encoding, WINDOWS_1252};

use super::bytes_of;

/// A ROM's code stands in text as the character so far past this one, which is for private use.
const ROM_CODES: u32 = 0x10_FF00;

/// N'Ko. In UTF-8 it has the bytes of Latin-1's `ß` before a sign, as in `Gruß«`.
const UNLIKELY: RangeInclusive<char> = '\u{7C0}'..='\u{7FF}';

/// How text is read that is not UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    EightBit(&'static Encoding),
    /// Each byte is a code of the display's ROM.
    Rom,
}

/// It has all of Latin-1's characters, in the same places.
impl Default for Charset {
    fn default() -> Self {
        Self::EightBit(WINDOWS_1252)
    }
}

impl Charset {
    /// What `word` says. All of it is read in one way: as UTF-8 if that is valid.
    pub fn decode(self, word: &str) -> String {
        let bytes = Vec::from_iter(bytes_of(word));
        let utf8 = str::from_utf8(&bytes).ok();
        let utf8 = utf8.filter(|text| !text.contains(|each| UNLIKELY.contains(&each)));
        match (utf8, self) {
            (Some(text), _) if !text.is_ascii() => text.into(),
            (_, Self::EightBit(encoding)) => encoding.decode_without_bom_handling(&bytes).0.into(),
            (_, Self::Rom) => bytes.into_iter().map(from_rom).collect(),
        }
    }
}

/// Reads `rom`, or a name such as `cp1251`, `KOI8_R` or `iso-8859-5`.
impl FromStr for Charset {
    type Err = anyhow::Error;

    fn from_str(name: &str) -> Result<Self> {
        let name = name.trim().to_lowercase().replace(['_', ' '], "-");
        if name == "rom" {
            return Ok(Self::Rom);
        }
        let labels = [name.replace('-', ""), name];
        let mut known = labels
            .iter()
            .map(String::as_bytes)
            .filter_map(Encoding::for_label);
        let encoding = known.find(|encoding| encoding.is_single_byte());
        encoding.map(Self::EightBit).context(
            "give an 8-bit character set, such as latin1, cp1250, cp1251, koi8-r or iso-8859-5, \
             or rom for the display's own codes; UTF-8 is always understood",
        )
    }
}

/// The code that `character` stands for, if it comes from [`Charset::Rom`].
pub fn rom_code(character: char) -> Option<u8> {
    let code = u32::from(character).checked_sub(ROM_CODES)?;
    u8::try_from(code).ok().filter(|&code| is_raw(code))
}

fn from_rom(byte: u8) -> char {
    let raw = char::from_u32(ROM_CODES + u32::from(byte)).filter(|_| is_raw(byte));
    raw.unwrap_or(byte.into())
}

/// The first 16 codes are the glyph slots, which are ours. The others are alike in every ROM.
fn is_raw(code: u8) -> bool {
    !matches!(code, ..0x10 | b' '..=b'#' | b'%'..=b'?' | b'A'..=b'Z' | b'a'..=b'z')
}
