//! A display of which only some rows are ours.
//!
//! It cannot be read, so the others cannot be healed, and any glyph slot may be on show in them.

use std::ops::Range;
use std::time::Duration;

use anyhow::Result;
use hd44780_wo::screen::{Align, Area};
use hd44780_wo::{Glyph, Position, alphabets};
use support::canvas::{Canvas, Grid};
use support::{AnyDisplay, Connection, Driver, Event, Flags, Session, Start};

pub struct SomeRows {
    rows: Range<u8>,
    grid: Grid,
    connection: Connection,
    lcd: Box<dyn Driver>,
    session: Session,
}

impl SomeRows {
    pub fn open(flags: &Flags, rows: Range<u8>) -> Result<Self> {
        let connection = flags.connection()?;
        let session = flags.session(connection.board())?;
        let geometry = flags.lcd.size.geometry;
        Ok(Self {
            rows: rows.start..rows.end.min(geometry.rows()),
            grid: Grid::new(geometry.columns(), geometry.rows()),
            lcd: connection.open(session.board(), Start::Keep)?,
            connection,
            session,
        })
    }

    /// The codes of `line`. If they are too many, a screen with no free slot shortens it.
    fn codes(&self, line: &str) -> Result<Vec<u8>> {
        let mut screen = self.lcd.screen();
        screen.set_glyphs(alphabets::All);
        while screen.pin(&Glyph::default()).is_ok() {}
        let (columns, mut codes) = (self.grid.columns(), self.connection.codes(line));
        // The screen keeps letters that look like Latin ones, whose spellings may be longer.
        for width in (0..=columns).rev() {
            if codes.len() <= columns.into() {
                break;
            }
            screen.clear();
            screen.text(Area::new(..width, ..1), Align::Left, line)?;
            codes = self.connection.codes(screen.to_string().trim_end());
        }
        Ok(codes)
    }
}

impl AnyDisplay for SomeRows {
    fn canvas(&mut self) -> &mut dyn Canvas {
        &mut self.grid
    }

    fn session(&mut self) -> &mut Session {
        &mut self.session
    }

    fn draw(&mut self) -> Result<()> {
        for row in self.rows.clone() {
            let mut codes = self.codes(&self.grid.line(row))?;
            codes.resize(self.grid.columns().into(), b' ');
            self.lcd.set_position(Position::new(0, row))?;
            self.lcd.write_bytes(&codes)?;
        }
        self.session.show()
    }

    fn wait(&mut self, period: Duration) -> Result<Option<Event>> {
        self.session.wait(period)
    }

    fn finish(mut self: Box<Self>) -> Result<()> {
        self.draw()?;
        self.session.finish()
    }
}
