//! Sending the difference between what a screen wants and what the display shows.
//!
//! Skipping any number of bytes costs one address instruction, and never more
//! than sending them. So sending just the differences gives the controller the fewest bytes.
//! On a bus that streams, each skip also starts a transaction.

use core::ops::Range;

use super::slots::{glyph_bit, glyphs_in};
use super::{BYTES, CELLS, Screen};
use crate::controller::opcode;
use crate::geometry::DDRAM_LENGTH;
use crate::protocol::{Driver, Job, Link, Sent, Stamp, State};
use crate::timing::Pause;
use crate::transfer::{Enables, Target};
use crate::{EntryMode, Error};

/// Stands for a cell whose code is not known. No cell is ever wanted to be this.
const UNKNOWN_CELL: u8 = 0x0F;

/// The same for a row of a glyph: as a row of dots, a space is out of range.
const UNKNOWN_ROW: u8 = b' ';

/// Where in a screen's bytes the rows of the glyphs are.
const GLYPH_ROWS: Range<u8> = CELLS..BYTES as u8;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
enum Phase {
    #[default]
    Begin,
    /// Cells that are to lose a glyph which is about to change, and would show the change.
    StaleGlyphCells,
    Glyphs,
    Cells,
    End,
}

/// How far one pass over the screen has come.
///
/// A runner whose draws can be left off keeps this. Each pass then runs to its end, so a cell that
/// never rests does not hold up the others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Pass {
    phase: Phase,
    /// For each controller, the bytes of this phase that have yet to be looked at, as `start, end`.
    remaining: [(u8, u8); 2],
    /// The set of glyphs that are wanted and not yet stored as they should be.
    changing: u8,
    second_is_due: bool,
    /// Whether it sends everything, because nothing is known of what the display shows.
    pub(crate) is_redraw: bool,
}

#[derive(Debug)]
pub(crate) struct Draw<'a> {
    pass: &'a mut Pass,
    screen: &'a mut Screen,
    extent: Extent,
}

/// Where a draw ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// After a pass that it has begun itself.
    WholePass,
    /// The same, but it is still in one that was left off.
    RestAndWholePass,
    /// After this phase.
    Slice,
}

impl<'a> Draw<'a> {
    /// Takes up `pass`, unless the display has changed under it.
    pub(crate) fn new<E>(
        display: &State,
        screen: &'a mut Screen,
        pass: &'a mut Pass,
    ) -> Result<Self, Error<E>> {
        if !screen.suits(display) {
            return Err(Error::WrongScreen);
        }
        let extent = Extent::RestAndWholePass;
        Ok(Self {
            pass,
            screen,
            extent,
        })
    }

    /// Makes this send only some bytes, whatever the display is thought to show: up to `most`, after
    /// those that were `sent`. Gives how many will have been sent then, unless that is all.
    ///
    /// The glyphs come before the cells, and those that no cell shows are passed over.
    pub(super) fn keep_to_slice(&mut self, state: &mut State, sent: u8, most: u8) -> Option<u8> {
        self.take_stock(state);
        let (rows, in_use) = (GLYPH_ROWS.len() as u8, glyphs_in(&self.screen.wanted));
        let next_row = (sent..rows).find(|row| in_use & self.glyph_of_row(CELLS + row) != 0);
        let (phase, start, limit, unknown) = match (next_row, sent.saturating_sub(rows)) {
            (Some(row), _) => (Phase::Glyphs, CELLS + row, GLYPH_ROWS.end, UNKNOWN_ROW),
            (None, cell @ ..DDRAM_LENGTH) => (Phase::Cells, cell, DDRAM_LENGTH, UNKNOWN_CELL),
            (None, cell) => (Phase::Cells, cell, CELLS, UNKNOWN_CELL),
        };
        let end = start.saturating_add(most).min(limit);
        if let Some(shown) = self.screen.shown.get_mut(start.into()..end.into()) {
            shown.fill(unknown);
        }
        (self.extent, self.pass.phase, self.pass.changing) = (Extent::Slice, phase, in_use);
        self.pass.remaining[usize::from(limit == CELLS)] = (start, end);

        let cells = if state.geometry.has_two_controllers() {
            CELLS
        } else {
            DDRAM_LENGTH
        };
        match phase {
            Phase::Glyphs => Some(end - CELLS),
            _ => (end < cells).then_some(rows + end),
        }
    }

    /// Finds out whether the display still shows what this screen last drew.
    fn take_stock(&mut self, state: &mut State) {
        let screen = &mut *self.screen;
        if screen.stamp != state.stamp {
            // A cleared display has spaces, and glyphs that are not known.
            screen.shown.fill(UNKNOWN_ROW);
            if state.stamp != Stamp::BLANK {
                screen.shown[..CELLS.into()].fill(UNKNOWN_CELL);
                state.stamp = Stamp::UNKNOWN;
            }
            screen.stamp = state.stamp;
            self.pass.is_redraw = true;
        }
    }

    /// Begins a pass, by finding the glyphs that have to change.
    fn begin(&mut self, state: &mut State) {
        self.extent = Extent::WholePass;
        self.take_stock(state);
        self.pass.changing = 0;
        let mut row = GLYPH_ROWS.start;
        while let Some(differing) = self.next_difference(row, GLYPH_ROWS.end) {
            self.pass.changing |= self.glyph_of_row(differing);
            row = differing + 1;
        }
        // Most draws change no glyph, and need not search the cells.
        if self.pass.changing != 0 {
            self.pass.changing &= glyphs_in(&self.screen.wanted);
        }
    }

    fn next_phase(&mut self) {
        let cells = [(0, DDRAM_LENGTH), (DDRAM_LENGTH, CELLS)];
        (self.pass.phase, self.pass.remaining) = match self.pass.phase {
            _ if self.extent == Extent::Slice => (Phase::End, [(0, 0); 2]),
            Phase::Begin if self.pass.changing != 0 => (Phase::StaleGlyphCells, cells),
            // Both controllers take the glyphs at once.
            Phase::StaleGlyphCells => (Phase::Glyphs, [(GLYPH_ROWS.start, GLYPH_ROWS.end), (0, 0)]),
            Phase::Begin | Phase::Glyphs => (Phase::Cells, cells),
            Phase::Cells | Phase::End => (Phase::End, [(0, 0); 2]),
        };
    }

    /// The first byte from `start` up to `end` that is not what is wanted.
    #[inline(never)] // most of a draw's time goes here, and on its own the loop has all registers
    fn next_difference(&self, start: u8, end: u8) -> Option<u8> {
        let range = usize::from(start)..usize::from(end);
        let (wanted, shown) = (
            self.screen.wanted.get(range.clone())?,
            self.screen.shown.get(range)?,
        );
        let offset = wanted
            .iter()
            .zip(shown)
            .position(|(wanted, shown)| wanted != shown)?;
        Some(start + offset as u8)
    }

    /// What is shown at `index`, if that is not what is wanted.
    fn difference(&self, index: u8) -> Option<u8> {
        let shown = self.screen.shown.get(usize::from(index))?;
        (self.screen.wanted.get(usize::from(index))? != shown).then_some(*shown)
    }

    /// The bit of the glyph that a row of CGRAM belongs to; none if the font does not use the row.
    fn glyph_of_row(&self, index: u8) -> u8 {
        let (font, address) = (self.screen.font, index - CELLS);
        let row = address & (font.code_stride() * 8 - 1);
        if row < font.height() {
            glyph_bit((address - row) / 8)
        } else {
            0
        }
    }

    /// Whether this phase has to send a byte that differs from what is `shown`.
    fn is_in_phase(&self, index: u8, shown: u8) -> bool {
        match self.pass.phase {
            Phase::StaleGlyphCells => self.pass.changing & glyph_bit(shown) != 0,
            Phase::Glyphs => self.pass.changing & self.glyph_of_row(index) != 0,
            _ => true,
        }
    }

    fn is_owed(&self, index: u8) -> bool {
        (self.difference(index)).is_some_and(|shown| self.is_in_phase(index, shown))
    }

    /// Moves on to the next byte that is owed to a controller. Returns `true` if there is one.
    fn search(&mut self, controller: Enables) -> bool {
        let (mut start, end) = *self.remaining(controller);
        loop {
            start = self.next_difference(start, end).unwrap_or(end);
            if start == end || self.is_owed(start) {
                self.remaining(controller).0 = start;
                return start < end;
            }
            start += 1;
        }
    }

    fn remaining(&mut self, controller: Enables) -> &mut (u8, u8) {
        &mut self.pass.remaining[usize::from(controller == Enables::Second)]
    }

    fn send_phase<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        loop {
            let first = self.search(Enables::First);
            let second = driver.controllers() == Enables::Both && self.search(Enables::Second);
            if !first && !second {
                return Ok(());
            }
            driver.hide_cursor()?;
            driver.ensure_entry_mode(EntryMode::PLAIN)?;
            // Two controllers take turns, and share each wait. A bus that streams has none to share.
            let in_turns = first && second && driver.takes_address_apart();
            let second_is_due = core::mem::take(&mut self.pass.second_is_due);
            let (controller, pause) = if second && (second_is_due || !first) {
                (Enables::Second, Pause::Execution)
            } else if in_turns {
                self.pass.second_is_due = true;
                (Enables::First, Pause::Rest)
            } else {
                (Enables::First, Pause::Execution)
            };
            let longest = if in_turns { 1 } else { driver.runs().longest() };
            self.send_next(driver, controller, longest, pause)?;
        }
    }

    /// Sends one transfer for what [`search`](Self::search) found: its address, or a run of bytes.
    #[inline(never)] // inlined, it crowds its caller's registers
    fn send_next<L: Link>(
        &mut self,
        driver: &mut Driver<L>,
        controller: Enables,
        longest: u8,
        pause: Pause,
    ) -> Sent<L> {
        let (start, end) = *self.remaining(controller);
        let (to, set_address, room) = match start.checked_sub(CELLS) {
            Some(row) => (
                driver.controllers(),
                opcode::set_cgram_address(row),
                end - start,
            ),
            None => {
                // The second controller's addresses have the top bit set, as the opcode has.
                let (address, room) = self.screen.geometry.memory().locate(start);
                (
                    controller,
                    opcode::set_ddram_address(address),
                    room.min(end - start),
                )
            }
        };
        let target = Target { to, set_address };
        if driver.takes_address_apart() && !driver.points_at(target) {
            return driver.set_address(target, pause);
        }

        let limit = start + room.min(longest);
        let mut index = start;
        // On a bus that streams, one right cell between two wrong ones costs less than an address.
        let bridges = !driver.takes_address_apart() && self.pass.phase == Phase::Cells;
        while index < limit
            && (self.is_owed(index) || (bridges && index + 1 < end && self.is_owed(index + 1)))
        {
            self.note_shown(index);
            index += 1;
        }
        self.remaining(controller).0 = index;
        driver.state.stamp = self.screen.stamp;
        let run = self.screen.wanted.get(start.into()..index.into());
        driver.store(target, run.unwrap_or_default(), pause)
    }

    fn note_shown(&mut self, index: u8) {
        let screen = &mut *self.screen;
        let wanted = screen.wanted.get(usize::from(index));
        if let (Some(&wanted), Some(shown)) = (wanted, screen.shown.get_mut(usize::from(index))) {
            *shown = wanted;
            screen.stamp = screen.stamp.after(index, wanted);
        }
    }
}

impl Job for Draw<'_> {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        if L::RESUMES && self.screen.stamp != driver.state.stamp {
            *self.pass = Pass::default();
        }
        loop {
            match self.pass.phase {
                Phase::Begin => self.begin(&mut driver.state),
                Phase::End => {
                    if let Some(style) = self.screen.cursor_style {
                        driver.state.place_cursor(self.screen.cursor_cell, style);
                    }
                    if let Some(backlight) = self.screen.backlight {
                        driver.ensure_backlight(backlight)?;
                    }
                    driver.settle_modes()?;
                    if !L::RESUMES {
                        return Ok(());
                    }
                    *self.pass = Pass::default();
                    match self.extent {
                        Extent::RestAndWholePass => continue,
                        _ => return Ok(()),
                    }
                }
                _ => self.send_phase(driver)?,
            }
            self.next_phase();
        }
    }
}
