//! Keeping a word in the style in which it is on the glass.
//!
//! A frame that is written afresh starts in small letters. If a scroller in it needs capitals at
//! some steps and not at others, the text around it would flip between the two.

use super::{CellSet, next, thrift};
use crate::GlyphSet;
use crate::controller::opcode::GLYPH_CODES;
use crate::screen::{CELLS, Screen};
use crate::text::alphabet::Alphabet;
use crate::text::{Point, point};

/// So many letters in a row make a word the same one. Fewer would match by chance.
const TELLING: u8 = 3;

/// Goes back to the last style that was needed, if a word of `text` is on the glass in it.
pub(super) fn keep_style<G: GlyphSet>(screen: &mut Screen, text: &str) {
    let style = screen.lettering.last_needed;
    if style <= screen.lettering.style || !has_word_on_glass::<G>(screen, text) {
        return;
    }
    // These went before the style did.
    while thrift::drop_an_accent::<G>(screen) {}
    screen.lettering.start_from(style);
    if screen.lettering.style != style {
        thrift::restyle::<G>(screen, style, Some(point('О')));
    }
}

fn has_word_on_glass<G: GlyphSet>(screen: &Screen, text: &str) -> bool {
    // The word may start at any of these cells. Each letter rules out some.
    let (mut starts, mut length) = (CellSet::ALL, 0_u8);
    let mut rest = text.chars();
    loop {
        let character = next(&mut rest).map(point);
        if let Some(letter) = character.filter(|&it| Alphabet::of(it).is_some()) {
            for start in 0..CELLS {
                if starts.contains(start)
                    && !shows::<G>(screen, start.saturating_add(length), letter)
                {
                    starts.replace(start, false);
                }
            }
            length = length.saturating_add(1);
        } else if length >= TELLING && !starts.is_empty() {
            return true;
        } else if character.is_none() {
            return false;
        } else {
            (starts, length) = (CellSet::ALL, 0);
        }
    }
}

/// Whether a cell of the glass shows `letter`, in the last style that was needed.
fn shows<G: GlyphSet>(screen: &Screen, index: u8, letter: Point) -> bool {
    let Some(&code) = screen.shown[..CELLS.into()].get(usize::from(index)) else {
        return false;
    };
    let style = screen.lettering.last_needed;
    let letter = style.apply(letter);
    if code >= GLYPH_CODES {
        return style.code(letter, screen.rom) == Some(code);
    }
    let glyph = thrift::letter_glyph::<G>(letter);
    glyph.is_some_and(|glyph| screen.slot_holds(&screen.shown, code, &glyph))
}
