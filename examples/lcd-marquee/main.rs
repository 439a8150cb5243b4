//! Scrolls a message, with the keys of the K134 kit's DOS program.

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use hd44780_wo::screen::{Align, Area, Fit, Marquee};
use hd44780_wo::{Direction, Geometry};
use support::flags::parse_speed;
use support::text::from_argument;
use support::{Display, Event, Flags, Key};

const KEYS: &str = "1 new message  2 left  3 right  4 stop  5 speed  0 exit";

/// What key 5 goes through, in characters a second.
const SPEEDS: [f64; 5] = [1.0, 2.0, 4.0, 8.0, 16.0];

/// Scroll a message across a character LCD
///
/// A message of up to 40 characters is padded to 40 with spaces and moved by the controller's own
/// display shift, one instruction a step. A longer one scrolls in software. So does any message on
/// a display of one row, a 16x4 or a 20x4, whose rows are not the controller's 40-cell lines.
#[derive(clap::Parser)]
#[command(
    name = "lcd-marquee",
    version,
    after_help = "Keys:
  1 new message   2 scroll left   3 scroll right   4 stop   5 speed   0 exit

Example:
  lcd-marquee --port /dev/parport0 --speed 2 'Back in five minutes'"
)]
struct Args {
    /// The message; several words are joined
    #[arg(default_value = "Hello, world!", allow_negative_numbers = true)]
    message: Vec<OsString>,

    /// Which way the message moves
    #[arg(long, default_value = "left", ignore_case = true)]
    direction: Motion,

    /// Characters a second, from 0.1 to 50
    #[arg(long, value_name = "N", default_value = "4", value_parser = parse_speed)]
    speed: f64,

    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Motion {
    Left,
    Right,
    Stop,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(mut args: Args) -> Result<()> {
    let glass = args.flags.lcd.size.geometry;
    // Driven as a 40x2, a narrower display also gets the cells that a shift brings into view.
    if glass.rows() == 2 {
        args.flags.lcd.size.geometry = Geometry::C40_R2;
    }
    let mut display = Display::open(&args.flags)?;
    display.session.set_keys(KEYS);

    let words = args.message.join(" ".as_ref());
    let mut banner = Banner::show(&mut display, glass, from_argument(&words))?;
    let (mut motion, mut speed) = (args.direction, args.speed);
    loop {
        let (direction, state) = match motion {
            Motion::Left => (Some(Direction::Left), "scrolling left"),
            Motion::Right => (Some(Direction::Right), "scrolling right"),
            Motion::Stop => (None, "stopped"),
        };
        if display.session.is_live() {
            let status = format!("{state} · speed {speed} · {}", banner.method());
            display.session.set_status(status);
        }
        let period = direction.map_or(Duration::MAX, |_| Duration::from_secs_f64(1.0 / speed));
        match (display.next(period)?, direction) {
            (Some(Event::Tick), Some(direction)) => banner.step(&mut display, direction)?,
            (Some(Event::Input(text)), _) => banner = Banner::show(&mut display, glass, text?)?,
            (Some(Event::Key(Key::Char(key))), _) => match key {
                '1' => display.session.ask("New message: "),
                '2' => motion = Motion::Left,
                '3' => motion = Motion::Right,
                '4' => motion = Motion::Stop,
                '5' => speed = SPEEDS.into_iter().find(|&s| s > speed).unwrap_or(SPEEDS[0]),
                '0' => break,
                _ => {}
            },
            (Some(_), _) => {}
            (None, _) => break,
        }
    }
    display.finish()
}

/// A message on the top row, and the way in which it moves.
enum Banner {
    /// All of it is in the controller's line, which the display shift rotates.
    Shifted,
    Redrawn {
        text: String,
        window: Area,
        marquee: Marquee,
    },
}

impl Banner {
    fn show(display: &mut Display, glass: Geometry, text: String) -> Result<Self> {
        display.send(|lcd| lcd.home())?;
        let screen = &mut display.screen;
        let rows_are_lines = matches!(screen.geometry(), Geometry::C40_R2 | Geometry::C40_R4);
        if rows_are_lines && screen.text(Area::row(0), Align::Left, &text)? == Fit::Whole {
            return Ok(Self::Shifted);
        }
        let (window, mut marquee) = (Area::new(..glass.columns(), ..1), Marquee::new());
        screen.clear();
        screen.marquee(window, &text, &mut marquee)?;
        Ok(Self::Redrawn {
            text,
            window,
            marquee,
        })
    }

    fn step(&mut self, display: &mut Display, direction: Direction) -> Result<()> {
        match self {
            Self::Shifted => display.send(|lcd| lcd.shift_display(direction))?,
            Self::Redrawn {
                text,
                window,
                marquee,
            } => {
                marquee.step(direction);
                display.screen.marquee(*window, text, marquee)?;
            }
        }
        Ok(())
    }

    fn method(&self) -> &'static str {
        match self {
            Self::Shifted => "by display shift",
            Self::Redrawn { .. } => "in software",
        }
    }
}
