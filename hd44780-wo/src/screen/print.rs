//! From text to a pen.

use core::fmt::{self, Display, Write};

use super::cursor::Cursor;
use super::pen::Pen;
use super::strip::Strip;
use super::window::Window;
use super::{Cell, Screen, ScreenError};
use crate::Position;
use crate::text::{Symbol, first_point};

/// Any pen. A `dyn Pen` would put its table of methods into an AVR's RAM.
pub(super) enum AnyPen<'a> {
    Cursor,
    Window(&'a mut Window),
    Strip(&'a mut Strip),
}

macro_rules! forward {
    ($pen:ident.$($call:tt)*) => {
        match $pen {
            AnyPen::Cursor => Cursor.$($call)*,
            AnyPen::Window(window) => window.$($call)*,
            AnyPen::Strip(strip) => strip.$($call)*,
        }
    };
}

impl Pen for AnyPen<'_> {
    #[inline(never)] // it has many callers
    fn next_position(&mut self, screen: &mut Screen) -> Option<Position> {
        forward!(self.next_position(screen))
    }

    fn advance(&mut self, screen: &mut Screen, cell: Cell) {
        forward!(self.advance(screen, cell));
    }

    fn retreat(&mut self, screen: &mut Screen) {
        forward!(self.retreat(screen));
    }

    fn new_line(&mut self, screen: &mut Screen) {
        forward!(self.new_line(screen));
    }

    fn carriage_return(&mut self, screen: &mut Screen) {
        forward!(self.carriage_return(screen));
    }

    fn cells_to_tab_stop(&self, screen: &Screen) -> u8 {
        forward!(self.cells_to_tab_stop(screen))
    }
}

impl From<&mut Cursor> for AnyPen<'_> {
    fn from(_: &mut Cursor) -> Self {
        Self::Cursor
    }
}

impl<'a> From<&'a mut Window> for AnyPen<'a> {
    fn from(window: &'a mut Window) -> Self {
        Self::Window(window)
    }
}

impl<'a> From<&'a mut Strip> for AnyPen<'a> {
    fn from(strip: &'a mut Strip) -> Self {
        Self::Strip(strip)
    }
}

impl Screen {
    pub(super) fn print<'a, P>(&mut self, pen: &'a mut P, text: &str)
    where
        &'a mut P: Into<AnyPen<'a>>,
    {
        self.print_with(pen.into(), text);
    }

    /// One copy serves all pens. The compiler drops the code of those that a program never uses.
    fn print_with(&mut self, mut pen: AnyPen<'_>, text: &str) {
        if let Some(print_with_glyphs) = self.print_with_glyphs {
            return print_with_glyphs(self, pen, text);
        }
        let plain = self.rom.plain_ascii();
        let mut read = 0;
        while let Some((character, length)) = text.as_bytes().get(read..).and_then(first_point) {
            read += length;
            if let Some(code) = self.decoder.plain_code(character, &plain) {
                pen.put(self, Cell::of(code));
                continue;
            }
            let previous = self.decoder.previous;
            let token = self.decoder.read(character);
            if let Some(character) = pen.apply_token(self, token) {
                let codes = pen.codes_for(self, Symbol::after(previous, character, self.rom));
                pen.put_codes(self, codes);
            }
        }
    }

    /// Writes the whole of a text, which nothing later joins.
    pub(super) fn print_display(
        &mut self,
        strip: &mut Strip,
        text: &dyn Display,
    ) -> Result<(), ScreenError> {
        let written = write!(Pieces(|piece: &str| self.print(strip, piece)), "{text}");
        self.end_text();
        written.map_err(|_| ScreenError::Format)
    }
}

/// Hands formatted text to a closure, in the pieces in which it comes.
pub(super) struct Pieces<F>(pub(super) F);

impl<F: FnMut(&str)> Write for Pieces<F> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        (self.0)(piece);
        Ok(())
    }
}
