//! The accented letters of Latin-1 and Latin Extended-A, taken apart and put together.

use super::table::{Point, Span, convert};

/// An accent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark(pub(super) u8);

/// The low bytes of the combining marks in U+03xx, numbered by their place here.
const COMBINING: [u8; 13] = [
    0x00, 0x01, 0x02, 0x03, 0x04, 0x06, 0x07, 0x08, 0x0A, 0x0B, 0x0C, 0x27, 0x28,
];
/// The same marks as they are written in [`MARKS`]; the last one is [`Mark::OTHER`].
const MARK_NAMES: &[u8; 14] = b"`'^~-u.:o\"v,c ";

impl Mark {
    pub(super) const BREVE: Self = Self(5);
    /// A stroke, or any mark that no letter here has.
    pub(super) const OTHER: Self = Self(13);

    /// The mark of a combining character in U+03xx.
    pub(super) fn of(low_byte: u8) -> Self {
        // Romanian's comma below shares the cedilla's dots.
        let low_byte = if low_byte == 0x26 { 0x27 } else { low_byte };
        let place = COMBINING.iter().position(|&mark| mark == low_byte);
        place.map_or(Self::OTHER, |place| Self(place as u8))
    }
}

const FIRST: Point = 0xC0;

/// The plain letter of each character from U+00C0 on, or a space if it has none.
const LETTERS: &[u8; 192] = b"\
    AAAAAA CEEEEIIIIDNOOOOO OUUUUY  aaaaaa ceeeeiiiidnooooo ouuuuy y\
    AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKkkLlLlLlL\
    lLlNnNnNnnNnOoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

/// Their marks, two to a byte.
const MARKS: [u8; 96] = pack(
    br#"`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  `'^~:o ,`'^:`'^: ~`'^~:  `'^:' :"#,
    br#"--uucc''^^..vvvv  --uu..ccvv^^uu..,,^^  ~~--uucc.   ^^,, '',,vv "#,
    br#"   '',,vv   --uu""  '',,vv''^^,,vv,,vv  ~~--uuoo""cc^^^^:''..vv "#,
);

const fn pack(first: &[u8; 64], second: &[u8; 64], third: &[u8; 64]) -> [u8; 96] {
    let (mut packed, mut index) = ([0; 96], 0);
    while index < 192 {
        let mut mark = 0;
        while MARK_NAMES[mark] != [first, second, third][index / 64][index % 64] {
            mark += 1;
        }
        packed[index / 2] |= (mark as u8) << (index % 2 * 4);
        index += 1;
    }
    packed
}

/// Vietnamese letters come in pairs, a capital on each even point. Two marks have no room in a cell.
const VIETNAMESE: [Span; 7] = [
    Span::onto('Ơ'..='ơ', 'O'),
    Span::onto('Ạ'..='ặ', 'A'),
    Span::onto('Ẹ'..='ệ', 'E'),
    Span::onto('Ỉ'..='ị', 'I'),
    Span::onto('Ọ'..='ợ', 'O'),
    Span::onto('Ụ'..='ự', 'U'),
    Span::onto('Ỳ'..='ỹ', 'Y'),
];
const UNPAIRED: [Span; 2] = [Span::one('Ư', 'U'), Span::one('ư', 'u')];

/// The plain letter and the mark of an accented letter.
#[inline(never)] // it has many callers
pub(super) fn decompose(point: Point) -> Option<(u8, Mark)> {
    let index = usize::from(point.wrapping_sub(FIRST));
    let letter = *LETTERS.get(index).filter(|&&letter| letter != b' ')?;
    let mark = MARKS.get(index / 2)? >> (index % 2 * 4) & 0x0F;
    Some((letter, Mark(mark)))
}

/// The letter with that mark, if there is one.
pub(super) fn compose(letter: u8, mark: Mark) -> Option<Point> {
    let mut all = FIRST..FIRST + 192;
    all.find(|&each| mark != Mark::OTHER && decompose(each) == Some((letter, mark)))
}

/// A letter without its marks. Any other character stays as it is.
pub(super) fn plain(point: Point) -> Point {
    if let Some((letter, _)) = decompose(point) {
        letter.into()
    } else if let Some(capital) = convert(&VIETNAMESE, point) {
        capital | (point & 1) << 5
    } else {
        convert(&UNPAIRED, point).unwrap_or(point)
    }
}
