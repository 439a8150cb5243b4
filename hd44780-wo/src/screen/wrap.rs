//! Text that wraps at its words.

use super::area::Cells;
use super::strip::Strip;
use super::{Align, Area, Fit, Screen, ScreenError};
use crate::text::{is_line_break, is_mark};

impl Screen {
    /// Replaces `area` with `text`, wrapped between words, and gives back what did not fit.
    ///
    /// That rest is empty if all of it fitted. Pass it in again for the next page. A word that is
    /// longer than a row is broken where the row ends, and a no-break space is no place to wrap.
    ///
    /// ```
    /// # use hd44780_wo::{Font, Geometry, Rom, Screen, screen::{Align, Area}};
    /// let mut screen = Screen::new(Geometry::C16_R2, Rom::A00, Font::Dots5x8);
    /// let rest = screen.wrap(Area::ALL, Align::Left, "The door has been open for ten minutes")?;
    /// assert_eq!(rest, "ten minutes");
    /// # Ok::<(), hd44780_wo::screen::ScreenError>(())
    /// ```
    pub fn wrap<'t>(
        &mut self,
        area: Area,
        align: Align,
        mut text: &'t str,
    ) -> Result<&'t str, ScreenError> {
        let Cells { columns, rows } = self.blank(area)?;
        for row in rows.filter(|_| !columns.is_empty()) {
            let (columns, rows) = (columns.clone(), row..row + 1);
            let mut strip = Strip::new(Cells { columns, rows }, align);
            text = self.fill_row(&mut strip, text);
            strip.align_row(self);
            self.end_text();
        }
        let is_blank = text.chars().all(|each| is_gap(each) || is_line_break(each));
        Ok(if is_blank { "" } else { text })
    }

    /// Writes as many words as fit, and gives the text for the next row.
    fn fill_row<'t>(&mut self, strip: &mut Strip, mut text: &'t str) -> &'t str {
        loop {
            let from_word = text.trim_start_matches(is_gap);
            if let Some(next_line) = from_word.strip_prefix(is_line_break) {
                return next_line;
            }
            if from_word.is_empty() {
                return from_word;
            }
            let rest = from_word.trim_start_matches(|each| !is_gap(each) && !is_line_break(each));
            let used = strip.length;
            self.print(strip, before(text, rest));
            if strip.fit == Fit::Whole {
                text = rest;
                continue;
            }
            strip.truncate(self, used);
            if used > 0 {
                return from_word;
            }
            if text.len() == from_word.len() {
                return self.break_word(strip, text, rest);
            }
            // The word may fit without its indent.
            text = from_word;
        }
    }

    /// Fills an empty row with the start of `text`, whose first word is followed by `after_word`.
    fn break_word<'t>(&mut self, strip: &mut Strip, text: &'t str, after_word: &str) -> &'t str {
        let mut rest = text;
        while rest.len() > after_word.len() {
            let mut characters = rest.chars();
            characters.next();
            let after_letter = characters.as_str().trim_start_matches(is_mark);
            self.print(strip, before(rest, after_letter));
            // The first letter stays even if its spelling is cut, or no page would get any further.
            if strip.fit == Fit::Cut && rest.len() < text.len() {
                strip.truncate(self, 0);
                self.print(strip, before(text, rest));
                break;
            }
            rest = after_letter;
        }
        rest
    }
}

/// What `text` has before its tail `rest`.
fn before<'t>(text: &'t str, rest: &str) -> &'t str {
    text.get(..text.len() - rest.len()).unwrap_or_default()
}

/// Whether a row may end at `character`.
fn is_gap(character: char) -> bool {
    const FIGURE_SPACE: char = '\u{2007}';
    let is_space = matches!(
        character,
        ' ' | '\t' | '\r' | '\u{2000}'..='\u{200B}' | '\u{3000}'
    );
    is_space && character != FIGURE_SPACE
}
