//! Texts that are too long, and run.

/// The beats that a text stands still before it runs.
const REST: u8 = 4;
/// So that the beats of a turn fit in a byte.
const LONGEST_RUN: u8 = 240;
/// The blank cells that follow a running text, so that its end can be read.
const RUN_OUT: u8 = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Part {
    Label,
    Value,
}

/// How far the texts of the selected item have run. Its label and its value take turns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Scroll {
    pub(super) turn: Part,
    /// Since the turn began.
    beats: u8,
    last_beat: u8,
}

impl Scroll {
    pub(super) const fn new(turn: Part) -> Self {
        Self {
            turn,
            beats: 0,
            last_beat: 0,
        }
    }

    pub(super) fn restart(&mut self, turn: Part) {
        (self.turn, self.beats) = (turn, 0);
    }

    /// The cells that have left at the left edge.
    pub(super) fn offset(self) -> u8 {
        self.beats.saturating_sub(REST)
    }

    /// Moves on if a beat has passed. `excess` is the cells that do not fit.
    pub(super) fn advance(&mut self, beat: u8, excess: u8) {
        if core::mem::replace(&mut self.last_beat, beat) == beat {
            return;
        }
        self.beats = self.beats.wrapping_add(1);
        let last_offset = if excess == 0 {
            0
        } else {
            excess.min(LONGEST_RUN) + RUN_OUT
        };
        if self.offset() > last_offset {
            self.restart(match self.turn {
                Part::Label => Part::Value,
                Part::Value => Part::Label,
            });
        }
    }
}
