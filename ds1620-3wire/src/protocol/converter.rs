//! Starting and stopping conversions, and remembering which the user wants.

use super::{Command, Data, Link, Outcome, read};
use crate::{Error, Mode, Standalone, Status};

/// What the driver knows of the chip's converter, which has no "running" bit to ask.
#[derive(Debug, Default)]
pub(crate) struct Converter {
    /// Whether it should be converting continuously, once that is known.
    running: Option<bool>,
    /// A measurement has taken it over and not yet handed it back.
    borrowed: bool,
}

impl Converter {
    pub(crate) fn start<L: Link>(&mut self, link: &mut L) -> Outcome<(), L> {
        let mode = read::status(link)?.mode();
        order(link, Command::Start)?;
        self.set_running(mode == Mode::Continuous);
        Ok(())
    }

    pub(crate) fn stop<L: Link>(&mut self, link: &mut L) -> Outcome<(), L> {
        order(link, Command::Stop)?;
        self.set_running(false);
        Ok(())
    }

    pub(crate) fn trigger<L: Link>(&mut self, link: &mut L) -> Outcome<(), L> {
        if read::status(link)?.standalone() == Standalone::Disabled {
            return Err(Error::StandaloneDisabled);
        }
        self.stop(link)?;
        link.pulse_conv()
    }

    fn set_running(&mut self, running: bool) {
        (self.running, self.borrowed) = (Some(running), false);
    }

    /// Takes note of the mode: continuous conversion does not outlive a change to one-shot.
    pub(super) fn observe(&mut self, status: Status) {
        if status.mode() == Mode::OneShot {
            self.set_running(false);
        }
    }

    /// Takes the converter over for a measurement, and tells whether it may be busy.
    pub(super) fn borrow(&mut self, status: Status) -> bool {
        self.observe(status);
        self.borrowed = true;
        *self.running.get_or_insert(status.is_converting()) || status.is_converting()
    }

    /// Puts a borrowed converter back to what it did before. If this fails, it is still owed.
    pub(crate) fn restore<L: Link>(&mut self, link: &mut L) -> Outcome<(), L> {
        match (self.borrowed, self.running) {
            (false, _) => Ok(()),
            (true, Some(true)) => self.start(link),
            (true, _) => self.stop(link),
        }
    }
}

/// Sends a command that has no answer. It goes out before and after a check that the chip is
/// there, so one break in contact either shows or lets a copy through.
pub(super) fn order<L: Link>(link: &mut L, command: Command) -> Outcome<(), L> {
    link.transfer(command, Data::None)?;
    read::presence(link)?;
    link.transfer(command, Data::None).map(drop)
}
