//! The protocol, without I/O. A job yields transfers, and a runner sends each and waits.

mod command;
mod cursor;
mod glyph;
pub(crate) mod instruction;
mod recover;
mod script;
mod state;
mod write;

pub(crate) use command::{Command, Once};
pub(crate) use glyph::DefineGlyph;
pub(crate) use recover::Recover;
pub(crate) use script::Script;
pub(crate) use state::{Stamp, State};
pub(crate) use write::{Typing, Write};

use crate::bus::transfer::{Enables, Transfer};

/// The transfers of one call.
pub(crate) trait Job {
    /// The next transfer. Calling this also says that the one before it has been sent.
    ///
    /// `all` are the display's controllers. On a bus with one enable it is a
    /// constant, so the code for two is left out of the program.
    fn next(&mut self, state: &mut State, all: Enables) -> Option<Transfer>;
}

/// Puts a change of the modes or the cursor into effect.
#[derive(Debug)]
pub(crate) struct Settle;

impl Job for Settle {
    fn next(&mut self, state: &mut State, all: Enables) -> Option<Transfer> {
        state.settle(all)
    }
}
