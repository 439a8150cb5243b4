//! Lines of text in an area.

use core::fmt::Display;

use super::strip::Strip;
use super::{Align, Area, Fit, Screen, ScreenError};

impl Screen {
    /// Replaces `area` with `text`, a line to each row. The cursor stays where it is.
    ///
    /// `text` is anything that displays, such as a `&str` or `format_args!(..)`.
    /// A line that is too long is cut; [`wrap`](Self::wrap) carries it on in the next row.
    pub fn text(
        &mut self,
        area: Area,
        align: Align,
        text: impl Display,
    ) -> Result<Fit, ScreenError> {
        let mut strip = Strip::new(self.blank(area)?, align);
        self.print_display(&mut strip, &text)?;
        strip.align_row(self);
        Ok(strip.fit)
    }
}
