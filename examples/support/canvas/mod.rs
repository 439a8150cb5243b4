//! Painting a frame without knowing whether a driver or a server will show it.

mod codes;
mod grid;

use std::ops::Range;

use anyhow::Result;
use hd44780_wo::screen::{Align, Area, Fit, Fraction, Marquee};
use hd44780_wo::{Direction, Glyph, Position, Screen};

pub(crate) use codes::latin1;
pub use grid::Grid;
pub(crate) use grid::Shape;

/// The part of [`Screen`] that a server can show too. A method does what its namesake there does.
#[allow(missing_docs, reason = "`Screen` documents them")]
pub trait Canvas {
    fn columns(&self) -> u8;
    fn rows(&self) -> u8;
    fn clear(&mut self);
    fn text(&mut self, columns: Range<u8>, row: u8, align: Align, text: &str) -> Result<Fit>;
    /// `share` is from 0 to 1.
    fn horizontal_bar(&mut self, columns: Range<u8>, row: u8, share: f64) -> Result<()>;
    /// It has all rows.
    fn vertical_bar(&mut self, columns: Range<u8>, share: f64) -> Result<()>;
    /// Digits and colons, in the middle of the display.
    fn big_text(&mut self, text: &str) -> Result<Fit>;
    /// A server takes no glyphs, and shows `stand_in`.
    fn glyph(&mut self, at: Position, glyph: &Glyph, stand_in: char) -> Result<()>;
    fn marquee(&mut self, row: u8, text: &str, run: &mut Run) -> Result<()>;
    fn write_str(&mut self, text: &str);
    /// Whether writing `character` would stay in the cursor's row.
    fn fits(&self, character: char) -> bool;
    /// Whether writing `line` from the start of the cursor's row would stay in it.
    fn fits_row(&self, line: &str) -> bool;
    fn position(&self) -> Position;
    fn set_position(&mut self, position: Position) -> Result<()>;

    /// Replaces a whole row.
    fn row(&mut self, row: u8, align: Align, text: &str) -> Result<Fit> {
        self.text(0..self.columns(), row, align, text)
    }

    /// The cursor's column, which is one past the last while a wrap is put off.
    fn column(&self) -> u8 {
        self.position().column + u8::from(!self.fits(' '))
    }
}

/// How far a text has run through its row.
#[derive(Debug, Default)]
pub struct Run {
    marquee: Marquee,
    steps: usize,
    /// The cells of the text, if it is on a [`Grid`].
    length: Option<usize>,
}

impl Run {
    /// Moves the text left by one cell. Says whether any of it is still to come.
    pub fn step(&mut self) -> bool {
        self.marquee.step(Direction::Left);
        self.steps += 1;
        match self.length {
            Some(length) => self.steps <= length,
            None => !self.marquee.is_at_start(),
        }
    }
}

impl Canvas for Screen {
    fn columns(&self) -> u8 {
        self.geometry().columns()
    }

    fn rows(&self) -> u8 {
        self.geometry().rows()
    }

    fn clear(&mut self) {
        Screen::clear(self);
    }

    fn text(&mut self, columns: Range<u8>, row: u8, align: Align, text: &str) -> Result<Fit> {
        Ok(Screen::text(
            self,
            Area::new(columns, row..=row),
            align,
            text,
        )?)
    }

    fn horizontal_bar(&mut self, columns: Range<u8>, row: u8, share: f64) -> Result<()> {
        Ok(Screen::horizontal_bar(
            self,
            Area::new(columns, row..=row),
            fraction(share),
        )?)
    }

    fn vertical_bar(&mut self, columns: Range<u8>, share: f64) -> Result<()> {
        Ok(Screen::vertical_bar(
            self,
            Area::new(columns, ..),
            fraction(share),
        )?)
    }

    fn big_text(&mut self, text: &str) -> Result<Fit> {
        Ok(Screen::big_text(self, Area::ALL, Align::Center, text)?)
    }

    fn glyph(&mut self, at: Position, glyph: &Glyph, _: char) -> Result<()> {
        Screen::set_position(self, at)?;
        Ok(self.write_glyph(glyph)?)
    }

    fn marquee(&mut self, row: u8, text: &str, run: &mut Run) -> Result<()> {
        Screen::marquee(self, Area::row(row), text, &mut run.marquee)?;
        Ok(())
    }

    fn write_str(&mut self, text: &str) {
        Screen::write_str(self, text);
    }

    fn fits(&self, character: char) -> bool {
        // A character may be spelt with several cells, so only writing it tells.
        let mut trial = self.clone();
        trial.write_char(character);
        let (before, after) = (Screen::position(self), Screen::position(&trial));
        after.row == before.row && after.column >= before.column
    }

    fn fits_row(&self, line: &str) -> bool {
        let mut trial = self.clone();
        line.chars().all(|character| {
            let fits = trial.fits(character);
            trial.write_char(character);
            fits
        })
    }

    fn position(&self) -> Position {
        Screen::position(self)
    }

    fn set_position(&mut self, position: Position) -> Result<()> {
        Ok(Screen::set_position(self, position)?)
    }
}

fn fraction(share: f64) -> Fraction {
    const WHOLE: u32 = 1_000_000;
    Fraction::new((share * f64::from(WHOLE)).round() as u32, WHOLE)
}
