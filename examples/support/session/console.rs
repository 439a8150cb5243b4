//! What the user sees: a live page on a terminal, or frames of plain text.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use anyhow::{Context, Result};
use unicode_width::UnicodeWidthStr;

use super::live::{self, Live};
use super::prompt::Prompt;
use crate::exit::{say, warn};
use crate::view::Picture;

/// The live page keeps this many of the latest messages, and shows this much of each.
const MESSAGES: usize = 6;
const MESSAGE_LINES: usize = 3;

#[derive(Debug)]
pub(super) struct Console {
    pub(super) is_terminal: bool,
    title: String,
    pub(super) status: Vec<String>,
    pub(super) prompt: Option<Prompt>,
    live: Option<Live>,
    messages: VecDeque<String>,
    warnings: VecDeque<String>,
    /// The last frame in plain text, so that it is not repeated.
    printed: Vec<String>,
    /// The last picture, the room that it had and its lines, which take a while to work out.
    drawn: Option<(Picture, (usize, usize), Vec<String>)>,
}

impl Console {
    pub(super) fn new(title: String) -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self {
            is_terminal: io::stdout().is_terminal() && !is_dumb && !live::is_in_background(),
            title,
            status: Vec::new(),
            prompt: None,
            live: None,
            messages: VecDeque::new(),
            warnings: VecDeque::new(),
            printed: Vec::new(),
            drawn: None,
        }
    }

    /// Takes the terminal over, if there is one and this is the first call. Says whether it did.
    pub(super) fn go_live(&mut self) -> Result<bool> {
        let is_due = self.is_terminal && self.live.is_none();
        if is_due {
            self.live = Some(Live::start().context("cannot use the terminal")?);
        }
        Ok(is_due)
    }

    pub(super) fn resized(&mut self) -> Result<()> {
        Ok(self.live.as_mut().map_or(Ok(()), Live::wipe)?)
    }

    pub(super) fn say(&mut self, line: String) -> Result<()> {
        if self.live.is_none() {
            say(&line)?;
        }
        keep(&mut self.messages, line);
        Ok(())
    }

    pub(super) fn warn(&mut self, line: String) {
        keep(&mut self.messages, format!("warning: {line}"));
        match self.live {
            Some(_) => keep(&mut self.warnings, line),
            None => warn(line),
        }
    }

    pub(super) fn show(&mut self, picture: Option<Picture>, keys: &str) -> Result<()> {
        if !self.is_terminal {
            return self.print(picture.map(|picture| picture.plain()).unwrap_or_default());
        }
        let (columns, rows) = live::size();
        let mut below = self.status.clone();
        below.push(String::new());
        below.extend(self.prompt.as_ref().map(|prompt| prompt.line(columns)));
        let keys = self.prompt.as_ref().map_or(keys, |prompt| prompt.keys());
        let keys = keys.split("  ").filter(|entry| !entry.is_empty());
        below.extend(wrapped(keys, " · ", columns));

        let mut lines = vec![self.title.clone()];
        lines.extend(self.draw(picture, (columns, rows.saturating_sub(below.len() + 2))));
        let room = rows.saturating_sub(lines.len() + below.len());
        let words = |message| wrapped(str::split(message, ' '), " ", columns);
        let messages = self.messages.iter().map(String::as_str).map(words);
        let mut messages: Vec<_> = messages
            .flat_map(|lines| lines.into_iter().take(MESSAGE_LINES))
            .collect();
        messages.drain(..messages.len().saturating_sub(room));
        below.splice(self.status.len()..self.status.len(), messages);
        lines.extend(below.iter().map(|line| cut(line, columns)));
        lines.truncate(rows);
        let shown = self.live.as_mut().map_or(Ok(()), |live| live.show(lines));
        shown.context("cannot write to the terminal")
    }

    /// Gives the terminal back, and leaves the last frame and the last warnings on it.
    pub(super) fn close(&mut self, picture: Option<Picture>) -> Result<()> {
        if !self.is_terminal {
            return self.show(picture, "");
        }
        self.live = None;
        self.warnings.drain(..).for_each(warn);
        let lines = self.draw(picture, live::size());
        self.print(lines)
    }

    fn draw(&mut self, picture: Option<Picture>, room: (usize, usize)) -> Vec<String> {
        let Some(picture) = picture else {
            return Vec::new();
        };
        self.drawn
            .take_if(|(old, old_room, _)| (&*old, *old_room) != (&picture, room));
        let (.., lines) = self.drawn.get_or_insert_with(|| {
            let lines = picture.for_terminal(room.0, room.1);
            (picture, room, lines)
        });
        lines.clone()
    }

    fn print(&mut self, mut frame: Vec<String>) -> Result<()> {
        let has_display = !frame.is_empty();
        frame.extend(self.status.iter().cloned());
        if frame.is_empty() || frame == self.printed {
            return Ok(());
        }
        let gap = if has_display && !self.printed.is_empty() {
            "\n"
        } else {
            ""
        };
        self.printed = frame;
        say(format_args!("{gap}{}", self.printed.join("\n")))
    }
}

fn keep(lines: &mut VecDeque<String>, line: String) {
    if lines.len() == MESSAGES {
        lines.pop_front();
    }
    lines.push_back(line);
}

fn cut(line: &str, columns: usize) -> String {
    match line.char_indices().nth(columns) {
        Some(_) => line.chars().take(columns - 1).chain(['…']).collect(),
        None => line.into(),
    }
}

/// Joins `pieces` into lines, and breaks only between them.
fn wrapped<'a>(pieces: impl Iterator<Item = &'a str>, joint: &str, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if line.width() + joint.width() + piece.width() <= columns => {
                line.extend([joint, piece])
            }
            _ => lines.push(piece.into()),
        }
    }
    lines
}
