//! Which character a glyph from CGRAM stands for.

use std::sync::LazyLock;

use hd44780_wo::{Glyph, GlyphSet, alphabets, glyph};

const MENU_ARROWS: [(char, Glyph); 3] = [
    ('↑', glyph!("..#.. .###. #####")),
    ('↓', glyph!("..... ..... ..... ..... ##### .###. ..#..")),
    ('↕', glyph!("..#.. .###. ##### ..... ##### .###. ..#..")),
];

/// The driver's own glyphs. None is beyond the arrows and symbols.
static KNOWN: LazyLock<Vec<(char, Glyph)>> = LazyLock::new(|| {
    // `bar` knows the blocks, and pieces of other heights too.
    let characters = ('!'..'▁').chain('■'..'\u{2800}');
    let drawn = characters.filter_map(|c| Some((c, glyph(c)?)));
    super::symbols::ALL
        .into_iter()
        .chain(drawn)
        .chain(MENU_ARROWS)
        .collect()
});

/// The glyph that the programs' screens use for `c`.
pub(super) fn glyph(c: char) -> Option<Glyph> {
    <(alphabets::All, alphabets::Symbols)>::glyph(c).or_else(|| Glyph::for_char(c))
}

pub(super) fn depicted(dots: &[u8]) -> char {
    let known = KNOWN
        .iter()
        .find(|(_, glyph)| glyph.rows().starts_with(dots));
    known.map(|&(c, _)| c).or_else(|| bar(dots)).unwrap_or('▒')
}

/// The block element that is nearest to a piece of a bar.
fn bar(dots: &[u8]) -> Option<char> {
    const FULL: u8 = 0x1F;
    let count = |row: u8| dots.iter().filter(|&&other| other == row).count();
    let (blank, full) = (count(0), count(FULL));
    if blank + full == dots.len() && dots.is_sorted() {
        return " ▁▂▃▄▅▆▇█".chars().nth((full * 8).div_ceil(dots.len()));
    }
    let widest = dots.iter().copied().max()?;
    let from_left = [0x10, 0x18, 0x1C, 0x1E]
        .iter()
        .position(|&row| row == widest)?;
    let is_upright = blank <= 2 && blank + count(widest) == dots.len();
    "▎▍▋▊".chars().nth(from_left).filter(|_| is_upright)
}
