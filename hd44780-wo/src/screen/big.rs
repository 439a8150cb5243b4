//! Seven-segment digits, three cells wide and as high as their area.

use core::fmt::{Display, Write};
use core::ops::Range;

use super::area::Cells;
use super::bar::first_bits;
use super::number::OVERFLOW;
use super::pen::Pen;
use super::print::Pieces;
use super::strip::Strip;
use super::{Align, Area, Cell, Fit, Screen, ScreenError};
use crate::flash::in_flash;
use crate::text::digits::{is_numeral, joins_digits};
use crate::text::{Decoder, Symbol, Token, point};
use crate::{Glyph, Position};

const TOP: u8 = 1 << 0;
const UPPER_RIGHT: u8 = 1 << 1;
const LOWER_RIGHT: u8 = 1 << 2;
const BOTTOM: u8 = 1 << 3;
const LOWER_LEFT: u8 = 1 << 4;
const UPPER_LEFT: u8 = 1 << 5;
const MIDDLE: u8 = 1 << 6;

const UPPER: u8 = UPPER_LEFT | UPPER_RIGHT;
const LEFT: u8 = UPPER_LEFT | LOWER_LEFT;
const RIGHT: u8 = UPPER_RIGHT | LOWER_RIGHT;
const LEVEL: u8 = TOP | MIDDLE | BOTTOM;

in_flash! {
    static DIGITS: [u8; 10] = [
        TOP | BOTTOM | LEFT | RIGHT,
        RIGHT,
        LEVEL | UPPER_RIGHT | LOWER_LEFT,
        LEVEL | RIGHT,
        MIDDLE | UPPER | LOWER_RIGHT,
        LEVEL | UPPER_LEFT | LOWER_RIGHT,
        LEVEL | LEFT | LOWER_RIGHT,
        TOP | RIGHT,
        LEVEL | LEFT | RIGHT,
        LEVEL | UPPER | LOWER_RIGHT,
    ];
}

/// Rows of dots in a horizontal segment.
const STROKE: u8 = 2;

impl Screen {
    /// Replaces `area` with one line of `text`, its digits and `-` as high as the area.
    ///
    /// They are three cells wide, with a cell between neighbours, so `12:34`
    /// takes 15. Any other character takes one: `:` in the middle, `°` at the top,
    /// the rest at the bottom. On two or four rows the digits take three slots, on
    /// three rows five, and one more on a ROM with no full block. On one row this is [`text`](Self::text).
    ///
    /// Digits that a cut would part from the rest of their number become `#`.
    pub fn big_text(
        &mut self,
        area: Area,
        align: Align,
        text: impl Display,
    ) -> Result<Fit, ScreenError> {
        let cells = self.blank(area)?;
        if cells.rows.len() < 2 {
            return self.text(area, align, text);
        }
        let mut line = BigLine::new(cells.clone());
        let mut take = |piece: &str| piece.chars().for_each(|each| line.take(self, each));
        let written = write!(Pieces(&mut take), "{text}");
        self.end_text();
        written.map_err(|_| ScreenError::Format)?;
        let Range { start, end } = cells.columns;
        for row in cells.rows {
            self.align_row(row, start..start + line.used, end, align);
        }
        Ok(line.foot.fit)
    }
}

struct BigLine {
    cells: Cells,
    /// The bottom row, where ordinary characters go. It counts the columns for all.
    foot: Strip,
    /// The columns up to the end of what has fitted.
    used: u8,
    after_digit: bool,
    /// Where the last digits in sight begin, while their number may go on.
    digits_from: Option<u8>,
}

impl BigLine {
    fn new(cells: Cells) -> Self {
        let foot = Cells {
            columns: cells.columns.clone(),
            rows: cells.rows.end - 1..cells.rows.end,
        };
        Self {
            cells,
            foot: Strip::running(foot, 0),
            used: 0,
            after_digit: false,
            digits_from: None,
        }
    }

    fn take(&mut self, screen: &mut Screen, character: char) {
        let (from, after_digit) = (self.used, self.after_digit);
        if self.foot.fit == Fit::Whole {
            self.put(screen, character);
        }
        if !is_numeral(point(character)) {
            self.digits_from = self.digits_from.filter(|_| joins_digits(character));
        } else if self.foot.fit == Fit::Cut {
            self.mark_digits(screen);
        } else if !after_digit || self.digits_from.is_none() {
            self.digits_from = Some(from);
        }
    }

    fn mark_digits(&mut self, screen: &mut Screen) {
        let (start, rows) = (self.cells.columns.start, self.cells.rows.clone());
        let columns = start + self.digits_from.unwrap_or(self.used)..start + self.used;
        for position in (Cells { columns, rows }).positions() {
            screen.replace(position, OVERFLOW);
        }
    }

    fn put(&mut self, screen: &mut Screen, character: char) {
        let (top, bottom) = (self.cells.rows.start, self.cells.rows.end - 1);
        let inset = (bottom - top - 1) / 2;
        let symbol = match Decoder::new().read(point(character)) {
            Token::Put(point) => Some(Symbol::of(point, screen.rom)),
            _ => None,
        };
        let is = |character| symbol == Some(Symbol::of(point(character), screen.rom));
        match symbol
            .filter(Symbol::is_exact)
            .map(|symbol| symbol.codes.first())
        {
            Some(code @ b'0'..=b'9') => {
                self.digit(screen, DIGITS.item((code - b'0').into()).unwrap_or(0))
            }
            Some(b'-') => self.digit(screen, MIDDLE),
            Some(b':') => {
                let has_dot = screen.rom.has(point('·'));
                let dot = if has_dot { '·' } else { '.' };
                self.raised(screen, dot, [top + inset, bottom - inset]);
            }
            _ if is('°') => self.raised(screen, '°', [top; 2]),
            _ if character == '\t' => self.small(screen, ' '),
            _ => self.small(screen, character),
        }
    }

    fn small(&mut self, screen: &mut Screen, character: char) {
        let before = self.foot.length;
        screen.print(&mut self.foot, character.encode_utf8(&mut [0; 4]));
        self.after_digit &= self.foot.length == before;
        self.used = self.foot.length.min(self.cells.columns.len() as i32) as u8;
    }

    /// Writes a character of one cell into these rows.
    fn raised(&mut self, screen: &mut Screen, character: char, rows: [u8; 2]) {
        let position = self.foot.next_position(screen);
        self.small(screen, character);
        screen.end_text();
        if let Some(position) = position {
            let cell = screen.replace(position, Cell::BLANK);
            for row in rows {
                screen.replace(Position { row, ..position }, cell);
            }
        }
    }

    fn digit(&mut self, screen: &mut Screen, segments: u8) {
        screen.end_text();
        let gap = core::mem::replace(&mut self.after_digit, true);
        let used = self.used + u8::from(gap) + 3;
        let end = self.cells.columns.start + used;
        if end > self.cells.columns.end {
            self.foot.fit = Fit::Cut;
            return;
        }
        (self.used, self.foot.length) = (used, used.into());
        let rows = &self.cells.rows;
        let cell_height = screen.dot_rows();
        let height = (rows.end - rows.start) * cell_height;
        // Between two rows of cells, the middle segment goes at the foot of the upper one.
        let middle = match rows.len() % 2 {
            0 => height / 2 - STROKE,
            _ => (height - STROKE) / 2,
        };
        let sides = [(UPPER_LEFT, LOWER_LEFT), (0, 0), (UPPER_RIGHT, LOWER_RIGHT)];
        for (column, (upper, lower)) in (end - 3..).zip(sides) {
            let spans = [
                (TOP, 0, STROKE),
                (MIDDLE, middle, middle + STROKE),
                (BOTTOM, height - STROKE, height),
                (upper, 0, middle + STROKE),
                (lower, middle, height),
            ];
            for row in rows.clone() {
                let top = (row - rows.start) * cell_height;
                let above = |dot: u8| first_bits(dot.saturating_sub(top).min(cell_height));
                let lit = spans.iter().filter(|span| segments & span.0 != 0);
                let dots = lit.fold(0, |dots, &(_, from, to)| dots | (above(to) - above(from)));
                let code = screen.block(Glyph::WIDTH, dots);
                screen.replace(Position::new(column, row), Cell::of(code));
            }
        }
    }
}
