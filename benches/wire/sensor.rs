//! Bus time of a DS1620 temperature read, as seen on its RST and CLK pins.

use std::cell::RefCell;
use std::time::Duration;

use ds1620_3wire::sim::{Bench, MilliCelsius, Pin};
use ds1620_3wire::{Ds1620, Timing};
use embedded_hal::digital::{ErrorType, OutputPin};

use crate::table::{Table, Target};
use crate::{PIN_TIME, micros};

const ROOM: MilliCelsius = MilliCelsius(23_500);
/// Eight for the command and nine for the answer.
const CLOCKS: usize = 17;

pub fn measure(table: &mut Table) {
    let bench = Bench::default().with_pin_time(PIN_TIME);
    bench.set_temperature(ROOM);
    let (rst_falls, clk_falls) = Default::default();
    let tap = |pin, falls| Tap {
        pin,
        bench: &bench,
        falls,
    };
    let (rst, clk) = (tap(bench.rst(), &rst_falls), tap(bench.clk(), &clk_falls));
    let sensor = Ds1620::new(rst, clk, bench.dq(), bench.delay()).unwrap();
    let mut sensor = sensor.with_timing(Timing::DATASHEET);
    sensor.measure().unwrap();

    rst_falls.take();
    let start = bench.now();
    assert_eq!(sensor.temperature().unwrap().millicelsius(), ROOM.0);
    let checked = bench.now() - start;
    assert_eq!(bench.chip().violations(), []);

    // A frame is timed from one fall of RST to the next, so it includes the pause between frames.
    let ends = rst_falls.take();
    let [.., from, to] = ends[..] else {
        panic!("a checked reading has several frames");
    };
    let clk_falls = clk_falls.take();
    let clocks = clk_falls.iter().filter(|time| (from..to).contains(time));
    let clocks = clocks.count();
    assert!(clocks >= CLOCKS, "the last frame is not a temperature");

    let frame_us = micros(to - from);
    table.row(
        "DS1620 temperature frame, datasheet profile",
        &format!("{frame_us:.1} µs, {clocks} clocks"),
        "",
        Some(Target::new("≤ 12 µs", frame_us <= 12.0)),
    );
    table.row(
        "DS1620 checked reading, `temperature()`",
        &format!("{:.1} µs, {} frames", micros(checked), ends.len()),
        "",
        None,
    );
}

/// A pin that notes when it is set low.
struct Tap<'a> {
    pin: Pin,
    bench: &'a Bench,
    falls: &'a RefCell<Vec<Duration>>,
}

impl ErrorType for Tap<'_> {
    type Error = <Pin as ErrorType>::Error;
}

impl OutputPin for Tap<'_> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.falls.borrow_mut().push(self.bench.now());
        self.pin.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.pin.set_high()
    }
}
