//! Fresh readings, three ways, from every state of the chip.

use crate::common::*;
use ds1620_3wire::sim::{Bench, Chip, Event, Fault, MilliCelsius};
use ds1620_3wire::{Error, Mode, Standalone, Timing, Unit};

fn every_way() -> impl Iterator<Item = (Runner, State)> {
    let states = |runner| State::ALL.map(|state| (runner, state));
    Runner::ALL.into_iter().flat_map(states)
}

#[test]
fn all_361_temperatures_are_read() {
    let (bench, mut sensor) = factory();
    for half_degrees in -110..=250 {
        bench.set_temperature(MilliCelsius(i32::from(half_degrees) * 500));
        assert_eq!(sensor.measure().unwrap().half_degrees(), half_degrees);
        assert_eq!(sensor.temperature().unwrap().half_degrees(), half_degrees);
    }
    assert_eq!(bench.chip().eeprom_writes(), 0);
    assert_idle_and_lawful(&bench);
}

#[test]
fn a_measurement_is_fresh_and_leaves_only_a_continuous_chip_converting() {
    for (runner, state) in every_way() {
        for conversion in [25, 750, 1000] {
            let bench = state.prepare(Chip::new().with_conversion_time(ms(conversion)));
            let writes = bench.chip().eeprom_writes();
            bench.set_temperature(milli(-3.5));
            let case = format!("{runner:?}, {state:?}, {conversion} ms");
            assert_eq!(runner.measure(&bench), Ok(celsius(-3.5)), "{case}");
            assert_eq!(keeps_converting(&bench), state.is_continuous(), "{case}");
            assert_eq!(bench.chip().eeprom_writes(), writes, "{case}");
            assert_idle_and_lawful(&bench);
        }
    }
}

#[test]
fn a_measurement_takes_no_longer_than_the_mode_needs() {
    for runner in Runner::ALL {
        for (state, least) in [
            (State::Idle(Mode::OneShot), 400),
            (State::Converting(Mode::OneShot), 790),
            (State::Idle(Mode::Continuous), 1000),
            (State::RUNNING, 1390),
        ] {
            let bench = state.prepare(Chip::new().with_conversion_time(ms(400)));
            let start = bench.now();
            runner.measure(&bench).unwrap();
            let took = bench.now() - start;
            let expected = ms(least)..ms(least + 130);
            assert!(expected.contains(&took), "{runner:?}, {state:?}: {took:?}");
        }
    }
}

#[test]
fn an_endless_conversion_times_out_and_is_not_taken_for_the_old_reading() {
    for (runner, state) in every_way() {
        let bench = state.prepare(Chip::new());
        bench.inject(Event::Fault(Fault::EndlessConversion));
        let start = bench.now();
        assert_eq!(runner.measure(&bench), Err(Error::Timeout));
        let took = bench.now() - start;
        assert!((ms(2000)..ms(2300)).contains(&took), "{took:?}");
        assert_idle_and_lawful(&bench);

        bench.inject(Event::Mend);
        assert_eq!(keeps_converting(&bench), state.is_continuous());
    }
}

#[test]
fn the_time_out_follows_the_timing() {
    let slow = || State::Idle(Mode::OneShot).prepare(Chip::new().with_conversion_time(ms(1800)));
    let measure = |timing| connect(&slow()).with_timing(timing).measure();
    assert_eq!(measure(Timing::DATASHEET), Err(Error::Timeout));
    let patient = Timing::DATASHEET.with_conversion_time(ms(1800));
    assert_eq!(measure(patient), Ok(celsius(40.0)));
}

#[test]
fn precise_readings_are_within_half_a_count() {
    for slope in [16, 73, 511] {
        let bench = State::Idle(Mode::OneShot).prepare(quick_chip().with_slope(slope));
        let mut sensor = connect(&bench);
        for truth in (-55_000..=125_000).step_by(487).chain(-60..60) {
            bench.set_temperature(MilliCelsius(truth));
            let reading = sensor.measure_precise().unwrap();
            let error = (reading.millicelsius() - truth).abs();
            assert!(error <= 500 / i32::from(slope) + 1, "{reading} at {truth}");
            assert_eq!(Ok(reading.coarse()), sensor.temperature());
        }
    }
}

#[test]
fn precise_readings_come_from_an_idle_chip_in_any_state() {
    for (runner, state) in every_way() {
        let bench = state.prepare(Chip::new());
        bench.set_temperature(milli(-10.125));
        assert_eq!(runner.measure_millicelsius(&bench), Ok(-10_125));
        assert_eq!(keeps_converting(&bench), state.is_continuous());
    }
}

#[test]
fn a_precise_reading_prints_and_converts() {
    let (bench, mut sensor) = factory();
    bench.set_temperature(milli(-0.06));
    let reading = sensor.measure_precise().unwrap();
    let fahrenheit = reading.display(Unit::Fahrenheit);
    assert_eq!(
        format!("{reading} {reading:.4} {reading:.0} {fahrenheit} {fahrenheit:#.4}"),
        "-0.06°C -0.0625°C 0°C 31.89°F 31.8875"
    );
    assert_eq!(reading.millicelsius(), -63);
    assert_eq!(reading.to_f32(Unit::Celsius), -0.0625);
}

#[test]
fn senseless_counts_are_an_error() {
    let no_slope = Bench::new(Chip::new().with_slope(0));
    let overrun = Bench::default();
    overrun.inject(Event::Fault(Fault::CounterOverrun));
    for bench in [no_slope, overrun] {
        let mut sensor = connect(&bench);
        assert_eq!(sensor.measure_precise(), Err(Error::InvalidCounts));
        assert_eq!(sensor.temperature(), Ok(celsius(21.5)));
    }
}

#[test]
fn continuous_conversion_follows_the_temperature_until_stopped() {
    let (bench, mut sensor) = factory();
    sensor.start_conversion().unwrap();
    assert!(sensor.status().unwrap().is_converting());
    assert_eq!(sensor.temperature(), Err(Error::NoConversion));
    for degrees in [-0.5, 0.0, 99.5] {
        bench.set_temperature(milli(degrees));
        bench.advance(ms(1500));
        assert_eq!(sensor.temperature(), Ok(celsius(degrees)));
    }
    sensor.stop_conversion().unwrap();
    assert!(!keeps_converting(&bench));
}

#[test]
fn the_last_conversion_after_a_stop_is_not_taken_for_a_running_chip() {
    let bench = State::RUNNING.prepare(Chip::new());
    let mut sensor = connect(&bench);
    sensor.stop_conversion().unwrap();
    bench.set_temperature(milli(5.0));
    assert_eq!(sensor.measure(), Ok(celsius(5.0)));
    assert!(!keeps_converting(&bench));
}

#[test]
fn a_measurement_restarts_what_a_brown_out_stopped() {
    let (bench, mut sensor) = factory();
    sensor.start_conversion().unwrap();
    bench.inject(Event::PowerCycle);
    assert_eq!(sensor.measure(), Ok(celsius(21.5)));
    assert!(keeps_converting(&bench));
}

#[test]
fn a_start_does_not_outlive_one_shot_mode() {
    for start_in in [Mode::Continuous, Mode::OneShot] {
        let bench = State::Idle(start_in).prepare(Chip::new());
        let mut sensor = connect(&bench);
        sensor.start_conversion().unwrap();
        sensor.set_mode(Mode::OneShot).unwrap();
        bench.advance(ms(1000));
        sensor.set_mode(Mode::Continuous).unwrap();
        sensor.measure().unwrap();
        assert!(!keeps_converting(&bench));
    }
}

#[test]
fn a_pulse_on_clk_conv_converts_once() {
    for state in State::ALL {
        let bench = state.prepare(Chip::new());
        let mut sensor = connect(&bench);
        bench.advance(ms(700));
        bench.set_temperature(milli(7.0));
        bench.advance(ms(700));
        sensor.trigger_conversion().unwrap();
        bench.advance(ms(750));
        assert_eq!(sensor.temperature(), Ok(celsius(7.0)), "{state:?}");
        assert!(!bench.chip().is_converting());
        assert_idle_and_lawful(&bench);
    }
}

#[test]
fn a_pulse_that_the_chip_would_ignore_is_refused() {
    let (_bench, mut sensor) = factory();
    sensor.set_standalone(Standalone::Disabled).unwrap();
    assert_eq!(sensor.trigger_conversion(), Err(Error::StandaloneDisabled));
}
