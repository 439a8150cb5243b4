//! Writing text with a set of glyphs.

use core::marker::PhantomData;
use core::str::Chars;

use super::stillness::keep_style;
use super::thrift::{self, SlotContents};
use super::{Word, next};
use crate::screen::pen::Pen;
use crate::screen::print::AnyPen;
use crate::screen::{Cell, Screen};
use crate::text::alphabet::{Alphabet, Style, symbol_code};
use crate::text::transliteration::Letter;
use crate::text::{self, Codes, NO_POINT, Symbol, Token, accents, is_mark, point};
use crate::{Glyph, GlyphSet};

/// The most cells of a word that are taken back to be transliterated: the widest usual row.
const LONGEST_WORD: usize = 40;
/// Ukrainian, Belarusian and Greek have it within their words.
const APOSTROPHE: u8 = b'\'';

pub(super) fn print<G: GlyphSet>(screen: &mut Screen, pen: AnyPen<'_>, text: &str) {
    if let AnyPen::Cursor = pen {
        screen.lettering.relax();
    }
    if G::HAS_ALPHABET {
        keep_style::<G>(screen, text);
    }
    let mut typesetter = Typesetter::<G> {
        screen,
        pen,
        glyphs: PhantomData,
    };
    let plain = typesetter.screen.rom.plain_ascii();
    let mut rest = text.chars();
    while let Some(character) = next(&mut rest) {
        // Most text is ASCII with no mark after it, which takes a short way.
        let next_byte = rest.as_str().bytes().next();
        let may_be_plain =
            next_byte.is_none_or(|byte| byte.is_ascii()) && G::binding(character).is_none();
        let decoder = &mut typesetter.screen.decoder;
        let plain_code = may_be_plain.then(|| decoder.plain_code(point(character), &plain));
        match plain_code.flatten() {
            Some(code) => typesetter.put_codes(Codes::one(code)),
            None => typesetter.write_char(character, &mut rest),
        }
    }
}

struct Typesetter<'a, G> {
    screen: &'a mut Screen,
    pen: AnyPen<'a>,
    glyphs: PhantomData<G>,
}

impl<G: GlyphSet> Typesetter<'_, G> {
    /// Writes `character`, with any marks that `rest` has for it.
    fn write_char(&mut self, mut character: char, rest: &mut Chars<'_>) {
        let mut previous = self.screen.decoder.previous;
        let mut token = self.screen.decoder.read(point(character));
        // Marks are joined first where they can be, so that the bare letter takes no slot.
        let following = loop {
            let (Token::Put(letter), Some(following)) = (&mut token, next(&mut rest.clone()))
            else {
                break NO_POINT;
            };
            if !is_mark(following) {
                break point(following);
            }
            next(rest);
            if let Token::Amend(accented) = self.screen.decoder.read(point(following)) {
                (*letter, character) = (accented, text::character(accented));
            }
        };

        let word = &mut self.screen.lettering.word;
        match token {
            // An accent changes no spelling.
            Token::Amend(_) if word.is_in_latin() => return,
            Token::Amend(accented) => {
                word.length = word.length.saturating_sub(1);
                (character, previous) = (text::character(accented), NO_POINT);
            }
            Token::NewLine | Token::Return | Token::Tab => *word = Word::NONE,
            Token::Put(_) | Token::Nothing => {}
        }
        let Some(letter) = self.pen.apply_token(self.screen, token) else {
            return;
        };
        let rom = self.screen.rom;
        if let Some(glyph) = G::binding(character) {
            self.put_glyph(&glyph, Symbol::after(previous, letter, rom).codes);
        } else if G::HAS_ALPHABET && Alphabet::of(letter).is_some() {
            self.put_letter(Letter::between(previous, letter, following));
        } else {
            self.put_other(Symbol::after(previous, letter, rom));
        }
    }

    /// Writes a character that is neither Greek nor Cyrillic.
    fn put_other(&mut self, symbol: Symbol) {
        let glyph = (!symbol.is_exact()).then(|| thrift::glyph::<G>(symbol.missing));
        match (glyph.flatten(), accents::under_accent(symbol.missing)) {
            (None, _) => self.put_codes(symbol.codes),
            (Some(glyph), None) => self.put_glyph(&glyph, symbol.codes),
            // An accent gets a slot only if one is to spare.
            (Some(glyph), Some(plain)) => {
                let in_sight = self.pen.blank_next(self.screen).is_some();
                let has_accents = in_sight && self.screen.lettering.style == Style::AsWritten;
                let code = has_accents.then(|| self.screen.code_for(&glyph)).flatten();
                self.put_codes(Codes::one(code.unwrap_or(plain)));
            }
        }
    }

    /// Writes a glyph that is worth making room for.
    fn put_glyph(&mut self, glyph: &Glyph, stand_in: Codes) {
        if self.pen.blank_next(self.screen).is_none() {
            return self.put_codes(Codes::one(stand_in.first()));
        }
        let mut code = self.screen.code_for(glyph);
        while code.is_none() && thrift::make_room::<G>(self.screen, None) {
            code = self.screen.code_for(glyph);
        }
        self.put_codes(code.map_or(stand_in, Codes::one));
    }

    fn put_codes(&mut self, codes: Codes) {
        let in_word =
            codes == Codes::one(APOSTROPHE) && self.pen.next_position(self.screen).is_some();
        let word = &mut self.screen.lettering.word;
        if in_word && word.length > 0 {
            word.add(false);
        } else if !in_word {
            self.screen.lettering.end_word();
        }
        self.pen.put_codes(self.screen, codes);
    }

    /// Writes a Greek or Cyrillic letter.
    fn put_letter(&mut self, letter: Letter) {
        let rom = self.screen.rom;
        if self.screen.lettering.word.length == 1 {
            self.rewrite_symbol_as_letter(letter);
        }
        if self.screen.lettering.word.is_in_latin() {
            return self.pen.put_codes(self.screen, letter.in_latin(rom));
        }
        if self.pen.blank_next(self.screen).is_none() {
            self.screen.lettering.end_word();
            // It would take one cell if it came into sight.
            return self.pen.put(self.screen, Cell::of(b'?'));
        }
        match symbol_code(letter.letter, rom) {
            Some(code) if self.screen.lettering.word.length == 0 => {
                self.add_to_word(Cell::of(code), letter);
            }
            _ => self.put_in_sight(letter),
        }
    }

    /// A Greek letter that was written as a symbol turns out to begin a word.
    fn rewrite_symbol_as_letter(&mut self, second: Letter) {
        let first = Letter::between(NO_POINT, second.previous, second.letter);
        if symbol_code(first.letter, self.screen.rom).is_some() {
            self.pen.take_back(self.screen);
            self.screen.lettering.end_word();
            self.put_in_sight(first);
        }
    }

    fn put_in_sight(&mut self, letter: Letter) {
        loop {
            let (style, rom) = (self.screen.lettering.style, self.screen.rom);
            let styled = style.apply(letter.letter);
            let glyph = thrift::letter_glyph::<G>(styled);
            let from_slot = || self.screen.code_for(glyph.as_ref()?);
            if let Some(code) = style.code(styled, rom).or_else(from_slot) {
                let is_letter = true;
                return self.add_to_word(Cell { code, is_letter }, letter);
            }
            if glyph.is_none() || !thrift::make_room::<G>(self.screen, Some(letter.letter)) {
                return self.transliterate_word(letter);
            }
        }
    }

    fn add_to_word(&mut self, cell: Cell, letter: Letter) {
        self.screen.lettering.word.add(letter.is_capital);
        self.pen.put(self.screen, cell);
    }

    /// Takes back the word so far, and writes it and its next letter in Latin letters.
    fn transliterate_word(&mut self, next: Letter) {
        let (mut word, rom) = (self.screen.lettering.word, self.screen.rom);
        let alphabet = Alphabet::of(next.letter).unwrap_or(Alphabet::Cyrillic);
        let slots = SlotContents::letters::<G>(self.screen);
        let mut letters = [NO_POINT; LONGEST_WORD];
        let letters = letters
            .get_mut(..usize::from(word.length).min(LONGEST_WORD))
            .unwrap_or_default();
        for letter in letters.iter_mut().rev() {
            *letter = match self.pen.take_back(self.screen).map(|cell| cell.code) {
                Some(APOSTROPHE) => APOSTROPHE.into(),
                // The start of a long word may have scrolled away, and left a blank.
                code => code
                    .and_then(|code| slots.letter(code, alphabet, rom))
                    .unwrap_or(NO_POINT),
            };
        }
        word.add(next.is_capital);
        let mut previous = NO_POINT;
        for (index, &letter) in (0_u8..).zip(&*letters) {
            let neighbours = [index.wrapping_sub(1), index + 1];
            let written = Letter {
                letter,
                previous,
                is_capital: word.has_capital_at(index),
                among_capitals: neighbours.into_iter().any(|each| word.has_capital_at(each)),
            };
            let codes = if letter == APOSTROPHE.into() {
                Codes::one(APOSTROPHE)
            } else {
                written.in_latin(rom)
            };
            self.pen.put_codes(self.screen, codes);
            previous = letter;
        }
        let next = Letter { previous, ..next };
        self.pen.put_codes(self.screen, next.in_latin(rom));
        self.screen.lettering.word = Word::IN_LATIN;
    }
}
