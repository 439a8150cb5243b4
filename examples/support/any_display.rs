//! What a program that only shows things needs of a display, be that its own or a server's.

use std::time::Duration;

use anyhow::Result;

use crate::canvas::Canvas;
use crate::{Display, Event, Session};

/// Paint on the canvas, loop on [`next`](Self::next), then call [`finish`](Self::finish).
///
/// A method does what its namesake in [`Display`] does.
#[allow(missing_docs, reason = "`Display` documents them")]
pub trait AnyDisplay {
    /// A server that restarts may change its size. The wait then ends with a tick.
    fn canvas(&mut self) -> &mut dyn Canvas;
    fn session(&mut self) -> &mut Session;
    fn draw(&mut self) -> Result<()>;
    fn wait(&mut self, period: Duration) -> Result<Option<Event>>;
    fn finish(self: Box<Self>) -> Result<()>;

    fn next(&mut self, period: Duration) -> Result<Option<Event>> {
        self.draw()?;
        self.wait(period)
    }

    /// Gives the last frame time to be read, if it would vanish with the program.
    fn linger(&mut self) -> Result<()> {
        Ok(())
    }
}

impl AnyDisplay for Display {
    fn canvas(&mut self) -> &mut dyn Canvas {
        &mut self.screen
    }

    fn session(&mut self) -> &mut Session {
        &mut self.session
    }

    fn draw(&mut self) -> Result<()> {
        Display::draw(self)
    }

    fn wait(&mut self, period: Duration) -> Result<Option<Event>> {
        Display::wait(self, period)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Display::finish(*self)
    }
}
