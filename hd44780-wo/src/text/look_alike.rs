//! Characters that are shown as others, with nothing lost.

use super::table::{Point, Span, find_byte, look_up, low_bytes, point, points};
use crate::flash::in_flash;

/// The first of the half-width kana, which are the forms that ROMs have.
pub(super) const HALF_WIDTH_KANA: Point = point('｡');
/// The high byte of the full-width kana.
pub(super) const KANA_PAGE: u8 = 0x30;

in_flash! {
    /// Characters that are always treated as others. Those that take no room become a control.
    pub(super) static EQUIVALENTS: [Span; 22] = [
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
        Span::along('！'..='～', '!'),
        Span::along('ぁ'..='ゖ', 'ァ'),
        Span::along('\u{3099}'..='\u{309A}', 'ﾞ'),
        Span::along('゛'..='゜', 'ﾞ'),
        Span::along('Ș'..='ș', 'Ş'),
        Span::along('Ț'..='ț', 'Ţ'),
        Span::one('\u{2126}', 'Ω'),
        Span::one('∑', 'Σ'),
    ];

    /// Characters that look like one of Latin-1, which is in the same place of the next table.
    pub(super) static TWINS: [Point; 74] = points(concat!(
        "АВЕКМНОРСТУХЬЅІЈЁЇФаеорсухѕіјёї",
        "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΦβμνοικυχ",
        "‘’ʼ‚′´“”„″‹›•∙⁄⁻º\u{212B}\u{37E}\u{387}",
    ));
    pub(super) static TWINS_IN_LATIN_1: [u8; 74] = low_bytes(concat!(
        "ABEKMHOPCTYXbSIJËÏØaeopcyxsijëï",
        "ABEZHIKMNOPTYXØßµvoikux",
        "''''''\"\"\"\"<>··/-°Å;·",
    ));

    /// The full-width kana, in the order of their half-width forms.
    pub(super) static KANA: [u8; 61] = low_bytes(concat!(
        "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ",
        "タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン",
    ));
}

/// The character of Latin-1, or the half-width kana, that looks like `character`.
pub(super) fn twin(character: Point) -> Option<Point> {
    match u8::try_from(character.wrapping_sub(Point::from_be_bytes([KANA_PAGE, 0]))) {
        Ok(low) => Some(HALF_WIDTH_KANA + find_byte(&KANA, low)? as Point),
        Err(_) => look_up(&TWINS, &TWINS_IN_LATIN_1, character).map(Point::from),
    }
}

/// The characters that look like `latin`.
pub(super) fn twins_of(latin: Point) -> impl Iterator<Item = Point> {
    let pairs = TWINS.items().zip(TWINS_IN_LATIN_1.items());
    pairs.filter_map(move |(twin, of)| (Point::from(of) == latin).then_some(twin))
}
