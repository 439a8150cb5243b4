//! The glass: which memory cell each place on it is wired to.

use crate::Position;

/// The size of a module's glass, and how it is wired to the controllers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Panel {
    columns: u8,
    rows: u8,
    wiring: Wiring,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Wiring {
    Usual,
    Split,
    RowsAt([u8; 4]),
}

/// A place as a controller drives it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Digit {
    pub(super) chip: usize,
    pub(super) line: usize,
    pub(super) offset: usize,
}

impl Panel {
    /// Glass wired the usual way. Rows three and four continue the first two;
    /// beyond 80 characters they belong to a second controller.
    pub const fn new(columns: u8, rows: u8) -> Self {
        Self {
            columns,
            rows,
            wiring: Wiring::Usual,
        }
    }

    /// One row whose right half is the controller's second line, as on most 16x1 modules.
    pub const fn split(columns: u8) -> Self {
        Self {
            columns,
            rows: 1,
            wiring: Wiring::Split,
        }
    }

    /// The same glass with its rows at these DDRAM addresses of one controller.
    #[must_use]
    pub const fn with_row_addresses(self, addresses: [u8; 4]) -> Self {
        Self {
            wiring: Wiring::RowsAt(addresses),
            ..self
        }
    }

    /// Characters in a row.
    pub const fn columns(&self) -> u8 {
        self.columns
    }

    /// Rows of characters.
    pub const fn rows(&self) -> u8 {
        self.rows
    }

    pub(super) fn chips(&self) -> usize {
        let places = usize::from(self.columns) * usize::from(self.rows);
        if self.wiring == Wiring::Usual && places > 80 {
            2
        } else {
            1
        }
    }

    pub(super) fn positions(self, row: u8) -> impl Iterator<Item = Position> {
        (0..self.columns).map(move |column| Position { column, row })
    }

    pub(super) fn digit(&self, at: Position) -> Option<Digit> {
        if at.column >= self.columns || at.row >= self.rows {
            return None;
        }
        let [column, row, columns] = [at.column, at.row, self.columns].map(usize::from);
        let (chip, line, offset) = match self.wiring {
            Wiring::Usual if self.chips() == 2 => (row / 2, row % 2, column),
            Wiring::Usual => (0, row % 2, row / 2 * columns + column),
            Wiring::Split if column < columns / 2 => (0, 0, column),
            Wiring::Split => (0, 1, column - columns / 2),
            Wiring::RowsAt(addresses) => {
                let address = usize::from(*addresses.get(row)?);
                (0, address / 64, address % 64 + column)
            }
        };
        Some(Digit { chip, line, offset })
    }
}
