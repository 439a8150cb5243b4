//! A display, a clock and a hand on the keys.

use hd44780_wo::input::{Key, Millis};
use hd44780_wo::menu::{Menu, Outcome, Ui};
use hd44780_wo::sim::{Bench, Cell, Delay, Module, Panel, Pin};
use hd44780_wo::{FourBit, Geometry, Lcd, Position, Screen};

/// One beat of a running text.
pub(crate) const BEAT_MS: u32 = 256;

pub(crate) struct Desk {
    pub(crate) screen: Screen,
    pub(crate) now: u32,
    menu: Menu,
    bench: Bench,
    lcd: Lcd<FourBit<Pin, Pin, [Pin; 4]>, Delay>,
}

/// `u`, `d`, `l`, `r`, `e` for Enter, `b` for Back, `+` and `-` for a knob. A capital is typed.
pub(crate) fn keys(letters: &str) -> impl Iterator<Item = Key> {
    letters
        .chars()
        .filter(|&it| it != ' ')
        .map(|letter| match letter {
            'u' => Key::Up,
            'd' => Key::Down,
            'l' => Key::Left,
            'r' => Key::Right,
            'e' => Key::Enter,
            'b' => Key::Back,
            '+' => Key::Clockwise,
            '-' => Key::Anticlockwise,
            typed => Key::Char(typed),
        })
}

/// The glass, with the menus' own glyphs as arrows.
pub(crate) fn picture(module: &Module) -> Vec<String> {
    const UP: [u8; 4] = [0b00100, 0b01110, 0b11111, 0];
    const DOWN: [u8; 4] = [0b11111, 0b01110, 0b00100, 0];
    let halves = [
        ([UP, [0; 4]], '↑'),
        ([[0; 4], DOWN], '↓'),
        ([UP, DOWN], '↕'),
    ];
    let arrow = |position| {
        let is_shown = |dots: &[[u8; 4]; 2]| module.cell(position) == Cell::Custom(dots.concat());
        halves
            .iter()
            .find(|(dots, _)| is_shown(dots))
            .map(|it| it.1)
    };
    let row = |(row, text): (u8, String)| {
        let cells = (0..).zip(text.chars());
        cells
            .map(|(column, it)| arrow(Position::new(column, row)).unwrap_or(it))
            .collect()
    };
    (0..).zip(module.rows()).map(row).collect()
}

impl Desk {
    pub(crate) fn new(geometry: Geometry) -> Self {
        let bench = Bench::new(Module::new(Panel::new(geometry.columns(), geometry.rows())));
        let builder = Lcd::builder(bench.four_bit(), bench.delay());
        let lcd = builder.geometry(geometry).init().unwrap();
        Self {
            screen: lcd.screen(),
            now: 0,
            menu: Menu::new(),
            bench,
            lcd,
        }
    }

    /// Runs the menu for each of these [`keys`], or once if there is none. Gives the last outcome.
    pub(crate) fn press(&mut self, letters: &str, mut items: impl FnMut(&mut Ui)) -> Outcome {
        let now = self.millis();
        let mut outcome = self.menu.run(&mut self.screen, None, now, &mut items);
        for key in keys(letters) {
            outcome = self.menu.run(&mut self.screen, Some(key), now, &mut items);
        }
        outcome
    }

    /// The different pictures of a row, as so many beats go by.
    pub(crate) fn film(
        &mut self,
        row: usize,
        beats: u32,
        mut items: impl FnMut(&mut Ui),
    ) -> Vec<String> {
        let mut frames = Vec::from_iter((0..beats).map(|_| {
            self.press("", &mut items);
            self.now += BEAT_MS;
            self.picture().remove(row)
        }));
        frames.dedup();
        frames
    }

    pub(crate) fn millis(&self) -> Millis {
        Millis::new(self.now)
    }

    pub(crate) fn module(&mut self) -> Module {
        self.lcd.draw(&mut self.screen).unwrap();
        assert_eq!(self.bench.module().violations(), []);
        self.bench.module()
    }

    pub(crate) fn picture(&mut self) -> Vec<String> {
        picture(&self.module())
    }

    #[track_caller]
    pub(crate) fn shows<const ROWS: usize>(&mut self, rows: [&str; ROWS]) {
        assert_eq!(self.picture(), rows);
    }

    /// Its column and row.
    pub(crate) fn cursor(&mut self) -> Option<(u8, u8)> {
        let cursors = self.module().cursors();
        cursors
            .first()
            .map(|it| (it.position.column, it.position.row))
    }
}
