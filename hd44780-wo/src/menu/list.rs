//! A list that scrolls.

use super::canvas::Canvas;
use super::scroll::{Part, Scroll};
use super::{Outcome, Text};
use crate::Screen;
use crate::input::{Key, Millis};
use crate::screen::{Area, Arrows, Fit, ScreenError};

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
            scroll: Scroll::new(Part::Label),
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
        self.selected = self.selected.min(length.saturating_sub(1));
        match (key, length - self.selected) {
            (Key::Enter | Key::Right, 0) | (Key::Down | Key::Clockwise, 0 | 1) => {
                Outcome::Unchanged
            }
            _ => self.steer(key),
        }
    }

    /// [`handle`](Self::handle) for a list with no end. Drawing brings the selection back.
    pub(super) fn steer(&mut self, key: Key) -> Outcome {
        match key {
            Key::Up | Key::Anticlockwise if self.selected > 0 => {
                (self.selected, self.row) = (self.selected - 1, self.row.saturating_sub(1));
            }
            Key::Down | Key::Clockwise => {
                (self.selected, self.row) = (self.selected + 1, self.row.saturating_add(1));
            }
            Key::Enter | Key::Right => return Outcome::Confirmed,
            Key::Back | Key::Left => return Outcome::Cancelled,
            _ => return Outcome::Unchanged,
        }
        self.scroll.restart(Part::Label);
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
        if canvas.rows > 0 {
            let length = items.len();
            canvas.scroll = self.scroll;
            let arrows = self.begin(&mut canvas, length);
            for (row, (label, value)) in (0..canvas.rows).zip(items.skip(self.first())) {
                canvas.aim_at_row(row, row == self.row);
                canvas.pair(label, value);
            }
            canvas.lists_arrows(arrows);
            canvas.advance(&mut self.scroll);
        }
        Ok(canvas.fit)
    }

    /// Brings the selection into the list and into sight, and marks it. Says where there is more.
    pub(super) fn begin(&mut self, canvas: &mut Canvas<'_>, length: usize) -> Arrows {
        if length == 0 {
            *self = Self::new();
            return Arrows {
                up: false,
                down: false,
            };
        }
        if self.selected >= length {
            self.selected = length - 1;
        }
        let (above, below) = (few(self.selected), few(length - 1 - self.selected));
        let last_row = canvas.rows - 1;
        // No row stays empty while an item is out of sight.
        let row = self
            .row
            .max(last_row.saturating_sub(below))
            .min(last_row)
            .min(above);
        self.row = row;
        canvas.mark(row);
        Arrows {
            up: above > row,
            down: below > last_row - row,
        }
    }

    /// The item in the first row.
    pub(super) fn first(&self) -> usize {
        self.selected - usize::from(self.row)
    }
}

/// A count that matters only as far as a display has rows.
fn few(items: usize) -> u8 {
    u8::try_from(items).unwrap_or(u8::MAX)
}

impl Default for List {
    fn default() -> Self {
        Self::new()
    }
}
