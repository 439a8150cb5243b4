//! Limits, settings and flags, and what they cost the EEPROM.

use crate::common::*;
use crate::hand::Hand;
use ds1620_3wire::sim::{Bench, Chip, Event, Fault, Inputs};
use ds1620_3wire::{Error, Flags, Limit, Limits, Mode, Outputs, Standalone};
use embedded_hal::digital::PinState::{High, Low};

/// A chip that has been past both limits, and is now between them.
fn flagged() -> (Bench, Sensor) {
    let (bench, mut sensor) = factory();
    for degrees in [15.0, 10.0, 12.0] {
        bench.set_temperature(milli(degrees));
        sensor.measure().unwrap();
    }
    (bench, sensor)
}

fn flags(sensor: &mut Sensor) -> [bool; 2] {
    let status = sensor.status().unwrap();
    [Limit::Low, Limit::High].map(|limit| status.has_reached(limit))
}

#[test]
fn all_361_temperatures_are_stored_as_either_limit() {
    let (bench, mut sensor) = factory();
    for degrees in (-110..=250_i16).map(|half_degrees| f32::from(half_degrees) / 2.0) {
        sensor.set_limits(limits(degrees, degrees)).unwrap();
        assert_eq!(stored_limits(&bench), (degrees, degrees));
        assert_eq!(sensor.limits(), Ok(limits(degrees, degrees)));
    }
    assert_idle_and_lawful(&bench);
}

#[test]
fn a_thousand_starts_cost_no_write_after_the_first() {
    let bench = Bench::default();
    for _ in 0..1000 {
        let mut sensor = connect(&bench);
        sensor.program_standalone(limits(-5.5, 30.0)).unwrap();
        sensor.set_mode(Mode::OneShot).unwrap();
        sensor.clear_flags(Flags::Both).unwrap();
        assert_eq!(bench.chip().eeprom_writes(), 3);
        bench.inject(Event::PowerCycle);
    }
    assert_eq!(stored_limits(&bench), (-5.5, 30.0));
    assert_idle_and_lawful(&bench);
}

#[test]
fn limits_set_back_to_back_are_both_stored_at_one_write_each() {
    let (bench, mut sensor) = factory();
    let start = bench.now();
    sensor.set_limit(Limit::High, celsius(30.0)).unwrap();
    sensor.set_limit(Limit::Low, celsius(-5.5)).unwrap();
    assert!(bench.now() - start < ms(30));
    assert_eq!(stored_limits(&bench), (-5.5, 30.0));
    assert_eq!(bench.chip().eeprom_writes(), 2);
    sensor.set_limits(limits(-5.5, 31.0)).unwrap();
    assert_eq!(bench.chip().eeprom_writes(), 3);
    assert_idle_and_lawful(&bench);
}

#[test]
fn crossed_limits_are_refused_before_any_write() {
    let (bench, mut sensor) = factory();
    let crossed = |low, high| Limits::new(celsius(low), celsius(high)).unwrap_err();
    let too_high = sensor.set_limit(Limit::Low, celsius(15.5));
    assert_eq!(too_high, Err(crossed(15.5, 15.0).into()));
    let too_low = sensor.set_limit(Limit::High, celsius(9.5));
    assert_eq!(too_low, Err(crossed(10.0, 9.5).into()));
    assert_eq!(bench.chip().eeprom_writes(), 0);
    assert_eq!(
        too_low.unwrap_err().to_string(),
        "the low limit (10.0°C) is above the high limit (9.5°C)"
    );
}

#[test]
fn bad_limits_from_other_software_are_reported_and_can_be_mended() {
    let (bench, mut sensor) = factory();
    let hand = Hand(bench.clone());
    hand.write(0x02, 40, 9).ms(10);
    assert!(matches!(sensor.limits(), Err(Error::CrossedLimits(_))));
    assert_eq!(sensor.limit(Limit::Low), Ok(celsius(20.0)));
    sensor.set_mode(Mode::OneShot).unwrap();
    sensor.set_limits(limits(20.0, 25.0)).unwrap();

    hand.write(0x01, 0xFF, 9).ms(10);
    assert_eq!(sensor.limits(), Err(Error::OutOfRange));
    sensor.set_limit(Limit::Low, celsius(125.0)).unwrap();
    assert_eq!(stored_limits(&bench), (125.0, 127.5));
    sensor.set_limits(limits(1.0, 2.0)).unwrap();
    assert_eq!(stored_limits(&bench), (1.0, 2.0));
}

#[test]
fn changing_one_setting_keeps_the_other_and_the_flags() {
    let (bench, mut sensor) = flagged();
    let mut check = |change: fn(&mut Sensor) -> Outcome<()>, mode, standalone| {
        change(&mut sensor).unwrap();
        let (status, eeprom) = (sensor.status().unwrap(), bench.chip().eeprom());
        assert_eq!((status.mode(), status.standalone()), (mode, standalone));
        assert_eq!(eeprom.one_shot, mode == Mode::OneShot);
        assert_eq!(eeprom.cpu, standalone == Standalone::Disabled);
        assert_eq!(flags(&mut sensor), [true, true]);
    };
    use {Mode::*, Standalone::*};
    check(|it| it.set_mode(OneShot), OneShot, Enabled);
    check(|it| it.set_standalone(Disabled), OneShot, Disabled);
    check(|it| it.set_mode(Continuous), Continuous, Disabled);
    check(|it| it.set_standalone(Enabled), Continuous, Enabled);
    assert_eq!(bench.chip().eeprom_writes(), 4);
}

#[test]
fn flags_are_cleared_singly_or_together_and_the_settings_stay() {
    for (cleared, left) in [
        (Flags::Low, [false, true]),
        (Flags::High, [true, false]),
        (Flags::Both, [false, false]),
    ] {
        let (bench, mut sensor) = flagged();
        sensor.set_mode(Mode::OneShot).unwrap();
        sensor.clear_flags(cleared).unwrap();
        assert_eq!(flags(&mut sensor), left);
        assert!(bench.chip().eeprom().one_shot);
    }
}

#[test]
fn a_flag_that_latches_again_at_once_is_no_failure() {
    let bench = State::RUNNING.prepare(Chip::new().with_conversion_time(ms(5)));
    let mut sensor = connect(&bench);
    sensor.clear_flags(Flags::High).unwrap();
    assert_eq!(flags(&mut sensor), [false, true]);
    assert_eq!(bench.chip().eeprom_writes(), 1);
}

#[test]
fn a_worn_eeprom_is_noticed_after_one_write() {
    let changes: [fn(&mut Sensor) -> Outcome<()>; 3] = [
        |it| it.set_limit(Limit::Low, celsius(0.0)),
        |it| it.set_limit(Limit::High, celsius(50.0)),
        |it| it.set_mode(Mode::OneShot),
    ];
    for change in changes {
        let (bench, mut sensor) = factory();
        bench.inject(Event::Fault(Fault::WornEeprom));
        assert_eq!(change(&mut sensor), Err(Error::WriteFailed));
        assert_eq!(bench.chip().eeprom_writes(), 1);
    }
}

#[test]
fn a_write_that_never_ends_times_out() {
    let (bench, mut sensor) = factory();
    bench.inject(Event::Fault(Fault::EndlessWrite));
    assert_eq!(sensor.set_limits(limits(0.0, 50.0)), Err(Error::Timeout));
    assert!((ms(120)..ms(140)).contains(&bench.now()));
    assert_eq!(
        format!("{:?}", sensor.status().unwrap()),
        "Status { mode: Continuous, standalone: Enabled, reached_high: false, \
         reached_low: false, converting: false, writing: true }"
    );
    assert_idle_and_lawful(&bench);
}

#[test]
fn a_programmed_chip_runs_alone_as_the_outputs_function_predicts() {
    let mut random = fastrand::Rng::with_seed(1620);
    for limits in [limits(-1.0, 1.5), limits(0.5, 0.5)] {
        let bench = State::Idle(Mode::OneShot).prepare(Chip::new());
        let mut sensor = connect(&bench);
        sensor.set_standalone(Standalone::Disabled).unwrap();
        sensor.program_standalone(limits).unwrap();

        let (mut chip, mut now) = (bench.chip(), bench.now());
        let unplugged = Inputs {
            rst: Low,
            clk: Low,
            dq: High,
        };
        chip.set_inputs(now, unplugged);
        chip.power_off(now);
        chip.set_temperature(now, milli(0.0));
        chip.power_on(now);

        let mut predicted = Outputs::default();
        for _ in 0..200 {
            let degrees = f32::from(random.i8(-4..=5)) / 2.0;
            chip.set_temperature(now, milli(degrees));
            now += ms(1500);
            chip.advance(now);
            predicted = predicted.after(celsius(degrees), limits);
            let pins = chip.outputs();
            assert_eq!(
                [pins.high, pins.low, pins.com].map(bool::from),
                [predicted.high, predicted.low, predicted.com]
            );
        }
    }
}
