//! The glyphs. `glyph!` checks each one when it is compiled.

use hd44780_wo::{Glyph, glyph};

pub const BELL: Glyph = glyph!(
    "..#..
     .###.
     .###.
     .###.
     #####
     .....
     ..#.."
);

pub const FIGURE: Glyph = glyph!(
    ".###.
     .###.
     ..#..
     #####
     ..#..
     .#.#.
     #...#"
);

/// Sand runs through an hourglass, which then turns over: more frames than the chip has slots.
pub const HOURGLASS: [Glyph; 10] = [
    glyph!("##### ##### .###. ..#.. .#.#. #...# #####"),
    glyph!("##### ##.## .###. ..#.. .###. #...# #####"),
    glyph!("##### ##.## .###. ..#.. .#.#. #.#.# #####"),
    glyph!("##### #..## .###. ..#.. .###. #.#.# #####"),
    glyph!("##### #..## .###. ..#.. .#.#. ###.# #####"),
    glyph!("##### #...# .###. ..#.. .###. ###.# #####"),
    glyph!("##### #...# .###. ..#.. .#.#. ##### #####"),
    glyph!("##### #...# .#.#. ..#.. .###. ##### #####"),
    glyph!("..... #...# ##.## ###.# ##.## #...# ....."),
    glyph!("..#.. .##.. ###.. ..### ..#.# ..##. ....."),
];
