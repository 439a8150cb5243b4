//! Writing character codes at the cursor.

use core::mem;

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::state::{Shadow, Stamp, State};
use crate::controller::opcode;
use crate::text::Decoder;
use crate::timing::Pause;
use crate::transfer::{Enables, Target};
use crate::{Direction, EntryMode};

/// Writes codes as they are.
#[derive(Debug)]
pub(crate) struct Write<C> {
    codes: C,
    sent: usize,
    writer: CodeWriter,
}

impl<C> Write<C> {
    pub(crate) fn new(state: &mut State, codes: C) -> Self {
        // They are not text, so no accent can join them.
        state.decoder = Decoder::new();
        Self {
            codes,
            sent: 0,
            writer: CodeWriter::default(),
        }
    }
}

impl<C: AsRef<[u8]>> Job for Write<C> {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        loop {
            self.writer.catch_up(driver)?;
            let Some(rest @ [_, ..]) = self.codes.as_ref().get(self.sent..) else {
                return driver.settle();
            };
            let (target, room) = CodeWriter::make_room(driver)?;
            let run = rest.get(..room.into()).unwrap_or(rest);
            self.sent += run.len();
            self.writer.send(target, run, driver)?;
        }
    }
}

/// Writes runs of codes at the cursor. Each takes its three steps in turn.
#[derive(Debug, Default)]
pub(super) struct CodeWriter {
    /// The cursor moves over these only once they have arrived, so that a retry covers them.
    in_flight: u8,
}

impl CodeWriter {
    /// Wraps if the row is full. Gives the cursor's cell, and the most codes that a run may have.
    pub(super) fn make_room<L: Link>(driver: &mut Driver<L>) -> Result<(Target, u8), L::Stop> {
        if driver.state.wrap_is_due() {
            driver.state.new_line();
        }
        driver.settle_for_write()?;
        let (target, cells) = driver.at_cursor();
        Ok(match driver.state.modes.entry {
            EntryMode::PLAIN => (target, cells.min(driver.runs().longest())),
            _ => (target, 1),
        })
    }

    pub(super) fn send<L: Link>(
        &mut self,
        target: Target,
        run: &[u8],
        driver: &mut Driver<L>,
    ) -> Sent<L> {
        self.in_flight = run.len() as u8;
        // Past the end of a line this is an address that no cell has, so the next write sets one.
        let next = match driver.state.modes.entry.direction() {
            Direction::Right => target.set_address.wrapping_add(self.in_flight),
            Direction::Left => target.set_address - 1,
        };
        let counter = Shadow::set_by(opcode::set_ddram_address(next));
        driver.state.stamp = Stamp::UNKNOWN;
        driver.send_run(target, run, counter, Pause::Execution)
    }

    /// Moves the cursor over the last run. If that shifted one of two controllers, shifts the other.
    pub(super) fn catch_up<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        if self.in_flight == 0 {
            return Ok(());
        }
        driver.state.cursor.passed += mem::take(&mut self.in_flight);
        let EntryMode::ShiftDisplay(text) = driver.state.modes.entry else {
            return Ok(());
        };
        let shift = driver.note_shift(text.opposite());
        if driver.controllers() == Enables::Both {
            let writer = driver.at_cursor().0.to;
            driver.instruction(shift, writer.other())?;
        }
        Ok(())
    }
}
