//! `uwrite!` prints what `write!` does.

#[path = "driver/common.rs"]
#[allow(dead_code, reason = "this program uses a part")]
mod common;

use std::convert::Infallible;
use std::fmt::Display;

use common::*;
use ds1620_3wire::sim::MilliCelsius;
use ds1620_3wire::{Mode, Temperature, Unit};
use ufmt::{uDisplay, uWrite, uwrite};

struct Text(String);

impl uWrite for Text {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        self.0.push_str(text);
        Ok(())
    }
}

#[track_caller]
fn assert_prints_alike(value: impl uDisplay + Display) {
    let mut text = Text(String::new());
    uwrite!(text, "{}", value).unwrap();
    assert_eq!(text.0, value.to_string());
}

#[test]
fn ufmt_prints_every_temperature_as_display_does() {
    for temperature in (-110..=250).map(|halves| Temperature::from_half_degrees(halves).unwrap()) {
        assert_prints_alike(temperature);
        assert_prints_alike(temperature.display(Unit::Celsius));
        assert_prints_alike(temperature.display(Unit::Fahrenheit));
    }
}

#[test]
fn ufmt_prints_precise_temperatures_as_display_does() {
    let bench = State::Idle(Mode::OneShot).prepare(quick_chip().with_slope(511));
    let mut sensor = connect(&bench);
    for truth in (-55_000..=125_000).step_by(997).chain(-110..110) {
        bench.set_temperature(MilliCelsius(truth));
        let reading = sensor.measure_precise().unwrap();
        assert_prints_alike(reading);
        assert_prints_alike(reading.display(Unit::Fahrenheit));
    }
}
