//! Putting a frame on the driver's screen, which shares out the eight glyph slots.

use std::ops::Range;

use hd44780_wo::screen::{Align, Area, Fit, Fraction, ScreenError};
use hd44780_wo::{Position, Screen};

use super::{Cell, Frame, Picture};
use crate::model::{CELL_HEIGHT, CELL_WIDTH};

impl Frame<'_> {
    /// Replaces all of `screen`. What suffers most without a glyph is painted first.
    pub fn paint(&self, screen: &mut Screen) -> Result<(), ScreenError> {
        screen.clear();
        for (position, cell) in self.cells() {
            if let Cell::Stroke(picture) = cell {
                picture.paint(position, screen)?;
            }
        }
        self.paint_bars(screen)?;
        self.paint_text(screen)?;
        for (position, cell) in self.cells() {
            match cell {
                Cell::Icon(picture) => picture.paint(position, screen)?,
                Cell::Code(code) => {
                    screen.set_position(position)?;
                    screen.write_bytes(&[code]);
                }
                _ => {}
            }
        }
        if let Some((position, style)) = self.cursor {
            screen.set_cursor(position, style)?;
        }
        Ok(())
    }

    fn paint_bars(&self, screen: &mut Screen) -> Result<(), ScreenError> {
        let share = |dots: u8, all: u8| Fraction::new(dots.into(), all.into());
        for (Position { column, row }, cell) in self.cells() {
            let area = Area::new(column..=column, row..=row);
            match cell {
                Cell::Across(dots) => screen.horizontal_bar(area, share(dots, CELL_WIDTH))?,
                Cell::Up(dots) => screen.vertical_bar(area, share(dots, CELL_HEIGHT))?,
                _ => {}
            }
        }
        Ok(())
    }

    fn paint_text(&self, screen: &mut Screen) -> Result<(), ScreenError> {
        for (row, cells) in (0..).zip(&self.rows) {
            let mut column = 0;
            for run in cells.split(|cell| cell.text().is_none()) {
                let run = Vec::from_iter(run.iter().filter_map(Cell::text));
                paint_run(screen, Position { column, row }, &run)?;
                column += run.len() as u8 + 1;
            }
        }
        Ok(())
    }

    fn cells(&self) -> impl Iterator<Item = (Position, Cell<'_>)> {
        (0..).zip(&self.rows).flat_map(|(row, cells)| {
            let place = move |(column, &cell)| (Position::new(column, row), cell);
            (0..).zip(cells).map(place)
        })
    }
}

impl Picture {
    fn paint(self, position: Position, screen: &mut Screen) -> Result<(), ScreenError> {
        screen.set_position(position)?;
        if screen.write_glyph(&self.glyph).is_err() {
            screen.write_char(self.stand_in);
        }
        Ok(())
    }
}

impl<'a> Cell<'a> {
    fn text(&self) -> Option<&'a str> {
        match *self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// Text goes in phrases, since a character that the display lacks may be spelt with several. That
/// moves only the rest of its phrase, into the spaces behind it, unless it needs those of the whole run.
fn paint_run(screen: &mut Screen, at: Position, run: &[&str]) -> Result<(), ScreenError> {
    let mut paint = |cells: Range<usize>| {
        let columns = at.column + cells.start as u8..at.column + cells.end as u8;
        let area = Area::new(columns, at.row..=at.row);
        screen.text(area, Align::Left, run[cells].concat())
    };
    let mut start = 0;
    while start < run.len() {
        // One space of a gap stays, or two numbers could become one.
        let after_gap = |&index: &usize| run[index] != " " && run[..index].ends_with(&[" ", " "]);
        let next = (start + 1..run.len()).find(after_gap);
        if paint(start..next.map_or(run.len(), |next| next - 1))? == Fit::Cut {
            return paint(0..run.len()).map(drop);
        }
        start = next.unwrap_or(run.len());
    }
    Ok(())
}
