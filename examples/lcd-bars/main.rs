//! Vertical bars from lines of numbers, as a spectrum analyser writes them.

mod numbers;

use std::io::ErrorKind;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use hd44780_wo::Screen;
use hd44780_wo::screen::{Area, Fraction};
use support::{Display, Event, Flags};

/// Of the lines that come within this time, only the newest is drawn.
const REDRAW: Duration = Duration::from_millis(40);

/// Further lines that are skipped are only counted.
const WARNINGS: u64 = 3;

/// Show lines of numbers from standard input as vertical bars
///
/// Semicolons, spaces or commas part the numbers: 3;7;12; or 3 7 12. The newest line is shown, up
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
    flags: Flags,
}

fn parse_max(text: &str) -> Result<f64> {
    let max = numbers::parse_one(text)?;
    ensure!(max > 0.0, "give a number above 0");
    Ok(max)
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(args: Args) -> Result<()> {
    let mut display = Display::open(&args.flags)?;
    display.session.read_lines("numbers> ");
    let (mut newest, mut largest) = (Vec::new(), 0.0);
    let (mut lines, mut skipped) = (0_u64, 0_u64);
    let mut redraw = Duration::MAX;
    while let Some(event) = display.wait(redraw)? {
        match event {
            Event::Input(Err(error)) if error.kind() != ErrorKind::InvalidData => {
                return Err(error).context("cannot read standard input");
            }
            Event::Input(line) => {
                lines += 1;
                let line = line.map_err(anyhow::Error::new);
                match line.and_then(|line| numbers::parse_line(&line)) {
                    Ok(values) if values.is_empty() => {}
                    Ok(values) => {
                        largest = values.iter().copied().fold(largest, f64::max);
                        (newest, redraw) = (values, REDRAW);
                    }
                    Err(error) => {
                        skipped += 1;
                        if skipped <= WARNINGS {
                            let warning = format_args!("line {lines} is skipped: {error}");
                            display.session.warn(warning);
                            display.session.show()?;
                        }
                    }
                }
            }
            Event::Tick => {
                paint(&mut display.screen, &newest, args.max.unwrap_or(largest))?;
                display.draw()?;
                redraw = Duration::MAX;
            }
            Event::InputEnded => break,
            Event::Key(_) => {}
        }
    }
    if skipped > WARNINGS {
        let warning = format_args!("{skipped} of {lines} lines were skipped");
        display.session.warn(warning);
    }
    paint(&mut display.screen, &newest, args.max.unwrap_or(largest))?;
    display.finish()?;
    if lines == 0 {
        support::note("no input came; try: echo '3;7;12;' | lcd-bars");
    }
    ensure!(
        skipped == 0 || !newest.is_empty(),
        "no line had numbers such as 3;7;12;"
    );
    Ok(())
}

fn paint(screen: &mut Screen, values: &[f64], max: f64) -> Result<()> {
    const FULL: u32 = 1 << 16;
    screen.clear();
    let columns = screen.geometry().columns();
    let bars = u8::try_from(values.len()).map_or(columns, |count| count.min(columns));
    for bar in 0..bars {
        let start_of = |bar: u8| usize::from(bar) * values.len() / usize::from(bars);
        let share = &values[start_of(bar)..start_of(bar + 1)];
        let peak = share.iter().copied().fold(0.0, f64::max);
        let level = Fraction::new((peak / max * f64::from(FULL)) as u32, FULL);

        let pitch = columns / bars;
        let gap = u8::from(pitch > 2 && bars > 1);
        let area = Area::new(bar * pitch..(bar + 1) * pitch - gap, ..);
        screen.vertical_bar(area, level)?;
    }
    Ok(())
}
