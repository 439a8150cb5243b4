//! How the cursor moves over the visible rows.
//!
//! After the last cell of a row its column lies off the display, and the wrap
//! waits for the next character. So a line break there is not a second one.

use super::State;
use super::instruction::{INCREMENT, RIGHTWARDS, SHIFT_DISPLAY};
use crate::geometry::MEMORY;
use crate::text::Decoder;
use crate::timing::Dialect;
use crate::{Direction, Error, Position};

impl State {
    /// The cursor's cell. Until it wraps, that is the last one written.
    pub(crate) fn position(&self) -> Position {
        let Position { mut column, row } = self.cursor;
        if self.is_past_the_row() {
            column = column.wrapping_sub(super::state::step(self.entry));
        }
        Position { column, row }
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

    pub(super) fn jump_to(&mut self, position: Position) {
        self.cursor = position;
        self.decoder = Decoder::new();
    }

    pub(super) fn is_past_the_row(&self) -> bool {
        self.cursor.column >= self.geometry.columns()
    }

    /// How many cells of its row lie behind the cursor.
    pub(super) fn cells_behind(&self) -> u8 {
        let column = self.cursor.column;
        match self.entry & INCREMENT {
            0 => self.row_start().wrapping_sub(column),
            _ => column,
        }
    }

    pub(super) fn carriage_return(&mut self) {
        self.cursor.column = self.row_start();
    }

    pub(super) fn new_line(&mut self) {
        self.cursor = Position::new(self.row_start(), self.row_below());
    }

    /// Counts a shift of the display, and gives its instruction.
    pub(super) fn count_shift(&mut self, direction: Direction) -> u8 {
        let round = match self.timing.dialect {
            Dialect::Winstar => 128,
            _ => MEMORY,
        };
        let (places, instruction) = match direction {
            Direction::Left => (1, SHIFT_DISPLAY),
            Direction::Right => (round - 1, SHIFT_DISPLAY | RIGHTWARDS),
        };
        let shift = self.shift + places;
        self.shift = shift.checked_sub(round).unwrap_or(shift);
        instruction
    }

    fn row_start(&self) -> u8 {
        match self.entry & INCREMENT {
            0 => self.geometry.columns() - 1,
            _ => 0,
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
