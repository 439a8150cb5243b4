//! Laying out a label and its value, and the arrows beside them.

use core::ops::Range;

use super::Text;
use super::scroll::{Part, Scroll};
use crate::input::Millis;
use crate::screen::{Area, Arrows, Field, Fit, ScreenError};
use crate::{CursorStyle, Glyph, Position, Screen};

/// A label that would be cut shorter than this takes turns with its value instead.
const SHORTEST_LABEL: u8 = 4;

/// A blank area that a widget fills.
pub(super) struct Canvas<'a> {
    pub(super) field: Field<'a>,
    /// The area's first column, and its last, where the arrows stand.
    left: u8,
    right: u8,
    /// The cells for text, from the left of the field's window.
    pub(super) width: u8,
    pub(super) top: u8,
    /// An area with no columns counts as having no rows.
    pub(super) rows: u8,
    beat: u8,
    /// Where the next [`pair`](Self::pair) goes.
    label_row: u8,
    value_row: u8,
    /// Whether that is the selected one, which alone runs.
    is_selected: bool,
    pub(super) scroll: Scroll,
    /// Of the selected pair: the cells that are hidden of the text whose turn it is, and
    /// whether either is cut.
    excess: u8,
    pub(super) fit: Fit,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(
        screen: &'a mut Screen,
        area: Area,
        now: Millis,
    ) -> Result<Self, ScreenError> {
        let (columns, rows) = screen.take_over(area)?;
        Ok(Self::on(screen, columns, rows, now))
    }

    pub(super) fn whole(screen: &'a mut Screen, now: Millis) -> Self {
        screen.clear();
        let geometry = screen.geometry();
        Self::on(screen, 0..geometry.columns(), 0..geometry.rows(), now)
    }

    fn on(screen: &'a mut Screen, columns: Range<u8>, rows: Range<u8>, now: Millis) -> Self {
        let mut field = Field::on(screen);
        field.window.left = columns.start;
        let right = columns.end.saturating_sub(1);
        Self {
            field,
            left: columns.start,
            right,
            width: right.saturating_sub(columns.start),
            top: rows.start,
            rows: if columns.is_empty() {
                0
            } else {
                rows.end - rows.start
            },
            beat: now.beat(),
            label_row: rows.start,
            value_row: rows.start,
            is_selected: true,
            scroll: Scroll::new(Part::Label),
            excess: 0,
            fit: Fit::Whole,
        }
    }

    /// Keeps the first column for a list's mark, and puts that into a row.
    pub(super) fn mark(&mut self, row: u8) {
        (self.field.screen).put_code(Position::new(self.left, self.top + row), b'>');
        self.indent();
    }

    pub(super) fn indent(&mut self) {
        if self.width > 0 {
            self.field.window.left += 1;
            self.width -= 1;
        }
    }

    /// Has the next pair stand in a list's row.
    pub(super) fn aim_at_row(&mut self, row: u8, is_selected: bool) {
        let row = self.top + row;
        (self.label_row, self.value_row, self.is_selected) = (row, row, is_selected);
    }

    /// Has the next pair stand as an editor's: the value below its label, if there is a second row.
    pub(super) fn aim_at_editor(&mut self) {
        if self.rows > 1 {
            self.value_row += 1;
        }
    }

    /// Shows `label` at the left, and `value` at the right.
    #[inline(always)] // its parts are shared between the types of value
    pub(super) fn pair(&mut self, label: impl Text, value: impl Text) {
        self.begin_value();
        value.write_to(&mut self.field);
        self.add_label(label);
    }

    #[inline(never)] // see `pair`
    fn begin_value(&mut self) {
        (self.field.window.row, self.field.window.width) = (self.value_row, self.width);
        self.begin(Part::Value);
    }

    #[inline(never)] // see `pair`
    fn add_label(&mut self, label: impl Text) {
        self.end_value();
        loop {
            self.begin(Part::Label);
            label.write_to(&mut self.field);
            if self.end_label() {
                return;
            }
        }
    }

    /// Moves the value to the right, and the window to the cells that are left for the label.
    fn end_value(&mut self) {
        let length = self.end(Part::Value);
        self.field.align_right(length);
        let window = &mut self.field.window;
        if self.label_row == window.row && length > 0 {
            window.width = if length < window.width {
                window.width - length - 1
            } else {
                0
            };
        }
        window.row = self.label_row;
    }

    /// Returns `false` if the label is to be written again, over the whole row.
    fn end_label(&mut self) -> bool {
        let (length, room) = (self.end(Part::Label), self.field.window.width);
        if length <= room || room >= SHORTEST_LABEL || room == self.width {
            return true;
        }
        let is_values_turn = self.runs(Part::Value);
        if !is_values_turn {
            self.field.window.width = self.width;
        }
        self.field.blank();
        is_values_turn
    }

    fn runs(&self, part: Part) -> bool {
        self.is_selected && self.scroll.turn == part
    }

    #[inline(never)] // it has two callers
    fn begin(&mut self, part: Part) {
        self.field.window.skipped = if self.runs(part) {
            self.scroll.offset()
        } else {
            0
        };
    }

    /// Gives the length of the part.
    #[inline(never)] // it has two callers
    fn end(&mut self, part: Part) -> u8 {
        let length = self.field.end_marking_a_cut();
        let excess = length.saturating_sub(self.field.window.width);
        if self.runs(part) {
            self.excess = excess;
        }
        if self.is_selected && excess > 0 {
            self.fit = Fit::Cut;
        }
        length
    }

    /// Lets the texts of the selected pair run on.
    pub(super) fn advance(&self, scroll: &mut Scroll) {
        scroll.advance(self.beat, self.excess);
    }

    /// `row` counts from the top of the screen.
    #[inline(never)] // it has several callers
    fn arrows(&mut self, row: u8, arrows: Arrows) {
        let mut glyph = Glyph::default();
        let stand_in = arrows.draw(&mut glyph);
        if arrows.up || arrows.down {
            let position = Position::new(self.right, row);
            self.field.screen.put_glyph_or(position, &glyph, stand_in);
        }
    }

    /// The arrows of a list, in its first row and its last. They come after the labels, whose letters
    /// so have the first pick of the glyph slots.
    pub(super) fn lists_arrows(&mut self, mut arrows: Arrows) {
        if self.rows > 1 {
            let down = core::mem::take(&mut arrows.down);
            self.arrows(self.top + self.rows - 1, Arrows { up: false, down });
        }
        self.arrows(self.top, arrows);
    }

    /// The arrows of an editor's value, which blink.
    pub(super) fn editors_arrows(&mut self, arrows: Arrows) {
        let position = Position::new(self.right, self.value_row);
        self.field.screen.put_cursor(position, CursorStyle::Blink);
        self.arrows(self.value_row, arrows);
    }
}
