//! Text in a part of one row, with no `core::fmt`. The menus draw with this.

use core::ops::Range;

use super::area::Cells;
use super::number::OVERFLOW;
use super::pen::Pen;
use super::print::AnyPen;
use super::window::Window;
use super::{Align, Area, Cell, Screen, ScreenError};
use crate::{CursorStyle, Glyph, Position};

/// Writes one text after another. What does not fit is counted, and left out.
#[expect(missing_debug_implementations, reason = "no user can name it")]
pub struct Field<'a> {
    pub(crate) screen: &'a mut Screen,
    pub(crate) window: Window,
}

impl<'a> Field<'a> {
    pub(crate) fn on(screen: &'a mut Screen) -> Self {
        let window = Window::default();
        Self { screen, window }
    }

    /// Blanks `area`, and has its first row for the window.
    #[inline(never)] // one copy serves every type of text
    pub(crate) fn in_first_row(screen: &'a mut Screen, area: Area) -> Result<Self, ScreenError> {
        let Cells { columns, rows } = screen.blank(area)?;
        let window = Window {
            row: rows.start,
            left: columns.start,
            width: if rows.is_empty() {
                0
            } else {
                columns.end - columns.start
            },
            ..Window::default()
        };
        Ok(Self { screen, window })
    }

    pub(crate) fn write(&mut self, text: &str) {
        self.screen.print(&mut self.window, text);
    }

    /// Writes a digit or a sign that every ROM has in its place.
    #[inline(never)] // it has many callers
    pub(crate) fn write_ascii(&mut self, code: u8) {
        AnyPen::Window(&mut self.window).put(self.screen, Cell::of(code));
    }

    /// Gives the cells that the whole text takes, and begins the next.
    pub(crate) fn end(&mut self) -> u8 {
        self.screen.end_text();
        core::mem::take(&mut self.window.length)
    }

    /// As [`end`](Self::end). If the text stands still and is cut within a number, its last cell says so.
    pub(crate) fn end_marking_a_cut(&mut self) -> u8 {
        let is_in_a_number = |code| matches!(code, b','..=b'9');
        let window = &self.window;
        let is_cut = window.skipped == 0 && window.width > 0 && window.length > window.width;
        if is_cut && is_in_a_number(window.first_hidden) {
            let last = Position::new(window.left + window.width - 1, window.row);
            let cell = self.screen.replace(last, OVERFLOW);
            if !is_in_a_number(cell.code) {
                self.screen.replace(last, cell);
            }
        }
        self.end()
    }

    /// Blanks the window.
    pub(crate) fn blank(&mut self) {
        self.window.skipped = 0;
        for _ in 0..self.window.width {
            self.write_ascii(b' ');
        }
        self.end();
    }

    /// Moves the first `length` cells of the window to its right edge.
    pub(crate) fn align_right(&mut self, length: u8) {
        let Window {
            row, left, width, ..
        } = self.window;
        if length < width {
            (self.screen).align_row(row, left..left + length, left + width, Align::Right);
        }
    }
}

impl Screen {
    /// Blanks `area` and hides the cursor. Gives the columns and the rows.
    pub(crate) fn take_over(&mut self, area: Area) -> Result<(Range<u8>, Range<u8>), ScreenError> {
        let Cells { columns, rows } = self.blank(area)?;
        self.cursor_style = self.cursor_style.and(Some(CursorStyle::Hidden));
        Ok((columns, rows))
    }

    /// As [`set_cursor`](Self::set_cursor), on a cell that is known to lie on the display.
    pub(crate) fn put_cursor(&mut self, position: Position, style: CursorStyle) {
        (self.cursor_cell, self.cursor_style) = (position, Some(style));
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
