//! The framing that all controllers with I²C of their own share (ST7032, pp. 12 and 13).

use super::chip::{Chip, Frame};
use super::pace::Pace;
use crate::timing::Pause;
use crate::transfer::script::{Board, Mishap, Script, Setup};
use crate::transfer::traits::Wired;
use crate::transfer::{Act, Transfer};

/// Control bytes after which every byte is of one kind.
const INSTRUCTIONS: u8 = 0x00;
const DATA: u8 = 0x40;
/// Co: one byte follows, and then another control byte.
const JUST_ONE: u8 = 0x80;

/// A controller whose transactions begin with a control byte. It takes bytes whole.
pub trait OwnI2c: Wired + Copy {
    /// Frames an act for an RGB backlight, if the module has one.
    fn frame_light(&mut self, _act: Act, _frame: &mut Frame) {}
}

/// The [`Board`] of such a controller.
#[derive(Debug, Clone, Copy)]
pub(super) struct NoLines;

impl Board for NoLines {
    fn take_over(self, setup: Setup, out: &mut impl Script) {
        // A module that is plugged in during the wait would miss its start, so it has to answer first.
        if setup.mishap == Mishap::Error {
            out.send(Act::Idle(setup.backlight), Pause::None);
        }
        setup.wait_for_module(out);
    }
}

impl<C: OwnI2c> Chip for C {
    fn twin(&self) -> Self {
        *self
    }

    fn lead_in(&self) -> u8 {
        // The I²C address, a control byte and the byte itself.
        3
    }

    fn transaction_for_byte(&self) -> u8 {
        2
    }

    /// The only padding there is, is a control byte before each byte.
    fn longest_run(&self, longest_transaction: u8, gap: u8) -> u8 {
        match gap {
            1 => longest_transaction.saturating_sub(3),
            2 => longest_transaction.saturating_sub(2) / 2,
            _ => 0,
        }
    }

    fn frame(&mut self, transfer: &Transfer<'_>, pace: &Pace, frame: &mut Frame) {
        match transfer.act {
            Act::Instruction(byte) => frame.push_pair(INSTRUCTIONS, byte),
            Act::Data(byte) => frame.push_pair(DATA, byte),
            Act::Store(_) => push_run(transfer.run, pace.gap, frame),
            Act::AddressAndStore(set_address) => {
                frame.push_pair(JUST_ONE | INSTRUCTIONS, set_address);
                push_run(transfer.run, pace.gap, frame);
            }
            // A control byte alone does nothing, but has to be acknowledged.
            Act::Idle(_) => frame.push(INSTRUCTIONS),
            Act::LightRegister(_) | Act::LightValue(_) => self.frame_light(transfer.act, frame),
            Act::Nothing | Act::StaticLines(_) | Act::Expander(_) | Act::Nibble(_) => {}
        }
    }
}

fn push_run(run: &[u8], gap: u8, frame: &mut Frame) {
    // With a gap of two, each byte but the last gets a control byte of its own.
    let all_but_last = run.len().saturating_sub(1);
    let padded = if gap > 1 { all_but_last } else { 0 };
    let mut bytes = run.iter().copied();
    for byte in bytes.by_ref().take(padded) {
        frame.push_pair(JUST_ONE | DATA, byte);
    }
    frame.push(DATA);
    bytes.for_each(|byte| frame.push(byte));
}
