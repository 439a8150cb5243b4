//! Glyphs for the letters of Europe and for common symbols, to give to [`Screen::set_glyphs`](crate::Screen::set_glyphs).
//!
//! A program links only those that it names, and on an AVR they stay in flash. A letter that is in
//! the ROM, or that looks like a Latin one, needs no glyph and has none here.

mod cyrillic;
mod greek;
mod latin;
mod symbols;

use crate::flash::Flash;
use crate::glyph::rows;
use crate::text::alphabet::Alphabet;
use crate::text::{Point, point};
use crate::{Glyph, GlyphSet};

/// What the glyphs of every screen leave out: for Icelandic, Latvian, Slovak, Croatian, Maltese and
/// others, and the signs of ASCII and Latin-1 that some ROMs lack.
#[derive(Debug, Clone, Copy)]
pub struct Latin;

/// Russian, Ukrainian, Belarusian, Bulgarian, Serbian and Macedonian.
#[derive(Debug, Clone, Copy)]
pub struct Cyrillic;

/// Modern Greek.
#[derive(Debug, Clone, Copy)]
pub struct Greek;

/// The three alphabets, without the [`Symbols`].
#[derive(Debug, Clone, Copy)]
pub struct All;

/// Arrows, marks, pieces of bars, fractions and raised digits:
/// `← ↑ → ↓ ▲ ▶ ▼ ◀ ♥ ♡ ♪ ✓ ✗ ● ○ ■ □ ▁▂▃▄▅▆▇ ▎▍▋▉ ¼ ½ ¾ ⁰⁴⁵⁶⁷⁸⁹ ₂ ₃ ≤ ≥`.
///
/// With the alphabets, it is `screen.set_glyphs((alphabets::All, alphabets::Symbols))`.
#[derive(Debug, Clone, Copy)]
pub struct Symbols;

macro_rules! glyph_set {
    ($set:ident, has_alphabet: $has_alphabet:expr, $glyph:expr) => {
        impl GlyphSet for $set {
            fn glyph(character: char) -> Option<Glyph> {
                $glyph(character)
            }

            fn binding(_: char) -> Option<Glyph> {
                None
            }

            const HAS_ALPHABET: bool = $has_alphabet;
        }
    };
}

glyph_set!(Latin, has_alphabet: false, |each| find(&latin::LATIN_GLYPHS, each));
glyph_set!(Cyrillic, has_alphabet: true, |each| find(&cyrillic::CYRILLIC_GLYPHS, each));
glyph_set!(Greek, has_alphabet: true, |each| find(&greek::GREEK_GLYPHS, each));
glyph_set!(Symbols, has_alphabet: false, symbols::glyph);
glyph_set!(All, has_alphabet: true, |each| match Alphabet::of(point(each)) {
    Some(Alphabet::Cyrillic) => Cyrillic::glyph(each),
    Some(Alphabet::Greek) => Greek::glyph(each),
    None => Latin::glyph(each),
});

#[derive(Clone, Copy)]
struct Drawing {
    character: Point,
    rows: [u8; 8],
}

/// Packs art, which must be in the order of Unicode.
const fn drawings<const N: usize>(art: [(char, &str); N]) -> [Drawing; N] {
    let mut drawings = [Drawing {
        character: 0,
        rows: [0; 8],
    }; N];
    let mut index = 0;
    while index < N {
        assert!(
            index == 0 || art[index - 1].0 < art[index].0,
            "out of order"
        );
        drawings[index] = Drawing {
            character: point(art[index].0),
            rows: rows(art[index].1),
        };
        index += 1;
    }
    drawings
}

#[inline(never)] // one search serves every alphabet
fn find(drawings: &Flash<[Drawing]>, character: char) -> Option<Glyph> {
    let drawing = drawings.search(point(character), |drawing| drawing.character)?;
    let mut glyph = Glyph::default();
    *glyph.rows_mut().first_chunk_mut()? = drawing.rows;
    Some(glyph)
}
