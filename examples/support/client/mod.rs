//! Showing a frame through `lcd-server` or LCDd.

mod flag;
mod link;
mod widgets;

use std::net::{SocketAddr, ToSocketAddrs};
use std::ops::Range;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};

use crate::canvas::{Canvas, Grid};
use crate::session::{Woken, program_name};
use crate::{AnyDisplay, Board, Event, Session, describe};
pub use flag::ServerFlag;
use link::{Greeting, Link, Refused};
use widgets::{SCREEN, Widget};

/// How often an idle connection is checked, and a lost one is tried again.
const CHECK_EVERY: Duration = Duration::from_secs(1);
/// A signal has to wait for a call that nobody takes.
const RETRY_PATIENCE: Duration = Duration::from_millis(500);
/// How long a last frame stays. It is a screen's usual turn.
const LINGER: Duration = Duration::from_secs(4);
/// The priority at which screens take turns.
const USUAL: &str = "info";
/// The subject of the warning that the server is gone.
const LOSS: &str = "server";

/// Where on the server a frame goes.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the variants explain their fields")]
pub enum Place {
    /// A screen that goes when the program ends.
    Own,
    /// These `rows` of a screen that `lcd-server` keeps, each for its `lifetime` or for good.
    Named {
        name: String,
        rows: Range<u8>,
        lifetime: Option<Duration>,
    },
    /// In front of all others, from [`AnyDisplay::linger`] on.
    Alert { length: Duration, flashes: bool },
}

/// A server's display. A server that goes away is a warning, and is tried again until it is back.
#[derive(Debug)]
pub struct Client {
    grid: Grid,
    session: Session,
    place: Place,
    addresses: Vec<SocketAddr>,
    link: Option<Link>,
    /// What the server has of the own screen.
    sent: Vec<Widget>,
    priority: &'static str,
    /// Whether the grid has anything to show yet, and whether the server has yet to get it.
    is_painted: bool,
    is_owed: bool,
    check_at: Duration,
    has_end: bool,
}

impl Client {
    /// Connects to `server`, which is `HOST:PORT`, for a run of `seconds` at most.
    pub fn open(server: &str, place: Place, seconds: Option<Duration>) -> Result<Self> {
        let addresses = server.to_socket_addrs().map_err(|error| {
            anyhow!("--server: cannot find {server}: {error}; {}", flag::IF_TEXT)
        })?;
        let addresses = Vec::from_iter(addresses);
        let link = Link::open(&addresses, link::PATIENCE).map_err(|error| {
            anyhow!(
                "cannot use the server at {server}: {error}\nIs lcd-server or LCDd running there?"
            )
        })?;
        if matches!(place, Place::Named { .. }) && !link.greeting.is_ours {
            bail!(
                "the server at {server} drops a screen when its client ends; only lcd-server keeps one"
            );
        }
        let Greeting { columns, rows, .. } = link.greeting;
        Ok(Self {
            grid: Grid::new(columns, rows),
            session: Session::new(Board::following(), &format!("server {server}"), seconds)?,
            place,
            addresses,
            link: Some(link),
            sent: Vec::new(),
            priority: USUAL,
            is_painted: false,
            is_owed: false,
            check_at: CHECK_EVERY,
            has_end: seconds.is_some(),
        })
    }

    /// What brings the server up to date.
    fn commands(&mut self, greeting: Greeting) -> Vec<Vec<u8>> {
        let text = |row| greeting.word(&self.grid.line(row));
        match &self.place {
            Place::Named {
                name,
                rows,
                lifetime,
            } => {
                let lifetime =
                    lifetime.map_or(String::new(), |time| format!(" {}", time.as_secs_f64()));
                let set = |row: u8| {
                    let number = format!(" {}", row + 1).into();
                    [
                        "row_set".into(),
                        greeting.word(name),
                        number,
                        text(row),
                        lifetime.clone().into(),
                    ]
                    .concat()
                };
                (rows.start..rows.end.min(greeting.rows)).map(set).collect()
            }
            Place::Alert { .. } if self.priority != "alert" => Vec::new(),
            Place::Alert { length, flashes } if greeting.is_ours => {
                let light = if *flashes { "flash" } else { "on" };
                let mut alert = format!("alert {} {light}", length.as_secs_f64()).into_bytes();
                alert.extend((0..greeting.rows).flat_map(text));
                vec![alert]
            }
            _ => self.own_screen(greeting),
        }
    }

    fn own_screen(&mut self, greeting: Greeting) -> Vec<Vec<u8>> {
        let widgets = widgets::of(&self.grid, greeting);
        let mut commands = widgets::changes(&self.sent, &widgets);
        let is_new = std::mem::replace(&mut self.sent, widgets).is_empty();
        if is_new {
            let light = match self.place {
                // Without `on`, the light would be dark between the flashes.
                Place::Alert { flashes: true, .. } => " -backlight on -backlight flash",
                _ => "",
            };
            let options =
                format!("screen_set {SCREEN} -priority hidden -heartbeat off{light} -name");
            let start = [
                format!("screen_add {SCREEN}").into(),
                [options.into(), greeting.word(&program_name())].concat(),
            ];
            commands.splice(..0, start);
        }
        if is_new || self.priority != USUAL {
            commands.push(format!("screen_set {SCREEN} -priority {}", self.priority).into());
        }
        commands
    }

    /// Sends what is owed, on a new connection if need be. A failure leaves no connection.
    fn send(&mut self) -> Result<()> {
        let was_lost = self.link.is_none();
        let mut link = match self.link.take() {
            Some(link) => link,
            None => Link::open(&self.addresses, RETRY_PATIENCE)?,
        };
        if was_lost {
            self.grid.resize(link.greeting.columns, link.greeting.rows);
            self.sent.clear();
            self.is_owed = self.is_painted;
        }
        let commands = self.is_owed.then(|| self.commands(link.greeting));
        link.order(&commands.unwrap_or_default())?;
        (self.link, self.is_owed) = (Some(link), false);
        if was_lost {
            self.session.set_trouble(LOSS, None);
            self.session.note("the server answers again");
        }
        Ok(())
    }

    fn send_or_warn(&mut self) -> Result<()> {
        let was_connected = self.link.is_some();
        match self.send() {
            Err(error) if error.is::<Refused>() => return Err(error),
            Err(error) if was_connected => {
                let trouble = format!(
                    "the server is lost: {}; trying again every second",
                    describe(&error)
                );
                self.session.set_trouble(LOSS, Some(trouble));
            }
            _ => {}
        }
        self.check_at = self.session.now() + CHECK_EVERY;
        self.session.show()
    }

    /// The same at the end, when there is no later chance.
    fn send_last(&mut self) -> Result<()> {
        let had_link = self.link.is_some();
        match self.send() {
            Err(error) if had_link && !error.is::<Refused>() => self.send(),
            outcome => outcome,
        }
        .context("the text is not shown")
    }

    fn is_kept_by_the_server(&self) -> bool {
        match self.place {
            Place::Own => false,
            Place::Named { .. } => true,
            Place::Alert { .. } => self.link.as_ref().is_some_and(|link| link.greeting.is_ours),
        }
    }
}

impl AnyDisplay for Client {
    fn canvas(&mut self) -> &mut dyn Canvas {
        &mut self.grid
    }

    fn session(&mut self) -> &mut Session {
        &mut self.session
    }

    fn draw(&mut self) -> Result<()> {
        (self.is_painted, self.is_owed) = (true, true);
        match self.link {
            Some(_) => self.send_or_warn(),
            None => self.session.show(),
        }
    }

    fn wait(&mut self, period: Duration) -> Result<Option<Event>> {
        let size = (self.grid.columns(), self.grid.rows());
        while size == (self.grid.columns(), self.grid.rows()) {
            match self.session.wait_with_alarm(period, self.check_at)? {
                Woken::By(event) => return Ok(Some(event)),
                Woken::ToEnd => return Ok(None),
                Woken::ByAlarm => self.send_or_warn()?,
            }
        }
        Ok(Some(Event::Tick))
    }

    fn linger(&mut self) -> Result<()> {
        let length;
        (self.priority, length) = match self.place {
            Place::Alert { length, .. } => ("alert", length),
            _ if self.has_end => (USUAL, Duration::MAX),
            _ => ("foreground", LINGER),
        };
        (self.is_painted, self.is_owed) = (true, true);
        self.send_last()?;
        if self.is_kept_by_the_server() {
            return Ok(());
        }
        let end = self.session.now().saturating_add(length);
        while let Some(left) = end.checked_sub(self.session.now()) {
            self.session.restart_period();
            if self.wait(left)?.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.session.finish()
    }
}
