//! A frame in memory: write to it freely, then draw it.
//!
//! ```
//! # use hd44780_wo::{Lcd, sim::{Bench, Module, Panel}};
//! use hd44780_wo::screen::{Align, Area, Fraction};
//!
//! # let bench = Bench::new(Module::new(Panel::new(16, 2)));
//! # let mut lcd = Lcd::builder(bench.four_bit(), bench.delay()).init()?;
//! let mut screen = lcd.screen();
//! screen.text(Area::row(0), Align::Center, "Loading")?;
//! screen.horizontal_bar(Area::new(..12, 1..), Fraction::new(3, 4))?;
//! screen.text(Area::new(12.., 1..), Align::Right, format_args!("{}%", 75))?;
//! lcd.draw(&mut screen)?;
//! # assert_eq!(bench.module().rows(), ["    Loading     ", "█████████    75%"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod area;
mod arrows;
mod bar;
mod big;
mod cursor;
mod draft;
mod draw;
mod field;
mod heal;
mod lettering;
mod lines;
mod marquee;
mod number;
mod pen;
mod print;
mod reading;
mod slots;
mod strip;
mod terminal;
mod window;
mod wrap;

use core::fmt;

pub use crate::error::ScreenError;
pub use area::Area;
pub(crate) use arrows::Arrows;
pub use bar::Fraction;
pub(crate) use draw::{Draw, Pass};
pub(crate) use field::Field;
pub(crate) use heal::Heal;
pub use marquee::Marquee;
pub use number::Number;
pub use slots::Pinned;
pub use strip::{Align, Fit};

use crate::geometry::DDRAM_LENGTH;
use crate::protocol::{Stamp, State};
use crate::text::Decoder;
use crate::{CursorStyle, Font, Geometry, Position, Rom, RomTable, Switch};
use lettering::Lettering;

/// The DDRAM of two controllers, in address order.
const CELLS: u8 = 2 * DDRAM_LENGTH;
/// The cells, and after them the rows of CGRAM.
const BYTES: usize = CELLS as usize + 64;

/// What a display should show, and what it showed when this was last drawn.
///
/// It takes no heap, and at most 512 bytes whatever the geometry. Get one from
/// [`Lcd::screen`](crate::Lcd::screen) and show it with [`Lcd::draw`](crate::Lcd::draw).
///
/// It hands out the glyph slots by itself: to your glyphs, to bars and big
/// digits, and to characters that the ROM lacks. Equal glyphs share a slot, and
/// a slot is free again once no cell uses it. A character that finds no free
/// slot when it is written is transliterated instead. For Greek, Cyrillic and
/// symbols of your own, see [`set_glyphs`](Self::set_glyphs).
#[derive(Clone)]
#[repr(C)] // small fields first, where a Cortex-M0 reaches them with one instruction
pub struct Screen {
    /// The column may be one past the row, and the row one past the display, until text follows.
    cursor: Position,
    decoder: Decoder,
    /// A bit for the code of each pinned slot.
    pinned: u8,
    /// `None` leaves the cursor to the display's own calls.
    cursor_style: Option<CursorStyle>,
    cursor_cell: Position,
    /// The same for the backlight.
    backlight: Option<Switch>,
    font: Font,
    geometry: Geometry,
    lettering: Lettering,
    stamp: Stamp,
    rom: RomTable,
    print_with_glyphs: Option<lettering::Print>,
    wanted: [u8; BYTES],
    shown: [u8; BYTES],
}

impl Screen {
    /// A blank screen, for where no display is at hand, as in a `static` or another task.
    #[inline(always)] // so that only this ROM is linked
    pub const fn new(geometry: Geometry, rom: Rom, font: Font) -> Self {
        Self::blank_for(geometry, rom.table(), font)
    }

    const fn blank_for(geometry: Geometry, rom: RomTable, font: Font) -> Self {
        Self {
            cursor: Position::new(0, 0),
            decoder: Decoder::new(),
            pinned: 0,
            cursor_style: None,
            cursor_cell: Position::new(0, 0),
            backlight: None,
            geometry,
            rom,
            lettering: Lettering::new(),
            print_with_glyphs: None,
            font,
            stamp: Stamp::NEVER_DRAWN,
            wanted: [b' '; BYTES],
            shown: [b' '; BYTES],
        }
    }

    pub(crate) fn matching(display: &State) -> Self {
        Self::blank_for(display.geometry, display.charset.rom, display.font)
    }

    /// Whether this can be drawn on such a display.
    #[inline(never)] // a draw and a heal share it
    pub(crate) fn suits(&self, display: &State) -> bool {
        self.geometry == display.geometry
            && self.rom == display.charset.rom
            && self.font == display.font
    }

    /// The columns and rows.
    pub const fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// Has each draw show the display's cursor on a cell, or hide it. This is not where the next text goes.
    ///
    /// From then on, the screen overrules [`Lcd::set_cursor_style`](crate::Lcd::set_cursor_style).
    /// [`clear`](Self::clear) hides the cursor, as [`CursorStyle::Hidden`] does.
    pub fn set_cursor(&mut self, cell: Position, style: CursorStyle) -> Result<(), ScreenError> {
        if !self.geometry.contains(cell) {
            return Err(ScreenError::OffDisplay);
        }
        self.put_cursor(cell, style);
        Ok(())
    }

    /// Has each draw switch the backlight, if the display has one.
    ///
    /// From then on, the screen overrules [`Lcd::set_backlight`](crate::Lcd::set_backlight).
    pub fn set_backlight(&mut self, backlight: Switch) {
        self.backlight = Some(backlight);
    }

    /// Blanks every cell, and returns to the top left. Pinned glyphs stay pinned.
    pub fn clear(&mut self) {
        self.cursor_style = self.cursor_style.and(Some(CursorStyle::Hidden));
        self.wanted[..CELLS.into()].fill(b' ');
        self.lettering.clear();
        self.jump_to(Position::new(0, 0));
    }

    fn jump_to(&mut self, position: Position) {
        self.cursor = position;
        self.end_text();
    }

    /// Keeps what is written next from joining the last letter or word.
    fn end_text(&mut self) {
        self.decoder = Decoder::new();
        self.lettering.end_word();
    }

    /// Puts `cell` at `position`, which is on the display, and gives what was there.
    #[inline(never)] // it has many callers
    fn replace(&mut self, position: Position, cell: Cell) -> Cell {
        let index = self.geometry.index_of(position);
        let Some(code) = self.wanted.get_mut(usize::from(index)) else {
            return Cell::BLANK;
        };
        Cell {
            code: core::mem::replace(code, cell.code),
            is_letter: self.lettering.cells.replace(index, cell.is_letter),
        }
    }

    /// What the cell at `position` holds.
    fn cell(&self, position: Position) -> Cell {
        let index = self.geometry.index_of(position);
        Cell {
            code: self.wanted.get(usize::from(index)).map_or(b' ', |&it| it),
            is_letter: self.lettering.cells.contains(index),
        }
    }

    /// Moves a cell's content, and leaves a space behind.
    fn move_cell(&mut self, from: Position, to: Position) {
        let cell = self.replace(from, Cell::BLANK);
        self.replace(to, cell);
    }
}

/// What one cell holds.
#[derive(Debug, Clone, Copy)]
struct Cell {
    code: u8,
    /// Whether it is a Greek or Cyrillic letter, which its code may not tell: Р is shown by a P.
    is_letter: bool,
}

impl Cell {
    const BLANK: Self = Self::of(b' ');

    const fn of(code: u8) -> Self {
        Self {
            code,
            is_letter: false,
        }
    }
}

impl fmt::Debug for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Screen")
            .field("geometry", &self.geometry)
            .field("font", &self.font)
            .finish_non_exhaustive()
    }
}
