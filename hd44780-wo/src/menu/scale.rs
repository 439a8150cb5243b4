//! The range of a number, and how it is written.

use core::ops::RangeInclusive;

use super::{Label, Text};
use crate::input::Key;
use crate::screen::{Arrows, Number};

/// `u8`, `i8`, `u16`, `i16` or `i32`. An AVR edits a narrow one with less code. This trait is sealed.
pub trait Integer: Copy + Ord + Into<i32> + Arithmetic {}

pub trait Arithmetic {
    const ONE: Self;
    fn plus(self, step: Self) -> Self;
    fn minus(self, step: Self) -> Self;
    fn narrow(wide: i32) -> Self;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {}

        impl Arithmetic for $type {
            const ONE: Self = 1;

            fn plus(self, step: Self) -> Self {
                self.saturating_add(step)
            }

            fn minus(self, step: Self) -> Self {
                self.saturating_sub(step)
            }

            fn narrow(wide: i32) -> Self {
                wide as Self
            }
        }
    )*};
}
integers!(u8 i8 u16 i16 i32);

/// The values that a number can take, and how it is written. A plain `0..=60` converts to this.
///
/// With decimals, the integer counts the last place:
///
/// ```
/// use hd44780_wo::{label, menu::Scale};
///
/// // From -10.0°C to 40.0°C, by half degrees.
/// let tenths = Scale::new(-100..=400).with_step(5).with_decimals(1).with_unit(label!("°C"));
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Scale<T = i32> {
    least: T,
    most: T,
    step: T,
    decimals: u8,
    unit: Option<Label>,
}

impl<T: Integer> Scale<T> {
    /// Whole numbers in steps of one. An empty range has only its end.
    pub const fn new(range: RangeInclusive<T>) -> Self {
        Self {
            least: *range.start(),
            most: *range.end(),
            step: T::ONE,
            decimals: 0,
            unit: None,
        }
    }

    /// What one key adds or takes away. The last step to either end may be shorter.
    #[must_use]
    pub const fn with_step(self, step: T) -> Self {
        Self { step, ..self }
    }

    /// Puts a point before so many of the digits.
    #[must_use]
    pub const fn with_decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// What follows the digits, with any space between.
    #[must_use]
    pub const fn with_unit(self, unit: Label) -> Self {
        Self {
            unit: Some(unit),
            ..self
        }
    }

    /// `value` as text, even if it is out of range.
    pub(super) fn show(&self, value: T) -> impl Text + use<T> {
        (
            Number::new(value.into()).with_decimals(self.decimals),
            self.unit,
        )
    }

    /// What `value` becomes by a key, or by none. It lies in the range.
    pub(super) fn after(&self, value: T, key: Option<Key>) -> T {
        let wanted = match key {
            Some(Key::Up | Key::Clockwise) => value.plus(self.step),
            Some(Key::Down | Key::Anticlockwise) => value.minus(self.step),
            _ => value,
        };
        wanted.max(self.least).min(self.most)
    }

    pub(super) fn arrows(&self, value: T) -> Arrows {
        Arrows {
            up: value < self.most,
            down: value > self.least,
        }
    }
}

impl<T: Integer> From<RangeInclusive<T>> for Scale<T> {
    fn from(range: RangeInclusive<T>) -> Self {
        Self::new(range)
    }
}
