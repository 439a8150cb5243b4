//! Putting a frame on the driver's screen, which shares out the eight glyph slots.

use hd44780_wo::screen::{Align, Area, Fraction, ScreenError};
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
            screen.show_cursor(position, style)?;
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

    /// Text goes in phrases, since a character that the display lacks may be spelt with several.
    /// That moves only the rest of its phrase, into the spaces behind it.
    fn paint_text(&self, screen: &mut Screen) -> Result<(), ScreenError> {
        for (row, cells) in (0..).zip(&self.rows) {
            let mut column = 0;
            while usize::from(column) < cells.len() {
                let phrase = phrase(&cells[column.into()..]);
                let end = column + phrase.len() as u8;
                if !phrase.is_empty() {
                    let area = Area::new(column..end, row..=row);
                    screen.text(area, Align::Left, phrase.concat())?;
                }
                column = end.max(column + 1);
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

/// The text that `cells` begin with, to the end of the first gap of two spaces or more.
fn phrase<'a>(cells: &[Cell<'a>]) -> Vec<&'a str> {
    let mut phrase = Vec::new();
    for cell in cells {
        match *cell {
            Cell::Text(text) if text == " " || !phrase.ends_with(&[" ", " "]) => phrase.push(text),
            _ => break,
        }
    }
    phrase
}
