//! Small look-up tables, written as text and packed when they are compiled.

use core::ops::RangeInclusive;

use crate::flash::Flash;

/// A code point of the Basic Multilingual Plane. No ROM has a character beyond it.
pub(crate) type Point = u16;

/// Stands for no character.
pub(crate) const NO_POINT: Point = 0;

pub(crate) const fn point(character: char) -> Point {
    match character {
        // ROMs have a bell, so the emoji becomes the bell of this plane.
        '🔔' => '⍾' as Point,
        '\u{10000}'.. => char::REPLACEMENT_CHARACTER as Point,
        _ => character as Point,
    }
}

/// The first [`point`] of `text`, which is UTF-8, and its length in bytes.
///
/// [`str::chars`] works in 32 bits, which takes 300 bytes more of an AVR's flash.
pub(crate) fn first_point(text: &[u8]) -> Option<(Point, usize)> {
    let extend = |point: Point, byte: u8| (point << 6) | Point::from(byte & 0x3F);
    Some(match *text {
        [ascii @ ..0x80, ..] => (ascii.into(), 1),
        [first @ ..0xE0, second, ..] => (extend((first & 0x1F).into(), second), 2),
        [first @ ..0xF0, second, third, ..] => {
            (extend(extend((first & 0x0F).into(), second), third), 3)
        }
        [0xF0, 0x9F, 0x94, 0x94, ..] => (point('🔔'), 4),
        [_, ..] => (point(char::REPLACEMENT_CHARACTER), 4),
        [] => return None,
    })
}

pub(crate) fn character(point: Point) -> char {
    char::from_u32(point.into()).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// [`str::chars`] for constant evaluation.
pub(super) struct Chars<'a>(&'a [u8]);

impl<'a> Chars<'a> {
    pub(super) const fn of(text: &'a str) -> Self {
        Self(text.as_bytes())
    }

    pub(super) const fn next(&mut self) -> Option<char> {
        let [first, rest @ ..] = self.0 else {
            return None;
        };
        self.0 = rest;
        let mut value = (*first & (0xFF >> first.leading_ones())) as u32;
        while let [next @ 0x80..=0xBF, rest @ ..] = self.0 {
            value = value << 6 | (*next & 0x3F) as u32;
            self.0 = rest;
        }
        char::from_u32(value)
    }
}

/// The `N` characters of `text`. Any other number of them does not compile.
pub(super) const fn points<const N: usize>(text: &str) -> [Point; N] {
    let (mut points, mut count) = ([NO_POINT; N], 0);
    let mut characters = Chars::of(text);
    while let Some(character) = characters.next() {
        points[count] = point(character);
        count += 1;
    }
    assert!(count == N, "the table's length is not that of its text");
    points
}

/// The low bytes of the `N` characters of `text`.
pub(super) const fn low_bytes<const N: usize>(text: &str) -> [u8; N] {
    let (points, mut bytes, mut index) = (points::<N>(text), [0; N], 0);
    while index < N {
        bytes[index] = points[index] as u8;
        index += 1;
    }
    bytes
}

/// The `N` words of `text`, in Latin-1, each padded with zeros.
pub(super) const fn words<const N: usize, const LONGEST: usize>(text: &str) -> [[u8; LONGEST]; N] {
    let (mut words, mut word, mut letter) = ([[0; LONGEST]; N], 0, 0);
    let mut characters = Chars::of(text);
    while let Some(character) = characters.next() {
        if character == ' ' {
            (word, letter) = (word + 1, 0);
        } else {
            words[word][letter] = character as u8;
            letter += 1;
        }
    }
    assert!(word + 1 == N, "the table's length is not that of its text");
    words
}

/// Where `wanted` is among `points`.
pub(super) fn find(points: &Flash<[Point]>, wanted: Point) -> Option<usize> {
    points.items().position(|each| each == wanted)
}

/// The item of `values` that is in the same place as `wanted` is among `points`.
pub(super) fn look_up<T: Copy>(
    points: &Flash<[Point]>,
    values: &Flash<[T]>,
    wanted: Point,
) -> Option<T> {
    let mut pairs = points.items().zip(values.items());
    pairs.find_map(|(point, value)| (point == wanted).then_some(value))
}

/// Where `wanted` is among `bytes`.
pub(super) fn find_byte(bytes: &Flash<[u8]>, wanted: u8) -> Option<usize> {
    bytes.items().position(|each| each == wanted)
}

/// Neighbouring points that turn into one other point, or into as many neighbouring ones.
#[derive(Clone, Copy)]
#[repr(C)] // in the order of their use, in which an AVR loads them
pub(super) struct Span {
    first: Point,
    to: Point,
    last_offset: u8,
    rule: Rule,
}

#[derive(Clone, Copy)]
enum Rule {
    /// All become `to`.
    Onto,
    /// Each keeps its offset, from `to` on.
    Along,
    /// See [`Span::cased`].
    Cased,
}

impl Span {
    pub(super) const fn onto(from: RangeInclusive<char>, to: char) -> Self {
        Self {
            first: point(*from.start()),
            to: point(to),
            last_offset: (point(*from.end()) - point(*from.start())) as u8,
            rule: Rule::Onto,
        }
    }

    pub(super) const fn along(from: RangeInclusive<char>, to: char) -> Self {
        Self {
            rule: Rule::Along,
            ..Self::onto(from, to)
        }
    }

    /// Capitals and small letters by turns, onto an ASCII capital and its small letter.
    pub(super) const fn cased(from: RangeInclusive<char>, to: char) -> Self {
        Self {
            rule: Rule::Cased,
            ..Self::onto(from, to)
        }
    }

    pub(super) const fn one(from: char, to: char) -> Self {
        Self::onto(from..=from, to)
    }

    pub(super) const fn convert(self, point: Point) -> Option<Point> {
        let offset = point.wrapping_sub(self.first);
        if offset > self.last_offset as Point {
            return None;
        }
        Some(match self.rule {
            Rule::Onto => self.to,
            Rule::Along => self.to + offset,
            Rule::Cased => self.to + offset % 2 * (b'a' - b'A') as Point,
        })
    }
}

/// What the first span that holds `point` turns it into, or else `point` itself.
#[inline(never)] // one loop serves every table
pub(super) fn convert(spans: &Flash<[Span]>, point: Point) -> Point {
    let converted = spans.items().find_map(|span| span.convert(point));
    converted.unwrap_or(point)
}

/// [`convert`] for constant evaluation.
pub(super) const fn convert_at_compile_time(mut spans: &[Span], point: Point) -> Point {
    while let [span, rest @ ..] = spans {
        if let Some(converted) = span.convert(point) {
            return converted;
        }
        spans = rest;
    }
    point
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_read_as_its_point() {
        for character in char::MIN..=char::MAX {
            let mut text = [b'x'; 5];
            let length = character.encode_utf8(&mut text).len();
            assert_eq!(first_point(&text), Some((point(character), length)));
        }
    }
}
