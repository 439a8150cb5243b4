//! The controllers: their instructions, and how each is brought from any state to a known one.
//!
//! Figures and tables are those of Hitachi's HD44780U datasheet, ADE-207-272(Z), unless a file names
//! another.

mod hd44780;
pub(crate) mod opcode;
pub(crate) mod st7032;
pub(crate) mod us2066;

use crate::settings::{CursorStyle, EntryMode, Switch};
use crate::timing::Pause;
use crate::transfer::Act;
use crate::transfer::script::{Board, Controller, Script, Setup};

/// Brings a display from any state to a blank one with the default modes (figures 23 and 24).
///
/// This is for a driver that links no recovery. Otherwise a start is a recovery that clears.
#[inline(always)] // a start knows its setup, so only its own branches are left
pub(crate) fn initialise(
    board: impl Board,
    controller: impl Controller,
    setup: Setup,
    out: &mut impl Script,
) {
    board.take_over(setup, out);
    board.wake(setup, out);
    controller.synchronise(setup, out);
    out.wait_for_supply(controller.booster_10ms());
    blank(out);
    // Some clones keep their address through a Clear.
    out.instruction(opcode::set_ddram_address(0));
    out.instruction(opcode::entry_mode(EntryMode::PLAIN));
    out.instruction(opcode::display_control(Switch::On, CursorStyle::Hidden));
}

/// Switches the display off, and clears it.
#[inline(always)] // as above
pub(crate) fn blank(out: &mut impl Script) {
    out.instruction(opcode::display_control(Switch::Off, CursorStyle::Hidden));
    out.send(Act::Instruction(opcode::CLEAR), Pause::Clear);
}
