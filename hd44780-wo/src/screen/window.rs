//! The pen of the menus. It counts in bytes, which costs an AVR far less than a `Strip` does.

use super::pen::Pen;
use super::{Cell, Screen};
use crate::Position;

/// A part of one row, which shows a part of one line.
#[derive(Default)]
pub(crate) struct Window {
    pub(crate) row: u8,
    pub(crate) left: u8,
    pub(crate) width: u8,
    /// The cells of the line that lie to the left of the window.
    pub(crate) skipped: u8,
    /// The cells of the line so far.
    pub(crate) length: u8,
    /// The code of the first cell that is cut off, if none are skipped.
    pub(super) first_hidden: u8,
}

impl Pen for Window {
    fn next_position(&mut self, _: &mut Screen) -> Option<Position> {
        let cell = self.length.checked_sub(self.skipped)?;
        (cell < self.width && self.length < u8::MAX)
            .then(|| Position::new(self.left + cell, self.row))
    }

    fn advance(&mut self, _: &mut Screen, cell: Cell) {
        if self.length == self.width {
            self.first_hidden = cell.code;
        }
        self.length = self.length.saturating_add(1);
    }

    fn retreat(&mut self, _: &mut Screen) {
        self.length = self.length.wrapping_sub(1);
    }

    /// The window is blank, so this leaves a space.
    fn new_line(&mut self, screen: &mut Screen) {
        self.advance(screen, Cell::BLANK);
    }

    fn carriage_return(&mut self, _: &mut Screen) {}

    fn cells_to_tab_stop(&self, _: &Screen) -> u8 {
        1
    }
}
