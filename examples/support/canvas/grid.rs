//! A frame whose text is still text, so that whoever knows the display's ROM can encode it.

use std::ops::Range;

use anyhow::Result;
use hd44780_wo::screen::{Align, Fit};
use hd44780_wo::{Glyph, Position};

use super::{Canvas, Run};
use crate::text::{TAB_STOP, harmless, is_accent};

/// What lies over the text.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    HorizontalBar {
        columns: Range<u8>,
        row: u8,
        share: f64,
    },
    VerticalBar {
        column: u8,
        share: f64,
    },
    /// A digit, or for 10 a colon.
    BigDigit {
        column: u8,
        value: u32,
    },
}

/// A [`Canvas`] with a character and its accents in each cell. What lies off it is dropped.
#[derive(Debug)]
pub struct Grid {
    cells: Vec<Vec<String>>,
    pub(crate) shapes: Vec<Shape>,
    /// It may be one past the last column, or one below the last row, until text follows.
    cursor: Position,
}

impl Grid {
    /// A blank one, of at least one cell.
    pub fn new(columns: u8, rows: u8) -> Self {
        let mut grid = Self {
            cells: Vec::new(),
            shapes: Vec::new(),
            cursor: Position::new(0, 0),
        };
        grid.resize(columns, rows);
        grid
    }

    /// The text of `row`, without the spaces at its end.
    pub fn line(&self, row: u8) -> String {
        let cells = self.cells.get(usize::from(row));
        cells
            .map(|cells| cells.concat().trim_end().into())
            .unwrap_or_default()
    }

    pub(crate) fn resize(&mut self, columns: u8, rows: u8) {
        self.cells.resize(rows.max(1).into(), Vec::new());
        for row in &mut self.cells {
            row.resize(columns.max(1).into(), " ".into());
        }
        let Position { column, row } = self.cursor;
        self.cursor = Position::new(column.min(self.columns()), row.min(self.rows()));
    }

    fn cell(&mut self, column: u8, row: u8) -> Option<&mut String> {
        self.cells
            .get_mut(usize::from(row))?
            .get_mut(usize::from(column))
    }

    fn write_char(&mut self, character: char) {
        let Position { column, row } = self.cursor;
        match character {
            '\n' => self.new_line(),
            '\r' => self.cursor.column = 0,
            '\t' => {
                let to_stop = TAB_STOP - usize::from(column) % TAB_STOP;
                (column..self.columns())
                    .take(to_stop)
                    .for_each(|_| self.write_char(' '));
            }
            _ if is_accent(character) => {
                let letter = column.checked_sub(1).and_then(|last| self.cell(last, row));
                letter
                    .into_iter()
                    .for_each(|letter| add_accent(letter, character));
            }
            _ => {
                if column == self.columns() {
                    self.new_line();
                }
                self.scroll_if_below();
                let Position { column, row } = self.cursor;
                self.cells[usize::from(row)][usize::from(column)] = character.into();
                self.cursor.column += 1;
            }
        }
    }

    fn new_line(&mut self) {
        self.scroll_if_below();
        self.cursor = Position::new(0, self.cursor.row + 1);
    }

    fn scroll_if_below(&mut self) {
        if self.cursor.row == self.rows() {
            self.cells[0].fill(" ".into());
            self.cells.rotate_left(1);
            self.cursor.row -= 1;
        }
    }
}

impl Canvas for Grid {
    fn columns(&self) -> u8 {
        self.cells[0].len() as u8
    }

    fn rows(&self) -> u8 {
        self.cells.len() as u8
    }

    fn clear(&mut self) {
        *self = Self::new(self.columns(), self.rows());
    }

    fn text(&mut self, columns: Range<u8>, row: u8, align: Align, text: &str) -> Result<Fit> {
        let mut cells = cells_of(text);
        mark_cut_number(&mut cells, columns.len());
        let spare = columns.len().checked_sub(cells.len());
        let indent = match align {
            Align::Center => spare.unwrap_or(0) / 2,
            Align::Right => spare.unwrap_or(0),
            _ => 0,
        };
        let mut cells = std::iter::repeat_n(" ".into(), indent).chain(cells);
        for column in columns {
            if let Some(cell) = self.cell(column, row) {
                *cell = cells.next().unwrap_or(" ".into());
            }
        }
        Ok(spare.map_or(Fit::Cut, |_| Fit::Whole))
    }

    fn horizontal_bar(&mut self, columns: Range<u8>, row: u8, share: f64) -> Result<()> {
        self.text(columns.clone(), row, Align::Left, "")?;
        self.shapes.push(Shape::HorizontalBar {
            columns,
            row,
            share,
        });
        Ok(())
    }

    fn vertical_bar(&mut self, columns: Range<u8>, share: f64) -> Result<()> {
        self.shapes
            .extend(columns.map(|column| Shape::VerticalBar { column, share }));
        Ok(())
    }

    fn big_text(&mut self, text: &str) -> Result<Fit> {
        let width = |character| if character == ':' { 1 } else { 3 };
        let length = text.chars().map(width).fold(0, u8::saturating_add);
        let Some(spare) = self
            .columns()
            .checked_sub(length)
            .filter(|_| self.rows() > 1)
        else {
            return Ok(Fit::Cut);
        };
        let mut column = spare / 2;
        for character in text.chars() {
            let value = character.to_digit(10).unwrap_or(10);
            self.shapes.push(Shape::BigDigit { column, value });
            column += width(character);
        }
        Ok(Fit::Whole)
    }

    fn glyph(&mut self, at: Position, _: &Glyph, stand_in: char) -> Result<()> {
        self.set_position(at)?;
        self.write_char(stand_in);
        Ok(())
    }

    fn marquee(&mut self, row: u8, text: &str, run: &mut Run) -> Result<()> {
        let cells = cells_of(text);
        run.length = Some(cells.len());
        let rest = cells.get(run.steps..).unwrap_or_default();
        // A number that is running past the edge is not cut.
        let in_sight = &rest[..rest.len().min(self.columns().into())];
        self.row(row, Align::Left, &in_sight.concat()).map(drop)
    }

    fn write_str(&mut self, text: &str) {
        text.chars()
            .for_each(|character| self.write_char(character));
    }

    fn fits(&self, character: char) -> bool {
        self.cursor.column < self.columns() || is_accent(character)
    }

    fn fits_row(&self, line: &str) -> bool {
        cells_of(line).len() <= self.columns().into()
    }

    fn position(&self) -> Position {
        let Position { column, row } = self.cursor;
        Position::new(column.min(self.columns() - 1), row.min(self.rows() - 1))
    }

    fn set_position(&mut self, position: Position) -> Result<()> {
        self.cursor = position;
        self.cursor = self.position();
        Ok(())
    }
}

/// As on a `Screen`, digits that a cut after `width` cells would part from their number become `#`.
fn mark_cut_number(cells: &mut [String], width: usize) {
    let is_digit = |cell: &String| cell.starts_with(char::is_numeric);
    let is_point = |cell: &String| cell == "." || cell == ",";
    let Some((kept, cut)) = cells.split_at_mut_checked(width) else {
        return;
    };
    let points = match (&*kept, &*cut) {
        ([.., before, point], [after, ..])
            if is_point(point) && is_digit(before) && is_digit(after) =>
        {
            1
        }
        (_, [point, after, ..]) if is_point(point) && is_digit(after) => 0,
        (_, [after, ..]) if is_digit(after) => 0,
        _ => return,
    };
    let digits = kept
        .iter()
        .rev()
        .skip(points)
        .take_while(|cell| is_digit(cell));
    let start = width - points - digits.count();
    kept[start..].fill("#".into());
}

fn cells_of(text: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for character in harmless(text).chars() {
        match (is_accent(character), cells.last_mut()) {
            (true, Some(letter)) => add_accent(letter, character),
            (true, None) => {}
            (false, _) => cells.push(character.into()),
        }
    }
    cells
}

/// No display shows more than a few, and a line of the protocol has a limit.
fn add_accent(letter: &mut String, accent: char) {
    if letter.chars().count() < 4 {
        letter.push(accent);
    }
}
