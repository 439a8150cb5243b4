//! The glyphs that every screen has. An accented letter is a body and a mark.

use super::accents::{self, Mark};
use super::table::{Point, find, find_byte, point, points};
use crate::Glyph;
use crate::flash::{Flash, in_flash};
use crate::glyph::rows;

const MARKS_ABOVE: usize = 11;

in_flash! {
    static SIGNS: [Point; 29] = points("\\~€łŁıďťţæÆœŒøØ¿¡«»█…¹²³±§°ŻҐ");
    static SIGN_DOTS: [u8; 29 * 8] = stack(&[
        "..... #.... .#... ..#.. ...#. ....#",
        "..... ..... .#... #.#.# ...#.",
        "..### .#... ####. .#... ####. .#... ..###",
        ".##.. ..#.. ..##. ..#.. .##.. ..#.. .###.",
        ".#... .#... .#.#. .##.. ##... .#... .####",
        "..... ..... .##.. ..#.. ..#.. ..#.. .###.",
        "..#.# ..#.# ..#.. ###.. #.#.. #.#.. ###..",
        ".#..# .#..# ###.. .#... .#... .#..# ..##.",
        ".#... .#... ###.. .#... .#..# ..##. ...#. .##..",
        "..... ..... ##.#. ..#.# .#### #.#.. .#.##",
        ".#### #.#.. #.#.. ##### #.#.. #.#.. #.###",
        "..... ..... .#.#. #.#.# #.### #.#.. .#.##",
        ".#### #.#.. #.#.. #.### #.#.. #.#.. .####",
        "..... ....# .###. #..## #.#.# ##..# .###. #....",
        ".##.# #..#. #..## #.#.# ##..# .#..# #.##.",
        "..#.. ..... ..#.. .#... #.... #...# .###.",
        "..#.. ..... ..#.. ..#.. ..#.. ..#.. ..#..",
        "..... ..#.# .#.#. #.#.. .#.#. ..#.#",
        "..... #.#.. .#.#. ..#.# .#.#. #.#..",
        "##### ##### ##### ##### ##### ##### ##### #####",
        "..... ..... ..... ..... ..... ..... #.#.#",
        ".#... ##... .#... .#... ###..",
        ".##.. #..#. ..#.. .#... ####.",
        "###.. ...#. .##.. ...#. ###..",
        "..#.. ..#.. ##### ..#.. ..#.. ..... #####",
        ".#### #.... .###. #...# .###. ....# ####.",
        "###.. #.#.. ###..",
        // Under a dot a Z is as low as a z, so this is the Polish form with a stroke.
        "##### ....# ...#. ##### .#... #.... #####",
        "....# ##### #.... #.... #.... #.... #....",
    ]);

    /// Small letters have five rows and capitals six, and s and z are narrower, so that Ś and ś differ.
    static BODIES: [u8; 26] = *b"aceginorsuyzACDEGINORSTUYZ";
    static BODY_DOTS: [u8; 26 * 6] = stack(&[
        ".###. ....# .#### #...# .####",
        ".###. #.... #.... #...# .###.",
        ".###. #...# ##### #.... .###.",
        ".#### #...# .#### ....# .###.",
        ".##.. ..#.. ..#.. ..#.. .###.",
        "#.##. ##..# #...# #...# #...#",
        ".###. #...# #...# #...# .###.",
        "#.##. ##..# #.... #.... #....",
        "..### .#... ..##. ....# .###.",
        "#...# #...# #...# #..## .##.#",
        "#...# #...# .#### ....# .###.",
        ".#### ...#. ..#.. .#... .####",
        ".###. #...# #...# ##### #...# #...#",
        ".###. #...# #.... #.... #...# .###.",
        "####. #...# #...# #...# #...# ####.",
        "##### #.... ####. #.... #.... #####",
        ".#### #.... #.### #...# #...# .####",
        ".###. ..#.. ..#.. ..#.. ..#.. .###.",
        "#...# ##..# #.#.# #..## #...# #...#",
        ".###. #...# #...# #...# #...# .###.",
        "####. #...# ####. #.#.. #..#. #...#",
        ".#### #.... .###. ....# ....# ####.",
        "##### ..#.. ..#.. ..#.. ..#.. ..#..",
        "#...# #...# #...# #...# #...# .###.",
        "#...# #...# .#.#. ..#.. ..#.. ..#..",
        "##### ...#. ..#.. .#... #.... #####",
    ]);

    /// The two rows above the letter, in the order of [`Mark`].
    static ABOVE: [u8; MARKS_ABOVE * 2] = stack(&[
        ".#... ..#..", // grave
        "...#. ..#..", // acute
        "..#.. .#.#.", // circumflex
        ".##.# #..#.", // tilde
        ".###. .....", // macron
        "#...# .###.", // breve
        "..#.. .....", // dot
        ".#.#. .....", // diaeresis
        ".###. .#.#.", // ring
        ".#..# #..#.", // double acute
        ".#.#. ..#..", // caron
    ]);

    /// The row below the letter, for the marks after those: cedilla and ogonek.
    static BELOW: [u8; 2] = stack(&[".##..", "...##"]);
}

impl Glyph {
    /// The glyph that a [`Screen`](crate::Screen) uses where the ROM lacks `character`.
    ///
    /// There are glyphs for `\`, `~`, `€`, a few other signs, and the accented
    /// letters of most languages of Europe that use the Latin alphabet. The
    /// [`alphabets`](crate::alphabets) have more.
    pub fn for_char(character: char) -> Option<Self> {
        glyph(point(character))
    }
}

pub(crate) fn glyph(character: Point) -> Option<Glyph> {
    let mut glyph = Glyph::default();
    draw(character, &mut glyph).map(|()| glyph)
}

/// As [`glyph`], onto a blank one. On an AVR, a glyph that is returned links `memcpy`.
pub(crate) fn draw(character: Point, glyph: &mut Glyph) -> Option<()> {
    let rows = glyph.rows_mut();
    if let Some(index) = find(&SIGNS, character) {
        copy(&SIGN_DOTS, index * 8, &mut rows[..8]);
        return Some(());
    }
    let (letter, Mark(mark)) = accents::decompose(character)?;
    let (letter, mark) = (u8::try_from(letter).ok()?, usize::from(mark));
    let is_above = mark < MARKS_ABOVE;
    // A capital moves up to make room for a mark below it.
    let top = if is_above || letter >= b'a' { 2 } else { 1 };
    copy(
        &BODY_DOTS,
        find_byte(&BODIES, letter)? * 6,
        &mut rows[top..top + 6],
    );
    if is_above {
        copy(&ABOVE, mark * 2, &mut rows[..2]);
    } else {
        rows[7] = BELOW.item(mark - MARKS_ABOVE)?;
    }
    Some(())
}

/// Fills `rows` with those of `table` from `first` on.
#[inline(never)] // it has three callers
fn copy(table: &Flash<[u8]>, first: usize, rows: &mut [u8]) {
    for (index, row) in (first..).zip(rows) {
        *row = table.item(index).unwrap_or(0);
    }
}

/// The rows of these pieces of art, one below the other. Each gets an equal share.
const fn stack<const N: usize>(pieces: &[&str]) -> [u8; N] {
    let (mut stacked, height, mut row) = ([0; N], N / pieces.len(), 0);
    assert!(height * pieces.len() == N);
    while row < N {
        stacked[row] = rows::<8>(pieces[row / height])[row % height];
        row += 1;
    }
    stacked
}
