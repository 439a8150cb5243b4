//! Greek and Cyrillic in Latin letters.
//!
//! Greek follows the transliteration of ISO 843. Cyrillic follows the ALA-LC tables: the Russian one,
//! and for the letters that Russian lacks, those of their own languages. Both lose their diacritics.

use core::ops::Range;

use super::alphabet::{Alphabet, capital, is_capital, symbol_code, without_marks};
use super::table::{NO_POINT, Point, point, words};
use super::{Charset, Codes, Decoder, RomTable, Symbol, Token, stand_in};
use crate::flash::in_flash;

in_flash! {
    /// From Ѐ to Я.
    static CYRILLIC: [[u8; 4]; 48] = words(concat!(
        "e e dj g ie dz i i j lj nj c k i u dz ",
        "a b v g d e zh z i i k l m n o p r s t u f kh ts ch sh shch \" y ' e iu ia",
    ));
    /// From Α to Ω, with the gap before Σ.
    static GREEK: [[u8; 4]; 25] = words("a v g d e z i th i k l m n x o p r s s t y f ch ps o");
}

/// The decoder remembers a Greek letter that was shown as a symbol by moving it into this range.
/// These are surrogates, so no character is mistaken for one.
const SHOWN_AS_SYMBOL: Range<Point> = 0xD800..0xE000;

/// A letter in its word.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Letter {
    pub(crate) letter: Point,
    pub(crate) previous: Point,
    pub(crate) is_capital: bool,
    /// Whether a neighbour is a capital, so that Ж is ZH and not Zh.
    pub(crate) among_capitals: bool,
}

impl Letter {
    /// `letter` as it is written between these two, either of which may be no letter.
    pub(crate) fn between(previous: Point, letter: Point, next: Point) -> Self {
        Self {
            letter,
            previous,
            is_capital: is_capital(letter),
            among_capitals: is_capital(previous) || is_capital(next),
        }
    }

    pub(crate) fn in_latin(self, rom: RomTable) -> Codes {
        let mut spelling = self.spelling().unwrap_or_default();
        for (index, letter) in spelling.iter_mut().enumerate() {
            if self.is_capital && (index == 0 || self.among_capitals) {
                letter.make_ascii_uppercase();
            }
        }
        stand_in::spell(&spelling, rom)
    }

    fn spelling(self) -> Option<[u8; 4]> {
        let base = |letter| capital(without_marks(letter));
        let (previous, letter) = (base(self.previous), base(self.letter));
        let after_vowel =
            previous == point('Α') || previous == point('Ε') || previous == point('Ο');
        match Alphabet::of(letter)? {
            Alphabet::Greek if letter == point('Υ') && after_vowel => Some([b'u', 0, 0, 0]),
            Alphabet::Greek => GREEK.item(letter.wrapping_sub(point('Α')).into()),
            Alphabet::Cyrillic if letter == point('Ґ') => Some([b'g', 0, 0, 0]),
            Alphabet::Cyrillic => CYRILLIC.item(letter.wrapping_sub(point('Ѐ')).into()),
        }
    }
}

/// [`Decoder::decode`] for a display that was told to transliterate.
pub(super) fn decode(
    decoder: &mut Decoder,
    character: Point,
    Charset { rom, .. }: Charset,
) -> Token {
    let after_symbol = SHOWN_AS_SYMBOL.contains(&decoder.previous);
    if after_symbol {
        decoder.previous -= SHOWN_AS_SYMBOL.start;
    }
    let previous = decoder.previous;
    let token = decoder.read(character);
    let (Token::Put(letter) | Token::Amend(letter)) = token else {
        return token.encode(previous, rom);
    };
    if !needs_latin(letter, rom) {
        return token.encode(previous, rom);
    }
    let in_latin = |previous, letter, next| Letter::between(previous, letter, next).in_latin(rom);
    let starts_word = Alphabet::of(previous).is_none();
    let codes = in_latin(previous, letter, NO_POINT);
    match (token, symbol_code(letter, rom)) {
        (Token::Amend(_), _) if after_symbol => Token::Amend(in_latin(NO_POINT, letter, NO_POINT)),
        // An accent changes no spelling.
        (Token::Amend(_), _) => Token::Nothing,
        (_, Some(code)) if starts_word => {
            decoder.previous += SHOWN_AS_SYMBOL.start;
            Token::Put(Codes::one(code))
        }
        // The symbol has turned out to be the first letter of a word.
        _ if after_symbol => Token::Amend(in_latin(NO_POINT, previous, letter).then(codes)),
        _ => Token::Put(codes),
    }
}

/// Whether the ROM lacks the alphabet of `letter`, or has the alphabet but nothing for this letter.
fn needs_latin(letter: Point, rom: RomTable) -> bool {
    let sample = match Alphabet::of(letter) {
        Some(Alphabet::Greek) => point('ψ'),
        Some(Alphabet::Cyrillic) => point('Ж'),
        None => return false,
    };
    !rom.has(sample) || Symbol::of(letter, rom).codes == Codes::one(b'?')
}
