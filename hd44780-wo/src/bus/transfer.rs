//! What the protocol asks of a bus.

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
}
