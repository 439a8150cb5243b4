//! Lines of text in an area.

use core::fmt::{Display, Write};

use super::draft::{Draft, Loss};
use super::print::Pieces;
use super::strip::Strip;
use super::{Align, Area, Fit, Screen, ScreenError};
use crate::text::is_line_break;

impl Screen {
    /// Replaces `area` with `text`, a line to each row. The cursor stays where it is.
    ///
    /// `text` is anything that displays, such as a `&str` or `format_args!(..)`.
    /// A line that is too long is cut; [`wrap`](Self::wrap) carries it on in the next row.
    ///
    /// In an area of up to 40 columns, no number is shown in part. Digits that a cut would part
    /// from the rest become `#`. A line that fits as it is written keeps its numbers, though
    /// stand-ins such as `EUR` or `shch` make it longer: it gives up spare spaces, and then the ends
    /// of its longest words.
    pub fn text(
        &mut self,
        area: Area,
        align: Align,
        text: impl Display,
    ) -> Result<Fit, ScreenError> {
        self.put_lines(area, align, &text)
    }

    fn put_lines(
        &mut self,
        area: Area,
        align: Align,
        text: &dyn Display,
    ) -> Result<Fit, ScreenError> {
        let cells = self.blank(area)?;
        let mut lines = Lines {
            draft: Draft::new(cells.columns.len()),
            strip: Strip::new(cells, align),
            fit: Fit::Whole,
        };
        let written = write!(Pieces(|piece: &str| lines.write(self, piece)), "{text}");
        self.end_text();
        written.map_err(|_| ScreenError::Format)?;
        lines.end_line(self);
        Ok(lines.fit)
    }
}

struct Lines {
    strip: Strip,
    /// The line that is being written, in case it has to be written again.
    draft: Draft,
    /// Of the lines that have ended.
    fit: Fit,
}

impl Lines {
    fn write(&mut self, screen: &mut Screen, piece: &str) {
        for part in piece.split_inclusive(is_line_break) {
            let ended = part.strip_suffix(is_line_break);
            let text = ended.unwrap_or(part);
            screen.print(&mut self.strip, text);
            self.draft.push_str(text);
            if ended.is_some() {
                self.end_line(screen);
            }
        }
    }

    /// Shortens the line until it fits, as far as that keeps a number right, and goes to the next row.
    fn end_line(&mut self, screen: &mut Screen) {
        while self.strip.fit == Fit::Cut && self.strip.row().is_some() {
            let grown = |draft: &Draft| rewrite(screen, &mut self.strip, draft);
            let Some(loss) = self.draft.shorten(grown) else {
                break;
            };
            if loss == Loss::Text {
                self.fit = Fit::Cut;
            }
            rewrite(screen, &mut self.strip, &self.draft);
        }
        if core::mem::replace(&mut self.strip.fit, Fit::Whole) == Fit::Cut {
            self.fit = Fit::Cut;
        }
        screen.print(&mut self.strip, "\n");
        self.draft.clear();
    }
}

/// Writes `draft` in place of the line. Gives the first of its characters that took several cells.
fn rewrite(screen: &mut Screen, strip: &mut Strip, draft: &Draft) -> Option<usize> {
    strip.truncate(screen, 0);
    let mut grown = None;
    for (index, character) in draft.characters().iter().enumerate() {
        let before = strip.length;
        screen.print(strip, character.encode_utf8(&mut [0; 4]));
        grown = grown.or((strip.length > before + 1).then_some(index));
    }
    grown
}
