//! The run of a program: its clock, its keys and input, what it shows, and its end.

mod console;
mod inbox;
mod live;
mod pace;
mod page;
mod screenshot;
mod wait;

use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use jiff::ZonedDateTime;
use parport_hal::ParallelPort;

use crate::Board;
use crate::flags::PortFlags;
use crate::input::prompt::{Prompt, Purpose};
use crate::text::{Decoded, FORM_FEED, harmless};
use console::{Console, Kind};
use inbox::{Inbox, Message};
use pace::Pace;
pub use screenshot::Screenshot;
pub use wait::Event;
pub(crate) use wait::Woken;

/// How long the simulator runs with no terminal and no `--seconds`.
const UNATTENDED: Duration = Duration::from_secs(10);

/// One run of a program. Loop on [`next`](Self::next), then call [`finish`](Self::finish).
///
/// | | Time | Ends |
/// |---|---|---|
/// | A real port | real | when stopped |
/// | The simulator, with a terminal, input or a waker | virtual, at the pace of real time | when stopped |
/// | The simulator otherwise | virtual, as fast as it can | by itself |
#[derive(Debug)]
pub struct Session {
    board: Board,
    source: String,
    keys: String,
    console: Console,
    inbox: Inbox,
    pace: Pace,
    screenshot: Option<Screenshot>,
    started: ZonedDateTime,
    seconds: Option<Duration>,
    unattended: Duration,
    /// The first wait begins the first period.
    last_tick: Option<Duration>,
    has_waker: bool,
    has_just_ticked: bool,
    has_input: bool,
    /// Set if the input's encoding had to be guessed. Gone once the user has been told.
    has_guessed: Option<Arc<AtomicBool>>,
    /// How many glitches the key has made, if it is offered.
    glitches: Option<usize>,
}

impl Session {
    /// Opens the port for a program without a display. Beyond Linux's claim, it moves no pin.
    pub fn open(flags: &PortFlags) -> Result<(Self, ParallelPort)> {
        flags.port().require_parallel()?;
        let session = flags.session(flags.port().board())?;
        let port = flags.port().open(&session.board)?;
        Ok((session, port))
    }

    /// A run on `board`, whose pins the caller opens. `source` names the hardware to the user.
    pub fn new(board: Board, source: &str, seconds: Option<Duration>) -> Result<Self> {
        let source = harmless(source);
        let console = Console::new(format!("{} · {source}", program_name()));
        Ok(Self {
            inbox: Inbox::new().context("cannot catch signals")?,
            pace: Pace::starting_at(board.now()),
            board,
            source,
            keys: String::new(),
            console,
            screenshot: None,
            started: ZonedDateTime::now(),
            seconds,
            unattended: UNATTENDED,
            last_tick: None,
            has_waker: false,
            has_just_ticked: false,
            has_input: false,
            has_guessed: None,
            glitches: None,
        })
    }

    /// The models, and the clock.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// `simulator`, or the name of the real port. Whatever records a reading should record this.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Whether a terminal shows the run and gives keys.
    pub fn is_live(&self) -> bool {
        self.console.is_terminal
    }

    /// Prints plain text on a terminal too, so that all of it stays. Call it before any wait.
    pub fn stay_plain(&mut self) {
        self.console.is_terminal = false;
    }

    /// The time since the start, on the board's clock.
    pub fn now(&self) -> Duration {
        self.board.now()
    }

    /// The date and time, for a log or a clock face. In virtual time it runs as fast as that does.
    pub fn date_time(&self) -> ZonedDateTime {
        if self.is_paced() {
            ZonedDateTime::now()
        } else {
            self.started.saturating_add(self.now())
        }
    }

    /// Changes the 10 s after which the simulator ends if it has no terminal and no `--seconds`.
    pub fn set_unattended_run(&mut self, length: Duration) {
        self.unattended = length;
    }

    /// Names the program's keys, parted by two spaces: `"1 new message  4 stop"`.
    pub fn set_keys(&mut self, keys: &str) {
        self.keys = keys.into();
    }

    /// Sets the lines under the display. They are part of each frame, in plain text too.
    pub fn set_status(&mut self, status: impl Display) {
        self.console.status = status.to_string().lines().map(harmless).collect();
    }

    /// Prints a line, or adds it to the few that the live page keeps.
    pub fn say(&mut self, line: impl Display) -> Result<()> {
        self.console.say(harmless(&line.to_string()))
    }

    /// Warns on standard error, or on the live page and again when that closes.
    pub fn warn(&mut self, line: impl Display) {
        self.console
            .tell(Kind::Warning, None, harmless(&line.to_string()));
    }

    /// The same for something that is no fault.
    pub fn note(&mut self, line: impl Display) {
        self.console
            .tell(Kind::Note, None, harmless(&line.to_string()));
    }

    /// [Warns](Self::warn) of a trouble that may pass, and takes the last warning about `subject`
    /// off the live page. `None` says that all is well again.
    pub fn set_trouble(&mut self, subject: &str, trouble: Option<String>) {
        self.console.withdraw(subject);
        if let Some(line) = trouble {
            self.console
                .tell(Kind::Warning, Some(subject), harmless(&line));
        }
    }

    /// Lets the user type a line, which comes as an [`Event::Input`] unless Esc cancels it.
    pub fn ask(&mut self, label: &str) {
        self.console.prompt = Some(Prompt::new(label, Purpose::Question));
    }

    /// Delivers standard input line by line, as [`Event::Input`]. `label` prompts a typist.
    pub fn read_lines(&mut self, label: &str) {
        self.read(label, "", |text| text.filtered().lines());
    }

    /// Delivers standard input in pieces as they arrive. A form feed is the end of its piece.
    ///
    /// Escape sequences are still in them, for a [`Parser`](crate::text::Parser).
    pub fn read_text(&mut self, label: &str) {
        let frames = |text: io::Result<String>| match text {
            Ok(text) => text
                .split_inclusive(FORM_FEED)
                .map(|piece| Ok(piece.into()))
                .collect(),
            Err(error) => vec![Err(error)],
        };
        self.read(label, "\n", |text| text.flat_map(frames));
    }

    fn read<I>(
        &mut self,
        label: &str,
        ending: &'static str,
        cut: impl FnOnce(Decoded<io::Stdin>) -> I,
    ) where
        I: Iterator<Item = io::Result<String>> + Send + 'static,
    {
        self.has_input = true;
        if self.is_live() && io::stdin().is_terminal() {
            self.console.prompt = Some(Prompt::new(label, Purpose::Input { ending }));
        } else {
            let text = Decoded::new(io::stdin());
            self.has_guessed = Some(Arc::clone(&text.has_guessed));
            self.inbox
                .forward(cut(text).map(Message::Input).chain([Message::InputEnded]));
        }
    }

    /// Shows the display and the status, if they have changed. A broken rule fails the run here.
    pub fn show(&mut self) -> Result<()> {
        self.check()?;
        let glitch = if self.glitches.is_some() {
            "g glitch"
        } else {
            ""
        };
        let keys = format!("{}  {glitch}  q quit", self.keys);
        self.console.show(self.board.picture(), &keys)
    }

    /// Gives the terminal back, shows the last frame, and completes the trace and the screenshot.
    pub fn finish(mut self) -> Result<()> {
        self.check()?;
        self.save_screenshot()?;
        self.console.close(self.board.picture())
    }

    /// Saves the screenshot now, for a program that clears the display before it ends.
    pub fn save_screenshot(&mut self) -> Result<()> {
        let due = self.screenshot.take().zip(self.board.picture());
        due.map_or(Ok(()), |(screenshot, picture)| screenshot.save(&picture))
    }

    /// Has the display saved at the end.
    pub fn set_screenshot(&mut self, screenshot: Option<Screenshot>) {
        self.screenshot = screenshot;
    }

    /// For a program that restores its display.
    pub(crate) fn offer_glitches(&mut self) {
        self.glitches = self.board.is_simulated().then_some(0);
    }

    fn is_paced(&self) -> bool {
        !self.board.is_simulated() || self.is_live() || self.has_input || self.has_waker
    }

    fn check(&self) -> Result<()> {
        self.board.flush_trace()?;
        if let Some(first) = self.board.take_broken_rules().first() {
            let cure = "\n--timing does not suit the simulated display, which is the slowest \
                legal one unless --sim-lcd names another. Give both the same profile.";
            let cure = if first.starts_with("LCD") { cure } else { "" };
            bail!("the simulator saw a rule broken: {first}{cure}");
        }
        Ok(())
    }
}

/// The name that the program was started by.
pub(crate) fn program_name() -> String {
    let path = std::env::args_os().next().unwrap_or_default();
    harmless(
        &Path::new(&path)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy(),
    )
}

impl Drop for Session {
    /// A run that failed, or whose reader went away, still leaves its picture.
    fn drop(&mut self) {
        let _ = self.save_screenshot();
    }
}
