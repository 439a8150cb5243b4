//! Fixed sequences of acts, and the two parts of a display that have them: its board and its controller.

use super::Act;
use crate::geometry::LINE_LENGTH;
use crate::settings::{Brightness, LineMode, Switch, Width};
use crate::timing::Pause;

/// Takes a fixed sequence of acts to every controller of a display.
///
/// Once a send has failed or has to be waited for, the rest do nothing, and whoever runs the script
/// learns why. So a sequence reads as it does in its datasheet.
pub trait Script {
    fn send(&mut self, act: Act, pause: Pause);

    #[inline(always)] // it only forwards
    fn instruction(&mut self, instruction: u8) {
        self.send(Act::Instruction(instruction), Pause::Execution);
    }

    /// Waits 10 ms at a time, so that a future which is dropped loses no more than that.
    #[inline(always)] // it is only a loop
    fn wait_for_supply(&mut self, tens_of_ms: u8) {
        for _ in 0..tens_of_ms {
            self.send(Act::Nothing, Pause::TenMs);
        }
    }
}

/// What a display is to be set up for.
#[derive(Debug, Clone, Copy)]
pub struct Setup {
    pub(crate) width: Width,
    pub(crate) lines: LineMode,
    pub(crate) brightness: Brightness,
    pub(crate) backlight: Switch,
    pub(crate) power_up_10ms: u8,
    pub(crate) mishap: Mishap,
    /// Whether another program may have used it last.
    pub(crate) is_start: bool,
}

/// The worst that may have happened to a module, mildest first. It decides how long to wait for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mishap {
    /// Every transfer has arrived, as far as we know.
    None,
    /// A transfer broke off.
    BrokenTransfer,
    /// It has had the time to power up, but its booster has not had the time to settle.
    BoosterStarting,
    /// It has only just got its power back.
    PowerCut,
    /// The same, and it may still be unplugged.
    Error,
}

impl Setup {
    /// The wait before the first instruction.
    #[inline(always)] // a start knows its setup, so only its own branch is left
    pub(crate) fn wait_for_module(self, out: &mut impl Script) {
        match self.mishap {
            Mishap::None => out.send(Act::Nothing, Pause::Execution),
            // The fall of E may have completed a Home.
            Mishap::BrokenTransfer | Mishap::BoosterStarting => {
                out.send(Act::Nothing, Pause::Clear)
            }
            Mishap::PowerCut | Mishap::Error => out.wait_for_supply(self.power_up_10ms),
        }
    }
}

/// What lies around the controller: its lines, a chip that drives them, and the backlight.
pub trait Board: Copy {
    /// Makes the lines idle, and last of all waits for the module. Sends no instruction.
    #[inline(always)] // a start knows its setup, so only its own branches are left
    fn take_over(self, setup: Setup, out: &mut impl Script) {
        // E falls on its own. If it was high, that latches one stray nibble or byte.
        out.send(Act::Idle(setup.backlight), Pause::Rest);
        out.send(Act::StaticLines(setup.backlight), Pause::None);
        setup.wait_for_module(out);
    }

    /// Sets up what had to wait for the module to power up.
    fn wake(self, _setup: Setup, _out: &mut impl Script) {}

    fn set_backlight(self, backlight: Switch, out: &mut impl Script) {
        out.send(Act::StaticLines(backlight), Pause::Rest);
    }
}

/// The [`Board`] whose lines need no setting up.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BareLines;

impl Board for BareLines {}

/// All in which one make of controller differs from another.
pub trait Controller: Copy {
    /// Brings the bus into step and sets the controller up. The text stays on show.
    fn synchronise(self, setup: Setup, out: &mut impl Script);

    /// Sends the brightness or the contrast, whichever it has.
    fn set_level(self, setup: Setup, out: &mut impl Script);

    /// Whether [`set_level`](Self::set_level) sends [`Setup::brightness`].
    fn has_brightness(self) -> bool {
        false
    }

    /// How long a supply of its own takes to settle after a synchronisation, in tens of milliseconds.
    fn booster_10ms(self) -> u8 {
        0
    }

    /// Whether a synchronisation leaves the display's shift as it is.
    fn keeps_shift(self) -> bool {
        true
    }

    /// The cells in a line of its memory, when it has two.
    fn line_length(self) -> u8 {
        LINE_LENGTH
    }
}
