//! The surroundings of the simulated chip.

use std::f64::consts::TAU;

use ds1620_3wire::Temperature;
use ds1620_3wire::sim::{Chip, Fault, MilliCelsius};

use crate::{Board, Key};

pub(super) const KEYS: &str = "↑/↓ warm/cool the chip  x pull out/put back the chip";

const USUAL: MilliCelsius = MilliCelsius(21_500);
const STEP: i32 = 500;
/// A room that is left alone swings this far to either side, once in this many seconds.
const SWING: f64 = 2_000.0;
const SWING_SECONDS: f64 = 60.0;

#[derive(Debug)]
pub(super) struct Room {
    board: Board,
    mean: MilliCelsius,
    swing: f64,
    has_chip: bool,
}

impl Room {
    /// `None` unless `board` simulates a DS1620.
    pub(super) fn around(board: &Board, steady: Option<MilliCelsius>) -> Option<Self> {
        let room = Self {
            board: board.clone(),
            mean: steady.unwrap_or(USUAL),
            swing: if steady.is_some() { 0.0 } else { SWING },
            has_chip: true,
        };
        // The chip starts afresh, so that none of its conversions is older than the room.
        board.with_sensor(Chip::power_off)?;
        room.drift();
        board.with_sensor(Chip::power_on);
        Some(room)
    }

    pub(super) fn drift(&self) {
        self.board.with_sensor(|chip, now| {
            let offset = self.swing * (TAU * now.as_secs_f64() / SWING_SECONDS).sin();
            chip.set_temperature(now, within_range(self.mean.0 + offset as i32));
        });
    }

    pub(super) fn press(&mut self, key: Key) {
        match key {
            Key::Up | Key::Char('+') => self.mean = within_range(self.mean.0 + STEP),
            Key::Down | Key::Char('-') => self.mean = within_range(self.mean.0 - STEP),
            Key::Char('x') => {
                self.has_chip = !self.has_chip;
                self.board.with_sensor(|chip, now| {
                    chip.power_off(now);
                    chip.set_fault(now, (!self.has_chip).then_some(Fault::Absent));
                    chip.power_on(now);
                });
            }
            _ => {}
        }
        self.drift();
    }

    /// What the model itself holds, whatever the driver has read.
    pub(super) fn report(&self) -> Option<String> {
        let celsius = |temperature: MilliCelsius| f64::from(temperature.0) / 1000.0;
        self.board.with_sensor(|chip, _| {
            format!(
                "simulated: room around {:.1}°C, EEPROM TL {:.1}°C, TH {:.1}°C (writes: {})",
                celsius(self.mean),
                celsius(chip.eeprom().low),
                celsius(chip.eeprom().high),
                chip.eeprom_writes(),
            )
        })
    }
}

fn within_range(millicelsius: i32) -> MilliCelsius {
    MilliCelsius(millicelsius.clamp(
        Temperature::MIN.millicelsius(),
        Temperature::MAX.millicelsius(),
    ))
}
