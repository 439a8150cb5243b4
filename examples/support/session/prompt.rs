//! A line that the user is typing.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use unicode_width::UnicodeWidthStr;

use crate::text::harmless;

const LONGEST_BYTES: usize = 4096;

#[derive(Debug)]
pub(super) struct Prompt {
    label: String,
    typed: String,
    purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// One answer, and then keys are keys again.
    Question,
    /// The keyboard is standard input. Each line is handed over with `ending`.
    Input { ending: &'static str },
}

pub(super) enum Outcome {
    Typing,
    Entered(String),
    Closed,
}

impl Prompt {
    pub(super) fn new(label: &str, purpose: Purpose) -> Self {
        Self {
            label: label.into(),
            typed: String::new(),
            purpose,
        }
    }

    pub(super) fn is_question(&self) -> bool {
        self.purpose == Purpose::Question
    }

    pub(super) fn press(&mut self, key: KeyEvent) -> Outcome {
        match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
            // Pasted lines end in a line feed, which is Ctrl-J.
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => {
                let line = harmless(&std::mem::take(&mut self.typed));
                return Outcome::Entered(match self.purpose {
                    Purpose::Question => line,
                    Purpose::Input { ending } => line + ending,
                });
            }
            (KeyCode::Esc, _) => return Outcome::Closed,
            (KeyCode::Char('d'), true) if self.typed.is_empty() => return Outcome::Closed,
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => drop(self.typed.pop()),
            (KeyCode::Char('u'), true) => self.typed.clear(),
            (KeyCode::Char(c), false) if self.typed.len() < LONGEST_BYTES => self.typed.push(c),
            (KeyCode::Tab, _) if self.typed.len() < LONGEST_BYTES => self.typed.push(' '),
            _ => {}
        }
        Outcome::Typing
    }

    /// The label, and as much of the end of the line as fits beside it.
    pub(super) fn line(&self, columns: usize) -> String {
        let room = columns.saturating_sub(self.label.width() + 2);
        let mut starts = self
            .typed
            .char_indices()
            .map(|(start, _)| &self.typed[start..]);
        let tail = starts.find(|tail| tail.len() <= 4 * room && tail.width() <= room);
        format!("{}{}█", self.label, harmless(tail.unwrap_or_default()))
    }

    pub(super) fn keys(&self) -> &'static str {
        match self.purpose {
            Purpose::Question => "Enter accept  Esc cancel",
            Purpose::Input { .. } => "Enter send the line  Ctrl-D end",
        }
    }
}
