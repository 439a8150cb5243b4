//! Bus time a character on I²C: a full 20x4 frame on the slowest chip, with the rows' addresses.

use hd44780_wo::bus::{Bus, PinMap, i2c::Clock};
use hd44780_wo::sim::{
    self, Bench, Delay, Expander, I2c, Line, Module, Oscillator, Panel, Variant,
};
use hd44780_wo::{Geometry, I2cBus, Lcd};

use crate::drivers::{Driver, POWER_UP};
use crate::i2c_peers::{LCM1602, ON_AIP31068, ON_MCP23008, ON_PCF8574, Peer};
use crate::run::{Race, RowAddresses, Run, report};
use crate::table::Table;

#[derive(Clone, Copy)]
enum Board {
    Pcf8574,
    /// The same, but our driver is not told the clock.
    Pcf8574Untold,
    Mcp23008,
    Aip31068,
}

/// A board, its clock in kHz, and our target in µs.
const CASES: [(Board, u32, f64); 6] = [
    (Board::Pcf8574, 100, 380.0),
    (Board::Pcf8574, 400, 165.0),
    (Board::Pcf8574Untold, 100, 545.0),
    (Board::Mcp23008, 100, 385.0),
    (Board::Aip31068, 100, 110.0),
    (Board::Aip31068, 400, 80.0),
];

pub fn measure(table: &mut Table) {
    report(table, CASES.map(race));
}

fn race((board, khz, limit_us): (Board, u32, f64)) -> Race {
    let slowest = board.module();
    let nominal = slowest.clone().with_oscillator(Oscillator::NOMINAL);
    let on_slowest = |&(name, start): &Peer| (name, run(&slowest, khz, start));
    let on_nominal = |&(name, start): &Peer| {
        (
            format!("{name}, chip at 270 kHz"),
            run(&nominal, khz, start),
        )
    };
    let display = format!("{} at {khz} kHz", board.name());
    Race {
        measure: format!("Bus time a character, {display}"),
        display,
        limit_us,
        ours: run(&slowest, khz, |i2c, delay| board.ours(i2c, delay, khz)),
        peers: board.peers().iter().map(on_slowest).collect(),
        asides: board.peers().iter().map(on_nominal).collect(),
    }
}

fn run(module: &Module, khz: u32, start: impl FnOnce(I2c, Delay) -> Box<dyn Driver>) -> Run {
    let bench = Bench::new(module.clone());
    bench.advance(POWER_UP);
    let driver = start(bench.i2c(sim::Clock::from_khz(khz)), bench.delay());
    Run::new(&bench, driver, RowAddresses::AsCharacters)
}

fn start(bus: impl Bus + 'static, delay: Delay) -> Box<dyn Driver> {
    let builder = Lcd::builder(bus, delay).geometry(Geometry::C20_R4);
    Box::new(builder.init().unwrap())
}

impl Board {
    fn name(self) -> &'static str {
        match self {
            Self::Pcf8574 => "PCF8574",
            Self::Pcf8574Untold => "PCF8574, clock not told,",
            Self::Mcp23008 => "MCP23008",
            Self::Aip31068 => "AiP31068",
        }
    }

    fn ours(self, i2c: I2c, delay: Delay, khz: u32) -> Box<dyn Driver> {
        let clock = Clock::from_khz(khz);
        match self {
            Self::Pcf8574 => start(
                I2cBus::pcf8574(i2c, 0x27, PinMap::USUAL).with_clock(clock),
                delay,
            ),
            Self::Pcf8574Untold => start(I2cBus::pcf8574(i2c, 0x27, PinMap::USUAL), delay),
            Self::Mcp23008 => start(
                I2cBus::mcp23008(i2c, 0x20, PinMap::ADAFRUIT_I2C).with_clock(clock),
                delay,
            ),
            Self::Aip31068 => start(I2cBus::aip31068(i2c).with_clock(clock), delay),
        }
    }

    fn module(self) -> Module {
        use Line::*;
        let module = Module::new(Panel::new(20, 4));
        match self {
            Self::Pcf8574 | Self::Pcf8574Untold => module.with_expander(Expander::usual(0x27)),
            Self::Mcp23008 => {
                let wiring = (1..).zip([Rs, Enable, Db4, Db5, Db6, Db7, Backlight]);
                module.with_expander(Expander::mcp23008(0x20, wiring))
            }
            Self::Aip31068 => module.with_variant(Variant::Aip31068),
        }
    }

    fn peers(self) -> &'static [Peer] {
        match self {
            Self::Pcf8574 => &[ON_PCF8574, LCM1602],
            // They have no such setting, so they are measured once.
            Self::Pcf8574Untold => &[],
            Self::Mcp23008 => &[ON_MCP23008],
            Self::Aip31068 => &[ON_AIP31068],
        }
    }
}
