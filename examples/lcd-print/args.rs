//! The command line, and the display that it asks for.

use std::ffi::OsString;
use std::ops::Range;
use std::time::Duration;

use anyhow::{Result, ensure};
use support::flags::{parse_seconds, whole_number_in};
use support::{AnyDisplay, Client, Display, Flags, Place, ServerFlag, Start, wrong_call};

use crate::some_rows::SomeRows;

/// The screen that scripts share unless they name another.
const USUAL_SCREEN: &str = "lcd-print";

/// Put text on a character LCD
///
/// Each argument is one row. With none, standard input is shown as it arrives: lines fill and
/// scroll the display, and a form feed ends one frame and starts the next. Carriage returns,
/// backspaces, erasing and cursor movement act as on a terminal of the display's size.
#[derive(clap::Parser)]
#[command(
    name = "lcd-print",
    version,
    after_help = "Examples:
  lcd-print --port /dev/i2c-1 'Hello,' '-5°C outside'
  lcd-print --server --row 2 --expire 600 'Backup done'
  journalctl -f -o cat | lcd-print --size 20x4 --cut"
)]
pub struct Args {
    /// The text of a row [default: standard input, as it arrives]
    #[arg(value_name = "ROW", allow_negative_numbers = true)]
    pub rows: Vec<OsString>,

    /// Write over what the display shows, without blanking it first
    #[arg(long)]
    keep: bool,

    /// Start at row N, from 1, and leave the other rows alone
    ///
    /// Each line of standard input replaces that one row. With --server, the row stays when the
    /// program ends, as with --screen.
    #[arg(long, value_name = "N", value_parser = whole_number_in(1..=250_u8, ""))]
    row: Option<u8>,

    /// Cut long lines of standard input, and do not wrap them
    #[arg(long)]
    pub cut: bool,

    /// Leave the text on a screen that lcd-server keeps
    ///
    /// Scripts that give the same name share it. An empty text removes a row, and with the last
    /// row the screen. --row and --expire alone use the screen "lcd-print".
    #[arg(long, value_name = "NAME", requires = "server")]
    screen: Option<String>,

    /// Have lcd-server remove the text after this time
    #[arg(long, value_name = "SECONDS", requires = "server", value_parser = parse_length)]
    expire: Option<Duration>,

    /// Take the front of the server's display for this time
    #[arg(
        long,
        value_name = "SECONDS",
        requires = "server",
        conflicts_with_all = ["row", "screen", "expire"],
        value_parser = parse_length
    )]
    alert: Option<Duration>,

    /// Flash the backlight during the alert
    #[arg(long, requires = "alert")]
    flash: bool,

    #[command(flatten)]
    pub server: ServerFlag,

    #[command(flatten)]
    pub flags: Flags,
}

fn parse_length(text: &str) -> Result<Duration> {
    let length = parse_seconds(text)?;
    ensure!(!length.is_zero(), "give a number of seconds above 0");
    Ok(length)
}

impl Args {
    /// The rows that `--row` confines the text to, counted from 0.
    pub fn confined_to(&self) -> Option<Range<u8>> {
        let count = u8::try_from(self.rows.len().max(1)).unwrap_or(u8::MAX);
        self.row.map(|row| row - 1..(row - 1).saturating_add(count))
    }

    pub fn open(&self) -> Result<Box<dyn AnyDisplay>> {
        let flags = &self.flags;
        Ok(match (&self.server.server, self.confined_to()) {
            (Some(server), _) => {
                let mut client = Client::open(server, self.place(), flags.port.seconds)?;
                self.check_row(client.canvas().rows())?;
                Box::new(client)
            }
            (None, Some(rows)) => {
                self.check_row(flags.lcd.size.geometry.rows())?;
                Box::new(SomeRows::open(flags, rows)?)
            }
            (None, None) if self.keep => Box::new(Display::open_as(flags, Start::Keep)?),
            (None, None) => Box::new(Display::open(flags)?),
        })
    }

    /// Where on a server the text goes.
    pub fn place(&self) -> Place {
        if let Some(length) = self.alert {
            let flashes = self.flash;
            Place::Alert { length, flashes }
        } else if self.screen.is_some() || self.row.is_some() || self.expire.is_some() {
            Place::Named {
                name: self.screen.as_deref().unwrap_or(USUAL_SCREEN).into(),
                rows: self.confined_to().unwrap_or(0..u8::MAX),
                lifetime: self.expire,
            }
        } else {
            Place::Own
        }
    }

    fn check_row(&self, rows: u8) -> Result<()> {
        match self.row {
            Some(row) if row > rows => Err(wrong_call(format_args!(
                "--row: the display's last row is {rows}"
            ))),
            _ => Ok(()),
        }
    }
}
