//! What to show for a character that the ROM lacks.

use super::table::{find, keys, low_bytes};
use super::{Codes, latin, rom};
use crate::Rom;

/// Characters that look like one of Latin-1, which is under each.
const TWINS: [u16; 71] = keys(concat!(
    "АВЕКМНОРСТУХЬЅІЈЁЇФаеорсухѕіјёї",
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΦβμνοικυχ",
    "‘’‚′´“”„″‹›•∙⋅⁄º\u{212B}",
));
const TWINS_IN_LATIN_1: [u8; 71] = low_bytes(concat!(
    "ABEKMHOPCTYXbSIJËÏØaeopcyxsijëï",
    "ABEZHIKMNOPTYXØßµvoikux",
    "'''''\"\"\"\"<>···/°Å",
));

/// Characters that are spelt out, and their spellings, padded with spaces.
const SPELT: [u16; 29] = keys("\\~€…ÆæŒœẞ©®™«»±≤≥½¼¹²³×¿¡℃℉█§");
const SPELLINGS: [u8; 29 * 3] = low_bytes(concat!(
    "/  -  EUR...AE ae OE oe SS (c)(R)TM << >> +- ",
    "<= >= 1/21/41  2  3  x  ?  !  °C °F #  S  ",
));

/// The character that the display should treat `character` as: itself, or a look-alike.
pub(super) fn look_alike(character: char, rom: Rom) -> char {
    let offset = |by: i32| {
        let moved = u32::from(character).wrapping_add_signed(by);
        char::from_u32(moved).unwrap_or(character)
    };
    let twin = |character| {
        let twin = TWINS_IN_LATIN_1.get(find(&TWINS, character)?)?;
        Some(char::from(*twin))
    };
    // A02 has most Cyrillic capitals, and a word reads best in one case.
    let keeps_case = rom == Rom::A00 && twin(character).is_some();
    let character = match character {
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => ' ',
        '\u{2010}'..='\u{2015}' | '−' => '-',
        '！'..='～' => offset(-0xFEE0),
        'ぁ'..='ゖ' => offset(0x60),
        '\u{3099}' | '\u{309A}' => offset(2),
        'Ș' | 'ș' => offset(-0xBA),
        'Ț' | 'ț' => offset(-0xB8),
        'а'..='я' if !keeps_case => offset(-0x20),
        'ѐ'..='џ' if !keeps_case => offset(-0x50),
        '\u{2126}' => 'Ω',
        '∑' => 'Σ',
        _ => character,
    };
    match character {
        _ if rom::code(character, rom).is_some() => character,
        'Г' => 'Γ',
        _ => twin(character).unwrap_or(character),
    }
}

/// A plain letter, a spelling, a kana and its voicing mark, or else `?`.
pub(super) fn codes(character: char, rom: Rom) -> Codes {
    let mut codes = Codes::NONE;
    let mut push = |character| codes.push(rom::code(character, rom).unwrap_or(b'?'));
    if let Some((letter, _)) = latin::decompose(character) {
        push(letter.into());
    } else if let Some(spelling) = spelling(character) {
        let letters = spelling.iter().filter(|&&letter| letter != b' ');
        letters.for_each(|&letter| push(letter.into()));
    } else if let Some((kana, mark)) = unvoiced(character, rom) {
        codes.push(kana);
        codes.push(mark);
    } else {
        push(latin::vietnamese(character).unwrap_or('?'));
    }
    codes
}

fn spelling(character: char) -> Option<&'static [u8; 3]> {
    SPELLINGS.as_chunks().0.get(find(&SPELT, character)?)
}

/// In Unicode, a voiced kana follows its plain one, and a semi-voiced one follows that.
fn unvoiced(character: char, rom: Rom) -> Option<(u8, u8)> {
    let before = |places| rom::code(char::from_u32(u32::from(character) - places)?, rom);
    let voiced = |code| (code, rom::A00_VOICED);
    match character {
        'ヴ' => rom::code('ウ', rom).map(voiced),
        'ガ'..='ポ' => before(1)
            .map(voiced)
            .or_else(|| Some((before(2)?, rom::A00_SEMI_VOICED))),
        _ => None,
    }
}
