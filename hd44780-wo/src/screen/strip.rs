//! Text within an area: cut and aligned.

use core::ops::Range;

use super::area::Cells;
use super::pen::Pen;
use super::{Cell, Screen};
use crate::Position;
use crate::text::cells_to_tab_stop;

/// Where text sits in a row that is wider than it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At the left edge.
    #[default]
    Left,
    /// In the middle, or half a cell to the left of it.
    Center,
    /// At the right edge.
    Right,
}

impl Align {
    /// How many of a row's `spare` cells go before its text.
    pub(super) fn indent(self, spare: u8) -> u8 {
        match self {
            Self::Left => 0,
            Self::Center => spare / 2,
            Self::Right => spare,
        }
    }
}

/// Whether text fitted its area.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Fit {
    /// Nothing but spaces was left out.
    Whole,
    /// The end of a line, or whole lines, were left out.
    Cut,
}

impl Screen {
    /// Moves the `used` columns of `row`, which begin at its area's left edge, towards `end`.
    pub(super) fn align_row(&mut self, row: u8, used: Range<u8>, end: u8, align: Align) {
        let indent = align.indent(end - used.end);
        for column in used.rev() {
            self.move_cell(
                Position::new(column, row),
                Position::new(column + indent, row),
            );
        }
    }
}

/// A window on lines of text, one to a row. Only what falls into it takes a glyph slot.
pub(super) struct Strip {
    /// The first of its rows is the one that is being written.
    cells: Cells,
    layout: Layout,
    /// The cells of the line so far.
    pub(super) length: i32,
    pub(super) fit: Fit,
}

#[derive(Clone, Copy)]
enum Layout {
    Lines(Align),
    /// One line, in which a line break is a space. `start` is the cell of it that lies at the left
    /// edge, and is negative if the line starts further right.
    Running {
        start: i32,
    },
}

impl Strip {
    pub(super) fn new(cells: Cells, align: Align) -> Self {
        Self {
            cells,
            layout: Layout::Lines(align),
            length: 0,
            fit: Fit::Whole,
        }
    }

    /// All the text in the first row, from its cell `start` on.
    pub(super) fn running(cells: Cells, start: i32) -> Self {
        Self {
            layout: Layout::Running { start },
            ..Self::new(cells, Align::Left)
        }
    }

    /// Takes back all but the first `length` cells of the line, which had fitted.
    pub(super) fn truncate(&mut self, screen: &mut Screen, length: i32) {
        while self.length > length {
            self.take_back(screen);
        }
        self.fit = Fit::Whole;
        screen.end_text();
    }

    pub(super) fn align_row(&self, screen: &mut Screen) {
        let (Some(row), Layout::Lines(align)) = (self.row(), self.layout) else {
            return;
        };
        let Range { start, end } = self.cells.columns;
        let length = u8::try_from(self.length).unwrap_or(u8::MAX);
        screen.align_row(row, start..start + length.min(end - start), end, align);
    }

    pub(super) fn row(&self) -> Option<u8> {
        self.cells.rows.clone().next()
    }
}

impl Pen for Strip {
    #[inline(never)] // it has many callers
    fn next_position(&mut self, _: &mut Screen) -> Option<Position> {
        let offset = match self.layout {
            Layout::Lines(_) => self.length,
            Layout::Running { start } => self.length.saturating_sub(start),
        };
        let column = (self.cells.columns.clone()).nth(u8::try_from(offset).ok()?.into())?;
        Some(Position::new(column, self.row()?))
    }

    fn advance(&mut self, screen: &mut Screen, cell: Cell) {
        if cell.code != b' ' && self.next_position(screen).is_none() {
            self.fit = Fit::Cut;
        }
        self.length = self.length.saturating_add(1);
    }

    fn retreat(&mut self, _: &mut Screen) {
        self.length -= 1;
    }

    fn new_line(&mut self, screen: &mut Screen) {
        if let Layout::Running { .. } = self.layout {
            return self.put(screen, Cell::BLANK);
        }
        self.align_row(screen);
        self.cells.rows.next();
        self.length = 0;
    }

    fn carriage_return(&mut self, _: &mut Screen) {}

    fn cells_to_tab_stop(&self, _: &Screen) -> u8 {
        cells_to_tab_stop(self.length as u8 % 4, u8::MAX)
    }
}
