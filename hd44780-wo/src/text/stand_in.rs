//! What to show for a character that the ROM lacks.

use super::look_alike::twin;
use super::table::{NO_POINT, Point, Span, convert, look_up, point, points, words};
use super::{Codes, RomTable, Symbol, accents};
use crate::flash::in_flash;

in_flash! {
    /// Characters that are spelt out, and their spellings.
    ///
    /// The first two are spelt with nothing: a kana that the ROM lacks is one `?`, voiced or not.
    /// Before a digit, `-` for `~` would be a sign and `.` for `·` a decimal point.
    static SPELT: [Point; 44] = points("ﾞﾟ\\~{|}`€…ÆæŒœẞßÞþĲĳµ©®™«»±≤≥½¼¹²³×¿¡°·℃℉█§№");
    static SPELLINGS: [[u8; 3]; 44] = words(concat!(
        "  / = ( ! ) ' EUR ... AE ae OE oe SS ss Th th IJ ij u (c) (R) TM << >> +- <= >= ",
        "1/2 1/4 1 2 3 x ? ! o * °C °F # S No",
    ));

    /// Characters with a near relative, which a ROM is more likely to have.
    static RELATIVES: [Span; 22] = [
        Span::along('а'..='я', 'А'),
        Span::along('ѐ'..='џ', 'Ѐ'),
        Span::one('ґ', 'Ґ'),
        Span::one('Ґ', 'Г'),
        Span::one('Є', 'ε'),
        Span::one('ς', 'σ'),
        // Vietnamese. Two marks have no room in a cell.
        Span::cased('Ơ'..='ơ', 'O'),
        Span::cased('Ư'..='ư', 'U'),
        Span::cased('Ạ'..='ặ', 'A'),
        Span::cased('Ẹ'..='ệ', 'E'),
        Span::cased('Ỉ'..='ị', 'I'),
        Span::cased('Ọ'..='ợ', 'O'),
        Span::cased('Ụ'..='ự', 'U'),
        Span::cased('Ỳ'..='ỹ', 'Y'),
        // Box drawing. Dashed, double and short lines become plain ones, and those ASCII.
        Span::onto('─'..='━', '-'),
        Span::onto('│'..='┃', '|'),
        Span::along('┄'..='┋', '─'),
        Span::along('╌'..='╏', '─'),
        Span::along('═'..='║', '━'),
        Span::along('╴'..='╵', '━'),
        Span::along('╶'..='╿', '╴'),
        Span::onto('┌'..='╳', '+'),
    ];
}

/// The codes of `character` or a look-alike; or else a spelling, a simpler character, or `?`.
pub(super) fn symbol(mut character: Point, rom: RomTable) -> Symbol {
    let (mut missing, mut voicing) = (NO_POINT, Codes::NONE);
    let codes = loop {
        if let Some(code) = rom.code(character) {
            break voicing.prepend(code);
        }
        let wants_capital = || is_small_cyrillic(character) && has_only_capitals(rom);
        if let Some(twin) = twin(character).filter(|_| !wants_capital()) {
            character = twin;
            continue;
        }
        missing = character;
        if let Some(spelling) = look_up(&SPELT, &SPELLINGS, missing) {
            break spell(&spelling, rom);
        }
        if let Some((kana, mark)) = unvoiced(missing) {
            voicing = spell_before(mark, Codes::NONE, rom);
            character = kana;
            continue;
        }
        character = relative(missing);
        if character == missing {
            character = accents::unmarked(missing);
        }
        if character == missing {
            break Codes::one(b'?');
        }
    };
    Symbol { codes, missing }
}

pub(super) fn is_small_cyrillic(character: Point) -> bool {
    (point('а')..=point('џ')).contains(&character)
}

/// For a small Cyrillic letter this is its capital.
pub(super) fn relative(character: Point) -> Point {
    convert(&RELATIVES, character)
}

/// On such a ROM a Cyrillic word reads best all in capitals.
fn has_only_capitals(rom: RomTable) -> bool {
    rom.has(point('Ж')) && !rom.has(point('ж'))
}

/// The codes of those of `letters`, in Latin-1, that the ROM has.
pub(super) fn spell(letters: &[u8], rom: RomTable) -> Codes {
    let letters = letters.iter();
    letters.rfold(Codes::NONE, |codes, &letter| {
        spell_before(letter.into(), codes, rom)
    })
}

/// `codes`, after that of `letter` if the ROM has it.
pub(super) fn spell_before(letter: Point, codes: Codes, rom: RomTable) -> Codes {
    rom.code(letter).map_or(codes, |code| codes.prepend(code))
}

/// The plain kana and the voicing mark of what may be a voiced one. Ask only for one that is not plain.
pub(super) const fn unvoiced(kana: Point) -> Option<(Point, Point)> {
    const HA: Point = point('ハ');
    // Each plain kana is followed by its voiced one, and from ハ on by a semi-voiced one too.
    if kana == point('ヴ') {
        Some((point('ウ'), point('ﾞ')))
    } else if kana < point('ガ') || kana > point('ポ') {
        None
    } else if kana > HA && is_semi_voiced((kana - HA) as u8) {
        Some((kana - 2, point('ﾟ')))
    } else {
        Some((kana - 1, point('ﾞ')))
    }
}

/// Whether this is パ, ピ, プ, ペ or ポ.
const fn is_semi_voiced(after_ha: u8) -> bool {
    matches!(after_ha, 2 | 5 | 8 | 11 | 14)
}
