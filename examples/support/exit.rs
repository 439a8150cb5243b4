//! How a program ends: its last message and its exit status.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;

use signal_hook::consts::SIGXFSZ;

use crate::files::outlet::Outlet;
use crate::input::arguments;
use crate::text::harmless;

/// Parses the command line, runs `program`, and reports its failure on standard error.
///
/// The status is 0, 1 for a failure, or 2 for a wrong call. A closed pipe is no failure.
pub fn main<Args: clap::Parser>(program: impl FnOnce(Args) -> anyhow::Result<()>) -> ExitCode {
    // Past `ulimit -f` a write then fails as on a full disk, where it would kill in mid-row.
    let _ = signal_hook::flag::register(SIGXFSZ, Arc::default());
    let outcome = program(arguments::parse()).map_err(|error| match way_round::<Args>(&error) {
        Some(advice) => anyhow::anyhow!("{}.\n{advice}", describe(&error)),
        None => error,
    });
    ExitCode::from(status(outcome))
}

/// Reports a failure, and gives the exit status.
pub(crate) fn status(outcome: anyhow::Result<()>) -> u8 {
    match outcome {
        Ok(()) => 0,
        Err(error) if error.is::<ReaderGone>() => 0,
        Err(error) => {
            tell("error", describe(&error));
            if error.is::<WrongCall>() { 2 } else { 1 }
        }
    }
}

/// A display that is in use can be shared by a program that can be a client.
fn way_round<Args: clap::Parser>(error: &anyhow::Error) -> Option<&'static str> {
    let is_in_use = error.is::<InUse>();
    #[cfg(target_os = "linux")]
    let is_in_use = is_in_use
        || (error.downcast_ref::<parport_hal::linux::OpenError>())
            .is_some_and(|error| error.kind() == parport_hal::linux::OpenErrorKind::Busy);
    let is_server = |flag: &clap::Arg| flag.get_long() == Some("server");
    (is_in_use && Args::command().get_arguments().any(is_server))
        .then_some("If that is lcd-server or LCDd, add --server to show this through it.")
}

/// An error in the command line that clap cannot see. It ends the program with status 2.
pub fn wrong_call(message: impl Display) -> anyhow::Error {
    WrongCall(message.to_string()).into()
}

/// An error and its causes as one sentence, in which each is said once.
pub fn describe(error: &anyhow::Error) -> String {
    let mut message = String::new();
    for link in error.chain() {
        let mut text = link.to_string();
        // The libraries can quote a cause only with `{:?}`. It follows here in its own words.
        if let Some(cause) = link.source() {
            text = text.replace(&format!(": {cause:?}"), "");
        }
        if message.is_empty() {
            message = text;
        } else if !message.contains(&text) {
            message = format!("{message}: {text}");
        }
        // That message ends with the cure, after which an errno only confuses.
        #[cfg(target_os = "linux")]
        if link.is::<parport_hal::linux::OpenError>() {
            break;
        }
    }
    message
}

/// Prints `text` and a newline. Unlike `println!`, it lets a closed pipe end the program quietly.
pub fn say(text: impl Display) -> anyhow::Result<()> {
    match Outlet(io::stdout().lock()).write_all(format!("{text}\n").as_bytes()) {
        Ok(()) => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(ReaderGone.into()),
        Err(error) => Err(anyhow::Error::new(error).context("cannot write to standard output")),
    }
}

/// Prints a warning on standard error. A live page needs [`crate::Session::warn`] instead.
pub fn warn(message: impl Display) {
    tell("warning", message);
}

/// Prints a notice on standard error.
pub fn note(message: impl Display) {
    tell("note", message);
}

fn tell(kind: &str, message: impl Display) {
    let lines: Vec<_> = message.to_string().lines().map(harmless).collect();
    let text = format!("{kind}: {}\n", lines.join("\n  "));
    // With standard error gone, there is nowhere left to complain.
    let _ = Outlet(io::stderr().lock()).write_all(text.as_bytes());
}

#[derive(Debug)]
struct WrongCall(String);

impl Display for WrongCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WrongCall {}

/// Another program has the display.
#[derive(Debug)]
pub(crate) struct InUse(pub(crate) String);

impl Display for InUse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for InUse {}

#[derive(Debug)]
struct ReaderGone;

impl Display for ReaderGone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("standard output is closed")
    }
}

impl std::error::Error for ReaderGone {}
