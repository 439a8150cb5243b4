//! The microcontroller's code on the host, with the chips' models in place of a board.

use std::convert::Infallible;

use ds1620_3wire::sim::{self as sensor, Event, Fault, MilliCelsius};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use hd44780_wo::sim::{self as display, Glitch, Line, Module, Panel};
use outside::{Board, Error, Parts, Thermometer};

#[test]
fn shows_the_temperature_within_both_datasheets_rules() -> Result<(), Error> {
    let (benches, mut thermometer) = start()?;
    for (millicelsius, rows) in [
        (20_000, ["          20.0°C", "████████        "]),
        (-10_500, ["         -10.5°C", "                "]),
    ] {
        benches.sensor.set_temperature(MilliCelsius(millicelsius));
        assert_eq!(thermometer.update()?.millicelsius(), millicelsius);
        assert_eq!(benches.display.module().rows(), rows);
    }
    assert_eq!(benches.display.module().violations(), []);
    assert_eq!(benches.sensor.chip().violations(), []);
    Ok(())
}

#[test]
fn an_unplugged_sensor_leaves_no_reading_on_show() -> Result<(), Error> {
    let (benches, mut thermometer) = start()?;
    thermometer.update()?;

    benches.sensor.inject(Event::Fault(Fault::Absent));
    assert_eq!(
        thermometer.update(),
        Err(Error::Sensor(ds1620_3wire::Error::NoAnswer))
    );
    assert_eq!(
        benches.display.module().rows().concat().trim(),
        "No reading"
    );
    Ok(())
}

#[test]
fn the_display_heals_after_a_power_cut() -> Result<(), Error> {
    let (benches, mut thermometer) = start()?;
    thermometer.update()?;
    let before = benches.display.module().rows();

    benches
        .display
        .inject(hd44780_wo::sim::Event::Glitch(Glitch::PowerCycle));
    assert_ne!(benches.display.module().rows(), before);
    thermometer.update()?;
    assert_eq!(benches.display.module().rows(), before);
    Ok(())
}

fn start() -> Result<(Benches, Thermometer<Benches>), Error> {
    let display = display::Bench::new(Module::new(Panel::new(16, 2)));
    let sensor = sensor::Bench::default();
    let benches = Benches { display, sensor };

    let pin = |line| benches.display.pin(line);
    let thermometer = Thermometer::new(Parts {
        rs: Gpio(pin(Line::Rs)),
        enable: Gpio(pin(Line::Enable)),
        data: (
            Gpio(pin(Line::Db4)),
            Gpio(pin(Line::Db5)),
            Gpio(pin(Line::Db6)),
            Gpio(pin(Line::Db7)),
        ),
        rst: Gpio(benches.sensor.rst()),
        clk: Gpio(benches.sensor.clk()),
        dq: Gpio(benches.sensor.dq()),
        delay: benches.clone(),
    })?;
    Ok((benches, thermometer))
}

#[derive(Clone)]
struct Benches {
    display: display::Bench,
    sensor: sensor::Bench,
}

impl Board for Benches {
    type Rs = Gpio<0, display::Pin>;
    type Enable = Gpio<1, display::Pin>;
    type Db4 = Gpio<2, display::Pin>;
    type Db5 = Gpio<3, display::Pin>;
    type Db6 = Gpio<4, display::Pin>;
    type Db7 = Gpio<5, display::Pin>;
    type Rst = Gpio<6, sensor::Pin>;
    type Clk = Gpio<7, sensor::Pin>;
    type Dq = Gpio<8, sensor::Pin>;
    type Delay = Self;
}

/// Each bench has its own clock, so a wait advances both.
impl DelayNs for Benches {
    fn delay_ns(&mut self, ns: u32) {
        self.display.delay().delay_ns(ns);
        self.sensor.delay().delay_ns(ns);
    }
}

/// A bench's pin as a HAL would give it: infallible, and with its number in its type.
struct Gpio<const NUMBER: u8, P>(P);

impl<const NUMBER: u8, P> ErrorType for Gpio<NUMBER, P> {
    type Error = Infallible;
}

impl<const NUMBER: u8, P: OutputPin> OutputPin for Gpio<NUMBER, P> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low().map_err(never_injected)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high().map_err(never_injected)
    }
}

impl<const NUMBER: u8, P: InputPin> InputPin for Gpio<NUMBER, P> {
    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.0.is_low().map_err(never_injected)
    }

    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.0.is_high().map_err(never_injected)
    }
}

fn never_injected(error: impl std::fmt::Debug) -> Infallible {
    panic!("no test here makes a pin fail: {error:?}")
}
