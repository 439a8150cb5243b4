//! The jobs that a polled driver keeps between calls.

use crate::protocol::{Adjust, CommandJob, DefineGlyph, Driver, Job, Link, Sent};
use crate::protocol::{Settle, Typing, Write};

/// The work of the last call that was accepted.
#[derive(Debug)]
pub(super) enum Accepted {
    Settle,
    Adjust(Adjust),
    Command(CommandJob),
    Glyph(DefineGlyph),
    /// One character.
    Typing(Typing<heapless::String<4>>),
    Byte(Write<[u8; 1]>),
}

impl Job for Accepted {
    fn run<L: Link>(&mut self, lcd: &mut Driver<L>) -> Sent<L> {
        match self {
            Self::Settle => Settle.run(lcd),
            Self::Adjust(job) => job.run(lcd),
            Self::Command(job) => job.run(lcd),
            Self::Glyph(job) => job.run(lcd),
            Self::Typing(job) => job.run(lcd),
            Self::Byte(job) => job.run(lcd),
        }
    }
}

/// A job that is dropped when it is done.
impl<J: Job> Job for Option<J> {
    fn run<L: Link>(&mut self, lcd: &mut Driver<L>) -> Sent<L> {
        if let Some(job) = self {
            job.run(lcd)?;
        }
        *self = None;
        Ok(())
    }
}
