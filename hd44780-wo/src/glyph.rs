//! Characters of your own.

use core::fmt;

/// The dots of one character cell: 5 wide, and up to 8 high, or 11 for the 5x10 font.
///
/// Write one with [`glyph!`](crate::glyph). Rows that are left out are blank,
/// and rows beyond the font's height are not shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))] // so that it moves as three words, and links no `memcpy`
pub struct Glyph {
    rows: [u8; Self::HEIGHT],
}

impl Glyph {
    pub(crate) const HEIGHT: usize = 11;
    pub(crate) const WIDTH: u8 = 5;
    pub(crate) const FULL_ROW: u8 = 0x1F;

    /// A glyph from its rows, top first, each with the leftmost dot in bit 4.
    ///
    /// Higher bits are ignored. More than 11 rows do not compile.
    pub const fn from_rows<const N: usize>(rows: [u8; N]) -> Self {
        const { assert!(N <= Self::HEIGHT, "a glyph has at most 11 rows") };
        let mut glyph = Self {
            rows: [0; Self::HEIGHT],
        };
        let mut row = 0;
        while row < N {
            glyph.rows[row] = rows[row] & Self::FULL_ROW;
            row += 1;
        }
        glyph
    }

    /// A glyph from rows of five `#` (lit) or `.` (dark), with white space between the rows.
    ///
    /// # Errors
    ///
    /// If the art has any other character, a row of another width, or more than 11 rows.
    pub const fn from_art(art: &str) -> Result<Self, GlyphError> {
        let mut rows = [0; Self::HEIGHT];
        let (mut row, mut dots) = (0, 0);
        // Art from `include_str!` may start with a byte-order mark.
        let ([0xEF, 0xBB, 0xBF, art @ ..] | art) = art.as_bytes();
        let mut rest = art.trim_ascii();
        while let [symbol, after @ ..] = rest {
            rest = after;
            if !matches!(symbol, b'#' | b'.') {
                return Err(GlyphError::Symbol);
            }
            if row == Self::HEIGHT {
                return Err(GlyphError::Height);
            }
            rows[row] = rows[row] << 1 | (*symbol == b'#') as u8;
            dots += 1;
            let row_ends = matches!(rest, [] | [b' ' | b'\t' | b'\r' | b'\n', ..]);
            if row_ends != (dots == Self::WIDTH) {
                return Err(GlyphError::Width);
            }
            if row_ends {
                (row, dots, rest) = (row + 1, 0, rest.trim_ascii_start());
            }
        }
        Ok(Self { rows })
    }

    pub(crate) const fn rows_mut(&mut self) -> &mut [u8; Self::HEIGHT] {
        &mut self.rows
    }

    /// All 11 rows, top first, each with the leftmost dot in bit 4.
    pub const fn rows(&self) -> &[u8] {
        &self.rows
    }
}

/// The first rows of some art, for a table that is made when it is compiled.
pub(crate) const fn rows<const N: usize>(art: &str) -> [u8; N] {
    match Glyph::from_art(art) {
        Ok(glyph) => *glyph.rows().first_chunk().unwrap(),
        Err(_) => panic!("bad art"),
    }
}

/// A [`Glyph`] from ASCII art, checked when it is compiled.
///
/// ```
/// use hd44780_wo::{Glyph, glyph};
///
/// const NOTE: Glyph = glyph!(
///     "...#.
///      ...##
///      ...#.
///      ...#.
///      .###.
///      .###."
/// );
/// assert_eq!(NOTE.rows()[1], 0b00011);
/// ```
///
/// ```compile_fail
/// let too_narrow = hd44780_wo::glyph!("#### ####");
/// ```
#[macro_export]
macro_rules! glyph {
    ($art:expr $(,)?) => {
        const {
            match $crate::Glyph::from_art($art) {
                ::core::result::Result::Ok(glyph) => glyph,
                ::core::result::Result::Err(_) => {
                    ::core::panic!("a glyph is up to 11 rows, each of five `#` or `.`")
                }
            }
        }
    };
}

/// Why [`Glyph::from_art`] refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GlyphError {
    /// A character other than `#`, `.` and white space.
    Symbol,
    /// A row that is not five dots wide.
    Width,
    /// More than 11 rows.
    Height,
}

impl fmt::Display for GlyphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Symbol => "a glyph is drawn with `#` and `.` alone",
            Self::Width => "a row of a glyph is five dots wide",
            Self::Height => "a glyph has at most 11 rows",
        })
    }
}

impl core::error::Error for GlyphError {}

/// A place for a glyph in the controller. The 5x10 font has only the first four.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub enum Slot {
    S0,
    S1,
    S2,
    S3,
    S4,
    S5,
    S6,
    S7,
}

impl Slot {
    /// All eight, in order.
    pub const ALL: [Self; 8] = {
        use Slot::*;
        [S0, S1, S2, S3, S4, S5, S6, S7]
    };
}
