//! What the protocol asks of a bus, and the edges that make it up.

use embedded_hal::digital::PinState;

use super::Width;
use crate::Switch;
use crate::timing::Pause;

/// A set of enable lines, and so of controllers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Enables(u8);

impl Enables {
    pub(crate) const FIRST: Self = Self(1);
    pub(crate) const SECOND: Self = Self(2);
    pub(crate) const BOTH: Self = Self(3);

    pub(crate) const fn has(self, one: Self) -> bool {
        self.0 & one.0 != 0
    }

    /// The controller that this one is not.
    pub(crate) const fn other(self) -> Self {
        Self(self.0 ^ Self::BOTH.0)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Instruction,
    Data,
    /// A single strobe on a 4-bit bus.
    Nibble,
    /// Lowers the enables and nothing else.
    Idle,
    /// Lowers R/W, raises the power pin, and lights the backlight unless the byte is 0.
    Supply,
}

/// One act on the bus, and the wait after it.
#[derive(Debug, Clone, Copy)]
#[repr(align(4))] // so that it moves as one word
pub struct Transfer {
    pub(crate) kind: Kind,
    pub(crate) byte: u8,
    pub(crate) enables: Enables,
    pub(crate) pause: Pause,
}

/// One change of the lines.
#[derive(Debug, Clone, Copy)]
pub(super) enum Step {
    Select(PinState),
    /// Data only has to settle before E falls, so it may change as E rises.
    Raise(Enables, u8),
    Lower(Enables),
    Supply(Switch),
}

#[derive(Clone, Copy)]
enum Stage {
    Select,
    RaiseUpper,
    LowerUpper,
    RaiseLast,
    LowerLast,
    Supply,
    Done,
}

impl Transfer {
    pub(crate) const fn new(kind: Kind, byte: u8, enables: Enables) -> Self {
        Self {
            kind,
            byte,
            enables,
            pause: Pause::Execution,
        }
    }

    pub(crate) const fn instruction(byte: u8, enables: Enables) -> Self {
        Self::new(Kind::Instruction, byte, enables)
    }

    pub(crate) const fn then(self, pause: Pause) -> Self {
        Self { pause, ..self }
    }

    pub(super) fn steps(self, width: Width) -> impl Iterator<Item = (Step, Pause)> {
        let Self {
            kind,
            byte,
            enables,
            pause,
        } = self;
        let (after_select, last) = match (width, kind) {
            (Width::Eight, _) => (Stage::RaiseLast, byte),
            (Width::Four, Kind::Nibble) => (Stage::RaiseLast, byte & 0x0F),
            (Width::Four, _) => (Stage::RaiseUpper, byte & 0x0F),
        };
        let rs = PinState::from(kind == Kind::Data);
        let backlight = if byte == 0 { Switch::Off } else { Switch::On };
        let mut stage = match kind {
            Kind::Idle => Stage::LowerLast,
            Kind::Supply => Stage::Supply,
            _ => Stage::Select,
        };
        core::iter::from_fn(move || {
            let (step, pause, next) = match stage {
                Stage::Select => (Step::Select(rs), Pause::Setup, after_select),
                Stage::RaiseUpper => (
                    Step::Raise(enables, byte >> 4),
                    Pause::Pulse,
                    Stage::LowerUpper,
                ),
                Stage::LowerUpper => (Step::Lower(enables), Pause::Rest, Stage::RaiseLast),
                Stage::RaiseLast => (Step::Raise(enables, last), Pause::Pulse, Stage::LowerLast),
                Stage::LowerLast => (Step::Lower(enables), pause, Stage::Done),
                Stage::Supply => (Step::Supply(backlight), pause, Stage::Done),
                Stage::Done => return None,
            };
            stage = next;
            Some((step, pause))
        })
    }
}
