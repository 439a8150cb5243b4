//! Glyphs for characters that a ROM lacks. An accented letter is a body and a mark.

use super::latin::{self, Mark};
use super::table::{Point, find, points};
use crate::Glyph;

const SIGNS: [Point; 25] = points("\\~€łŁıďťţæÆœŒøØ¿¡«»█…²³±§");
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
const BELOW: [[u8; 1]; 2] = [rows(".##.."), rows("...##")];

const fn rows<const N: usize>(art: &str) -> [u8; N] {
    match Glyph::from_art(art) {
        Ok(glyph) => *glyph.rows().first_chunk().unwrap(),
        Err(_) => panic!("bad art"),
    }
}

pub(super) fn glyph(character: Point) -> Option<Glyph> {
    // Up to three runs of rows, one below the other.
    let parts: [&[u8]; 3] = match find(&SIGNS, character) {
        Some(index) => [SIGN_DOTS.get(index)?, &[], &[]],
        None => accented(character)?,
    };
    Some(Glyph::stacked(parts))
}

fn accented(character: Point) -> Option<[&'static [u8]; 3]> {
    let (letter, Mark(mark)) = latin::decompose(character)?;
    let body = BODY_DOTS.get(BODIES.iter().position(|&body| body == letter)?)?;
    Some(match ABOVE.get(usize::from(mark)) {
        Some(above) => [above, body, &[]],
        None => {
            let tail = BELOW.get(usize::from(mark) - ABOVE.len())?;
            match letter.is_ascii_uppercase() {
                true => [&[0], body, tail],
                false => [&[0, 0], &body[..5], tail],
            }
        }
    })
}
