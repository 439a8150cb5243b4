//! Getting a display from any state to what the driver remembers of it.
//!
//! What a recovery still owes is part of the driver's state. So it outlives a call that fails or is
//! dropped, and the next call of any kind goes on with it. A start is a recovery that also clears.

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::state::{Known, Stamp, State};
use crate::controller::{self, opcode};
use crate::text::Decoder;
use crate::timing::Pause;
use crate::transfer::Act;
use crate::transfer::script::{Board, Controller, Mishap, Script};
use crate::transfer::traits::Wired;
use crate::{Direction, EntryMode};

/// How far a recovery has come.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Recovery {
    pub(crate) stage: Stage,
    pub(crate) mishap: Mishap,
    /// Of the shift, after [`Stage::Home`] has undone it.
    places_left: u8,
    pub(super) must_clear: bool,
}

/// What a recovery does next. The stages follow each other from `Board` on.
///
/// A wait for a supply ends its stage, so that a transfer which breaks off later does not repeat it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Done,
    Board,
    Controller,
    Booster,
    Home,
    Shift,
    /// The run that broke off, the modes and the cursor.
    Registers,
}

impl Recovery {
    pub(super) const NONE: Self = Self {
        stage: Stage::Done,
        mishap: Mishap::None,
        places_left: 0,
        must_clear: false,
    };
}

/// The job that sends all that a recovery still owes.
#[derive(Debug)]
pub(crate) struct Recover;

impl Job for Recover {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        driver.synchronise()?;
        driver.restore(0)
    }
}

impl State {
    /// Begins a recovery anew. It still allows for any mishap that the last one had yet to wait for.
    pub(crate) fn plan_recovery(&mut self, mishap: Mishap) {
        self.recovery.stage = Stage::Board;
        self.recovery.mishap = self.recovery.mishap.max(mishap);
        self.acts_sent = 0;
    }

    /// Plans for a module that may have lost its power, and so its memory.
    pub(crate) fn plan_for_power_cut(&mut self) {
        self.plan_recovery(Mishap::PowerCut);
        self.stamp = Stamp::UNKNOWN;
    }

    /// Plans the second half of a recovery alone, from after the wait for a booster.
    pub(crate) fn plan_restore(&mut self) {
        if !matches!(self.recovery.stage, Stage::Board | Stage::Controller) {
            (self.recovery.stage, self.recovery.mishap) = (Stage::Home, Mishap::None);
            self.acts_sent = 0;
        }
    }

    /// Has a script send its last act again.
    #[cfg(feature = "async")]
    pub(crate) fn repeat_act(&mut self) {
        self.acts_sent = self.acts_sent.saturating_sub(1);
    }

    /// Notes that a job has ended before its time.
    pub(crate) fn break_off(&mut self, mishap: Mishap) {
        self.plan_recovery(mishap);
        // The letter that an accent would join may never have arrived.
        self.decoder = Decoder::new();
    }

    /// Notes an error of the bus. The module may have been unplugged.
    pub(crate) fn fail(&mut self) {
        self.break_off(Mishap::Error);
        self.stamp = Stamp::UNKNOWN;
        self.healing = HealingStep::FIRST;
    }

    pub(crate) fn is_recovering(&self) -> bool {
        self.recovery.stage != Stage::Done
    }
}

impl<L: Link> Driver<L> {
    /// Plans a recovery that leaves the display blank, with the default modes.
    pub(crate) fn plan_start(&mut self, mishap: Mishap) {
        self.state.reset();
        self.state.plan_recovery(mishap);
        self.state.recovery.must_clear = true;
        self.link.bus_mut().forget_doubt();
    }

    /// The first half of a recovery: brings the bus into step, and sets the controller up.
    pub(crate) fn synchronise(&mut self) -> Sent<L> {
        let (board, controller, setup) = (self.link.bus().board(), self.controller(), self.setup());
        if self.state.recovery.stage == Stage::Board {
            self.run_script(|out| board.take_over(setup, out))?;
            self.state.recovery.mishap = setup.mishap.min(Mishap::BoosterStarting);
            self.state.recovery.stage = Stage::Controller;
        }
        if self.state.recovery.stage == Stage::Controller {
            self.run_script(|out| {
                board.wake(setup, out);
                controller.synchronise(setup, out);
            })?;
            self.state.recovery.stage = match setup.mishap {
                Mishap::None => Stage::Shift,
                Mishap::BrokenTransfer => Stage::Home,
                _ if controller.booster_10ms() > 0 => Stage::Booster,
                _ => Stage::Home,
            };
        }
        Ok(())
    }

    /// The second half. It stops early, with that many places of the shift left, unless `until` is 0.
    pub(crate) fn restore(&mut self, until: u8) -> Sent<L> {
        let booster_10ms = self.controller().booster_10ms();
        if booster_10ms > 0 && self.state.recovery.stage == Stage::Booster {
            self.run_script(|out| out.wait_for_supply(booster_10ms))?;
            self.state.plan_restore();
        }
        if self.state.recovery.stage == Stage::Home {
            self.go_home()?;
            self.state.recovery = Recovery {
                stage: Stage::Shift,
                places_left: self.shortest_shift().1,
                ..Recovery::NONE
            };
        }
        if self.state.recovery.stage == Stage::Shift {
            let shift = opcode::shift_display(self.shortest_shift().0);
            while self.state.recovery.places_left > until {
                self.state.recovery.places_left -= 1;
                self.instruction(shift, self.controllers())?;
            }
            if self.state.recovery.places_left > 0 {
                return Ok(());
            }
            self.state.known = Known::default();
            self.state.recovery.stage = Stage::Registers;
        }
        if self.state.recovery.stage == Stage::Registers {
            self.mend()?;
            self.settle()?;
            self.state.recovery = Recovery::NONE;
        }
        Ok(())
    }

    /// Ends a recovery after its first half, if that was only a precaution.
    pub(crate) fn skip_rest_of_recovery(&mut self) -> Sent<L> {
        if self.state.is_recovering() {
            self.state.recovery = Recovery::NONE;
            self.state.forget_counters_and_entry();
        }
        self.settle_modes()
    }

    /// Undoes whatever shift the display has. At a start, it is cleared too.
    fn go_home(&mut self) -> Sent<L> {
        let must_clear = self.state.recovery.must_clear;
        self.run_script(|out| match must_clear {
            true => controller::blank(out),
            false => out.send(Act::Instruction(opcode::HOME), Pause::Clear),
        })?;
        if must_clear {
            self.state.stamp = Stamp::BLANK;
        }
        Ok(())
    }

    /// The places that the recovery has yet to shift the display by.
    pub(crate) fn places_left(&self) -> u8 {
        match self.state.recovery.stage {
            Stage::Shift => self.state.recovery.places_left,
            _ => self.shortest_shift().1,
        }
    }

    /// The way from an unshifted display to this one.
    fn shortest_shift(&self) -> (Direction, u8) {
        let leftwards = self.state.modes.shift;
        let rightwards = 2 * self.controller().line_length() - leftwards;
        if leftwards <= rightwards {
            (Direction::Left, leftwards)
        } else {
            (Direction::Right, rightwards)
        }
    }

    /// Stores once more the run that broke off.
    fn mend(&mut self) -> Sent<L> {
        let Some((target, run)) = self.link.bus().doubt() else {
            return Ok(());
        };
        let length = run.len() as u8;
        self.run_script(|out| {
            out.to = target.to;
            out.instruction(opcode::entry_mode(EntryMode::PLAIN));
            out.instruction(target.set_address);
            for index in 0..length {
                let run = out.bus().doubt().map_or([].as_slice(), |(_, run)| run);
                let byte = run.get(usize::from(index)).copied();
                out.send(Act::Data(byte.unwrap_or_default()), Pause::Execution);
            }
        })?;
        self.link.bus_mut().forget_doubt();
        Ok(())
    }
}

/// How far [`Lcd::heal`](crate::Lcd::heal) has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Healing {
    /// The next call goes on.
    Unfinished,
    /// The display has been sent everything. The next call begins anew.
    Finished,
}

/// The parts of a round of healing. One that needs a supply first waits for it, over several calls.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum HealingStep {
    Synchronise { calls_waited: u8 },
    Restore { calls_waited: u8 },
    Redraw { bytes_sent: u8 },
}

impl HealingStep {
    pub(crate) const FIRST: Self = Self::Synchronise { calls_waited: 0 };
}
