//! Accented letters, taken apart and put together.

use core::ops::Range;

use super::table::{Point, Span, convert, convert_at_compile_time, point, points};
use crate::flash::in_flash;

/// An accent: its place in [`MARK_NAMES`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark(pub(super) u8);

/// Grave, acute, circumflex, tilde, macron, breve, dot, diaeresis, ring, double acute, caron,
/// cedilla and ogonek, as the tables below write them. The last is [`Mark::OTHER`].
const MARK_NAMES: &[u8; 14] = b"`'^~-u.:o\"v,c ";

/// The combining characters, which put a mark on the letter before them.
pub(super) const COMBINING: Range<Point> = 0x300..0x370;
/// Latin-1's letters and Latin Extended-A.
pub(crate) const LATIN: Range<Point> = 0xC0..0x180;
/// Greek and Cyrillic letters lie within 256 points from here.
const GREEK_BASE: Point = 0x380;

impl Mark {
    /// A stroke, or any mark that no letter here has.
    pub(super) const OTHER: Self = Self(13);

    const fn named(name: u8) -> Self {
        let mut place = 0;
        while MARK_NAMES[place] != name {
            place += 1;
        }
        Self(place as u8)
    }

    /// The mark of one of the [`COMBINING`] characters.
    pub(super) fn of(combining: Point) -> Self {
        Self::at(convert(&MARK_PLACES, combining))
    }

    /// [`of`](Self::of) for constant evaluation.
    pub(super) const fn of_at_compile_time(combining: Point) -> Self {
        Self::at(convert_at_compile_time(
            MARK_PLACES.at_compile_time(),
            combining,
        ))
    }

    const fn at(place: Point) -> Self {
        if place < Self::OTHER.0 as Point {
            Self(place as u8)
        } else {
            Self::OTHER
        }
    }

    const fn place(name: u8) -> char {
        Self::named(name).0 as char
    }
}

/// A Greek or Cyrillic letter with an accent. Its points count from [`GREEK_BASE`].
#[derive(Clone, Copy)]
struct Accented {
    composed: u8,
    letter: u8,
    mark: Mark,
}

in_flash! {
    /// From the combining characters to their places in [`MARK_NAMES`].
    static MARK_PLACES: [Span; 5] = [
        Span::along('\u{300}'..='\u{304}', Mark::place(b'`')),
        Span::along('\u{306}'..='\u{308}', Mark::place(b'u')),
        Span::along('\u{30A}'..='\u{30C}', Mark::place(b'o')),
        // Romanian's comma below shares the cedilla's dots.
        Span::one('\u{326}', Mark::place(b',')),
        Span::along('\u{327}'..='\u{328}', Mark::place(b',')),
    ];

    /// The plain letter of each character of [`LATIN`], or a space if it has none.
    static LATIN_LETTERS: [u8; 192] = *b"\
        AAAAAA CEEEEIIIIDNOOOOO OUUUUY  aaaaaa ceeeeiiiidnooooo ouuuuy y\
        AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKkkLlLlLlL\
        lLlNnNnNnnNnOoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

    /// Their marks, two to a byte.
    static LATIN_MARKS: [u8; 96] = pack_marks(concat!(
        r#"`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  `'^~:o ,`'^:`'^: ~`'^~:  `'^:' :"#,
        r#"--uucc''^^..vvvv  --uu..ccvv^^uu..,,^^  ~~--uucc.   ^^,, '',,vv "#,
        r#"   '',,vv   --uu""  '',,vv''^^,,vv,,vv  ~~--uuoo""cc^^^^:''..vv "#,
    ));

    static GREEK_AND_CYRILLIC: [Accented; 36] = pack_accented(
        "ΆΈΉΊΌΎΏάέήίόύώΐΰΪΫϊϋЁёЇїЙйЎўЃѓЌќЀѐЍѝ",
        "ΑΕΗΙΟΥΩαεηιουωϊϋΙΥιυЕеІіИиУуГгКкЕеИи",
        b"''''''''''''''''::::::::uuuu''''````",
    );
}

const fn pack_marks(names: &str) -> [u8; 96] {
    let (names, mut packed, mut pair) = (names.as_bytes(), [0; 96], 0);
    while pair < packed.len() {
        packed[pair] = Mark::named(names[2 * pair]).0 | Mark::named(names[2 * pair + 1]).0 << 4;
        pair += 1;
    }
    packed
}

const fn unpack_mark(pair: u8, index: usize) -> Mark {
    Mark(if index % 2 == 0 {
        pair & 0x0F
    } else {
        pair >> 4
    })
}

const fn pack_accented<const N: usize>(
    composed: &str,
    letters: &str,
    marks: &[u8; N],
) -> [Accented; N] {
    let (composed, letters) = (points::<N>(composed), points::<N>(letters));
    let mut packed = [Accented {
        composed: 0,
        letter: 0,
        mark: Mark::OTHER,
    }; N];
    let mut index = 0;
    while index < N {
        packed[index] = Accented {
            composed: (composed[index] - GREEK_BASE) as u8,
            letter: (letters[index] - GREEK_BASE) as u8,
            mark: Mark::named(marks[index]),
        };
        index += 1;
    }
    packed
}

/// The letter under the last mark of an accented letter, and that mark.
#[inline(never)] // it has many callers
pub(super) fn decompose(accented: Point) -> Option<(Point, Mark)> {
    let index = usize::from(accented.wrapping_sub(LATIN.start));
    if let Some(letter) = LATIN_LETTERS.item(index) {
        let mark = unpack_mark(LATIN_MARKS.item(index / 2)?, index);
        return (letter != b' ').then_some((letter.into(), mark));
    }
    let composed = u8::try_from(accented.wrapping_sub(GREEK_BASE)).ok()?;
    let found = GREEK_AND_CYRILLIC
        .items()
        .find(|each| each.composed == composed)?;
    Some((GREEK_BASE + Point::from(found.letter), found.mark))
}

/// The letter with that mark, if there is one.
pub(super) fn compose(letter: Point, mark: Mark) -> Option<Point> {
    let mut candidates = LATIN.start..point('џ');
    candidates.find(|&each| mark != Mark::OTHER && decompose(each) == Some((letter, mark)))
}

/// [`compose`] for constant evaluation.
pub(super) const fn compose_at_compile_time(letter: Point, mark: Mark) -> Option<Point> {
    let (letters, marks) = (
        LATIN_LETTERS.at_compile_time(),
        LATIN_MARKS.at_compile_time(),
    );
    let mut index = 0;
    while index < letters.len() && mark.0 != Mark::OTHER.0 {
        if letters[index] as Point == letter && unpack_mark(marks[index / 2], index).0 == mark.0 {
            return Some(LATIN.start + index as Point);
        }
        index += 1;
    }
    let mut others: &[Accented] = GREEK_AND_CYRILLIC.at_compile_time();
    while let [each, rest @ ..] = others {
        if GREEK_BASE + each.letter as Point == letter && each.mark.0 == mark.0 {
            return Some(GREEK_BASE + each.composed as Point);
        }
        others = rest;
    }
    None
}

/// A letter without its last mark. Any other character stays as it is.
pub(super) fn unmarked(letter: Point) -> Point {
    decompose(letter).map_or(letter, |(plain, _)| plain)
}

/// The ASCII letter under the accent of a Latin letter. A stroke, as in ł or ø, is no accent.
pub(crate) fn under_accent(letter: Point) -> Option<u8> {
    let (plain, _) = decompose(letter).filter(|&(_, mark)| mark != Mark::OTHER)?;
    plain.try_into().ok()
}
