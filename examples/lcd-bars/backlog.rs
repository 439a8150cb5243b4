//! Cutting input into lines, and dropping those that are stale already.

use support::text::FORM_FEED;

use super::numbers::LONGEST_LINE;

/// Of more lines than this at once, the older ones are not even read: catching up comes first.
const FRESH_LINES: usize = 100;

#[derive(Debug, Default)]
pub struct Backlog {
    /// No more of it is kept than shows that it is too long.
    unfinished: String,
    /// A CRLF may come in two pieces.
    after_return: bool,
    lines_before: u64,
}

impl Backlog {
    /// The last of the lines that `piece` completes, with their numbers. None of them is blank.
    pub fn push(&mut self, piece: &str) -> Vec<(u64, String)> {
        let after_return = std::mem::replace(&mut self.after_return, piece.ends_with('\r'));
        let piece = piece
            .strip_prefix('\n')
            .filter(|_| after_return)
            .unwrap_or(piece);
        let text = std::mem::take(&mut self.unfinished) + piece;
        let text = text
            .replace("\r\n", "\n")
            .replace(['\r', FORM_FEED, '\u{2028}', '\u{2029}'], "\n");

        let mut lines: Vec<_> = text.split('\n').collect();
        let rest = lines.pop().unwrap_or_default();
        self.unfinished = rest[..rest.ceil_char_boundary(LONGEST_LINE + 1)].into();
        let first = self.lines_before + 1;
        self.lines_before += lines.len() as u64;

        let filled = lines
            .iter()
            .enumerate()
            .filter(|(_, line)| !line.trim().is_empty());
        let fresh = filled.rev().take(FRESH_LINES);
        let mut fresh: Vec<_> = fresh
            .map(|(index, &line)| (first + index as u64, line.into()))
            .collect();
        fresh.reverse();
        fresh
    }
}
