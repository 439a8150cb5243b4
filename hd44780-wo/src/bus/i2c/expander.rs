//! An I²C expander whose outputs are the display's lines: what all kinds have in common.

use super::chip::{Chip, Frame, Outcome};
use super::outputs::Outputs;
use super::pace::Pace;
use crate::Error;
use crate::bus::pin_map::{PinMap, Summary};
use crate::timing::Pause;
use crate::transfer::script::{Board, Mishap, Script, Setup};
use crate::transfer::traits::{DisplayConfig, Wired, Wiring};
use crate::transfer::{Act, ExpanderStep, Transfer};

/// The chip of an [`I2cBus`](crate::I2cBus) that is a PCF8574, an MCP23008 or an MCP23017.
#[derive(Debug)]
#[repr(C)] // what a PCF8574 uses first, where it is reached with the shortest instructions
pub struct Expander {
    summary: Summary,
    model: Model,
    /// The first eight outputs.
    pub(super) outputs: Outputs,
    /// An MCP23017's other eight.
    pub(super) port_b: Option<Outputs>,
}

/// How one kind of expander is written. Each constructor brings its own, so only that one is linked.
#[derive(Debug, Clone, Copy)]
pub(super) struct Model {
    pub(super) frame: Framer,
    pub(super) layout: Layout,
}

/// See [`Chip::frame`].
pub(super) type Framer = fn(&mut Expander, &Transfer<'_>, &Pace, &mut Frame);

/// How the values of the outputs lie in a transaction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// A byte for each.
    Bytes,
    /// A register's number, and then a byte for each.
    RegisterAndBytes,
    /// A register's number, and then two bytes for each.
    RegisterAndPairs,
    /// Two bytes for each, of which the first is only there to be passed. A register's number takes
    /// the place of one, so a frame can be cut into transactions between any two values.
    Pairs,
}

impl Layout {
    const fn bytes_before_the_values(self) -> u8 {
        matches!(self, Self::RegisterAndBytes | Self::RegisterAndPairs) as u8
    }

    const fn bytes_in_a_value(self) -> u8 {
        1 + matches!(self, Self::RegisterAndPairs | Self::Pairs) as u8
    }

    /// The values to add between two bytes. The one that raises E again counts towards the gap.
    pub(super) const fn padding(self, gap: u8) -> u8 {
        gap.saturating_sub(1) / self.bytes_in_a_value()
    }
}

/// A byte is two pulses of E. Setting RS takes one value more.
const VALUES_IN_A_BYTE: u8 = 4;

impl Expander {
    /// A chip with this set of `outputs`.
    #[inline(always)] // the map is mostly a constant
    pub(super) fn new(model: Model, outputs: u16, map: PinMap) -> Self {
        let [port_a, port_b] = map.ports();
        Self {
            model,
            summary: map.summary(outputs),
            outputs: Outputs::new(port_a, 0),
            port_b: match outputs {
                ..=0xFF => None,
                _ => Some(Outputs::new(port_b, 0)),
            },
        }
    }
}

impl Chip for Expander {
    /// A PCF8574's tpv (SCPS068K, p. 6).
    const LAG_US: u32 = 4;

    fn twin(&self) -> Self {
        Self { ..*self }
    }

    fn lead_in(&self) -> u8 {
        2 + u8::from(self.model.layout != Layout::Bytes)
    }

    fn transaction_for_byte(&self) -> u8 {
        let layout = self.model.layout;
        layout.bytes_before_the_values() + (1 + VALUES_IN_A_BYTE) * layout.bytes_in_a_value()
    }

    fn usable(&self, limit: u8) -> Option<u8> {
        match self.model.layout {
            Layout::Pairs => (limit >= 6).then_some(limit & !1),
            _ => (limit >= self.transaction_for_byte()).then_some(limit),
        }
    }

    fn longest_run(&self, longest_transaction: u8, gap: u8) -> u8 {
        let layout = self.model.layout;
        // The address is a byte like any other, and RS changes once more after it.
        let after_address = longest_transaction.saturating_sub(self.transaction_for_byte());
        let values = (after_address / layout.bytes_in_a_value()).saturating_sub(1);
        values / VALUES_IN_A_BYTE.saturating_add(layout.padding(gap))
    }

    fn frame(&mut self, transfer: &Transfer<'_>, pace: &Pace, frame: &mut Frame) {
        (self.model.frame)(self, transfer, pace, frame);
    }

    fn note_outcome(&mut self, act: Act, outcome: Outcome) {
        // Those leave E as it was.
        if !matches!(act, Act::Nothing | Act::Expander(_)) {
            self.outputs.note_outcome(outcome);
        }
    }
}

impl Wired for Expander {
    fn wiring(&self) -> Wiring {
        self.summary.wiring()
    }

    fn board(&self) -> impl Board + 'static {
        Backpack
    }

    fn prepare<E>(&mut self, display: &mut DisplayConfig) -> Result<(), Error<E>> {
        self.outputs.set_backlight(display.backlight);
        if let Some(port_b) = &mut self.port_b {
            port_b.set_backlight(display.backlight);
        }
        self.summary.check()
    }

    fn begin_call(&mut self) {
        self.outputs.begin_call();
    }
}

/// The [`Board`] of an expander. On a PCF8574, which has no registers, no [`ExpanderStep`] sends anything.
#[derive(Debug, Clone, Copy)]
struct Backpack;

impl Board for Backpack {
    /// An expander that browned out still answers, so it is set up in full every time.
    fn take_over(self, setup: Setup, out: &mut impl Script) {
        if setup.mishap != Mishap::None {
            // A transaction that broke off may have got as far as a Clear.
            out.send(Act::Nothing, Pause::Clear);
        }
        out.send(Act::Expander(ExpanderStep::Addresses), Pause::None);
        out.send(Act::Expander(ExpanderStep::Mode), Pause::None);
        // The latches come first, so that the outputs begin at their proper levels.
        out.send(Act::Idle(setup.backlight), Pause::None);
        out.send(Act::Expander(ExpanderStep::Directions), Pause::None);
        out.send(Act::StaticLines(setup.backlight), Pause::None);
        setup.wait_for_module(out);
    }
}
