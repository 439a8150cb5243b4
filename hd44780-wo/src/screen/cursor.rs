//! The pen that wraps and scrolls.

use super::pen::Pen;
use super::{Cell, Screen};
use crate::Position;
use crate::text::cells_to_tab_stop;

/// Writes at the screen's own cursor.
pub(super) struct Cursor;

impl Pen for Cursor {
    #[inline(never)] // it has many callers
    fn next_position(&mut self, screen: &mut Screen) -> Option<Position> {
        screen.wrap_and_scroll();
        Some(screen.cursor)
    }

    fn advance(&mut self, screen: &mut Screen, _: Cell) {
        screen.cursor.column += 1;
    }

    fn retreat(&mut self, screen: &mut Screen) {
        let Position { column, row } = screen.cursor;
        screen.cursor = match (column, row) {
            (0, 0) => screen.cursor,
            (0, _) => Position::new(screen.geometry.columns() - 1, row - 1),
            _ => Position::new(column - 1, row),
        };
    }

    fn new_line(&mut self, screen: &mut Screen) {
        screen.new_line();
    }

    fn carriage_return(&mut self, screen: &mut Screen) {
        screen.cursor.column = 0;
    }

    fn cells_to_tab_stop(&self, screen: &Screen) -> u8 {
        cells_to_tab_stop(screen.cursor.column, screen.geometry.columns())
    }
}

impl Screen {
    /// Carries out a wrap and a scroll that were waiting.
    fn wrap_and_scroll(&mut self) {
        if self.cursor.column >= self.geometry.columns() {
            self.new_line();
        }
        self.scroll_if_below();
    }

    fn new_line(&mut self) {
        self.scroll_if_below();
        self.cursor = Position::new(0, self.cursor.row + 1);
    }

    fn scroll_if_below(&mut self) {
        if self.cursor.row < self.geometry.rows() {
            return;
        }
        self.cursor.row -= 1;
        for column in 0..self.geometry.columns() {
            let mut below = Cell::BLANK;
            for row in (0..self.geometry.rows()).rev() {
                below = self.replace(Position { column, row }, below);
            }
        }
    }
}
