//! Text in a part of one row, with no `core::fmt`. The menus draw with this.

use core::ops::Range;

use super::area::Cells;
use super::pen::Pen;
use super::strip::Strip;
use super::{Align, Area, Cell, Screen, ScreenError};
use crate::{CursorStyle, Glyph, Position};

/// A text that is being written. What does not fit is counted, and left out.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Field<'a> {
    screen: &'a mut Screen,
    strip: Strip,
}

impl<'a> Field<'a> {
    /// Starts in blank `columns`, which the first `skipped` cells of the text lie to the left of.
    pub(crate) fn new(screen: &'a mut Screen, row: u8, columns: Range<u8>, skipped: u8) -> Self {
        let rows = row..row + 1;
        let strip = Strip::running(Cells { columns, rows }, skipped.into());
        Self { screen, strip }
    }

    #[inline(never)] // it has many callers
    pub(crate) fn write(&mut self, text: &str) {
        self.screen.print(&mut self.strip, text);
    }

    /// Writes a digit or a sign that every ROM has in its place.
    pub(crate) fn write_ascii(&mut self, code: u8) {
        self.strip.put(self.screen, Cell::of(code));
    }

    /// Gives the cells that the whole text takes.
    pub(crate) fn end(&mut self) -> u8 {
        self.screen.end_text();
        u8::try_from(self.strip.length).unwrap_or(u8::MAX)
    }
}

impl Screen {
    /// Blanks `area` and hides the cursor. Gives the columns and the rows.
    pub(crate) fn take_over(&mut self, area: Area) -> Result<(Range<u8>, Range<u8>), ScreenError> {
        let Cells { columns, rows } = self.blank(area)?;
        self.cursor_style = self.cursor_style.and(Some(CursorStyle::Hidden));
        Ok((columns, rows))
    }

    pub(crate) fn blank_columns(&mut self, row: u8, columns: Range<u8>) {
        for column in columns {
            self.put_code(Position::new(column, row), b' ');
        }
    }

    /// Moves the first `length` cells of `columns` to their right edge.
    pub(crate) fn align_right(&mut self, row: u8, columns: Range<u8>, length: u8) {
        let used = columns.start..columns.start + length;
        self.align_row(row, used, columns.end, Align::Right);
    }

    pub(crate) fn put_code(&mut self, position: Position, code: u8) {
        self.replace(position, Cell::of(code));
    }

    /// Shows `glyph` if a slot is to spare, and else the code `stand_in`.
    pub(crate) fn put_glyph_or(&mut self, position: Position, glyph: &Glyph, stand_in: u8) {
        let code = self.code_for(glyph).unwrap_or(stand_in);
        self.put_code(position, code);
    }
}
