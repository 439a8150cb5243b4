//! Setting a controller's registers, unless they are known to be right.
//!
//! So changing one mode, and recovering all of them, are the same code.

use super::driver::Driver;
use super::link::{Link, Sent};
use super::state::Shadow;
use crate::controller::opcode;
use crate::geometry::{LINE_LENGTH, Memory, SECOND_LINE_START};
use crate::timing::Pause;
use crate::transfer::script::Controller;
use crate::transfer::traits::Runs;
use crate::transfer::{Act, Enables, Target};
use crate::{CursorStyle, Direction, EntryMode};

impl<L: Link> Driver<L> {
    /// Puts the modes into effect, with the counter at the cursor.
    #[inline(never)] // it has many callers
    pub(super) fn settle(&mut self) -> Sent<L> {
        // After a full row, the next character decides where the counter goes.
        self.restore_modes(!self.state.wrap_is_due())
    }

    /// As [`settle`](Self::settle), but the counter stays where it is unless the cursor shows.
    pub(crate) fn settle_modes(&mut self) -> Sent<L> {
        self.restore_modes(false)
    }

    /// The same for a write at the cursor, which is then to be sent as a run.
    pub(super) fn settle_for_write(&mut self) -> Sent<L> {
        match self.takes_address_apart() {
            true => self.settle(),
            false => self.settle_modes(),
        }
    }

    /// Hides the cursor until the next [`settle`](Self::settle), so that it is not seen to wander.
    pub(crate) fn hide_cursor(&mut self) -> Sent<L> {
        if self.state.modes.cursor_style != CursorStyle::Hidden {
            self.ensure_display_control(self.at_cursor().0.to, CursorStyle::Hidden)?;
        }
        Ok(())
    }

    /// Counts a shift of the display, and gives the instruction for it.
    pub(super) fn note_shift(&mut self, direction: Direction) -> u8 {
        self.state
            .count_shift(direction, self.controller().line_length());
        opcode::shift_display(direction)
    }

    fn restore_modes(&mut self, must_point_at_cursor: bool) -> Sent<L> {
        self.ensure_entry_mode(self.state.modes.entry)?;
        let ((cursor, _), style) = (self.at_cursor(), self.state.modes.cursor_style);
        if self.controllers() == Enables::Both {
            self.ensure_display_control(cursor.to.other(), CursorStyle::Hidden)?;
        }
        if must_point_at_cursor || style != CursorStyle::Hidden {
            self.ensure_address(cursor)?;
        }
        self.ensure_display_control(cursor.to, style)
    }

    /// The cursor's cell, and how many cells from it rightwards have consecutive addresses.
    #[inline(always)] // with one enable, the callers then know the controller
    pub(super) fn at_cursor(&self) -> (Target, u8) {
        let (place, cells) = self.state.stretch_at_cursor();
        let is_on_second = self.controllers() == Enables::Both && place.on_second_controller();
        let target = Target {
            to: if is_on_second {
                Enables::Second
            } else {
                Enables::First
            },
            set_address: opcode::set_ddram_address(place.address()),
        };
        (target, cells)
    }

    /// Sends whatever must come before a [`store`](Self::store).
    pub(super) fn prepare_store(&mut self, target: Target) -> Sent<L> {
        self.ensure_entry_mode(EntryMode::PLAIN)?;
        if self.takes_address_apart() {
            self.ensure_address(target)?;
        }
        Ok(())
    }

    /// Whether an address is a transfer of its own. On a bus that streams, it goes with its run.
    pub(crate) fn takes_address_apart(&self) -> bool {
        !matches!(self.runs(), Runs::Streamed { .. })
    }

    /// Stores a run that the bus can take, in the plain entry mode.
    pub(crate) fn store(&mut self, target: Target, bytes: &[u8], pause: Pause) -> Sent<L> {
        let counter = self.counter_after(target.set_address, bytes.len() as u8);
        self.send_run(target, bytes, counter, pause)
    }

    /// Sends `bytes` to `target`, which leaves the `counter` as given.
    #[inline(always)] // it only forwards
    pub(super) fn send_run(
        &mut self,
        target: Target,
        bytes: &[u8],
        counter: Shadow,
        pause: Pause,
    ) -> Sent<L> {
        let act = match self.takes_address_apart() || self.points_at(target) {
            true => Act::Store(target.set_address),
            false => Act::AddressAndStore(target.set_address),
        };
        self.note_counters(target.to, counter);
        self.transfer(act, bytes, target.to, pause)
    }

    pub(crate) fn ensure_entry_mode(&mut self, mode: EntryMode) -> Sent<L> {
        let instruction = opcode::entry_mode(mode);
        if self.state.known.entry.update(instruction) {
            self.instruction(instruction, self.controllers())?;
        }
        Ok(())
    }

    pub(crate) fn points_at(&self, Target { to, set_address }: Target) -> bool {
        let [first, second] = self.state.known.counters;
        let wanted = Shadow::set_by(set_address);
        (!to.has_first() || first == wanted) && (!to.has_second() || second == wanted)
    }

    pub(crate) fn set_address(&mut self, target: Target, pause: Pause) -> Sent<L> {
        self.note_counters(target.to, Shadow::set_by(target.set_address));
        self.send(Act::Instruction(target.set_address), target.to, pause)
    }

    fn ensure_address(&mut self, target: Target) -> Sent<L> {
        if !self.points_at(target) {
            self.note_counters(target.to, Shadow::set_by(target.set_address));
            self.instruction(target.set_address, target.to)?;
        }
        Ok(())
    }

    fn note_counters(&mut self, of: Enables, counter: Shadow) {
        let [first, second] = &mut self.state.known.counters;
        if of.has_first() {
            *first = counter;
        }
        if of.has_second() {
            *second = counter;
        }
    }

    #[inline(never)] // inlined, it crowds its caller's registers
    fn ensure_display_control(&mut self, controller: Enables, cursor: CursorStyle) -> Sent<L> {
        let instruction = opcode::display_control(self.state.modes.display, cursor);
        let known = &mut self.state.known.controls[usize::from(controller == Enables::Second)];
        if known.update(instruction) {
            self.instruction(instruction, controller)?;
        }
        Ok(())
    }

    /// Where a counter points `count` bytes after `set_address`, if that is known.
    ///
    /// It runs on from the first line to the second (HD44780U, figure 4 and "Cursor or Display Shift").
    fn counter_after(&self, set_address: u8, count: u8) -> Shadow {
        let next = set_address.wrapping_add(count);
        let is_in_ddram = |instruction| instruction >= opcode::set_ddram_address(0);
        let runs_on = self.state.geometry.memory() == Memory::TwoLines
            && self.controller().line_length() == LINE_LENGTH;
        if is_in_ddram(next) != is_in_ddram(set_address) {
            Shadow::default()
        } else if next == opcode::set_ddram_address(LINE_LENGTH) && runs_on {
            Shadow::set_by(opcode::set_ddram_address(SECOND_LINE_START))
        } else {
            Shadow::set_by(next)
        }
    }
}
