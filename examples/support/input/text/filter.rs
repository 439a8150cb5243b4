//! Takes out what a terminal would act on.

use unicode_width::UnicodeWidthChar;

use super::{Action, FORM_FEED, Parser};

/// Half a terminal's, since a display is only 16 or 20 cells wide.
pub(crate) const TAB_STOP: usize = 4;

/// Drops escape sequences and control characters from a stream, and turns tabs into spaces.
///
/// It keeps `\n`, `\r` and [`FORM_FEED`].
#[derive(Debug, Default)]
pub struct Filter {
    parser: Parser,
    column: usize,
}

impl Filter {
    /// What is left of the next piece of the stream.
    pub fn filter(&mut self, text: &str) -> String {
        let (mut kept, column) = (String::with_capacity(text.len()), &mut self.column);
        let mut keep = |c: char, column: &mut usize| {
            kept.push(c);
            *column = match c {
                '\n' | '\r' | FORM_FEED => 0,
                _ => (*column + usize::from(!is_accent(c))) % TAB_STOP,
            };
        };
        self.parser.parse(text, |action| match action {
            Action::Text(text) => text.chars().for_each(|c| keep(c, column)),
            Action::Tab => (*column..TAB_STOP).for_each(|_| keep(' ', column)),
            Action::Return => keep('\r', column),
            Action::FormFeed => keep(FORM_FEED, column),
            _ => {}
        });
        kept
    }
}

/// Whether `c` shares the cell of the character before it.
pub(crate) fn is_accent(c: char) -> bool {
    c.width() == Some(0)
}

/// `text` as one line that a terminal will only print.
pub fn harmless(text: &str) -> String {
    let kept = Filter::default().filter(text);
    kept.replace("\r\n", " ")
        .replace(['\n', '\r', FORM_FEED], " ")
}
