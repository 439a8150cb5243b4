//! Puts its arguments, or its standard input, on the display.

mod args;
mod some_rows;
mod terminal;

use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};
use hd44780_wo::screen::{Align, Fit};
use support::canvas::Grid;
use support::text::{FORM_FEED, from_argument};
use support::{AnyDisplay, Event, Place};

use args::Args;
use terminal::{LongLines, Terminal};

/// Text that comes faster than this is not drawn in between: the glass could not follow anyway.
const REDRAW: Duration = Duration::from_millis(40);

fn main() -> ExitCode {
    support::main(|args: Args| {
        let mut display = args.open()?;
        let is_complete = match args.rows[..] {
            [] => follow_input(&mut *display, &args)?,
            _ => write_rows(&mut *display, &args).map(|()| true)?,
        };
        let (has_server, has_end) = (
            args.server.server.is_some(),
            args.flags.port.seconds.is_some(),
        );
        if is_complete && has_server {
            if !has_end && matches!(args.place(), Place::Own) {
                display
                    .session()
                    .note("the text goes when this ends; --screen NAME leaves it with lcd-server");
            }
            display.linger()?;
        } else if has_end && !args.rows.is_empty() {
            while display.next(Duration::MAX)?.is_some() {}
        }
        display.finish()
    })
}

fn write_rows(display: &mut dyn AnyDisplay, args: &Args) -> Result<()> {
    let canvas = display.canvas();
    let rows = args.confined_to().map_or(0, |rows| rows.start)..canvas.rows();
    for (row, text) in rows.clone().zip(&args.rows) {
        if canvas.row(row, Align::Left, &from_argument(text))? == Fit::Cut && !args.cut {
            support::warn(format_args!(
                "row {} is too long, and is shortened to {} characters",
                row + 1,
                canvas.columns()
            ));
        }
    }
    if args.rows.len() > rows.len() {
        let or_size = args
            .server
            .server
            .as_ref()
            .map_or(", or give --size", |_| "");
        support::warn(format_args!(
            "only {} of the {} rows fit; quote the words of a row{or_size}",
            rows.len(),
            args.rows.len()
        ));
    }
    Ok(())
}

/// Says whether the input came to its end, as against the run.
fn follow_input(display: &mut dyn AnyDisplay, args: &Args) -> Result<bool> {
    display.session().read_text("> ");
    let columns = display.canvas().columns();
    let mut one_row = args
        .confined_to()
        .map(|rows| (rows.start, Grid::new(columns, 1)));
    let is_cut = args.cut || one_row.is_some();
    let mut terminal = Terminal::new(if is_cut {
        LongLines::Cut
    } else {
        LongLines::Wrap
    });
    let mut redraw = Duration::MAX;
    let (mut has_returns, mut are_returns_meant) = (false, false);
    let is_complete = loop {
        match display.wait(redraw)? {
            Some(Event::Input(text)) => {
                let text = text.context("cannot read standard input")?;
                match &mut one_row {
                    None => terminal.write(display.canvas(), &text),
                    Some((row, grid)) => {
                        if let Some(line) = newest_line(&mut terminal, grid, &text) {
                            display.canvas().row(*row, Align::Left, &line)?;
                        }
                    }
                }
                has_returns |= text.contains('\r');
                // Whoever sends any of these means a return as a terminal does.
                are_returns_meant |= text.contains(['\n', '\x1B', FORM_FEED]);
                if text.ends_with(FORM_FEED) {
                    display.draw()?;
                }
                redraw = REDRAW;
            }
            Some(Event::Tick) => {
                display.draw()?;
                redraw = Duration::MAX;
            }
            Some(Event::Key(_) | Event::FunctionKey(_)) => {}
            Some(Event::InputEnded) => break true,
            None => break false,
        }
    };
    if has_returns && !are_returns_meant {
        display.session().note(
            r"each carriage return went back over its row; if they end lines, add | tr '\r' '\n'",
        );
    }
    Ok(is_complete)
}

/// The last line that `text` leaves on a terminal of one row. A blank line does not count.
fn newest_line(terminal: &mut Terminal, row: &mut Grid, text: &str) -> Option<String> {
    let lines = text.split_inclusive('\n').map(|piece| {
        terminal.write(row, piece);
        row.line(0)
    });
    lines.filter(|line| !line.is_empty()).last()
}
