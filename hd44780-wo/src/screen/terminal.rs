//! Writing at the screen's cursor, as on a terminal.

use core::fmt;

use super::cursor::Cursor;
use super::pen::Pen;
use super::{Cell, Pinned, Screen, ScreenError};
use crate::controller::opcode::GLYPH_CODES;
use crate::{Glyph, Position};

impl Screen {
    /// Writes text as a terminal would: it wraps, and scrolls up from the last row.
    ///
    /// Control characters are those of [`Lcd::write_str`](crate::Lcd::write_str).
    /// A scroll waits for the text that needs it, so a final `\n` costs no row.
    pub fn write_str(&mut self, text: &str) {
        self.print(&mut Cursor, text);
    }

    /// Writes one character, as [`write_str`](Self::write_str) does.
    pub fn write_char(&mut self, character: char) {
        self.write_str(character.encode_utf8(&mut [0; 4]));
    }

    /// What `write!` calls. It fails only with [`ScreenError::Format`].
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), ScreenError> {
        fmt::write(self, arguments).map_err(|_| ScreenError::Format)
    }

    /// Writes codes of the ROM as they are. The codes of glyphs, 0 to 15, become `?`.
    pub fn write_bytes(&mut self, codes: &[u8]) {
        for &code in codes {
            self.put_raw(if code < 2 * GLYPH_CODES { b'?' } else { code });
        }
    }

    /// Writes a glyph, or fails with [`ScreenError::NoFreeSlot`].
    pub fn write_glyph(&mut self, glyph: &Glyph) -> Result<(), ScreenError> {
        // The cell that is overwritten may free a slot. Nothing moves until one is certain.
        let cell = Some(self.cursor).filter(|&cell| self.geometry.contains(cell));
        let old = cell.map(|cell| (cell, self.replace(cell, Cell::BLANK)));
        let code = self.code_for(glyph);
        if let Some((cell, old)) = old {
            self.replace(cell, old);
        }
        self.put_raw(code.ok_or(ScreenError::NoFreeSlot)?);
        Ok(())
    }

    /// Writes a pinned glyph.
    pub fn write_pinned(&mut self, pinned: &Pinned) {
        self.put_raw(pinned.code);
    }

    /// Chooses where the next write goes, or fails with [`ScreenError::OffDisplay`].
    ///
    /// The cursor that the display shows is the [`Lcd`](crate::Lcd)'s, not this one.
    pub fn set_position(&mut self, position: Position) -> Result<(), ScreenError> {
        if !self.geometry.contains(position) {
            return Err(ScreenError::OffDisplay);
        }
        self.jump_to(position);
        Ok(())
    }

    /// Where the next write goes; until a wrap or a scroll has happened, the last column or row.
    pub fn position(&self) -> Position {
        Position {
            column: self.cursor.column.min(self.geometry.columns() - 1),
            row: self.cursor.row.min(self.geometry.rows() - 1),
        }
    }

    fn put_raw(&mut self, code: u8) {
        self.end_text();
        Cursor.put(self, Cell::of(code));
    }
}

impl fmt::Write for Screen {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Screen::write_str(self, text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl ufmt::uWrite for Screen {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Screen::write_str(self, text);
        Ok(())
    }
}
