//! A display that keeps itself drawn and healed while a program waits.

use std::time::Duration;

use anyhow::Result;
use hd44780_wo::{Healing, Screen, Switch, alphabets};

use crate::connection::I2cFault;
use crate::session::Woken;
use crate::{Connection, Driver, Event, Flags, Session, Start};

/// A write-only display cannot say that it is garbled, so it is healed this often.
const HEAL_EVERY: Duration = Duration::from_secs(3);
/// Between the steps of healing, so that keys and input get their turn.
const BETWEEN_STEPS: Duration = Duration::from_millis(1);
/// How often a display that has stopped answering is tried again.
const RETRY_EVERY: Duration = Duration::from_secs(1);
/// The subject of the warning that the display does not answer.
const SILENCE: &str = "display";

/// Write to `screen`, loop on [`next`](Self::next), then call [`finish`](Self::finish).
///
/// A display on I²C that stops answering is a warning, and is tried again until it is back. After
/// any other error it can still be used.
#[derive(Debug)]
pub struct Display {
    /// What the display is to show.
    pub screen: Screen,
    /// The driver, for what a screen does not cover. See [`send`](Self::send).
    pub lcd: Box<dyn Driver>,
    /// Keys, input, messages and the clock.
    pub session: Session,
    heal_at: Duration,
    /// When the round of healing began, while one is under way.
    healing_since: Option<Duration>,
    is_answering: bool,
    is_self_lit: bool,
    /// What [`set_light`](Self::set_light) was last told.
    light: Option<Switch>,
    /// A display that has not been there yet, and why not. `lcd` is a simulated one meanwhile.
    awaited: Option<(Connection, String)>,
}

impl Display {
    /// Checks the flags, opens the port, whatever its kind, and initialises the display.
    pub fn open(flags: &Flags) -> Result<Self> {
        Self::open_as(flags, Start::Blank)
    }

    /// The same, with a choice of what becomes of the text on the display.
    pub fn open_as(flags: &Flags, start: Start) -> Result<Self> {
        let connection = flags.connection()?;
        let is_self_lit = flags.lcd.is_self_lit(connection.wires());
        let session = flags.session(connection.board())?;
        let lcd = connection.open(session.board(), start)?;
        Ok(Self {
            is_self_lit,
            ..Self::new(session, lcd)
        })
    }

    /// For a service: a display that is not there yet is a warning, and is tried until it is.
    pub fn open_or_await(flags: &Flags, connection: Connection) -> Result<Self> {
        let session = flags.session(connection.board())?;
        let is_self_lit = flags.lcd.is_self_lit(connection.wires());
        let mut display = match connection.open(session.board(), Start::Blank) {
            Err(error) if connection.may_appear(&error) => {
                let stand_in = connection.simulated();
                let lcd = stand_in.open(&stand_in.board(), Start::Blank)?;
                let mut display = Self::new(session, lcd);
                display.awaited = Some((connection, String::new()));
                display.keep_waiting(&error);
                display
            }
            lcd => Self::new(session, lcd?),
        };
        display.is_self_lit = is_self_lit;
        Ok(display)
    }

    /// Pairs a display with the session whose board it is on.
    pub fn new(mut session: Session, lcd: Box<dyn Driver>) -> Self {
        session.offer_glitches();
        let mut screen = lcd.screen();
        screen.set_glyphs((alphabets::All, alphabets::Symbols));
        Self {
            screen,
            lcd,
            heal_at: session.now() + HEAL_EVERY,
            session,
            healing_since: None,
            is_answering: true,
            is_self_lit: false,
            light: None,
            awaited: None,
        }
    }

    /// Sends what has changed on the screen, and shows the user the result.
    pub fn draw(&mut self) -> Result<()> {
        if self.is_answering {
            let outcome = self.lcd.draw(&mut self.screen);
            self.excuse_silence(outcome)?;
        }
        self.session.show()
    }

    /// Shifts the display, or sets the cursor or the backlight, and excuses silence as a draw does.
    pub fn send(&mut self, call: impl FnOnce(&mut dyn Driver) -> Result<()>) -> Result<()> {
        let outcome = call(&mut *self.lcd);
        self.excuse_silence(outcome)
    }

    /// Whether it is an OLED or a VFD.
    pub fn is_self_lit(&self) -> bool {
        self.is_self_lit
    }

    /// Switches the backlight. An OLED or a VFD has none, and is switched itself.
    pub fn set_light(&mut self, light: Switch) -> Result<()> {
        self.light = Some(light);
        match self.is_self_lit {
            true => self.send(|lcd| lcd.set_display(light)),
            false => self.send(|lcd| lcd.set_backlight(light)),
        }
    }

    /// [Draws](Self::draw), then [waits](Self::wait).
    pub fn next(&mut self, period: Duration) -> Result<Option<Event>> {
        self.draw()?;
        self.wait(period)
    }

    /// As [`Session::wait`], and meanwhile heals the display from the screen every few seconds.
    pub fn wait(&mut self, period: Duration) -> Result<Option<Event>> {
        loop {
            match self.session.wait_with_alarm(period, self.heal_at)? {
                Woken::By(event) => return Ok(Some(event)),
                Woken::ToEnd => return Ok(None),
                Woken::ByAlarm if self.is_answering => self.heal()?,
                Woken::ByAlarm => self.retry()?,
            }
        }
    }

    /// Draws the screen once more, and [finishes](Session::finish) the session. Silence fails here.
    pub fn finish(mut self) -> Result<()> {
        self.pick_up()?;
        // Half a round could leave a shift undone.
        while self.healing_since.is_some() {
            self.heal()?;
        }
        match self.is_answering {
            true => self.lcd.draw(&mut self.screen)?,
            false => self.lcd.restore(&mut self.screen)?,
        }
        self.session.finish()
    }

    /// Takes one step, which is short enough not to hold the program up.
    fn heal(&mut self) -> Result<()> {
        let start = self.healing_since.take().unwrap_or(self.session.now());
        let outcome = self.lcd.heal(&mut self.screen);
        if let Ok(Healing::Unfinished) = outcome {
            self.healing_since = Some(start);
            self.heal_at = self.session.now() + BETWEEN_STEPS;
            return Ok(());
        }
        self.end_round(start, outcome.map(drop))
    }

    /// A display that was silent has most likely had no power, so it gets its time to start.
    fn retry(&mut self) -> Result<()> {
        if let Err(error) = self.pick_up() {
            self.keep_waiting(&error);
            return self.session.show();
        }
        let start = self.session.now();
        let outcome = self.lcd.restore(&mut self.screen);
        if outcome.is_ok() {
            self.is_answering = true;
            self.session.set_trouble(SILENCE, None);
            self.session.note("the display answers again");
        }
        self.end_round(start, outcome)
    }

    fn pick_up(&mut self) -> Result<()> {
        if let Some((connection, _)) = &self.awaited {
            self.lcd = connection.open(self.session.board(), Start::Blank)?;
            self.awaited = None;
            self.light.map_or(Ok(()), |light| self.set_light(light))?;
        }
        Ok(())
    }

    /// Any cause may pass: a new device is closed to users until udev has seen it.
    fn keep_waiting(&mut self, error: &anyhow::Error) {
        let cause = crate::describe(error).replace('\n', " ");
        if let Some((_, told)) = self.awaited.as_mut().filter(|(_, told)| *told != cause) {
            let trouble = format!("waiting for the display: {cause}");
            self.session.set_trouble(SILENCE, Some(trouble));
            *told = cause;
        }
        self.is_answering = false;
        self.heal_at = self.session.now() + RETRY_EVERY;
    }

    fn end_round(&mut self, start: Duration, outcome: Result<()>) -> Result<()> {
        self.heal_at = self.session.now() + HEAL_EVERY;
        if outcome.is_ok() {
            self.session.board().restored(start);
        }
        self.excuse_silence(outcome)?;
        self.session.show()
    }

    fn excuse_silence(&mut self, outcome: Result<()>) -> Result<()> {
        match outcome {
            Err(error) if error.is::<I2cFault>() => {
                if std::mem::take(&mut self.is_answering) {
                    let cause = error.to_string();
                    let cause = cause
                        .lines()
                        .next()
                        .unwrap_or_default()
                        .trim_end_matches('.');
                    let trouble = format!("{cause}; trying again every second");
                    self.session.set_trouble(SILENCE, Some(trouble));
                }
                self.healing_since = None;
                self.heal_at = self.heal_at.min(self.session.now() + RETRY_EVERY);
                Ok(())
            }
            other => other,
        }
    }
}
