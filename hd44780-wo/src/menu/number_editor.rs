//! Editing a number, a step at a time.

use super::canvas::Canvas;
use super::scroll::{Part, Scroll};
use super::{Outcome, Scale, Text};
use crate::Screen;
use crate::input::{Key, Millis};
use crate::screen::{Area, Fit, ScreenError};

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
            value: scale.after(value, None),
            scroll: Scroll::new(Part::Value),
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
        let before = self.value;
        (self.value, self.scroll) = (scale.after(before, Some(key)), Scroll::new(Part::Value));
        match ending(key) {
            Outcome::Unchanged if self.value != before => Outcome::Changed,
            outcome => outcome,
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
            canvas.scroll = self.scroll;
            canvas.aim_at_editor();
            canvas.pair(label, scale.show(self.value));
            canvas.editors_arrows(scale.arrows(self.value));
            canvas.advance(&mut self.scroll);
        }
        Ok(canvas.fit)
    }
}

/// How a key ends the edit of a number, if it does.
pub(super) fn ending(key: Key) -> Outcome {
    match key {
        Key::Enter => Outcome::Confirmed,
        Key::Back | Key::Left => Outcome::Cancelled,
        _ => Outcome::Unchanged,
    }
}
