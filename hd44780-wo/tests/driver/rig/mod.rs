//! Any geometry on any bus under any runner, behind one interface.

pub(crate) mod boards;
pub(crate) mod plan;
mod random;
mod reference;
mod runners;
mod scene;
pub(crate) mod timeout;

use hd44780_wo::bus::{AsyncBus, Bus, DataLines, Lines, NoPin, Polarity, Width, WordBus};
use hd44780_wo::sim::{self, Bench, BenchError, Cell, Line, Module, Panel};
use hd44780_wo::{EightBit, Error, FourBit, Geometry, Glyph, Lcd, Pcf8574, Position};
use hd44780_wo::{Font, Rom, Screen, Switch, Timing};

use embedded_hal::digital::OutputPin;
pub(crate) use random::make_random_calls;
use reference::Reference;
pub(crate) use runners::{Call, Driver, RUNNERS, Runner, Settings, block_on, poll_times};
pub(crate) use scene::Scene;

pub(crate) type Outcome<T = ()> = Result<T, Error<BenchError>>;
pub(crate) type PinLcd =
    Lcd<FourBit<sim::Pin, sim::Pin, [sim::Pin; 4], NoPin, NoPin, sim::Pin>, sim::Delay>;

/// Each geometry, and the glass that it is meant for.
pub(crate) fn displays() -> Vec<(Geometry, Panel)> {
    let odd_rows = [0x44, 0x02, 0x14, 0x58];
    vec![
        (Geometry::C8_R1, Panel::new(8, 1)),
        (Geometry::C16_R1_SPLIT, Panel::split(16)),
        (Geometry::C16_R1_LINEAR, Panel::new(16, 1)),
        (Geometry::C20_R1_SPLIT, Panel::split(20)),
        (Geometry::C20_R1_LINEAR, Panel::new(20, 1)),
        (Geometry::C40_R1, Panel::new(40, 1)),
        (Geometry::C8_R2, Panel::new(8, 2)),
        (Geometry::C16_R2, Panel::new(16, 2)),
        (Geometry::C20_R2, Panel::new(20, 2)),
        (Geometry::C24_R2, Panel::new(24, 2)),
        (Geometry::C40_R2, Panel::new(40, 2)),
        (Geometry::C16_R4, Panel::new(16, 4)),
        (Geometry::C20_R4, Panel::new(20, 4)),
        (Geometry::C40_R4, Panel::new(40, 4)),
        (Geometry::custom(80, &[0]).unwrap(), Panel::new(80, 1)),
        (
            Geometry::custom(12, &odd_rows).unwrap(),
            Panel::new(12, 4).with_row_addresses(odd_rows),
        ),
    ]
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Wiring {
    FourPins,
    EightPins,
    DataClosure,
    FourBitWords,
    EightBitWords,
    Backpack,
}

pub(crate) const WIRINGS: [Wiring; 6] = {
    use Wiring::*;
    [
        FourPins,
        EightPins,
        DataClosure,
        FourBitWords,
        EightBitWords,
        Backpack,
    ]
};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Setup {
    pub geometry: Geometry,
    pub font: Font,
    pub timing: Timing,
    pub wiring: Wiring,
    pub runner: Runner,
}

impl Setup {
    pub(crate) fn new(geometry: Geometry, wiring: Wiring, runner: Runner) -> Self {
        Self {
            geometry,
            font: Font::Dots5x8,
            timing: Timing::SAFE,
            wiring,
            runner,
        }
    }

    /// A backpack has no second enable.
    pub(crate) fn is_possible(&self) -> bool {
        (self.geometry, self.wiring) != (Geometry::C40_R4, Wiring::Backpack)
    }

    pub(crate) fn init(&self, bench: &Bench) -> Box<dyn Driver> {
        use Line::*;
        let pin = |line| bench.pin(line);
        let mut data = [Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7].map(pin);
        let words = |width, shift: u8| {
            let mut data = data.clone();
            let [mut rs, mut e, mut e2, mut light] = [Rs, Enable, SecondEnable, Backlight].map(pin);
            // The enables go first, since a word promises no order.
            let bus = WordBus::new(width, move |lines: Lines| {
                e.set_state(lines.enable)?;
                e2.set_state(lines.second_enable)?;
                rs.set_state(lines.rs)?;
                light.set_state((lines.backlight == Switch::On).into())?;
                data.write(lines.data << shift)
            });
            self.start(bus.with_second_enable().with_backlight(), bench)
        };
        match self.wiring {
            Wiring::FourPins => {
                let data = (pin(Db4), pin(Db5), pin(Db6), pin(Db7));
                let bus = FourBit::new(pin(Rs), pin(Enable), data)
                    .with_second_enable(pin(SecondEnable))
                    .with_read_write(pin(ReadWrite))
                    .with_backlight(pin(Backlight), Polarity::ActiveHigh);
                self.start(bus, bench)
            }
            Wiring::EightPins => {
                let data: (_, _, _, _, _, _, _, _) = data.into();
                let bus = EightBit::new(pin(Rs), pin(Enable), data);
                self.start(bus.with_second_enable(pin(SecondEnable)), bench)
            }
            Wiring::DataClosure => {
                let bus = EightBit::new(pin(Rs), pin(Enable), move |byte| data.write(byte));
                self.start(bus.with_second_enable(pin(SecondEnable)), bench)
            }
            Wiring::FourBitWords => words(Width::Four, 4),
            Wiring::EightBitWords => words(Width::Eight, 0),
            Wiring::Backpack => self.start(Pcf8574::new(bench.backpack(), 0x27), bench),
        }
    }

    fn start<B>(&self, bus: B, bench: &Bench) -> Box<dyn Driver>
    where
        B: Bus<Error = BenchError> + AsyncBus<Error = BenchError> + 'static,
    {
        let settings = Settings {
            font: self.font,
            timing: Some(self.timing),
            ..Settings::new(self.geometry, self.runner)
        };
        settings.start(bus, bench.delay(), bench).unwrap()
    }

    pub(crate) fn screen(&self) -> Screen {
        Screen::new(self.geometry, Rom::A00, self.font)
    }
}

/// A blocking 4-bit display of the usual wiring.
pub(crate) fn lcd(geometry: Geometry, rom: Rom) -> (Bench, PinLcd) {
    let mask = match rom {
        Rom::A02 => sim::Mask::A02,
        _ => sim::Mask::A00,
    };
    let bench = Bench::new(Module::new(panel(geometry)).with_mask(mask));
    let bus = (bench.four_bit()).with_second_enable(bench.pin(Line::SecondEnable));
    let builder = Lcd::builder(bus, bench.delay()).geometry(geometry);
    (bench, builder.rom(rom).init().unwrap())
}

pub(crate) fn panel(geometry: Geometry) -> Panel {
    let known = displays().into_iter().find(|(known, _)| *known == geometry);
    known.unwrap().1
}

/// What the glass shows, row by row.
pub(crate) fn cells(module: &Module) -> Vec<Vec<Cell>> {
    let panel = module.panel();
    let row = |row| (0..panel.columns()).map(move |column| module.cell(Position { column, row }));
    (0..panel.rows()).map(|each| row(each).collect()).collect()
}

/// What the glass shows as text, with a built-in glyph as its character. No rule may be broken.
#[track_caller]
pub(crate) fn shown(bench: &Bench) -> Vec<String> {
    let module = bench.module();
    assert_eq!(module.violations(), []);
    let depicted = |dots: &[u8]| {
        let mut known = ('!'..='ſ').chain("€█…".chars());
        known
            .find(|&each| Glyph::for_char(each).is_some_and(|glyph| glyph.rows().starts_with(dots)))
    };
    let character = |cell: &Cell| match cell {
        Cell::Rom(code) => module.mask().character(*code).unwrap(),
        Cell::Custom(dots) => depicted(dots).unwrap_or('▒'),
        _ => '▪',
    };
    let text = |row: &Vec<Cell>| row.iter().map(character).collect::<String>();
    let rows = cells(&module);
    rows.iter().map(|row| text(row).trim_end().into()).collect()
}

/// How a 5x8 glyph shows.
pub(crate) fn custom(glyph: &Glyph) -> Cell {
    Cell::Custom(glyph.rows()[..8].to_vec())
}

/// Glyphs that differ from each other in every row, and from every built-in one.
pub(crate) fn pattern(number: u8) -> Glyph {
    Glyph::from_rows::<11>(std::array::from_fn(|row| number + 3 * row as u8 + 1))
}

/// How many bytes the controllers execute during `action`.
pub(crate) fn bytes_sent(bench: &Bench, action: impl FnOnce()) -> u64 {
    let total = || -> u64 { bench.module().chips().map(sim::Chip::bytes_executed).sum() };
    let before = total();
    action();
    total() - before
}
