//! How the cursor moves over the visible rows, and the display over its memory.

use super::state::{Cursor, State};
use crate::geometry::Place;
use crate::text::Decoder;
use crate::{Direction, Error, Position};

impl State {
    /// The cursor's cell. Until it wraps, that is the last one written.
    pub(crate) fn position(&self) -> Position {
        let passed = self.cursor.passed.min(self.geometry.columns() - 1);
        Position::new(self.as_the_text_runs(passed), self.cursor.row)
    }

    pub(crate) fn set_position<E>(&mut self, position: Position) -> Result<(), Error<E>> {
        if !self.geometry.contains(position) {
            return Err(Error::OffDisplay);
        }
        self.jump_to(position);
        Ok(())
    }

    pub(crate) fn move_cursor(&mut self, direction: Direction) {
        let Position { column, row } = self.position();
        let [last_column, last_row] = [self.geometry.columns() - 1, self.geometry.rows() - 1];
        self.jump_to(match direction {
            Direction::Right if column < last_column => Position::new(column + 1, row),
            Direction::Right => Position::new(0, self.row_below()),
            Direction::Left if column > 0 => Position::new(column - 1, row),
            Direction::Left => Position::new(last_column, row.checked_sub(1).unwrap_or(last_row)),
        });
    }

    pub(super) fn jump_to(&mut self, Position { column, row }: Position) {
        let passed = self.as_the_text_runs(column);
        self.cursor = Cursor { passed, row };
        self.decoder = Decoder::new();
    }

    /// See `Geometry::stretch`.
    #[inline(never)] // it has several callers
    pub(super) fn stretch_at_cursor(&self) -> (Place, u8) {
        self.geometry.stretch(self.position())
    }

    pub(super) fn wrap_is_due(&self) -> bool {
        self.cursor.passed >= self.geometry.columns()
    }

    pub(super) fn carriage_return(&mut self) {
        self.cursor.passed = 0;
    }

    pub(super) fn new_line(&mut self) {
        self.cursor.row = self.row_below();
        self.carriage_return();
    }

    /// After twice the `line_length` in shifts, the display is where it began, in either line mode.
    #[inline(never)] // it has several callers
    pub(super) fn count_shift(&mut self, direction: Direction, line_length: u8) {
        let round = 2 * line_length;
        let shift = match direction {
            Direction::Left => self.modes.shift + 1,
            Direction::Right => self.modes.shift + (round - 1),
        };
        self.modes.shift = shift.checked_sub(round).unwrap_or(shift);
    }

    /// Turns a column into the cells that come before it, or back.
    fn as_the_text_runs(&self, column: u8) -> u8 {
        match self.modes.entry.direction() {
            Direction::Right => column,
            Direction::Left => self.geometry.columns() - 1 - column,
        }
    }

    fn row_below(&self) -> u8 {
        let below = self.cursor.row + 1;
        if below < self.geometry.rows() {
            below
        } else {
            0
        }
    }
}
