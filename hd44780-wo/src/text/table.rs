//! Small look-up tables, written as text and packed when they are compiled.

/// A code point of the Basic Multilingual Plane. No ROM has a character beyond it.
pub(crate) type Point = u16;

pub(crate) const fn point(character: char) -> Point {
    match character {
        '\u{10000}'.. => char::REPLACEMENT_CHARACTER as Point,
        _ => character as Point,
    }
}

/// The `N` characters of `text`. Any other number of them does not compile.
pub(super) const fn points<const N: usize>(text: &str) -> [Point; N] {
    let (mut points, mut count) = ([0; N], 0);
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest {
        rest = after;
        let (bits, begins) = match *byte {
            0x00..=0x7F => (0x7F, true),
            0x80..=0xBF => (0x3F, false),
            0xC0..=0xDF => (0x1F, true),
            0xE0..=0xEF => (0x0F, true),
            _ => panic!("a point has 16 bits"),
        };
        count += begins as usize;
        points[count - 1] = points[count - 1] << 6 | (*byte & bits) as Point;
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

/// Where `wanted` is among `points`.
#[inline(never)] // one loop serves every table
pub(super) fn find(points: &[Point], wanted: Point) -> Option<usize> {
    points.iter().position(|&each| each == wanted)
}

/// Neighbouring points that turn into one other point, or into as many neighbouring ones.
#[derive(Clone, Copy)]
pub(super) struct Span {
    first: Point,
    to: Point,
    last_offset: u8,
    stride: u8,
}

impl Span {
    pub(super) const fn onto(from: core::ops::RangeInclusive<char>, to: char) -> Self {
        Self {
            first: point(*from.start()),
            to: point(to),
            last_offset: (point(*from.end()) - point(*from.start())) as u8,
            stride: 0,
        }
    }

    pub(super) const fn along(from: core::ops::RangeInclusive<char>, to: char) -> Self {
        Self {
            stride: 1,
            ..Self::onto(from, to)
        }
    }

    pub(super) const fn one(from: char, to: char) -> Self {
        Self::onto(from..=from, to)
    }
}

/// What the first span that holds `point` turns it into.
#[inline(never)] // one loop serves every table
pub(super) fn convert(spans: &[Span], point: Point) -> Option<Point> {
    spans.iter().find_map(|span| {
        let offset = point.wrapping_sub(span.first);
        (offset <= span.last_offset.into()).then(|| span.to + offset * Point::from(span.stride))
    })
}
