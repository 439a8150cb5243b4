//! Two chips that share CLK and DQ, each with an RST of its own.

use crate::common::*;
use ds1620_3wire::sim::{Bench, BenchError, Chip, DoneBit, Pin};
use ds1620_3wire::{Ds1620, Mode, Standalone, Temperature};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// One wire that goes to both chips.
struct Shared([Pin; 2]);

impl ErrorType for Shared {
    type Error = BenchError;
}

impl OutputPin for Shared {
    fn set_low(&mut self) -> Result<(), BenchError> {
        self.0.iter_mut().try_for_each(Pin::set_low)
    }

    fn set_high(&mut self) -> Result<(), BenchError> {
        self.0.iter_mut().try_for_each(Pin::set_high)
    }
}

impl InputPin for Shared {
    fn is_high(&mut self) -> Result<bool, BenchError> {
        Ok(self.0[0].is_high()? & self.0[1].is_high()?)
    }

    fn is_low(&mut self) -> Result<bool, BenchError> {
        Ok(!self.is_high()?)
    }
}

/// Both chips, on one clock.
#[derive(Clone)]
struct Board([Bench; 2]);

impl DelayNs for Board {
    fn delay_ns(&mut self, ns: u32) {
        self.0.iter().for_each(|it| it.delay().delay_ns(ns));
    }
}

type Pair = [Ds1620<Pin, Shared, Shared, Board>; 2];
type Readings = [Outcome<Temperature>; 2];
type Way = fn(&mut Board, &mut Pair) -> Readings;

/// The README's set-up, if `standalone` is disabled.
fn set_up(done: DoneBit, mode: Mode, standalone: Standalone) -> (Board, Pair) {
    let mut board = Board([(); 2].map(|()| Bench::new(Chip::new().with_done_bit(done))));
    let sensors = board.0.each_ref().map(|bench| {
        let clk = Shared(board.0.each_ref().map(Bench::clk));
        let dq = Shared(board.0.each_ref().map(Bench::dq));
        let mut sensor = Ds1620::new(bench.rst(), clk, dq, board.clone()).unwrap();
        sensor.set_standalone(standalone).unwrap();
        sensor.set_mode(mode).unwrap();
        sensor.stop_conversion().unwrap();
        sensor
    });
    board.delay_ms(1000);
    (board, sensors)
}

fn measure_in_turn(_: &mut Board, sensors: &mut Pair) -> Readings {
    sensors.each_mut().map(Ds1620::measure)
}

fn poll_together(board: &mut Board, sensors: &mut Pair) -> Readings {
    let mut readings = [Err(nb::Error::WouldBlock); 2];
    while readings.contains(&Err(nb::Error::WouldBlock)) {
        for (sensor, reading) in sensors.iter_mut().zip(&mut readings) {
            if *reading == Err(nb::Error::WouldBlock) {
                *reading = sensor.poll_measure(board.0[0].now());
            }
        }
        board.delay_ms(10);
    }
    readings.map(|reading| nb::block!(reading))
}

fn start_both_then_read(board: &mut Board, sensors: &mut Pair) -> Readings {
    for sensor in sensors.iter_mut() {
        sensor.start_conversion().unwrap();
    }
    board.delay_ms(1000);
    sensors.each_mut().map(Ds1620::temperature)
}

/// Warms one chip and cools the other, then reads both.
fn read_at(degrees: f32, way: Way, (board, sensors): &mut (Board, Pair)) -> Readings {
    board.0[0].set_temperature(milli(degrees));
    board.0[1].set_temperature(milli(-degrees));
    way(board, sensors)
}

fn both(degrees: f32) -> Readings {
    [Ok(celsius(degrees)), Ok(celsius(-degrees))]
}

#[test]
fn with_stand_alone_mode_disabled_every_reading_is_fresh() {
    use DoneBit::*;
    for done in [
        Alternating,
        LowWhileConverting,
        LowUntilResult,
        StuckLow,
        StuckHigh,
    ] {
        for (mode, way) in [
            (Mode::OneShot, measure_in_turn as Way),
            (Mode::OneShot, poll_together),
            (Mode::OneShot, start_both_then_read),
            (Mode::Continuous, measure_in_turn),
            (Mode::Continuous, poll_together),
        ] {
            let mut rig = set_up(done, mode, Standalone::Disabled);
            for degrees in [1.0, 2.0, 3.0] {
                assert_eq!(read_at(degrees, way, &mut rig), both(degrees), "{done:?}");
            }
            rig.0.0.iter().for_each(assert_idle_and_lawful);
        }
    }
}

/// Why the set-up is needed.
#[test]
fn at_the_factory_setting_each_chips_frames_start_the_other_so_readings_are_old() {
    let mut rig = set_up(DoneBit::default(), Mode::OneShot, Standalone::Enabled);
    assert_eq!(read_at(1.0, start_both_then_read, &mut rig), both(1.0));
    assert_eq!(read_at(2.0, start_both_then_read, &mut rig), both(1.0));
}
