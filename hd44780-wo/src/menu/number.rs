//! Numbers: their range, how they are written, and their editor.

use core::ops::RangeInclusive;

use super::canvas::{Arrows, Canvas, Scroll};
use super::{Label, Outcome, Text};
use crate::input::{Key, Millis};
use crate::screen::{Area, Fit, Number, ScreenError};
use crate::{CursorStyle, Screen};

/// The values that a number can take, and how it is written. A plain `0..=60` converts to this.
///
/// `T` is any integer that fits an `i32`. With decimals, it counts the last place:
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
    step: Option<T>,
    decimals: u8,
    unit: Option<Label>,
}

impl<T: Copy + Into<i32>> Scale<T> {
    /// Whole numbers in steps of one. An empty range has only its end.
    pub const fn new(range: RangeInclusive<T>) -> Self {
        Self {
            least: *range.start(),
            most: *range.end(),
            step: None,
            decimals: 0,
            unit: None,
        }
    }

    /// What one key adds or takes away. The last step to either end may be shorter.
    #[must_use]
    pub const fn with_step(self, step: T) -> Self {
        Self {
            step: Some(step),
            ..self
        }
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
    pub fn show(&self, value: T) -> impl Text + use<T> {
        (
            Number::new(value.into()).with_decimals(self.decimals),
            self.unit,
        )
    }

    /// One type for all, so that one copy of the editor serves them.
    #[inline(always)] // or an AVR keeps a constant scale in RAM
    pub(super) fn widened(self) -> Scale {
        Scale {
            least: self.least.into(),
            most: self.most.into(),
            step: self.step.map(Into::into),
            decimals: self.decimals,
            unit: self.unit,
        }
    }
}

impl Scale {
    #[inline(never)] // 32 bits are long on an AVR
    fn nearest(&self, value: i32) -> i32 {
        value.max(self.least).min(self.most)
    }
}

impl<T: Copy + Into<i32>> From<RangeInclusive<T>> for Scale<T> {
    fn from(range: RangeInclusive<T>) -> Self {
        Self::new(range)
    }
}

/// A number while it is edited.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NumberEditor {
    value: i32,
    scroll: Scroll,
}

impl NumberEditor {
    /// Starts from `value`, or from the nearest that `scale` has.
    pub fn new(value: i32, scale: &Scale) -> Self {
        Self {
            value: scale.nearest(value),
            scroll: Scroll::VALUE,
        }
    }

    /// The number so far.
    pub const fn value(&self) -> i32 {
        self.value
    }

    /// Acts on a key. Up and Clockwise add a step, and Down and Anticlockwise take one away.
    ///
    /// Enter confirms. Back and Left cancel.
    pub fn handle(&mut self, key: Key, scale: &Scale) -> Outcome {
        let (before, step) = (self.value, scale.step.unwrap_or(1));
        let wanted = match key {
            Key::Up | Key::Clockwise => before.saturating_add(step),
            Key::Down | Key::Anticlockwise => before.saturating_sub(step),
            _ => before,
        };
        *self = Self::new(wanted, scale);
        match key {
            Key::Enter => Outcome::Confirmed,
            Key::Back | Key::Left => Outcome::Cancelled,
            _ if self.value == before => Outcome::Unchanged,
            _ => Outcome::Changed,
        }
    }

    /// Replaces `area` with `label` and the number, in its first two rows or its only one.
    ///
    /// [`Fit::Cut`] says that one of them is too long, and runs: render it four times a second.
    pub fn render(
        &mut self,
        screen: &mut Screen,
        area: Area,
        now: Millis,
        label: impl Text,
        scale: &Scale,
    ) -> Result<Fit, ScreenError> {
        let mut canvas = Canvas::new(screen, area, now)?;
        if canvas.rows > 0 {
            self.draw(&mut canvas, label, scale);
        }
        Ok(canvas.fit())
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas<'_>, label: impl Text, scale: &Scale) {
        let row = canvas.value_row();
        let excess = canvas.pair((0, row), label, scale.show(self.value), self.scroll);
        canvas.advance(&mut self.scroll, excess);
        let (up, down) = (self.value < scale.most, self.value > scale.least);
        canvas.arrows(row, Arrows { up, down });
        canvas.show_cursor(canvas.right, row, CursorStyle::Blink);
    }
}
