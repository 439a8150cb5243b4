//! A list that scrolls.

use super::canvas::{Arrows, Canvas, Scroll};
use super::{Outcome, Text};
use crate::Screen;
use crate::input::{Key, Millis};
use crate::screen::{Area, Fit, ScreenError};

/// Which item of a list is selected, and how the list has scrolled. You keep the items.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct List {
    pub(super) selected: usize,
    /// Where the selected item would like to be. The area may not reach that far.
    pub(super) row: u8,
    pub(super) scroll: Scroll,
}

impl List {
    /// At the first item.
    pub const fn new() -> Self {
        Self::at(0, 0)
    }

    pub(super) const fn at(selected: usize, row: u8) -> Self {
        Self {
            selected,
            row,
            scroll: Scroll::LABEL,
        }
    }

    /// The index of the selected item.
    pub const fn selected(&self) -> usize {
        self.selected
    }

    /// Selects an item. The list scrolls no further than it has to.
    pub fn select(&mut self, index: usize) {
        if index != self.selected {
            let row = usize::from(self.row)
                .saturating_add(index)
                .saturating_sub(self.selected);
            *self = Self::at(index, u8::try_from(row).unwrap_or(u8::MAX));
        }
    }

    /// Acts on a key, in a list of `length` items. The selection stops at both ends.
    ///
    /// Enter and Right confirm the selected item, if there is one. Back and Left cancel.
    pub fn handle(&mut self, key: Key, length: usize) -> Outcome {
        let last = length.saturating_sub(1);
        self.selected = self.selected.min(last);
        *self = match key {
            Key::Up | Key::Anticlockwise if self.selected > 0 => {
                Self::at(self.selected - 1, self.row.saturating_sub(1))
            }
            Key::Down | Key::Clockwise if self.selected < last => {
                Self::at(self.selected + 1, self.row.saturating_add(1))
            }
            Key::Enter | Key::Right if length > 0 => return Outcome::Confirmed,
            Key::Back | Key::Left => return Outcome::Cancelled,
            _ => return Outcome::Unchanged,
        };
        Outcome::Changed
    }

    /// Replaces `area` with those of `items` that are in sight, each a label and a value.
    ///
    /// [`Fit::Cut`] says that the selected item is too long, and runs: render it four times a second.
    pub fn render<L: Text, V: Text>(
        &mut self,
        screen: &mut Screen,
        area: Area,
        now: Millis,
        items: impl ExactSizeIterator<Item = (L, V)>,
    ) -> Result<Fit, ScreenError> {
        let mut canvas = Canvas::new(screen, area, now)?;
        let (length, mut fit) = (items.len(), Fit::Whole);
        if canvas.rows == 0 {
            return Ok(fit);
        }
        self.begin(&mut canvas, length);
        for (row, (label, value)) in (0..canvas.rows).zip(items.skip(self.first())) {
            self.draw_item(&mut canvas, row, label, value);
            if row == self.row {
                fit = canvas.fit();
            }
        }
        self.finish(&mut canvas, length);
        Ok(fit)
    }

    /// Brings the selection into the list and into sight, and keeps a column for its mark.
    pub(super) fn begin(&mut self, canvas: &mut Canvas<'_>, length: usize) {
        let last = length.saturating_sub(1);
        self.selected = self.selected.min(last);
        let last_row = usize::from(canvas.rows - 1);
        // No row stays empty while an item is out of sight.
        let highest = last_row.saturating_sub(last - self.selected);
        self.row = usize::from(self.row)
            .max(highest)
            .min(last_row)
            .min(self.selected) as u8;
        canvas.left += 1;
    }

    /// The item in the first row.
    pub(super) fn first(&self) -> usize {
        self.selected - usize::from(self.row)
    }

    pub(super) fn draw_item(
        &mut self,
        canvas: &mut Canvas<'_>,
        row: u8,
        label: impl Text,
        value: impl Text,
    ) {
        let is_selected = row == self.row;
        let scroll = if is_selected {
            self.scroll
        } else {
            Scroll::LABEL
        };
        let excess = canvas.pair((row, row), label, value, scroll);
        if is_selected {
            canvas.advance(&mut self.scroll, excess);
        }
    }

    /// Draws the arrows and the mark.
    pub(super) fn finish(&self, canvas: &mut Canvas<'_>, length: usize) {
        let up = self.first() > 0;
        let down = length - self.first() > canvas.rows.into();
        let has_one_row = canvas.rows == 1;
        if !has_one_row {
            canvas.arrows(canvas.rows - 1, Arrows { up: false, down });
        }
        canvas.arrows(
            0,
            Arrows {
                up,
                down: down && has_one_row,
            },
        );
        if length > 0 {
            let position = canvas.position(canvas.left - 1, self.row);
            canvas.screen.put_code(position, b'>');
        }
    }
}

impl Default for List {
    fn default() -> Self {
        Self::new()
    }
}
