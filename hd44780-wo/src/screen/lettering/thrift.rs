//! Making room in the slots, at the least cost to the reader.
//!
//! A screen keeps codes and dots, not text. So what a slot holds is found by its dots.

use core::ops::Range;

use crate::controller::opcode::GLYPH_CODES;
use crate::screen::slots::glyph_bit;
use crate::screen::{CELLS, Screen};
use crate::text::alphabet::{self, Alphabet, Style};
use crate::text::{self, NO_POINT, Point, accents, built_in};
use crate::{Glyph, GlyphSet, Position, RomTable};

const SLOTS: usize = GLYPH_CODES as usize;

/// The glyph for a character that the ROM lacks.
pub(super) fn glyph<G: GlyphSet>(character: Point) -> Option<Glyph> {
    G::glyph(text::character(character)).or_else(|| built_in::glyph(character))
}

/// The glyph for a Greek or Cyrillic letter.
#[inline(never)] // it has many callers
pub(super) fn letter_glyph<G: GlyphSet>(letter: Point) -> Option<Glyph> {
    Alphabet::of(letter)?;
    G::glyph(text::character(letter))
}

/// Takes one step towards room for a Greek or Cyrillic letter, or else for any glyph.
///
/// Returns `false` if no step helps.
pub(super) fn make_room<G: GlyphSet>(screen: &mut Screen, letter: Option<Point>) -> bool {
    let style = screen.lettering.style;
    if style == Style::AsWritten && drop_an_accent::<G>(screen) {
        return true;
    }
    let mut try_style = |next| next > style && restyle::<G>(screen, next, letter);
    G::HAS_ALPHABET && (try_style(Style::NoAccents) || try_style(Style::Capitals))
}

/// The character that each slot shows, among some that are asked for.
pub(super) struct SlotContents([Point; SLOTS]);

impl SlotContents {
    pub(super) fn letters<G: GlyphSet>(screen: &Screen) -> Self {
        Self::among(screen, alphabet::BLOCKS, letter_glyph::<G>)
    }

    fn among(screen: &Screen, characters: Range<Point>, glyph: fn(Point) -> Option<Glyph>) -> Self {
        let mut contents = [NO_POINT; SLOTS];
        for character in characters {
            let code = glyph(character).and_then(|glyph| screen.code_holding(&glyph));
            if let Some(content) = code.and_then(|code| contents.get_mut(usize::from(code))) {
                *content = character;
            }
        }
        Self(contents)
    }

    fn character(&self, code: u8) -> Option<Point> {
        let content = self.0.get(usize::from(code));
        content.copied().filter(|&content| content != NO_POINT)
    }

    /// The letter that `code` shows, from a slot or from the ROM.
    pub(super) fn letter(&self, code: u8, alphabet: Alphabet, rom: RomTable) -> Option<Point> {
        self.character(code)
            .or_else(|| alphabet.letter_shown_by(code, rom))
    }
}

/// Frees the slot of one accented Latin letter.
///
/// It is the one that comes last, since that is the one to find no slot when the same text is written again.
pub(super) fn drop_an_accent<G: GlyphSet>(screen: &mut Screen) -> bool {
    if slots_of_others(screen) == 0 {
        return false;
    }
    let slots = SlotContents::among(screen, accents::LATIN, glyph::<G>);
    let (mut seen, mut last) = (0, None);
    for row in 0..screen.geometry.rows() {
        for column in 0..screen.geometry.columns() {
            let index = screen.geometry.index_of(Position::new(column, row));
            let code = screen
                .wanted
                .get(usize::from(index))
                .copied()
                .unwrap_or(b' ');
            let plain = slots.character(code).and_then(accents::under_accent);
            if let Some(plain) = plain.filter(|_| seen & glyph_bit(code) == 0) {
                (seen, last) = (seen | glyph_bit(code), Some((code, plain)));
            }
        }
    }
    if let Some((code, plain)) = last {
        replace_code(screen, code, plain);
    }
    last.is_some()
}

/// Rewrites every Greek and Cyrillic letter in `style`, if they and one more then have the slots that they need.
pub(super) fn restyle<G: GlyphSet>(
    screen: &mut Screen,
    style: Style,
    one_more: Option<Point>,
) -> bool {
    let (slots, rom) = (SlotContents::letters::<G>(screen), screen.rom);
    // What a cell is to show, unless that is the ROM's pattern that it has now. A pattern that both
    // alphabets have also has the same capital in both.
    let restyled = |code| {
        let old = slots.letter(code, Alphabet::Cyrillic, rom)?;
        Some(style.apply(old)).filter(|&new| new != old || code < GLYPH_CODES)
    };

    let mut needs = Needs::default();
    let letters = cells(screen).filter(|&(index, _)| screen.lettering.cells.contains(index));
    let letters = letters.filter_map(|(_, code)| restyled(code));
    for letter in letters.chain(one_more.map(|letter| style.apply(letter))) {
        let has_glyph = || letter_glyph::<G>(letter).is_some();
        if style.code(letter, rom).is_none() && !(has_glyph() && needs.add(letter).is_some()) {
            return false;
        }
    }
    let available = screen
        .codes_outside(screen.pinned | slots_of_others(screen))
        .count();
    // With no letter given, the room is for another glyph, which needs a slot too.
    if needs.count + usize::from(one_more.is_none()) > available {
        return false;
    }

    // The old glyphs must be off the screen before their slots are free. Meanwhile a cell holds its
    // place in `needs`, as one of the eight codes after the slots'.
    for (index, code) in (0..CELLS).zip(&mut screen.wanted) {
        let is_letter = screen.lettering.cells.contains(index);
        if let Some(letter) = is_letter.then(|| restyled(*code)).flatten() {
            let waiting = || Some(GLYPH_CODES + needs.add(letter)?);
            *code = style.code(letter, rom).or_else(waiting).unwrap_or(*code);
        }
    }
    for (waiting, &letter) in (GLYPH_CODES..).zip(needs.letters.iter().take(needs.count)) {
        let code = letter_glyph::<G>(letter).and_then(|glyph| screen.code_for(&glyph));
        replace_code(screen, waiting, code.unwrap_or(b'?'));
    }
    (screen.lettering.style, screen.lettering.last_needed) = (style, style);
    true
}

/// The different letters that need a slot.
#[derive(Default)]
struct Needs {
    letters: [Point; SLOTS],
    count: usize,
}

impl Needs {
    /// The place of `letter`, unless it is one too many.
    fn add(&mut self, letter: Point) -> Option<u8> {
        let place = self
            .letters
            .iter()
            .position(|&each| each == letter || each == NO_POINT)?;
        *self.letters.get_mut(place)? = letter;
        self.count = self.count.max(place + 1);
        Some(place as u8)
    }
}

/// The index and the code of each cell.
fn cells(screen: &Screen) -> impl Iterator<Item = (u8, u8)> {
    (0..CELLS).zip(screen.wanted.iter().copied())
}

/// The set of glyphs that show anything but a Greek or Cyrillic letter.
fn slots_of_others(screen: &Screen) -> u8 {
    let others = cells(screen).filter(|&(index, _)| !screen.lettering.cells.contains(index));
    others.fold(0, |set, (_, code)| set | glyph_bit(code))
}

fn replace_code(screen: &mut Screen, old: u8, new: u8) {
    let codes = screen.wanted.iter_mut().take(CELLS.into());
    codes
        .filter(|code| **code == old)
        .for_each(|code| *code = new);
}
