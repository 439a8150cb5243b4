//! What a display should be like.

use core::num::NonZeroU8;

use super::recovery::{HealingStep, Recovery};
use crate::controller::opcode;
use crate::geometry::Memory;
use crate::settings::LineMode;
use crate::text::{Charset, Decoder};
use crate::{Brightness, CursorStyle, EntryMode, Font, Geometry, Position, Switch, Timing};

/// Everything that a driver remembers.
#[derive(Debug, Clone)]
#[repr(C)] // bytes first: a Cortex-M0 reaches only the first 32 with one instruction
pub(crate) struct State {
    pub(super) cursor: Cursor,
    pub(super) modes: Modes,
    pub(super) known: Known,
    pub(super) backlight: Switch,
    pub(crate) font: Font,
    pub(super) decoder: Decoder,
    pub(crate) geometry: Geometry,
    pub(crate) recovery: Recovery,
    pub(crate) healing: HealingStep,
    /// How many acts of a script have been sent, while a job is stopped in one.
    pub(super) acts_sent: u16,
    pub(crate) timing: Timing,
    pub(crate) charset: Charset,
    pub(crate) stamp: Stamp,
}

/// Where the next character goes, whichever way the text runs.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The cells of its row that it has passed. That may be all: the wrap waits for the next
    /// character, so that a line break after a full row is not a second one.
    pub(super) passed: u8,
    pub(super) row: u8,
}

/// The modes that the user has chosen.
#[derive(Debug, Clone, Copy)]
pub(super) struct Modes {
    pub(super) entry: EntryMode,
    pub(super) display: Switch,
    pub(super) cursor_style: CursorStyle,
    pub(super) brightness: Brightness,
    /// Places that the display has been shifted to the left.
    pub(super) shift: u8,
}

/// What the controllers' registers are known to hold. A pair is for the first and the second.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Known {
    pub(super) entry: Shadow,
    pub(super) counters: [Shadow; 2],
    pub(super) controls: [Shadow; 2],
}

/// A copy of a register, as the instruction that would set it to what it holds. By default, unknown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Shadow(Option<NonZeroU8>);

impl Shadow {
    pub(super) const fn set_by(instruction: u8) -> Self {
        Self(NonZeroU8::new(instruction))
    }

    /// Returns `true` if the register changes, so that the instruction has to be sent.
    pub(super) fn update(&mut self, instruction: u8) -> bool {
        let new = Self::set_by(instruction);
        core::mem::replace(self, new) != new
    }
}

impl Modes {
    #[inline(always)] // a constant would be kept in an AVR's RAM
    const fn new() -> Self {
        Self {
            entry: EntryMode::PLAIN,
            display: Switch::On,
            cursor_style: CursorStyle::Hidden,
            brightness: Brightness::Full,
            shift: 0,
        }
    }
}

impl State {
    pub(crate) fn new(
        geometry: Geometry,
        charset: Charset,
        font: Font,
        timing: Timing,
        backlight: Switch,
    ) -> Self {
        Self {
            cursor: Cursor::default(),
            modes: Modes::new(),
            known: Known::default(),
            backlight,
            recovery: Recovery::NONE,
            healing: HealingStep::FIRST,
            acts_sent: 0,
            geometry,
            font,
            decoder: Decoder::new(),
            timing,
            charset,
            stamp: Stamp::UNKNOWN,
        }
    }

    /// Goes back to the default modes and the top left. The backlight stays as it is.
    pub(super) fn reset(&mut self) {
        self.modes = Modes::new();
        self.jump_to(Position::new(0, 0));
    }

    /// Notes what [`initialise`](crate::controller::initialise) leaves.
    #[inline(always)] // this replaces what `new` would store
    pub(crate) fn note_initialised(&mut self) {
        let control = opcode::display_control(Switch::On, CursorStyle::Hidden);
        self.known = Known {
            entry: Shadow::set_by(opcode::entry_mode(EntryMode::PLAIN)),
            counters: [Shadow::set_by(opcode::set_ddram_address(0)); 2],
            controls: [Shadow::set_by(control); 2],
        };
        self.stamp = Stamp::BLANK;
    }

    pub(super) fn line_mode(&self) -> LineMode {
        match (self.geometry.memory(), self.font) {
            (Memory::OneLine, Font::Dots5x8) => LineMode::One,
            (Memory::OneLine, Font::Dots5x10) => LineMode::OneTall,
            _ => LineMode::Two,
        }
    }

    pub(crate) fn set_entry_mode(&mut self, mode: EntryMode) {
        let position = self.position();
        self.modes.entry = mode;
        self.jump_to(position);
    }

    pub(crate) fn set_display(&mut self, display: Switch) {
        self.modes.display = display;
    }

    pub(crate) fn set_cursor_style(&mut self, style: CursorStyle) {
        self.modes.cursor_style = style;
    }

    pub(crate) fn place_cursor(&mut self, cell: Position, style: CursorStyle) {
        self.modes.cursor_style = style;
        self.jump_to(cell);
    }

    /// Forgets where the controllers point, and which way they count.
    pub(super) fn forget_counters_and_entry(&mut self) {
        self.known.counters = Default::default();
        self.known.entry = Default::default();
    }

    /// Has the display control sent again, which a raw instruction may have changed.
    pub(crate) fn forget_controls(&mut self) {
        self.known.controls = Default::default();
    }
}

/// Names the contents of the display's memory, so that a screen can tell whether it drew them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stamp(u32);

impl Stamp {
    pub(crate) const UNKNOWN: Self = Self(0);
    /// Just cleared. The glyphs are unknown.
    pub(crate) const BLANK: Self = Self(1);
    /// A new screen's. No display ever has it.
    pub(crate) const NEVER_DRAWN: Self = Self(2);

    /// The stamp once `byte` is stored at `index`: a running hash that avoids those above.
    pub(crate) fn after(self, index: u8, byte: u8) -> Self {
        let mixed = self.0 ^ (u32::from(u16::from_be_bytes([index, byte])) << 8);
        Self(mixed.wrapping_mul(0x9E37_79B1).rotate_left(16) | 4)
    }
}
