//! Where each widget's cells go. The work for one is bounded by the display, whatever its numbers.

use std::iter::repeat_n;
use std::ops::RangeInclusive;

use hd44780_wo::Position;

use super::{Cell, Clock, digits, icons};
use crate::model::{
    Bounds, CELL_HEIGHT, CELL_WIDTH, Icon, Motion, Point, Shape, Size, Speed, Text, Widget,
};
use crate::parse::rom_code;

/// A title has two blocks and a gap at each side.
const TITLE_MARGIN: i64 = 3;

/// The part of the display that a screen or a frame gives to its widgets.
#[derive(Clone, Debug)]
struct Window {
    /// What to add to a widget's coordinates.
    offset: Point,
    width: i64,
    /// The rows of the display that it may draw on.
    rows: RangeInclusive<i64>,
}

impl Window {
    /// Where `point` lies on the display. A coordinate of 0 hides a widget.
    fn locate(&self, point: Point) -> Option<Point> {
        (point.x > 0 && point.y > 0).then_some(Point {
            x: point.x + self.offset.x,
            y: point.y + self.offset.y,
        })
    }

    fn locate_visible(&self, point: Point) -> Option<Point> {
        self.locate(point).filter(|at| self.rows.contains(&at.y))
    }
}

#[derive(Debug)]
pub(super) struct Layout<'a> {
    size: Size,
    pub(super) clock: Clock,
    pub(super) rows: Vec<Vec<Cell<'a>>>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(size: Size, clock: Clock) -> Self {
        Self {
            size,
            clock,
            rows: vec![vec![Cell::BLANK; size.width as usize]; size.height as usize],
        }
    }

    /// A screen is a frame as large as the display.
    pub(super) fn screen(&mut self, widgets: &'a [Widget], rows: i64, speed: Speed) {
        let scrolled = self.clock.cycle(rows - self.size.height + 1, speed);
        let window = Window {
            offset: Point { x: 0, y: -scrolled },
            width: self.size.width,
            rows: 1..=self.size.height,
        };
        self.widgets(widgets, &window);
        self.clock.count_from(0);
    }

    /// Puts a word in ASCII at the end of the last row.
    pub(super) fn corner(&mut self, word: &'a str) {
        let (x, y) = (self.size.width + 1 - word.len() as i64, self.size.height);
        self.put_text(Point { x, y }, word.split_inclusive(|_| true));
    }

    pub(super) fn icon(&mut self, at: Point, icon: Icon) {
        if at.x > 0 {
            self.put(at, icons::cells(icon).iter().copied());
        }
    }

    /// The driver's name for `point`, if it is on the display.
    pub(super) fn position(&self, Point { x, y }: Point) -> Option<Position> {
        let is_on_display = (1..=self.size.width).contains(&x) && self.has_row(y);
        is_on_display.then(|| Position::new((x - 1) as u8, (y - 1) as u8))
    }

    fn widgets(&mut self, widgets: &'a [Widget], window: &Window) {
        for widget in widgets {
            self.clock.count_from(widget.since);
            match widget.shape {
                None => {}
                Some(Shape::String(at, ref text)) => self.string(at, text, window),
                Some(Shape::Title(ref text)) => self.title(text, window),
                Some(Shape::HorizontalBar(at, dots)) => self.horizontal_bar(at, dots, window),
                Some(Shape::VerticalBar(at, dots)) => self.vertical_bar(at, dots, window),
                Some(Shape::Number { x, value }) => self.number(x, value, window),
                // As in LCDd, these two take the display's coordinates even in a frame.
                Some(Shape::Icon(at, icon)) => self.icon(at, icon),
                Some(Shape::Scroller {
                    bounds,
                    motion,
                    speed,
                    ref text,
                }) => self.scroller(bounds, motion, speed, text),
                Some(Shape::Frame {
                    bounds,
                    rows,
                    speed,
                }) => {
                    if let Some(inner) = self.frame(bounds, rows, speed, window) {
                        self.widgets(&widget.children, &inner);
                    }
                }
            }
        }
    }

    fn frame(&mut self, bounds: Bounds, rows: i64, speed: Speed, outer: &Window) -> Option<Window> {
        let (top, bottom) = (outer.offset.y + bounds.top, outer.offset.y + bounds.bottom);
        let visible = top.max(*outer.rows.start())..=bottom.min(*outer.rows.end());
        let width = bounds.right.min(outer.width) - bounds.left + 1;
        if visible.is_empty() || width <= 0 {
            return None;
        }
        // A frame that hangs below its window scrolls far enough for its last row to be seen.
        let scrolled = self.clock.cycle(rows - (visible.end() - top), speed);
        Some(Window {
            offset: Point {
                x: outer.offset.x + bounds.left - 1,
                y: top - 1 - scrolled,
            },
            width,
            rows: visible,
        })
    }

    fn string(&mut self, Point { x, y }: Point, text: &'a Text, window: &Window) {
        let x = x.min(window.width);
        if let Some(at) = window.locate_visible(Point { x, y }) {
            self.put_text(at, text.cells(0, text.length()));
        }
    }

    /// It stays at the top of its window, however that scrolls.
    fn title(&mut self, text: &'a Text, window: &Window) {
        let room = window.width - 2 * TITLE_MARGIN;
        if room < 2 {
            return;
        }
        let at = |x| Point {
            x: window.offset.x + x,
            y: *window.rows.start(),
        };
        let length = text.length();
        let first = self.clock.swing_and_rest(length - room, length);
        let before_blocks = TITLE_MARGIN + length.min(room) + 1;
        let blocks = |count: i64| repeat_n(Cell::BLOCK, count as usize);
        self.put(at(1), blocks(TITLE_MARGIN - 1));
        self.put_text(at(TITLE_MARGIN + 1), text.cells(first, room));
        self.put(at(before_blocks + 1), blocks(window.width - before_blocks));
    }

    fn horizontal_bar(&mut self, at: Point, dots: i64, window: &Window) {
        if let Some(at) = window.locate_visible(at) {
            let cells = (0..).map_while(|cell| lit(dots, cell, CELL_WIDTH));
            self.put(at, cells.map(Cell::Across));
        }
    }

    fn vertical_bar(&mut self, at: Point, dots: i64, window: &Window) {
        let Some(foot) = window.locate(at) else {
            return;
        };
        for y in window.rows.clone().filter(|&y| y <= foot.y) {
            let cell = lit(dots, foot.y - y, CELL_HEIGHT).map(Cell::Up);
            self.put(Point { y, ..foot }, cell);
        }
    }

    /// It is as high as the display, even in a frame.
    fn number(&mut self, x: i64, value: i64, window: &Window) {
        if let Some(at) = window.locate(Point { x, y: 1 }) {
            for y in 1..=self.size.height {
                self.put(Point { y, ..at }, digits::cells(value, y, self.size.height));
            }
        }
    }

    fn scroller(&mut self, bounds: Bounds, motion: Motion, speed: Speed, text: &'a Text) {
        let (width, length) = (bounds.width(), text.length());
        let (x, y) = (bounds.left, bounds.top);
        if width <= 0 || x > self.size.width || !self.has_row(y) {
            return;
        }
        match motion {
            _ if length <= width => self.put_text(Point { x, y }, text.cells(0, length)),
            Motion::Horizontal => {
                let first = self.clock.swing(length - width, speed);
                self.put_text(Point { x, y }, text.cells(first, width));
            }
            Motion::Marquee => {
                let lap = length + width / 2;
                let first = self.clock.cycle(lap, speed);
                let cell = |index| text.cell(index % lap).unwrap_or(" ");
                self.put_text(Point { x, y }, (first..first + width).map(cell));
            }
            Motion::Vertical => {
                let (rows, height) = ((length + width - 1) / width, bounds.height().max(1));
                let first = self.clock.swing(rows - height, speed);
                for row in 0..height.min(self.size.height) {
                    let cells = text.cells((first + row) * width, width);
                    self.put_text(Point { x, y: y + row }, cells);
                }
            }
        }
    }

    fn put_text(&mut self, at: Point, cells: impl Iterator<Item = &'a str>) {
        let code = |text: &str| text.chars().next().and_then(rom_code);
        let cell = |text| code(text).map_or(Cell::Text(text), Cell::Code);
        self.put(at, cells.map(cell));
    }

    /// Puts `cells` side by side from `at` on, as far as they are on the display.
    fn put(&mut self, at: Point, cells: impl IntoIterator<Item = Cell<'a>>) {
        for (x, cell) in (at.x..=self.size.width).zip(cells) {
            if let Some(Position { column, row }) = self.position(Point { x, ..at }) {
                self.rows[usize::from(row)][usize::from(column)] = cell;
            }
        }
    }

    fn has_row(&self, y: i64) -> bool {
        (1..=self.size.height).contains(&y)
    }
}

/// How many of a bar's `dots` fall into the cell that has `before` others nearer the base.
fn lit(dots: i64, before: i64, per_cell: u8) -> Option<u8> {
    let rest = dots - before * i64::from(per_cell);
    (rest > 0).then(|| rest.min(per_cell.into()) as u8)
}
