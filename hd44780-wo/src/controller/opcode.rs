//! The instructions of the HD44780U's table 6.

use crate::settings::{CursorStyle, Direction, EntryMode, LineMode, Switch, Width};

pub(crate) const CLEAR: u8 = 0x01;
pub(crate) const HOME: u8 = 0x02;

/// Character codes below this show glyphs. Each starts at CGRAM address `8 * code` (table 5).
pub(crate) const GLYPH_CODES: u8 = 8;

pub(crate) const fn entry_mode(mode: EntryMode) -> u8 {
    let (direction, shift) = match mode {
        EntryMode::MoveCursor(direction) => (direction, 0x00),
        EntryMode::ShiftDisplay(direction) => (direction, 0x01),
    };
    let increment = match direction {
        Direction::Left => 0x00,
        Direction::Right => 0x02,
    };
    0x04 | increment | shift
}

pub(crate) const fn display_control(display: Switch, cursor: CursorStyle) -> u8 {
    let display = match display {
        Switch::Off => 0x00,
        Switch::On => 0x04,
    };
    let cursor = match cursor {
        CursorStyle::Hidden => 0x00,
        CursorStyle::Blink => 0x01,
        CursorStyle::Underline => 0x02,
        CursorStyle::UnderlineAndBlink => 0x03,
    };
    0x08 | display | cursor
}

pub(crate) const fn shift_cursor(direction: Direction) -> u8 {
    match direction {
        Direction::Left => 0x10,
        Direction::Right => 0x14,
    }
}

pub(crate) const fn shift_display(direction: Direction) -> u8 {
    shift_cursor(direction) | 0x08
}

pub(crate) const fn function_set(width: Width, lines: LineMode) -> u8 {
    let width = match width {
        Width::Four => 0x00,
        Width::Eight => 0x10,
    };
    let lines = match lines {
        LineMode::One => 0x00,
        LineMode::OneTall => 0x04,
        LineMode::Two => 0x08,
    };
    0x20 | width | lines
}

pub(crate) const fn set_cgram_address(address: u8) -> u8 {
    0x40 | (address & 0x3F)
}

pub(crate) const fn set_ddram_address(address: u8) -> u8 {
    0x80 | address
}

/// Whether `instruction` is Clear or Home, which take forty times as long as the others (table 6).
pub(crate) const fn is_slow(instruction: u8) -> bool {
    instruction < 0x04
}
