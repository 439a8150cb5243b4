//! The protocol, written once for the blocking, the async and the polled runner.
//!
//! Each call is a [`Job`], which sends its transfers through a [`Link`]. The blocking link waits
//! after each, so the job runs straight through. The other two stop it, and run it again once the
//! controller is ready. Hence the one rule here: **a job notes its progress before each send.**

mod command;
mod cursor;
mod driver;
mod glyph;
mod link;
#[cfg(feature = "async")]
mod page;
mod recovery;
mod registers;
mod script;
mod state;
mod typing;
mod write;

pub(crate) use command::{Adjust, Command, CommandJob};
pub(crate) use driver::{Driver, Job, Settle};
pub(crate) use glyph::DefineGlyph;
pub(crate) use link::{Link, Sent};
#[cfg(feature = "async")]
pub(crate) use page::Page;
pub use recovery::Healing;
pub(crate) use recovery::{HealingStep, Recover, Stage};
pub(crate) use state::{Stamp, State};
pub(crate) use typing::Typing;
pub(crate) use write::Write;
