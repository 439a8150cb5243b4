//! What a client's bytes say.

use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Result};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use support::text::harmless;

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
    /// What `word` says, on a screen.
    pub fn decode(self, word: &str) -> String {
        match (self, self.spelling_of(word)) {
            (Self::Rom, spelling) if spelling != Spelling::UTF_8 => {
                bytes_of(word).map(from_rom).collect()
            }
            (_, spelling) => spelling.read(word),
        }
    }

    /// What `word` says, in a menu or the log. These have no raw codes.
    pub fn label(self, word: &str) -> String {
        self.spelling_of(word).label(word)
    }

    /// All of a word is read in one way: as UTF-8, if it is valid as that.
    pub fn spelling_of(self, word: &str) -> Spelling {
        let utf8 = String::from_utf8(bytes_of(word).collect());
        let is_likely = |text: String| !text.contains(|each| UNLIKELY.contains(&each));
        match self {
            _ if !word.is_ascii() && utf8.is_ok_and(is_likely) => Spelling::UTF_8,
            Self::EightBit(encoding) => Spelling(encoding),
            Self::Rom => Spelling(WINDOWS_1252),
        }
    }
}

/// The character set of one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling(&'static Encoding);

impl Spelling {
    pub const UTF_8: Self = Self(UTF_8);

    /// The text of `word`, without control characters.
    pub fn label(self, word: &str) -> String {
        harmless(&self.read(word).replace('\t', " "))
    }

    /// The word for `text`.
    pub fn write(self, text: &str) -> String {
        self.0
            .encode(text)
            .0
            .iter()
            .copied()
            .map(char::from)
            .collect()
    }

    fn read(self, word: &str) -> String {
        let bytes = Vec::from_iter(bytes_of(word));
        self.0.decode_without_bom_handling(&bytes).0.into()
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
