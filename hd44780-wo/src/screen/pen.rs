//! The way of text into cells, whether at the cursor or in an area.

use super::{Cell, Screen};
use crate::text::{Codes, Point, Symbol, Token, built_in};
use crate::{Glyph, Position};

/// Decides which cell comes next.
pub(super) trait Pen {
    /// Where the next cell goes, or `None` if it is out of sight.
    fn next_position(&mut self, screen: &mut Screen) -> Option<Position>;

    /// Moves past `cell`, which is in its place if it has one.
    fn advance(&mut self, screen: &mut Screen, cell: Cell);

    /// Moves back onto the last cell.
    fn retreat(&mut self, screen: &mut Screen);

    fn new_line(&mut self, screen: &mut Screen);

    fn carriage_return(&mut self, screen: &mut Screen);

    fn cells_to_tab_stop(&self, screen: &Screen) -> u8;

    #[inline(never)] // it has many callers
    fn put(&mut self, screen: &mut Screen, cell: Cell) {
        if let Some(position) = self.next_position(screen) {
            screen.replace(position, cell);
        }
        self.advance(screen, cell);
    }

    fn put_codes(&mut self, screen: &mut Screen, codes: Codes) {
        for code in codes {
            self.put(screen, Cell::of(code));
        }
    }

    /// Blanks the next cell, which may free a slot. Gives what it held, or `None` if it is out of sight.
    fn blank_next(&mut self, screen: &mut Screen) -> Option<Cell> {
        let position = self.next_position(screen)?;
        Some(screen.replace(position, Cell::BLANK))
    }

    /// Moves back onto the last cell, and blanks it.
    fn take_back(&mut self, screen: &mut Screen) -> Option<Cell> {
        self.retreat(screen);
        self.blank_next(screen)
    }

    /// Does what `token` asks for, but leaves any character to the caller, with the pen at its cell.
    fn apply_token(&mut self, screen: &mut Screen, token: Token<Point>) -> Option<Point> {
        match token {
            Token::Nothing => {}
            Token::NewLine => self.new_line(screen),
            Token::Return => self.carriage_return(screen),
            Token::Tab => {
                (0..self.cells_to_tab_stop(screen)).for_each(|_| self.put(screen, Cell::BLANK))
            }
            Token::Put(character) => return Some(character),
            Token::Amend(character) => {
                self.retreat(screen);
                return Some(character);
            }
        }
        None
    }

    /// A glyph if `symbol` needs one and a slot is free, or else its own codes.
    fn codes_for(&mut self, screen: &mut Screen, symbol: Symbol) -> Codes {
        let mut glyph = Glyph::default();
        if built_in::draw(symbol.missing, &mut glyph).is_none() {
            return symbol.codes;
        }
        match self.blank_next(screen) {
            Some(_) => screen.code_for(&glyph).map_or(symbol.codes, Codes::one),
            // It would take one cell if it came into sight.
            None => Codes::one(symbol.codes.first()),
        }
    }
}
