//! A file from `--trace`, replayed into fresh models that the program never saw.

use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::time::Duration;

use ds1620_3wire::sim::{Chip, Inputs};
use embedded_hal::digital::PinState;
use hd44780_wo::sim::{self, Module, Panel};
use vcd::{Command, Parser, TimescaleUnit, Value};

/// The connector at each moment of the trace. The levels are indexed by DB25 pin.
pub struct Trace(pub Vec<(Duration, [PinState; 18])>);

impl Trace {
    pub fn read(path: &Path) -> Self {
        let mut parser = Parser::new(BufReader::new(File::open(path).unwrap()));
        let header = parser.parse_header().unwrap();
        assert_eq!(header.timescale, Some((1, TimescaleUnit::NS)));
        let code = |pin| {
            header
                .find_var(&["db25", &format!("pin{pin}")])
                .unwrap()
                .code
        };
        let pins: HashMap<_, usize> = (1..=17).map(|pin| (code(pin), pin)).collect();

        let mut moments: Vec<(Duration, [PinState; 18])> = Vec::new();
        for command in parser {
            match command.unwrap() {
                Command::Timestamp(ns) => {
                    let levels = moments.last().map_or([PinState::Low; 18], |last| last.1);
                    moments.push((Duration::from_nanos(ns), levels));
                }
                Command::ChangeScalar(code, value) => {
                    moments.last_mut().unwrap().1[pins[&code]] = (value == Value::V1).into();
                }
                other => panic!("{other:?} in a trace"),
            }
        }
        Self(moments)
    }

    /// Each change of a pin, in order.
    pub fn edges(&self) -> impl Iterator<Item = (usize, PinState)> {
        self.0.windows(2).flat_map(|pair| {
            let (before, after) = (pair[0].1, pair[1].1);
            (1..=17)
                .filter(move |&pin| before[pin] != after[pin])
                .map(move |pin| (pin, after[pin]))
        })
    }

    /// The time and the levels at the end.
    pub fn last(&self) -> (Duration, [PinState; 18]) {
        *self.0.last().unwrap()
    }

    /// The chips of a K134 after the run. Asserts that neither saw a rule broken.
    #[track_caller]
    pub fn replay_on_k134(&self) -> (Module, Chip) {
        let (mut lcd, mut sensor) = (Module::new(Panel::new(16, 2)), Chip::new());
        let unplugged = Inputs {
            rst: PinState::Low,
            clk: PinState::Low,
            dq: PinState::High,
        };
        sensor.set_inputs(Duration::ZERO, unplugged);
        for &(now, level) in &self.0 {
            let mut pins = sim::Inputs::LOW;
            (pins.enable, pins.rs) = (level[1], level[14]);
            pins.data = (0..8)
                .map(|bit| u8::from(bool::from(level[2 + bit])) << bit)
                .sum();
            lcd.set_inputs(now, pins);
            sensor.set_inputs(
                now,
                Inputs {
                    rst: level[16],
                    clk: level[17],
                    dq: level[14],
                },
            );
        }
        assert_eq!(lcd.violations(), []);
        assert_eq!(sensor.violations(), []);
        (lcd, sensor)
    }
}
