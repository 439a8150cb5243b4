//! Which characters a ROM has, and where.

mod known;
pub(crate) mod picture;

use core::fmt;

use super::Point;
use crate::flash::Flash;

/// The character ROM of the controller. Only the one that a program names is linked.
///
/// For any other, write a [`RomTable`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rom {
    /// Japanese, with katakana in its upper half: nearly every module.
    #[default]
    A00,
    /// European: Latin-1 and Cyrillic capitals.
    A02,
    /// Russian in both cases: Winstar's modules whose name ends in CT.
    Cyrillic,
    /// The ST7066's 0B: western European and Greek. This table is from another driver, not from a datasheet.
    St0b,
    /// The ST7032's 0D: katakana, western European, and Greek capitals.
    St7032,
    /// The US2066's and SSD1311's ROM A: western and central European.
    Us2066A,
    /// Their ROM B: Latin-1, central European, and Cyrillic capitals.
    Us2066B,
    /// Their ROM C: katakana, western European, and Greek capitals.
    Us2066C,
}

impl Rom {
    /// The table of this ROM, for `encode!`.
    #[doc(hidden)]
    #[inline(always)] // so that only that table is linked
    pub const fn table(self) -> RomTable {
        match self {
            Self::A00 => known::A00,
            Self::A02 => known::A02,
            Self::Cyrillic => known::CYRILLIC,
            Self::St0b => known::ST0B,
            Self::St7032 => known::ST7032,
            Self::Us2066A => known::US2066_A,
            Self::Us2066B => known::US2066_B,
            Self::Us2066C => known::US2066_C,
        }
    }
}

/// The characters of a ROM, in flash; from [`rom_table!`](crate::rom_table).
///
/// Two are equal if they come from the same definition.
#[derive(Clone, Copy)]
pub struct RomTable(&'static Flash<Runs>);

/// The runs of a ROM. The first two are its plain ASCII.
pub type Runs = &'static Flash<[Run]>;

/// Neighbouring characters with neighbouring codes.
#[derive(Debug, Clone, Copy)]
pub struct Run {
    first: Point,
    code: u8,
    length: u8,
}

impl Run {
    const EMPTY: Self = Self {
        first: 0,
        code: 0,
        length: 0,
    };

    pub(super) const fn code_of(self, character: Point) -> Option<u8> {
        let offset = character.wrapping_sub(self.first);
        match offset < self.length as Point {
            true => Some(self.code + offset as u8),
            false => None,
        }
    }

    fn has_code(self, code: u8) -> bool {
        code.wrapping_sub(self.code) < self.length
    }
}

/// The stretches of ASCII around the capitals and around the small letters that are their own codes.
pub(crate) struct PlainAscii([Run; 2]);

impl PlainAscii {
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.0[0].has_code(byte) || self.0[1].has_code(byte)
    }
}

impl RomTable {
    #[doc(hidden)]
    pub const fn from_runs(runs: &'static Flash<Runs>) -> Self {
        Self(runs)
    }

    /// Lets `encode!` take a table as well as a [`Rom`].
    #[doc(hidden)]
    pub const fn table(self) -> Self {
        self
    }

    /// The code of `character`, if the ROM has that very one.
    #[inline(never)] // it has many callers
    pub(crate) fn code(self, character: Point) -> Option<u8> {
        self.0.read().items().find_map(|run| run.code_of(character))
    }

    pub(crate) fn has(self, character: Point) -> bool {
        self.code(character).is_some()
    }

    /// The characters that `code` serves as.
    pub(crate) fn characters(self, code: u8) -> impl Iterator<Item = Point> {
        let runs = self.0.read().items().filter(move |run| run.has_code(code));
        runs.map(move |run| run.first + Point::from(code - run.code))
    }

    pub(crate) fn plain_ascii(self) -> PlainAscii {
        let run = |index| self.0.read().item(index).unwrap_or(Run::EMPTY);
        PlainAscii([run(0), run(1)])
    }

    pub(super) const fn runs_at_compile_time(self) -> &'static [Run] {
        self.0.at_compile_time().at_compile_time()
    }
}

impl PartialEq for RomTable {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.0, other.0)
    }
}

impl Eq for RomTable {}

impl fmt::Debug for RomTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RomTable").finish_non_exhaustive()
    }
}
