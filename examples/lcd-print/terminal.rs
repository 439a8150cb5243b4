//! A screen that obeys what programs send to a terminal.

use std::ops::Range;

use hd44780_wo::Position;
use hd44780_wo::screen::Align;
use support::canvas::Canvas;
use support::text::{Action, Move, Parser, Part};
use unicode_width::UnicodeWidthStr;

/// What becomes of text that reaches the end of its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LongLines {
    #[default]
    Wrap,
    Cut,
}

/// What a terminal knows beyond its screen.
#[derive(Debug, Default)]
pub struct Terminal {
    parser: Parser,
    cursor: Cursor,
}

impl Terminal {
    pub fn new(long_lines: LongLines) -> Self {
        let mut terminal = Self::default();
        terminal.cursor.long_lines = long_lines;
        terminal
    }

    /// Obeys the next piece of the input.
    pub fn write(&mut self, screen: &mut dyn Canvas, text: &str) {
        // Text is gathered, so that a line is seen whole.
        let mut gathered = String::new();
        let mut flush = |gathered: &mut String, next: Option<Action<'_>>| {
            let text = Some(Action::Text(gathered)).filter(|_| !gathered.is_empty());
            (text.into_iter().chain(next)).for_each(|action| self.cursor.obey(screen, action));
            gathered.clear();
        };
        self.parser.parse(text, |action| match action {
            Action::Text(text) => gathered += text,
            other => flush(&mut gathered, Some(other)),
        });
        flush(&mut gathered, None);
    }
}

/// The screen keeps the position. It puts a wrap or a scroll off until text needs the room, so the
/// cursor can be one past the last column, or one below the last row.
#[derive(Debug, Default)]
struct Cursor {
    long_lines: LongLines,
    is_below: bool,
    /// The line has been cut, and the rest of it is dropped even if it would fit.
    is_cut: bool,
    /// A frame stays on show until something is done to the next one.
    has_frame_ended: bool,
    saved: (u8, u8),
}

impl Cursor {
    fn obey(&mut self, screen: &mut dyn Canvas, action: Action<'_>) {
        if std::mem::replace(&mut self.has_frame_ended, action == Action::FormFeed) {
            screen.clear();
            self.is_below = false;
        }
        let (columns, rows) = (screen.columns(), screen.rows());
        let row = screen.position().row + u8::from(self.is_below);
        let column = screen.position().column;
        self.is_cut &= matches!(action, Action::Text(_) | Action::Tab);
        match action {
            Action::Text(text) => self.write(screen, text),
            Action::Return => screen.write_str("\r"),
            Action::FormFeed => {}
            Action::Tab => self.write(screen, "\t"),
            Action::Column(change) => {
                let column = moved(change, screen.column(), columns - 1);
                self.go_to(screen, column, row);
            }
            Action::Row(change @ Move::By(_)) => {
                self.go_to(screen, column, moved(change, row, row.max(rows - 1)));
            }
            Action::Row(change) => self.go_to(screen, column, moved(change, row, rows - 1)),
            Action::EraseRow(part) => erase_in_row(screen, row, part),
            Action::EraseScreen(part) => {
                erase_in_row(screen, row, part);
                if part != Part::ToEnd {
                    blank(screen, 0..columns, 0..row);
                }
                if part != Part::FromStart {
                    blank(screen, 0..columns, row + 1..rows);
                }
            }
            Action::EraseCells(count) => {
                let start = screen.column();
                let end = moved(Move::By(count.into()), start, columns);
                blank(screen, start..end, row..row + 1);
            }
            Action::SaveCursor => self.saved = (column, row),
            Action::RestoreCursor => self.go_to(screen, self.saved.0, self.saved.1.min(rows - 1)),
        }
    }

    fn write(&mut self, screen: &mut dyn Canvas, mut text: &str) {
        if let Some(rest) = lines_that_stay(screen, text) {
            screen.clear();
            (text, self.is_cut) = (rest, false);
        }
        for part in text.split_inclusive('\n') {
            let line = part.trim_end_matches('\n');
            let written = if self.would_part_a_number(screen, line) {
                self.write_as_row(screen, line)
            } else {
                0
            };
            self.write_at_cursor(screen, &part[written..]);
        }
    }

    /// Whether `line` has a number, and would be cut or would wrap only because stand-ins make it longer.
    fn would_part_a_number(&self, screen: &dyn Canvas, line: &str) -> bool {
        let fits_as_written = || line.trim_end().width() <= screen.columns().into();
        screen.position().column == 0
            && line.contains(char::is_numeric)
            && (self.long_lines == LongLines::Cut || !line.is_ascii() && fits_as_written())
            && !screen.fits_row(line)
    }

    /// Fills the cursor's row with `line`, whose numbers the canvas keeps or marks. Gives its length.
    fn write_as_row(&mut self, screen: &mut dyn Canvas, line: &str) -> usize {
        let blanks = " ".repeat(screen.columns().into());
        self.write_wrapped(screen, &blanks);
        // The row is on the display.
        let _ = screen.row(screen.position().row, Align::Left, line);
        line.len()
    }

    fn write_at_cursor(&mut self, screen: &mut dyn Canvas, text: &str) {
        if self.long_lines == LongLines::Wrap {
            let text = rows_that_stay(screen, text);
            return self.write_wrapped(screen, text);
        }
        for character in text.chars() {
            self.is_cut = character != '\n' && (self.is_cut || !screen.fits(character));
            if !self.is_cut {
                self.write_wrapped(screen, character.encode_utf8(&mut [0; 4]));
            }
        }
    }

    fn write_wrapped(&mut self, screen: &mut dyn Canvas, text: &str) {
        let Some(lines) = text.strip_suffix('\n') else {
            self.is_below = false;
            return screen.write_str(text);
        };
        screen.write_str(lines);
        self.is_below = screen.position().row + 1 == screen.rows();
        screen.write_str("\n");
    }

    /// The `row` below the last is only ever the one that the cursor is in already.
    fn go_to(&mut self, screen: &mut dyn Canvas, column: u8, row: u8) {
        let last_row = screen.rows() - 1;
        if row > last_row && column == 0 {
            return;
        } else if row > last_row {
            // This brings about the scroll that was put off.
            screen.write_str(" ");
        }
        self.is_below = false;
        // It is on the display.
        let _ = screen.set_position(Position::new(column, row.min(last_row)));
    }
}

/// `text` without the lines that its own end would scroll away, if any. This makes floods cheap.
fn lines_that_stay<'a>(screen: &dyn Canvas, text: &'a str) -> Option<&'a str> {
    let (line_end, _) = text
        .rmatch_indices('\n')
        .nth(2 * usize::from(screen.rows()))?;
    Some(&text[line_end + 1..])
}

/// The same for one long line that wraps.
fn rows_that_stay<'a>(screen: &dyn Canvas, text: &'a str) -> &'a str {
    let [columns, rows] = [screen.columns(), screen.rows()].map(usize::from);
    // Each of these takes one cell, so leaving out whole rows of them changes nothing.
    match text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        true => &text[(text.len() / columns).saturating_sub(2 * rows + 1) * columns..],
        false => text,
    }
}

fn moved(change: Move, start: u8, last: u8) -> u8 {
    u8::try_from(change.end(start.into(), last.into())).unwrap_or(last)
}

fn erase_in_row(screen: &mut dyn Canvas, row: u8, part: Part) {
    let columns = match part {
        Part::ToEnd => screen.column()..screen.columns(),
        Part::FromStart => 0..screen.position().column + 1,
        Part::All => 0..screen.columns(),
    };
    blank(screen, columns, row..row + 1);
}

fn blank(screen: &mut dyn Canvas, columns: Range<u8>, rows: Range<u8>) {
    for row in rows {
        // A row past the edge is refused, and there is nothing in it to erase.
        let _ = screen.text(columns.clone(), row, Align::Left, "");
    }
}
