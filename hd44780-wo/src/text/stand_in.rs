//! What to show for a character that the ROM lacks.

use super::table::{Point, Span, convert, find, low_bytes, points};
use super::{Codes, latin, rom};
use crate::Rom;

/// Characters that are always treated as others. Those that take no room become a control.
const EQUIVALENTS: [Span; 23] = [
    Span::onto('\u{7F}'..='\u{9F}', '\0'),
    Span::one('\u{AD}', '\0'),                 // soft hyphen
    Span::onto('\u{200B}'..='\u{200F}', '\0'), // joiners and direction marks
    Span::onto('\u{202A}'..='\u{202E}', '\0'),
    Span::onto('\u{2060}'..='\u{206F}', '\0'),
    Span::onto('\u{FE00}'..='\u{FE0F}', '\0'), // variation selectors
    Span::one('\u{FEFF}', '\0'),               // byte order mark
    Span::onto('\u{2028}'..='\u{2029}', '\n'),
    Span::one('\u{A0}', ' '),
    Span::onto('\u{2000}'..='\u{200A}', ' '),
    Span::one('\u{202F}', ' '),
    Span::one('\u{3000}', ' '),
    Span::onto('\u{2010}'..='\u{2015}', '-'),
    Span::one('−', '-'),
    Span::one('⁻', '-'),
    Span::along('！'..='～', '!'),
    Span::along('ぁ'..='ゖ', 'ァ'),
    Span::along('\u{3099}'..='\u{309A}', '゛'),
    Span::along('Ș'..='ș', 'Ş'),
    Span::along('Ț'..='ț', 'Ţ'),
    Span::one('\u{2126}', 'Ω'),
    Span::one('∑', 'Σ'),
    Span::one('Г', 'Γ'),
];

const CYRILLIC_CAPITALS: [Span; 3] = [
    Span::one('г', 'Γ'),
    Span::along('а'..='я', 'А'),
    Span::along('ѐ'..='џ', 'Ѐ'),
];

/// Characters that look like one of Latin-1, which is in the same place of the next table.
const TWINS: [Point; 70] = points(concat!(
    "АВЕКМНОРСТУХЬЅІЈЁЇФаеорсухѕіјёї",
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΦβμνοικυχ",
    "‘’‚′´“”„″‹›•∙⁄º\u{212B}",
));
const TWINS_IN_LATIN_1: [u8; 70] = low_bytes(concat!(
    "ABEKMHOPCTYXbSIJËÏØaeopcyxsijëï",
    "ABEZHIKMNOPTYXØßµvoikux",
    "'''''\"\"\"\"<>··/°Å",
));

/// Characters that are spelt out, and their spellings, padded with spaces.
const SPELT: [Point; 29] = points("\\~€…ÆæŒœẞ©®™«»±≤≥½¼¹²³×¿¡℃℉█§");
const SPELLINGS: [u8; 29 * 3] = low_bytes(concat!(
    "/  -  EUR...AE ae OE oe SS (c)(R)TM << >> +- ",
    "<= >= 1/21/41  2  3  x  ?  !  °C °F #  S  ",
));

/// A voiced kana follows its plain one, and a semi-voiced one follows that.
const VOICED_KANA: [Span; 2] = [Span::along('ガ'..='ポ', 'カ'), Span::one('ヴ', 'ウ')];

/// The character that the display should treat `point` as: itself, or a look-alike.
pub(super) fn look_alike(point: Point, rom: Rom) -> Point {
    let mut point = convert(&EQUIVALENTS, point).unwrap_or(point);
    // A02 has most Cyrillic capitals, and a word reads best in one case.
    if rom == Rom::A02 || find(&TWINS, point).is_none() {
        point = convert(&CYRILLIC_CAPITALS, point).unwrap_or(point);
    }
    match find(&TWINS, point).and_then(|index| TWINS_IN_LATIN_1.get(index)) {
        Some(&twin) if rom::code(point, rom).is_none() => twin.into(),
        _ => point,
    }
}

/// A spelling, a kana and its voicing mark, a plain letter, or else `?`.
pub(super) fn codes(missing: Point, rom: Rom) -> Codes {
    let code = |point| rom::code(point, rom).unwrap_or(b'?');
    let spelling = find(&SPELT, missing).and_then(|index| SPELLINGS.as_chunks::<3>().0.get(index));
    if let Some(spelling) = spelling {
        let letters = spelling.iter().rev().filter(|&&letter| letter != b' ');
        return letters.fold(Codes::NONE, |codes, &letter| {
            codes.after(code(letter.into()))
        });
    }
    match convert(&VOICED_KANA, missing) {
        Some(kana) if rom == Rom::A00 => match rom::code(kana, rom) {
            Some(kana) => Codes::one(rom::A00_VOICED).after(kana),
            None => Codes::one(rom::A00_SEMI_VOICED).after(code(kana - 1)),
        },
        _ => Codes::one(code(latin::plain(missing))),
    }
}
