//! Vertical bars from lines of numbers, as a spectrum analyser writes them.

mod backlog;
mod numbers;

use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use support::canvas::Canvas;
use support::{Event, Flags, ServerFlag, Session};

use backlog::Backlog;
use numbers::{Line, Reader};

/// Of the lines that come within this time, only the newest is drawn.
const REDRAW: Duration = Duration::from_millis(40);

/// A stream of bad lines must not become a stream of warnings.
const WARNINGS: u64 = 3;

const DOTS_PER_ROW: f64 = 8.0;

/// Show lines of numbers from standard input as vertical bars
///
/// Semicolons, tabs, spaces or commas part the numbers: 3;7;12; or 3 7 12. The newest line is shown, up
/// to 25 times a second. A few bars are made wider; with more numbers than columns, a column shows
/// the largest of its share. A line that is not numbers is skipped, with a warning.
#[derive(clap::Parser)]
#[command(
    name = "lcd-bars",
    version,
    after_help = "Examples:
  echo '3;7;12;' | lcd-bars --max 16
  cava | lcd-bars --max 1000

For cava, set bars = 16 under [general], and under [output]:
  method = raw
  data_format = ascii"
)]
struct Args {
    /// The number that fills a bar [default: the largest so far]
    #[arg(long, value_name = "N", value_parser = parse_max, allow_negative_numbers = true)]
    max: Option<f64>,

    #[command(flatten)]
    server: ServerFlag,

    #[command(flatten)]
    flags: Flags,
}

fn parse_max(text: &str) -> Result<f64> {
    let max = support::flags::parse_number(text)?;
    ensure!(max > 0.0, "give a number above 0");
    Ok(max)
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(args: Args) -> Result<()> {
    let mut display = args.server.open(&args.flags)?;
    display.session().read_text("numbers> ");
    let mut levels = Levels::default();
    let mut redraw = Duration::MAX;
    while let Some(event) = display.wait(redraw)? {
        match event {
            Event::Input(text) => {
                levels.read(
                    &text.context("cannot read standard input")?,
                    display.session(),
                );
                redraw = REDRAW;
            }
            Event::Tick => {
                levels.paint(display.canvas(), args.max)?;
                display.draw()?;
                redraw = Duration::MAX;
            }
            Event::InputEnded => {
                levels.read("\n", display.session());
                levels.paint(display.canvas(), args.max)?;
                if !levels.newest.is_empty() {
                    display.linger()?;
                }
                break;
            }
            Event::Key(_) | Event::FunctionKey(_) => {}
        }
    }
    levels.paint(display.canvas(), args.max)?;
    let dots = f64::from(display.canvas().rows()) * DOTS_PER_ROW;
    display.finish()?;
    if let Some(max) = args.max
        && levels.largest > 0.0
        && levels.largest < max / dots
    {
        let largest = levels.largest;
        support::note(format_args!(
            "the largest number, {largest}, is less than one dot of a bar; give a smaller --max"
        ));
    }
    if levels.newest.is_empty() {
        ensure!(levels.bad_lines == 0, "no line had numbers such as 3;7;12;");
        support::note("no input came; try: echo '3;7;12;' | lcd-bars");
    }
    Ok(())
}

#[derive(Default)]
struct Levels {
    backlog: Backlog,
    reader: Reader,
    newest: Vec<f64>,
    largest: f64,
    bad_lines: u64,
    has_had_negatives: bool,
    has_had_doubt: bool,
}

impl Levels {
    fn read(&mut self, text: &str, session: &mut Session) {
        for (number, line) in self.backlog.push(text) {
            match self.reader.read(&line) {
                Ok(Line { values, .. }) if values.is_empty() => {}
                Ok(Line { values, doubt }) => {
                    if let Some(doubt) = doubt
                        && !std::mem::replace(&mut self.has_had_doubt, true)
                    {
                        session.note(format_args!("line {number}: {doubt}; the first is shown"));
                    }
                    self.largest = values.iter().copied().fold(self.largest, f64::max);
                    if !self.has_had_negatives && values.iter().any(|&value| value < 0.0) {
                        self.has_had_negatives = true;
                        session.note(format_args!(
                            "line {number} has a number below 0; bars start at 0, so it shows as none"
                        ));
                    }
                    self.newest = values;
                }
                Err(error) => {
                    if self.bad_lines < WARNINGS {
                        session.warn(format_args!("line {number} is skipped: {error}"));
                    } else if self.bad_lines == WARNINGS {
                        session.warn("more lines are skipped, without further warnings");
                    }
                    self.bad_lines += 1;
                }
            }
        }
    }

    fn paint(&self, screen: &mut dyn Canvas, max: Option<f64>) -> Result<()> {
        let (values, max) = (&self.newest, max.unwrap_or(self.largest));
        screen.clear();
        let columns = screen.columns();
        let bars = u8::try_from(values.len()).map_or(columns, |count| count.min(columns));
        for bar in 0..bars {
            let start_of = |bar: u8| usize::from(bar) * values.len() / usize::from(bars);
            let share = &values[start_of(bar)..start_of(bar + 1)];
            let peak = share.iter().copied().fold(0.0, f64::max);
            let level = if peak > 0.0 {
                (peak / max).min(1.0)
            } else {
                0.0
            };

            let pitch = columns / bars;
            let gap = u8::from(pitch > 2 && bars > 1);
            screen.vertical_bar(bar * pitch..(bar + 1) * pitch - gap, level)?;
        }
        Ok(())
    }
}
