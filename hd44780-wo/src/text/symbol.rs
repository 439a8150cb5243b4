//! What one character puts on the display.

use super::table::{NO_POINT, Point};
use super::{RomTable, digits, stand_in};

/// The codes for a character, and whether they only stand in for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Symbol {
    pub(crate) codes: Codes,
    /// The last character that was looked for in vain: the one asked for, or its twin or relative.
    /// `NO_POINT` if nothing was lost.
    pub(crate) missing: Point,
}

impl Symbol {
    pub(crate) fn of(character: Point, rom: RomTable) -> Self {
        Self::after(NO_POINT, character, rom)
    }

    /// As [`of`](Self::of), for a character that comes straight after `previous`.
    #[inline(never)] // it has many callers
    pub(crate) fn after(previous: Point, character: Point, rom: RomTable) -> Self {
        let Self { codes, missing } = stand_in::symbol(character, rom);
        let separator = digits::separator(previous, character, codes.first());
        let codes = separator.map_or(codes, |it| stand_in::spell_before(it.into(), codes, rom));
        Self { codes, missing }
    }

    /// Whether the ROM has the character itself.
    pub(crate) fn is_exact(&self) -> bool {
        self.missing == NO_POINT
    }
}

/// How far it is from `column` to the next tab stop, or to the end of the row.
pub(crate) fn cells_to_tab_stop(column: u8, columns: u8) -> u8 {
    (4 - column % 4).min(columns.saturating_sub(column))
}

/// Up to four character codes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(align(4))] // so that they move as one word
pub(crate) struct Codes([u8; 4]);

impl Codes {
    pub(crate) const NONE: Self = Self([Self::UNUSED; 4]);
    /// Fills the places after the last code. It repeats a glyph's code, so text never needs it.
    const UNUSED: u8 = 0x0F;

    pub(crate) const fn one(code: u8) -> Self {
        Self::NONE.prepend(code)
    }

    /// The spaces that a tab writes.
    pub(crate) fn tab(column: u8, columns: u8) -> Self {
        (0..cells_to_tab_stop(column, columns)).fold(Self::NONE, |codes, _| codes.prepend(b' '))
    }

    pub(crate) const fn is_empty(self) -> bool {
        self.first() == Self::UNUSED
    }

    pub(crate) const fn first(self) -> u8 {
        self.0[0]
    }

    /// These codes and then `others`, as far as there is room.
    pub(super) fn then(self, others: Self) -> Self {
        let codes = self.0.into_iter().filter(|&code| code != Self::UNUSED);
        codes.rfold(others, Self::prepend)
    }

    /// These codes, with `code` before them.
    pub(super) const fn prepend(self, code: u8) -> Self {
        Self(((u32::from_le_bytes(self.0) << 8) | code as u32).to_le_bytes())
    }
}

impl Iterator for Codes {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let [first, second, third, fourth] = self.0;
        self.0 = [second, third, fourth, Self::UNUSED];
        (first != Self::UNUSED).then_some(first)
    }
}
