//! A display with a screen, and a reader of what it shows.

use std::sync::LazyLock;

use hd44780_wo::sim::{self, Bench, Cell, Mask, Module, Panel};
use hd44780_wo::{
    Builder, FourBit, Geometry, Glyph, GlyphSet, Lcd, Position, Rom, Screen, alphabets,
};

pub(crate) const ROMS: [(Rom, Mask); 8] = [
    (Rom::A00, Mask::A00),
    (Rom::A02, Mask::A02),
    (Rom::Cyrillic, Mask::Cyrillic),
    (Rom::St0b, Mask::St0b),
    (Rom::St7032, Mask::St7032),
    (Rom::Us2066A, Mask::Us2066A),
    (Rom::Us2066B, Mask::Us2066B),
    (Rom::Us2066C, Mask::Us2066C),
];

/// Characters that have the same shape.
const ALIKE: &str = "AАΑ BВΒ CС EЕΕ HНΗ IІΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥУ ZΖ ËЁ ÏЇ ΓГ ΠП ΦФφ \
    aа bЬ cс eе iіι jј kκ oоο pр sѕ uυ vν xхχ yу ëё ïї ßβ µμ ÐĐ Şș Ţț şș ţț ŞȘ ŢȚ '’‘ °ﾟ⁰ Θθ ·･ □ﾛ ♥♡";

static GLYPHS: LazyLock<Vec<(char, Glyph)>> = LazyLock::new(|| {
    type Set = (alphabets::All, alphabets::Symbols);
    let drawn = |each| Some((each, Set::glyph(each).or(Glyph::for_char(each))?));
    ('!'..'\u{2800}').filter_map(drawn).collect()
});

type Bus = FourBit<sim::Pin, sim::Pin, [sim::Pin; 4]>;

pub(crate) struct Glass {
    pub bench: Bench,
    pub lcd: Lcd<Bus, sim::Delay>,
    pub screen: Screen,
}

impl Glass {
    /// A display whose screen has no set of glyphs.
    pub(crate) fn bare(geometry: Geometry, rom: Rom) -> Self {
        Self::built(geometry, rom, |builder| builder)
    }

    /// A display whose screen has all the alphabets.
    pub(crate) fn new(geometry: Geometry, rom: Rom) -> Self {
        let mut glass = Self::bare(geometry, rom);
        glass.screen.set_glyphs(alphabets::All);
        glass
    }

    pub(crate) fn built(
        geometry: Geometry,
        rom: Rom,
        adjust: impl FnOnce(Builder<Bus, sim::Delay>) -> Builder<Bus, sim::Delay>,
    ) -> Self {
        let (_, mask) = ROMS.into_iter().find(|&(each, _)| each == rom).unwrap();
        let panel = Panel::new(geometry.columns(), geometry.rows());
        let bench = Bench::new(Module::new(panel).with_mask(mask));
        let builder = Lcd::builder(bench.four_bit(), bench.delay());
        let lcd = adjust(builder.geometry(geometry).rom(rom)).init().unwrap();
        Self {
            bench,
            screen: lcd.screen(),
            lcd,
        }
    }

    pub(crate) fn draw(&mut self) -> &Self {
        self.lcd.draw(&mut self.screen).unwrap();
        self
    }

    pub(crate) fn cells(&self) -> Vec<Vec<Cell>> {
        let (module, geometry) = (self.bench.module(), self.screen.geometry());
        assert_eq!(module.violations(), []);
        let row = |row| {
            (0..geometry.columns())
                .map(|column| module.cell(Position { column, row }))
                .collect()
        };
        (0..geometry.rows()).map(row).collect()
    }

    /// Every character that a cell can be read as.
    pub(crate) fn readings(&self, cell: &Cell) -> String {
        let own: String = match cell {
            Cell::Rom(code) => self
                .bench
                .module()
                .mask()
                .character(*code)
                .into_iter()
                .collect(),
            Cell::Custom(dots) => {
                let drawn = GLYPHS
                    .iter()
                    .filter(|(_, glyph)| glyph.rows().starts_with(dots));
                drawn.map(|&(character, _)| character).collect()
            }
            other => panic!("{other:?}"),
        };
        let alike = ALIKE
            .split(' ')
            .filter(|group| group.contains(|each| own.contains(each)));
        own.clone() + &alike.collect::<String>()
    }

    /// The rows, read as `expected` wherever a cell can be. An unknown glyph is `▒`.
    pub(crate) fn read_as(&self, expected: &str) -> String {
        let mut expected = expected.split('\n');
        let rows = self.cells().into_iter().map(|row| {
            let mut hints = expected.next().unwrap_or("").chars();
            let read = row.iter().map(|cell| {
                let readings = self.readings(cell);
                let hint = hints.next().filter(|&hint| readings.contains(hint));
                hint.or(readings.chars().next()).unwrap_or('▒')
            });
            read.collect::<String>().trim_end().to_owned()
        });
        rows.collect::<Vec<_>>().join("\n").trim_end().into()
    }

    #[track_caller]
    pub(crate) fn shows(&self, expected: &str) {
        assert_eq!(self.read_as(expected), expected);
    }
}
