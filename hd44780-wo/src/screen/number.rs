//! Numbers, which are shown whole or visibly not at all.

use core::fmt;

use super::{Align, Area, Cell, Fit, Screen, ScreenError};
use crate::Position;

/// Fills the cells of a number that does not fit, as in a spreadsheet.
pub(super) const OVERFLOW: Cell = Cell::of(b'#');

/// An integer or a fixed-point number, for [`Screen::number`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Number {
    value: i32,
    decimals: u8,
}

impl Number {
    /// A whole number.
    pub const fn new(value: i32) -> Self {
        Self { value, decimals: 0 }
    }

    /// Puts the point before that many digits: `Number::new(215).with_decimals(1)` is 21.5.
    pub const fn with_decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// How many cells it takes.
    pub(crate) fn width(self) -> usize {
        self.backwards().count()
    }

    /// Its characters, from the last to the first.
    pub(crate) fn backwards(self) -> impl Iterator<Item = u8> {
        Backwards {
            rest: self.value.unsigned_abs(),
            before_point: self.decimals.into(),
            has_point: self.decimals > 0,
            has_sign: self.value < 0,
        }
    }
}

/// What is left to write of a number.
struct Backwards {
    rest: u32,
    /// The digits that come before the point is reached; negative once the units are written.
    before_point: i16,
    has_point: bool,
    has_sign: bool,
}

impl Iterator for Backwards {
    type Item = u8;

    #[inline(never)] // one copy of the division is enough
    fn next(&mut self) -> Option<u8> {
        if self.before_point == 0 && core::mem::take(&mut self.has_point) {
            return Some(b'.');
        }
        if self.before_point < 0 && self.rest == 0 {
            return core::mem::take(&mut self.has_sign).then_some(b'-');
        }
        let digit = (self.rest % 10) as u8;
        self.rest /= 10;
        self.before_point -= 1;
        Some(b'0' + digit)
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self::new(value)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = (0..self.width()).rev();
        let mut codes = places.filter_map(|place| self.backwards().nth(place));
        codes.try_for_each(|code| fmt::Write::write_char(f, code.into()))
    }
}

impl Screen {
    /// Replaces `area` with a number in its first row, or fills that row with `#` if it does not fit.
    ///
    /// Unlike [`text`](Self::text), it links nothing of `core::fmt`.
    ///
    /// ```
    /// # use hd44780_wo::{Font, Geometry, Rom, Screen};
    /// use hd44780_wo::screen::{Align, Area, Fit, Number};
    ///
    /// # let mut screen = Screen::new(Geometry::C8_R1, Rom::A00, Font::Dots5x8);
    /// screen.number(Area::new(..5, ..), Align::Left, Number::new(-35).with_decimals(1))?;
    /// assert_eq!(screen.number(Area::new(5.., ..), Align::Right, 1234)?, Fit::Cut);
    /// assert_eq!(screen.to_string(), "-3.5 ###");
    /// # Ok::<(), hd44780_wo::screen::ScreenError>(())
    /// ```
    pub fn number(
        &mut self,
        area: Area,
        align: Align,
        number: impl Into<Number>,
    ) -> Result<Fit, ScreenError> {
        self.put_number(area, align, number.into())
    }

    fn put_number(&mut self, area: Area, align: Align, number: Number) -> Result<Fit, ScreenError> {
        let mut cells = self.blank(area)?;
        let Some(row) = cells.rows.next() else {
            return Ok(Fit::Cut);
        };
        let spare = cells.columns.len().checked_sub(number.width());
        if let Some(spare) = spare {
            cells.columns.end -= spare as u8 - align.indent(spare as u8);
        }
        let mut codes = number.backwards();
        for column in cells.columns.rev() {
            let cell = match spare {
                Some(_) => codes.next().map_or(Cell::BLANK, Cell::of),
                None => OVERFLOW,
            };
            self.replace(Position { column, row }, cell);
        }
        Ok(spare.map_or(Fit::Cut, |_| Fit::Whole))
    }
}
