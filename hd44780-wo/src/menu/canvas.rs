//! Laying out a label and its value, and the arrows beside them.

use super::Text;
use crate::input::Millis;
use crate::screen::{Area, Field, Fit, ScreenError};
use crate::{CursorStyle, Glyph, Position, Screen};

/// A label that would be cut shorter than this takes turns with its value instead.
const SHORTEST_LABEL: u8 = 4;
/// The beats that a text stands still before it runs.
const REST: u8 = 4;
/// The blank cells that follow a running text, so that its end can be read.
const RUN_OUT: u8 = 2;

/// How far the texts of the selected item have run. Its label and its value take turns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Scroll {
    is_values_turn: bool,
    /// Since the turn began.
    beats: u8,
    last_beat: u8,
}

impl Scroll {
    pub(super) const LABEL: Self = Self {
        is_values_turn: false,
        beats: 0,
        last_beat: 0,
    };
    pub(super) const VALUE: Self = Self {
        is_values_turn: true,
        ..Self::LABEL
    };

    fn offset(self) -> u8 {
        self.beats.saturating_sub(REST)
    }

    /// Moves on if a beat has passed. `excess` is the cells that did not fit.
    fn advance(&mut self, beat: u8, excess: u8) {
        if core::mem::replace(&mut self.last_beat, beat) == beat {
            return;
        }
        let last_offset = if excess == 0 {
            0
        } else {
            excess.saturating_add(RUN_OUT)
        };
        self.beats = self.beats.wrapping_add(1);
        if self.offset() > last_offset {
            (self.beats, self.is_values_turn) = (0, !self.is_values_turn);
        }
    }
}

/// Which ways there is more to see, or a value can go.
#[derive(Clone, Copy)]
pub(super) struct Arrows {
    pub(super) up: bool,
    pub(super) down: bool,
}

/// A blank area that a widget fills.
pub(super) struct Canvas<'a> {
    pub(super) screen: &'a mut Screen,
    /// The columns for text. The arrows stand at `right`.
    pub(super) left: u8,
    pub(super) right: u8,
    top: u8,
    /// An area with no columns counts as having no rows.
    pub(super) rows: u8,
    beat: u8,
    /// Whether a text is running, or waits for its turn.
    is_moving: bool,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(
        screen: &'a mut Screen,
        area: Area,
        now: Millis,
    ) -> Result<Self, ScreenError> {
        let (columns, rows) = screen.take_over(area)?;
        Ok(Self {
            screen,
            left: columns.start,
            right: columns.end.saturating_sub(1),
            top: rows.start,
            rows: if columns.is_empty() {
                0
            } else {
                rows.end - rows.start
            },
            beat: now.beat(),
            is_moving: false,
        })
    }

    /// Blanks the whole screen.
    pub(super) fn whole(screen: &'a mut Screen, now: Millis) -> Self {
        screen.clear();
        Self {
            left: 0,
            right: screen.geometry().columns() - 1,
            top: 0,
            rows: screen.geometry().rows(),
            beat: now.beat(),
            is_moving: false,
            screen,
        }
    }

    /// Writes `text` into the first `width` cells of a row, and gives the cells that all of it takes.
    #[inline(never)] // it has many callers
    pub(super) fn write(&mut self, row: u8, width: u8, skipped: u8, text: impl Text) -> u8 {
        let columns = self.left..self.left + width;
        let mut field = Field::new(self.screen, self.top + row, columns, skipped);
        text.write_to(&mut field);
        field.end()
    }

    /// Whether the last [`pair`](Self::pair) stands still.
    pub(super) fn fit(&self) -> Fit {
        if self.is_moving { Fit::Cut } else { Fit::Whole }
    }

    fn width(&self) -> u8 {
        self.right.saturating_sub(self.left)
    }

    pub(super) fn blank(&mut self, row: u8, width: u8) {
        (self.screen).blank_columns(self.top + row, self.left..self.left + width);
    }

    pub(super) fn position(&self, column: u8, row: u8) -> Position {
        Position::new(column, self.top + row)
    }

    /// Shows `value` at the right of a row, and `label` at the left of that or another.
    ///
    /// Returns the cells that are hidden of the one whose turn it is.
    pub(super) fn pair(
        &mut self,
        (label_row, value_row): (u8, u8),
        label: impl Text,
        value: impl Text,
        scroll: Scroll,
    ) -> u8 {
        let skipped = if scroll.is_values_turn {
            scroll.offset()
        } else {
            0
        };
        let length = self.write(value_row, self.width(), skipped, value);
        self.label_beside((label_row, value_row), label, length, scroll)
    }

    /// The part of [`pair`](Self::pair) that is the same for every type of value.
    #[inline(never)]
    fn label_beside(
        &mut self,
        (row, value_row): (u8, u8),
        label: impl Text,
        value_length: u8,
        scroll: Scroll,
    ) -> u8 {
        let width = self.width();
        if value_length < width {
            (self.screen).align_right(self.top + value_row, self.left..self.right, value_length);
        }
        let mut room = width;
        if row == value_row && value_length > 0 {
            room = width.saturating_sub(value_length).saturating_sub(1);
        }
        let skipped = if scroll.is_values_turn {
            0
        } else {
            scroll.offset()
        };
        let length = self.write(row, room, skipped, label);
        self.is_moving = length > room || value_length > width;
        let takes_turns = length > room && room < SHORTEST_LABEL && room < width;
        if scroll.is_values_turn {
            if takes_turns {
                self.blank(row, room);
            }
            return value_length.saturating_sub(width);
        }
        if takes_turns {
            room = width;
            self.blank(row, room);
            self.write(row, room, skipped, label);
        }
        length.saturating_sub(room)
    }

    /// Lets the texts that [`pair`](Self::pair) has shown run on.
    pub(super) fn advance(&self, scroll: &mut Scroll, excess: u8) {
        scroll.advance(self.beat, excess);
    }

    /// The row of an editor's value. Its label is in the first.
    pub(super) fn value_row(&self) -> u8 {
        u8::from(self.rows > 1)
    }

    /// Draw these last, so that the letters of the labels have the first pick of the glyph slots.
    #[inline(never)] // it has many callers
    pub(super) fn arrows(&mut self, row: u8, Arrows { up, down }: Arrows) {
        let mut glyph = Glyph::default();
        let dots = glyph.rows_mut();
        if up {
            (dots[0], dots[1], dots[2]) = (0b00100, 0b01110, 0b11111);
        }
        if down {
            (dots[4], dots[5], dots[6]) = (0b11111, 0b01110, 0b00100);
        }
        let stand_in = match (up, down) {
            (false, false) => return,
            (true, false) => b'^',
            (false, true) => b'v',
            (true, true) => b':',
        };
        let position = self.position(self.right, row);
        self.screen.put_glyph_or(position, &glyph, stand_in);
    }

    pub(super) fn show_cursor(&mut self, column: u8, row: u8, style: CursorStyle) {
        // The cell lies in the area, and so on the display.
        let _ = self.screen.show_cursor(self.position(column, row), style);
    }
}
