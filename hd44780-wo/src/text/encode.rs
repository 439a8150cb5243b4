//! Encoding text when the program is compiled.
//!
//! Constant evaluation cannot read an AVR's program memory as a running program does, so this has its
//! own searches of the same tables.

use super::accents::{COMBINING, Mark, compose_at_compile_time};
use super::look_alike::{EQUIVALENTS, HALF_WIDTH_KANA, KANA, KANA_PAGE, TWINS, TWINS_IN_LATIN_1};
use super::table::{Chars, NO_POINT, Point, convert_at_compile_time, point};
use super::{RomTable, stand_in};

/// Text as the codes of a ROM, in a `[u8; N]`, for `write_bytes`. It adds no table.
///
/// The ROM is a constant [`Rom`](crate::Rom) or [`RomTable`](crate::RomTable).
///
/// ```
/// use hd44780_wo::{Rom, encode};
///
/// const READING: [u8; 6] = encode!(Rom::A00, "21.5°C");
/// assert_eq!(&READING, b"21.5\xDFC");
/// ```
///
/// Look-alikes count, but nothing is transliterated. A character that the ROM cannot show, such as a
/// line break, is a compile error that names it:
///
/// ```compile_fail,E0080
/// # use hd44780_wo::{Rom, encode};
/// let price = encode!(Rom::A00, "5 €"); // error: this ROM cannot show '€' (U+20AC)
/// ```
#[macro_export]
macro_rules! encode {
    ($rom:expr, $text:expr $(,)?) => {{
        const ENCODED_TEXT: $crate::__macros::Encoded<{ $text.len() }> =
            $crate::__macros::Encoded::of($text, $rom.table());
        const { ENCODED_TEXT.codes::<{ ENCODED_TEXT.count() }>() }
    }};
}

/// The codes of a text of `BYTES` bytes. No character has more codes than bytes.
#[derive(Debug)]
pub struct Encoded<const BYTES: usize> {
    codes: [u8; BYTES],
    count: usize,
}

impl<const BYTES: usize> Encoded<BYTES> {
    /// Encodes the text of an `encode!`, in a constant.
    pub const fn of(text: &str, rom: RomTable) -> Self {
        let mut encoded = Self {
            codes: [0; BYTES],
            count: 0,
        };
        let mut characters = Chars::of(text);
        let mut next = characters.next();
        while let Some(mut character) = next {
            next = characters.next();
            while let Some(accented) = join(character, next) {
                (character, next) = (accented, characters.next());
            }
            encoded.add(character, rom);
        }
        encoded
    }

    /// How many codes there are.
    pub const fn count(&self) -> usize {
        self.count
    }

    /// The codes.
    pub const fn codes<const N: usize>(&self) -> [u8; N] {
        *self.codes.first_chunk().unwrap()
    }

    const fn add(&mut self, character: char, rom: RomTable) {
        let wanted = convert_at_compile_time(EQUIVALENTS.at_compile_time(), point(character));
        // Invisible characters are dropped. An ASCII control goes on, to be refused.
        if wanted == NO_POINT && !character.is_ascii() {
            return;
        }
        if let Some(code) = code_or_twin(wanted, rom) {
            return self.push(code);
        }
        let Some((kana, mark)) = stand_in::unvoiced(wanted) else {
            refuse(character)
        };
        let (Some(kana), Some(mark)) = (code_or_twin(kana, rom), code(mark, rom)) else {
            refuse(character)
        };
        self.push(kana);
        self.push(mark);
    }

    const fn push(&mut self, code: u8) {
        self.codes[self.count] = code;
        self.count += 1;
    }
}

/// The accented letter, if `next` is a mark that joins `letter`.
const fn join(letter: char, next: Option<char>) -> Option<char> {
    let Some(mark) = next else { return None };
    if point(mark) < COMBINING.start || point(mark) >= COMBINING.end {
        return None;
    }
    match compose_at_compile_time(point(letter), Mark::of_at_compile_time(point(mark))) {
        Some(accented) => char::from_u32(accented as u32),
        None => None,
    }
}

const fn code(character: Point, rom: RomTable) -> Option<u8> {
    let mut runs = rom.runs_at_compile_time();
    while let [run, rest @ ..] = runs {
        if let Some(code) = run.code_of(character) {
            return Some(code);
        }
        runs = rest;
    }
    None
}

const fn code_or_twin(character: Point, rom: RomTable) -> Option<u8> {
    if let Some(code) = code(character, rom) {
        return Some(code);
    }
    let (twins, kana) = (TWINS.at_compile_time(), KANA.at_compile_time());
    let mut index = 0;
    while index < twins.len() || index < kana.len() {
        if index < twins.len() && twins[index] == character {
            return code(TWINS_IN_LATIN_1.at_compile_time()[index] as Point, rom);
        }
        if index < kana.len() && Point::from_be_bytes([KANA_PAGE, kana[index]]) == character {
            return code(HALF_WIDTH_KANA + index as Point, rom);
        }
        index += 1;
    }
    None
}

/// Stops the compilation. A constant's message must be one string, so it is put together here.
const fn refuse(character: char) -> ! {
    const fn append(message: &mut [u8; 64], length: &mut usize, mut part: &[u8]) {
        while let [byte, rest @ ..] = part {
            message[*length] = *byte;
            *length += 1;
            part = rest;
        }
    }
    let (mut message, mut length, mut utf8) = ([0; 64], 0, [0; 4]);
    let visible = if character.is_ascii_control() {
        ' '
    } else {
        character
    };
    append(&mut message, &mut length, b"this ROM cannot show '");
    append(
        &mut message,
        &mut length,
        visible.encode_utf8(&mut utf8).as_bytes(),
    );
    append(&mut message, &mut length, b"' (U+");
    let mut digits = match character {
        ..='\u{FFFF}' => 4,
        '\u{10000}'..='\u{FFFFF}' => 5,
        _ => 6,
    };
    while digits > 0 {
        digits -= 1;
        let digit = b"0123456789ABCDEF"[(character as u32 >> (4 * digits)) as usize % 16];
        append(&mut message, &mut length, &[digit]);
    }
    append(&mut message, &mut length, b")");
    match core::str::from_utf8(message.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("this ROM cannot show the text"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rom;

    #[test]
    #[should_panic(expected = "this ROM cannot show '€' (U+20AC)")]
    fn the_error_names_the_character() {
        Encoded::<5>::of("5 €", Rom::A00.table());
    }

    #[test]
    #[should_panic(expected = "this ROM cannot show 'é' (U+00E9)")]
    fn a_decomposed_letter_is_named_whole() {
        Encoded::<3>::of("e\u{301}", Rom::A00.table());
    }

    #[test]
    #[should_panic(expected = "this ROM cannot show '🔋' (U+1F50B)")]
    fn an_emoji_is_named() {
        Encoded::<4>::of("🔋", Rom::A02.table());
    }
}
