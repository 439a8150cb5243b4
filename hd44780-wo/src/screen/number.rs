//! Numbers, which are shown whole or visibly not at all.

use core::fmt;

use super::{Align, Area, Cell, Fit, Screen, ScreenError};
use crate::Position;
use crate::flash::in_flash;

in_flash! {
    static POWERS_OF_TEN: [u32; 10] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
}

/// Fills the cells of a number that does not fit, as in a spreadsheet.
pub(super) const OVERFLOW: Cell = Cell::of(b'#');

/// An integer or a fixed-point number, for [`Screen::number`].
///
/// A `u8`, `i8`, `u16`, `i16` or `i32` converts to it.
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
        let mut width = 0;
        self.spell(|_| width += 1);
        width
    }

    /// Gives its characters in turn. It subtracts, since a division is 1,200 bytes of an AVR's flash.
    pub(crate) fn spell(self, mut take: impl FnMut(u8)) {
        if self.value < 0 {
            take(b'-');
        }
        let (mut rest, mut has_begun) = (self.value.unsigned_abs(), false);
        let mut place = self.decimals.max(9);
        loop {
            let mut digit = b'0';
            let power = POWERS_OF_TEN.item(place.into()).unwrap_or(u32::MAX);
            while rest >= power {
                (rest, digit) = (rest - power, digit + 1);
            }
            has_begun |= digit != b'0' || place == self.decimals;
            if has_begun {
                take(digit);
            }
            if place == 0 {
                return;
            }
            if place == self.decimals {
                take(b'.');
            }
            place -= 1;
        }
    }
}

macro_rules! from_integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Number {
            fn from(value: $type) -> Self {
                Self::new(value.into())
            }
        }
    )*};
}
from_integers!(u8 i8 u16 i16 i32);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut written = Ok(());
        self.spell(|code| written = written.and_then(|()| fmt::Write::write_char(f, code.into())));
        written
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
        let Some(spare) = cells.columns.len().checked_sub(number.width()) else {
            for column in cells.columns {
                self.replace(Position { column, row }, OVERFLOW);
            }
            return Ok(Fit::Cut);
        };
        let mut column = cells.columns.start + align.indent(spare as u8);
        number.spell(|code| {
            self.replace(Position { column, row }, Cell::of(code));
            column += 1;
        });
        Ok(Fit::Whole)
    }
}
