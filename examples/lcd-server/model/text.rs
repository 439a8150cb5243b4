//! Text as the protocol lays it out: one character to a cell.

use support::text::harmless;
use unicode_width::UnicodeWidthChar;

/// Printable text. An accent that follows its letter is in that letter's cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    string: Box<str>,
    /// Where each cell begins in `string`, and then where the last one ends.
    bounds: Box<[usize]>,
}

impl Text {
    /// Drops escape sequences and control characters. A tab or a line end becomes a space.
    pub fn new(text: &str) -> Self {
        let string = harmless(&text.replace('\t', " "));
        let starts = string.char_indices();
        let starts = starts.filter(|&(_, each)| each.width() != Some(0));
        let bounds = starts.map(|(index, _)| index).chain([string.len()]);
        Self {
            bounds: bounds.collect(),
            string: string.into(),
        }
    }

    /// The number of cells.
    pub fn length(&self) -> i64 {
        self.bounds.len() as i64 - 1
    }

    pub fn cell(&self, index: i64) -> Option<&str> {
        let index = usize::try_from(index).ok()?;
        let end = *self.bounds.get(index + 1)?;
        Some(&self.string[self.bounds[index]..end])
    }

    /// At most `count` cells, from `first` on.
    pub fn cells(&self, first: i64, count: i64) -> impl Iterator<Item = &str> {
        (first..first + count).map_while(|index| self.cell(index))
    }

    /// Whether this is `old` but for a few digits. Text with a clock in it must still get to its end.
    pub(super) fn continues(&self, old: &Self) -> bool {
        let pairs = self.string.bytes().zip(old.string.bytes());
        let mut changes = pairs.filter(|(new, old)| new != old);
        self.string.len() == old.string.len()
            && changes.clone().count() <= self.string.len() / 2
            && changes.all(|(new, old)| new.is_ascii_digit() && old.is_ascii_digit())
    }

    pub(super) fn bytes(&self) -> usize {
        self.string.len() + size_of_val(&*self.bounds)
    }
}
