//! A display that keeps itself drawn and healed while a program waits.

use std::error::Error;
use std::time::Duration;

use anyhow::Result;
use embedded_hal::delay::DelayNs;
use hd44780_wo::bus::Bus;
use hd44780_wo::{Lcd, Screen};
use parport_hal::Delay;

use crate::session::Woken;
use crate::{Event, Flags, Lines, PortBus, Session};

/// A write-only display cannot say that it is garbled, so it is restored this often.
const RESTORE_EVERY: Duration = Duration::from_secs(3);

/// Write to `screen`, loop on [`next`](Self::next), then call [`finish`](Self::finish).
#[derive(Debug)]
pub struct Display<B = PortBus, D = Delay> {
    /// What the display is to show.
    pub screen: Screen,
    /// The driver, for what a screen does not cover: shifting, the cursor, the backlight.
    pub lcd: Lcd<B, D>,
    /// Keys, input, messages and the clock.
    pub session: Session,
    restore_at: Duration,
}

impl Display {
    /// Checks the flags, opens the port, takes it over and initialises the display.
    ///
    /// For another geometry, or for the sensor, start from [`Lines::open`].
    pub fn open(flags: &Flags) -> Result<Self> {
        let (session, lines) = Lines::open(flags, flags.board()?)?;
        Ok(Self::new(
            session,
            flags.lcd.builder(lines.bus, lines.delay).init()?,
        ))
    }
}

impl<B: Bus<Error: Error + Send + Sync + 'static>, D: DelayNs> Display<B, D> {
    /// Pairs a display with the session whose board it is on.
    pub fn new(mut session: Session, lcd: Lcd<B, D>) -> Self {
        session.offer_glitches();
        Self {
            screen: lcd.screen(),
            lcd,
            restore_at: session.now() + RESTORE_EVERY,
            session,
        }
    }

    /// Sends what has changed on the screen, and shows the user the result.
    pub fn draw(&mut self) -> Result<()> {
        self.lcd.draw(&mut self.screen)?;
        self.session.show()
    }

    /// [Draws](Self::draw), then [waits](Self::wait).
    pub fn next(&mut self, period: Duration) -> Result<Option<Event>> {
        self.draw()?;
        self.wait(period)
    }

    /// As [`Session::wait`], and meanwhile restores the display from the screen every few seconds.
    pub fn wait(&mut self, period: Duration) -> Result<Option<Event>> {
        loop {
            match self.session.wait_with_alarm(period, self.restore_at)? {
                Woken::By(event) => return Ok(Some(event)),
                Woken::ToEnd => return Ok(None),
                Woken::ByAlarm => self.restore()?,
            }
        }
    }

    /// Draws the screen once more, and [finishes](Session::finish) the session.
    pub fn finish(mut self) -> Result<()> {
        self.lcd.draw(&mut self.screen)?;
        self.session.finish()
    }

    fn restore(&mut self) -> Result<()> {
        let start = self.session.now();
        self.lcd.restore(&mut self.screen)?;
        self.session.board().restored(start);
        self.restore_at = self.session.now() + RESTORE_EVERY;
        self.session.show()
    }
}
