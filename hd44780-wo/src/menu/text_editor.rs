//! Editing a short text, a character at a time.

use heapless::String;

use super::canvas::Canvas;
use super::text::WriteTo;
use super::{Outcome, Text};
use crate::input::{Key, Millis};
use crate::screen::{Area, Field, ScreenError};
use crate::{CursorStyle, Position, Screen};

/// Stands under the cursor where the text ends.
const END_MARK: &str = "<";

/// A text of up to `BYTES` bytes of UTF-8, and 255 characters, while it is edited.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextEditor<const BYTES: usize> {
    text: String<BYTES>,
    /// The characters before the cursor.
    cursor: u8,
    /// The end has been turned under the cursor. The rest is kept, since the next key may turn it away.
    is_cut: bool,
}

impl<const BYTES: usize> TextEditor<BYTES> {
    /// Starts at the first character of `text`, or gives `None` if that is too long.
    pub fn new(text: &str) -> Option<Self> {
        text.chars().nth(u8::MAX.into()).is_none().then_some(Self {
            text: text.try_into().ok()?,
            cursor: 0,
            is_cut: false,
        })
    }

    /// The text so far.
    pub fn text(&self) -> &str {
        if self.is_cut {
            self.split().0
        } else {
            &self.text
        }
    }

    /// Acts on a key. The text grows to at most `longest` characters.
    ///
    /// - Up, Down and a knob turn the character under the cursor through `characters`, such as
    ///   `'A'..='Z'` or `"01".chars()`, and then to the end of the text.
    /// - Enter and Right move on. At the end, Enter confirms.
    /// - Left moves back. At the start it cancels, as Back does anywhere.
    /// - A key that types one of `characters` puts it there, and moves on.
    pub fn handle(
        &mut self,
        key: Key,
        mut characters: impl DoubleEndedIterator<Item = char> + Clone,
        longest: usize,
    ) -> Outcome {
        let under = self.split().1.chars().next().filter(|_| !self.is_cut);
        let done = match key {
            Key::Up | Key::Clockwise => self.put(after(under, characters), longest),
            Key::Down | Key::Anticlockwise => self.put(after(under, characters.rev()), longest),
            Key::Char(typed) if characters.any(|each| each == typed) => {
                self.put(Some(typed), longest).map(|()| self.cursor += 1)
            }
            Key::Enter | Key::Right if under.is_some() => {
                self.cursor += 1;
                Some(())
            }
            Key::Enter => return Outcome::Confirmed,
            Key::Left if self.cursor > 0 => {
                self.text.truncate(self.text().len());
                (self.cursor, self.is_cut) = (self.cursor - 1, false);
                Some(())
            }
            Key::Left | Key::Back => return Outcome::Cancelled,
            _ => None,
        };
        done.map_or(Outcome::Unchanged, |()| Outcome::Changed)
    }

    /// Replaces `area` with `label` and the text in its first two rows, or with the text in its only one.
    ///
    /// A `mask` stands for each character but the one under the cursor.
    ///
    /// The text follows the cursor, and a long label is cut. Nothing runs, so unlike the other widgets
    /// this needs no time, and no further call until the next key.
    pub fn render(
        &self,
        screen: &mut Screen,
        area: Area,
        label: impl Text,
        mask: Option<char>,
    ) -> Result<(), ScreenError> {
        let mut canvas = Canvas::new(screen, area, Millis::new(0))?;
        if canvas.rows > 0 {
            self.draw(&mut canvas, label, mask);
        }
        Ok(())
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, label: impl Text, mask: Option<char>) {
        let (row, width) = (canvas.top + u8::from(canvas.rows > 1), canvas.width + 1);
        if row > canvas.top {
            write(canvas, canvas.top, 0, label);
        }
        let (mut before, rest) = self.split();
        let before_only = |before| Masked {
            before,
            under: "",
            after: "",
            mask,
        };
        // A character takes at most four cells, so this is counted in a byte.
        while before.chars().nth(width.min(63).into()).is_some() {
            before = split_after(before, 1).1;
        }
        let cursor = write(canvas, row, 0, before_only(before));
        let skipped = cursor.saturating_sub(width - 1);
        let (under, after) = match split_after(rest, 1) {
            (under, _) if under.is_empty() || self.is_cut => (END_MARK, ""),
            parts => parts,
        };
        canvas.field.blank();
        write(
            canvas,
            row,
            skipped,
            Masked {
                under,
                after,
                ..before_only(before)
            },
        );
        let cell = Position::new(canvas.field.window.left + cursor - skipped, row);
        canvas.field.screen.put_cursor(cell, CursorStyle::Underline);
    }

    fn split(&self) -> (&str, &str) {
        split_after(&self.text, self.cursor)
    }

    /// Puts a character under the cursor, or the end. Fails if there is no room.
    fn put(&mut self, character: Option<char>, longest: usize) -> Option<()> {
        if let Some(character) = character {
            if usize::from(self.cursor) >= longest || self.cursor == u8::MAX {
                return None;
            }
            let (before, rest) = self.split();
            let mut text = String::new();
            for part in [
                before,
                character.encode_utf8(&mut [0; 4]),
                split_after(rest, 1).1,
            ] {
                text.push_str(part).ok()?;
            }
            self.text = text;
        }
        self.is_cut = character.is_none();
        Some(())
    }
}

/// Writes into a whole row, and gives the cells that all of the text takes.
fn write(canvas: &mut Canvas<'_>, row: u8, skipped: u8, text: impl Text) -> u8 {
    let window = &mut canvas.field.window;
    (window.row, window.width, window.skipped) = (row, canvas.width + 1, skipped);
    text.write_to(&mut canvas.field);
    canvas.field.end()
}

/// What follows `current` in the round of `characters` and the end. A stranger is followed by the first.
fn after(
    current: Option<char>,
    mut characters: impl Iterator<Item = char> + Clone,
) -> Option<char> {
    let first = characters.clone().next();
    if characters.any(|each| Some(each) == current) {
        characters.next()
    } else {
        first
    }
}

#[inline(never)] // it has many callers
fn split_after(text: &str, characters: u8) -> (&str, &str) {
    let mut starts = (0..text.len()).filter(|&index| text.is_char_boundary(index));
    let parts = starts
        .nth(characters.into())
        .and_then(|index| text.split_at_checked(index));
    parts.unwrap_or((text, ""))
}

/// A text around the cursor.
#[derive(Clone, Copy)]
struct Masked<'a> {
    before: &'a str,
    under: &'a str,
    after: &'a str,
    mask: Option<char>,
}

impl WriteTo for Masked<'_> {
    fn write_to(self, field: &mut Field<'_>) {
        let hide = |field: &mut Field<'_>, text: &str| match self.mask {
            Some(mask) => text
                .chars()
                .for_each(|_| field.write(mask.encode_utf8(&mut [0; 4]))),
            None => field.write(text),
        };
        hide(field, self.before);
        field.write(self.under);
        hide(field, self.after);
    }
}
