//! Glyphs for characters that a ROM lacks. An accented letter is a body and a mark.

use super::latin::{self, Mark};
use super::table::{find, keys};
use crate::Glyph;

const SIGNS: [u16; 25] = keys("\\~€łŁıďťţæÆœŒøØ¿¡«»█…²³±§");
const SIGN_DOTS: [[u8; 8]; 25] = [
    rows("..... #.... .#... ..#.. ...#. ....#"),
    rows("..... ..... .#... #.#.# ...#."),
    rows("..### .#... ####. .#... ####. .#... ..###"),
    rows(".##.. ..#.. ..##. ..#.. .##.. ..#.. .###."),
    rows(".#... .#... .#.#. .##.. ##... .#... .####"),
    rows("..... ..... .##.. ..#.. ..#.. ..#.. .###."),
    rows("..#.# ..#.# ..#.. ###.. #.#.. #.#.. ###.."),
    rows(".#..# .#..# ###.. .#... .#... .#..# ..##."),
    rows(".#... .#... ###.. .#... .#..# ..##. ...#. .##.."),
    rows("..... ..... ##.#. ..#.# .#### #.#.. .#.##"),
    rows(".#### #.#.. #.#.. ##### #.#.. #.#.. #.###"),
    rows("..... ..... .#.#. #.#.# #.### #.#.. .#.##"),
    rows(".#### #.#.. #.#.. #.### #.#.. #.#.. .####"),
    rows("..... ....# .###. #..## #.#.# ##..# .###. #...."),
    rows(".##.# #..#. #..## #.#.# ##..# .#..# #.##."),
    rows("..#.. ..... ..#.. .#... #.... #...# .###."),
    rows("..#.. ..... ..#.. ..#.. ..#.. ..#.. ..#.."),
    rows("..... ..#.# .#.#. #.#.. .#.#. ..#.#"),
    rows("..... #.#.. .#.#. ..#.# .#.#. #.#.."),
    rows("##### ##### ##### ##### ##### ##### ##### #####"),
    rows("..... ..... ..... ..... ..... ..... #.#.#"),
    rows(".##.. #..#. ..#.. .#... ####."),
    rows("###.. ...#. .##.. ...#. ###.."),
    rows("..#.. ..#.. ##### ..#.. ..#.. ..... #####"),
    rows(".#### #.... .###. #...# .###. ....# ####."),
];

/// Small letters have five rows and capitals six, so that Ś and ś differ.
const BODIES: &[u8; 26] = b"aceginorsuyzACDEGINORSTUYZ";
const BODY_DOTS: [[u8; 6]; 26] = [
    rows(".###. ....# .#### #...# .####"),
    rows(".###. #.... #.... #...# .###."),
    rows(".###. #...# ##### #.... .###."),
    rows(".#### #...# .#### ....# .###."),
    rows(".##.. ..#.. ..#.. ..#.. .###."),
    rows("#.##. ##..# #...# #...# #...#"),
    rows(".###. #...# #...# #...# .###."),
    rows("#.##. ##..# #.... #.... #...."),
    rows(".###. #.... .###. ....# ####."),
    rows("#...# #...# #...# #..## .##.#"),
    rows("#...# #...# .#### ....# .###."),
    rows("##### ...#. ..#.. .#... #####"),
    rows(".###. #...# #...# ##### #...# #...#"),
    rows(".###. #...# #.... #.... #...# .###."),
    rows("####. #...# #...# #...# #...# ####."),
    rows("##### #.... ####. #.... #.... #####"),
    rows(".#### #.... #.### #...# #...# .####"),
    rows(".###. ..#.. ..#.. ..#.. ..#.. .###."),
    rows("#...# ##..# #.#.# #..## #...# #...#"),
    rows(".###. #...# #...# #...# #...# .###."),
    rows("####. #...# ####. #.#.. #..#. #...#"),
    rows(".#### #.... .###. ....# ....# ####."),
    rows("##### ..#.. ..#.. ..#.. ..#.. ..#.."),
    rows("#...# #...# #...# #...# #...# .###."),
    rows("#...# #...# .#.#. ..#.. ..#.. ..#.."),
    rows("##### ...#. ..#.. .#... #.... #####"),
];

/// The two rows above the letter, in the order of [`Mark`].
const ABOVE: [[u8; 2]; 11] = [
    rows(".#... ..#.."), // grave
    rows("...#. ..#.."), // acute
    rows("..#.. .#.#."), // circumflex
    rows(".##.# #..#."), // tilde
    rows(".###. ....."), // macron
    rows("#...# .###."), // breve
    rows("..#.. ....."), // dot
    rows(".#.#. ....."), // diaeresis
    rows(".###. .#.#."), // ring
    rows(".#..# #..#."), // double acute
    rows(".#.#. ..#.."), // caron
];

/// The row below the letter, for the marks after those: cedilla and ogonek.
const BELOW: [u8; 2] = rows(".##.. ...##");

const fn rows<const N: usize>(art: &str) -> [u8; N] {
    match Glyph::from_art(art) {
        Ok(glyph) => *glyph.rows().first_chunk().unwrap(),
        Err(_) => panic!("bad art"),
    }
}

pub(crate) fn built_in_glyph(character: char) -> Option<Glyph> {
    let sign = find(&SIGNS, character).and_then(|index| SIGN_DOTS.get(index).copied());
    sign.or_else(|| accented(character)).map(Glyph::from_rows)
}

fn accented(character: char) -> Option<[u8; 8]> {
    let (letter, Mark(mark)) = latin::decompose(character)?;
    let body = BODIES.iter().position(|&body| body == letter)?;
    let [a, b, c, d, e, f] = *BODY_DOTS.get(body)?;
    if let Some(&[top, gap]) = ABOVE.get(usize::from(mark)) {
        return Some([top, gap, a, b, c, d, e, f]);
    }
    let tail = *BELOW.get(usize::from(mark) - ABOVE.len())?;
    Some(if letter.is_ascii_uppercase() {
        [0, a, b, c, d, e, f, tail]
    } else {
        [0, 0, a, b, c, d, e, tail]
    })
}
