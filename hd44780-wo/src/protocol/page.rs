//! Formatted text as the cells that it leaves behind.
//!
//! Formatting cannot wait for the display, and its text may be of any length. But however long it
//! is, it cannot leave more behind than the display has cells.

use core::fmt;

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::recovery::{Recover, Stage};
use super::state::{Cursor, State};
use super::write::CodeWriter;
use crate::geometry::DDRAM_LENGTH;
use crate::text::{Codes, Decoder, Token, first_point};
use crate::transfer::script::Controller;
use crate::{Direction, EntryMode};

/// The cells of two controllers.
type Cells = [u8; 2 * DDRAM_LENGTH as usize];

/// Marks a cell that stays as it is. Text never selects a glyph, so it never has this code.
const UNTOUCHED: u8 = 0;

/// Writes the cells that some text has touched, and leaves the driver as that text would.
#[derive(Debug)]
pub(crate) struct Page {
    /// Row by row, in the direction in which the text runs.
    cells: Cells,
    sent: u8,
    writer: CodeWriter,
    cursor_after: Cursor,
    decoder_after: Decoder,
    shift_after: u8,
}

impl Page {
    /// Formats `arguments`, once. If one fails, the page has the text before it.
    pub(crate) fn new<L: Link>(
        driver: &Driver<L>,
        arguments: fmt::Arguments<'_>,
    ) -> (Self, fmt::Result) {
        let mut typist = Typist {
            cells: [UNTOUCHED; size_of::<Cells>()],
            state: driver.state.clone(),
            line_length: driver.controller().line_length(),
        };
        let formatted = fmt::write(&mut typist, arguments);
        let page = Self {
            cells: typist.cells,
            sent: 0,
            writer: CodeWriter::default(),
            cursor_after: typist.state.cursor,
            decoder_after: typist.state.decoder,
            shift_after: typist.state.modes.shift,
        };
        (page, formatted)
    }
}

impl Job for Page {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        let columns = driver.state.geometry.columns();
        loop {
            self.writer.catch_up(driver)?;
            let rest = self.cells.get(self.sent.into()..).unwrap_or_default();
            let Some(skipped) = rest.iter().position(|&code| code != UNTOUCHED) else {
                break;
            };
            let start = self.sent + skipped as u8;
            let (passed, row) = (start % columns, start / columns);
            driver.state.cursor = Cursor { passed, row };
            let (target, room) = CodeWriter::make_room(driver)?;
            let codes = rest.iter().skip(skipped).take(room.into());
            let length = codes.take_while(|&&code| code != UNTOUCHED).count();
            self.sent = start + length as u8;
            let run = rest.get(skipped..skipped + length).unwrap_or_default();
            self.writer.send(target, run, driver)?;
        }

        let state = &mut driver.state;
        (state.cursor, state.decoder) = (self.cursor_after, self.decoder_after);
        // A cell that was written twice would have shifted the display twice.
        if core::mem::replace(&mut state.modes.shift, self.shift_after) != self.shift_after {
            state.recovery.stage = Stage::Home;
        }
        Recover.run(driver)?;
        driver.settle()
    }
}

/// Types into cells, on a copy of the driver's state.
struct Typist {
    cells: Cells,
    state: State,
    line_length: u8,
}

impl Typist {
    fn put(&mut self, codes: Codes) {
        for code in codes {
            if self.state.wrap_is_due() {
                self.state.new_line();
            }
            let Cursor { passed, row } = self.state.cursor;
            let index = row * self.state.geometry.columns() + passed;
            if let Some(cell) = self.cells.get_mut(usize::from(index)) {
                *cell = code;
            }
            self.state.cursor.passed += 1;
            self.follow_shift(Direction::opposite);
        }
    }

    /// In a mode that shifts the display, counts a shift that goes some `way` to the text.
    fn follow_shift(&mut self, way: fn(Direction) -> Direction) {
        if let EntryMode::ShiftDisplay(text) = self.state.modes.entry {
            self.state.count_shift(way(text), self.line_length);
        }
    }
}

impl fmt::Write for Typist {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut rest = text.as_bytes();
        while let Some((character, length)) = first_point(rest) {
            rest = rest.get(length..).unwrap_or_default();
            let state = &mut self.state;
            match state.decoder.decode(character, state.charset) {
                Token::Nothing => {}
                Token::NewLine => state.new_line(),
                Token::Return => state.carriage_return(),
                Token::Tab => {
                    let spaces = Codes::tab(state.cursor.passed, state.geometry.columns());
                    self.put(spaces);
                }
                Token::Put(codes) => self.put(codes),
                Token::Amend(codes) => {
                    state.cursor.passed = state.cursor.passed.saturating_sub(1);
                    self.follow_shift(core::convert::identity);
                    self.put(codes);
                }
            }
        }
        Ok(())
    }
}
