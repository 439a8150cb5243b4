//! The terminal while a program has it to itself.

use std::io::{self, Write};

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::style::Print;
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{execute, queue};
use rustix::process::{Signal, getpgrp, kill_current_process_group};
use rustix::termios::tcgetpgrp;

use crate::files::outlet::Outlet;

/// Columns and rows.
pub(super) fn size() -> (usize, usize) {
    // A serial line reports zero.
    let size = terminal::size()
        .ok()
        .filter(|&(columns, rows)| columns > 0 && rows > 0);
    size.map_or((80, 24), |(columns, rows)| (columns.into(), rows.into()))
}

/// Whether another job has the terminal. Taking it over would then stop this one.
pub(super) fn is_in_background() -> bool {
    tcgetpgrp(io::stdout()).is_ok_and(|group| group != getpgrp())
}

/// Sends SIGINT to the whole pipeline, as the terminal does for Ctrl-C unless it is in raw mode.
pub(super) fn interrupt_pipeline() {
    if tcgetpgrp(io::stdout()) == Ok(getpgrp()) {
        let _ = kill_current_process_group(Signal::INT);
    }
}

/// Raw mode on the alternate screen. Dropping it puts the terminal back.
#[derive(Debug)]
pub(super) struct Live {
    shown: Vec<String>,
}

impl Live {
    pub(super) fn start() -> io::Result<Self> {
        // A service may have a terminal to write to and none to read. It then has no keys.
        let _ = terminal::enable_raw_mode();
        let mut live = Self { shown: Vec::new() };
        execute!(
            Outlet(io::stdout()),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            Hide
        )?;
        live.wipe()?;
        Ok(live)
    }

    pub(super) fn wipe(&mut self) -> io::Result<()> {
        self.shown.clear();
        execute!(Outlet(io::stdout()), Clear(ClearType::All))
    }

    /// Rewrites the lines that differ, in one write.
    pub(super) fn show(&mut self, lines: Vec<String>) -> io::Result<()> {
        let mut output = Vec::new();
        for (row, index) in (0..).zip(0..lines.len().max(self.shown.len())) {
            if lines.get(index) != self.shown.get(index) {
                let line = lines.get(index).map_or("", String::as_str);
                queue!(
                    output,
                    MoveTo(0, row),
                    Clear(ClearType::CurrentLine),
                    Print(line)
                )?;
            }
        }
        self.shown = lines;
        Outlet(io::stdout().lock()).write_all(&output)
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        // These fail only if the terminal is gone.
        let _ = execute!(
            Outlet(io::stdout()),
            Show,
            terminal::EnableLineWrap,
            terminal::LeaveAlternateScreen
        );
        let _ = terminal::disable_raw_mode();
    }
}
