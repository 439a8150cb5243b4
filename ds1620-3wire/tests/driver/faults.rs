//! No false reading and no false write, whenever a fault strikes.

use std::error::Error as _;

use crate::common::*;
use crate::mishaps::{assert_never_false, at_every_point};
use ds1620_3wire::sim::{Bench, BenchError, Chip, DoneBit, Event, Fault};
use ds1620_3wire::{Error, Limit, Mode, Standalone};

/// A quick chip with each value of the reserved bits.
fn dies() -> [Chip; 4] {
    RESERVED_BITS.map(|bits| quick_chip().with_reserved_bits(bits))
}

/// A quick chip whose DONE is stuck at each level in continuous mode.
fn stuck_dies() -> [Chip; 2] {
    [DoneBit::StuckLow, DoneBit::StuckHigh].map(|done| quick_chip().with_done_bit(done))
}

fn all_dies() -> impl Iterator<Item = Chip> {
    dies().into_iter().chain(stuck_dies())
}

/// `die` in `state` with 40 °C in its register, that has since come to `degrees`.
fn stale(die: Chip, state: State, degrees: f32) -> Chip {
    let bench = state.prepare(die);
    bench.set_temperature(milli(degrees));
    bench.chip()
}

#[test]
fn the_last_temperature_is_never_false() {
    for die in all_dies() {
        for degrees in [-0.5, 0.0, 21.5, -55.0] {
            let bench = Bench::new(die.clone());
            bench.set_temperature(milli(degrees));
            assert_eq!(connect(&bench).measure(), Ok(celsius(degrees)));
            assert_never_false(&bench.chip(), Sensor::temperature, celsius(degrees));
        }
    }
}

#[test]
fn a_measurement_is_never_false_or_stale() {
    let one_shot = dies().map(|die| (die, Mode::OneShot));
    for (die, mode) in all_dies()
        .map(|die| (die, Mode::Continuous))
        .chain(one_shot)
    {
        let chip = stale(die, State::Idle(mode), -12.5);
        assert_never_false(&chip, Sensor::measure, celsius(-12.5));
    }
}

#[test]
fn a_precise_measurement_is_never_false_or_stale() {
    let read = |sensor: &mut Sensor| Ok(sensor.measure_precise()?.millicelsius());
    let one_shot = dies().map(|die| (die, State::Converting(Mode::OneShot)));
    let running = stuck_dies().map(|die| (die, State::RUNNING));
    for (die, state) in one_shot.into_iter().chain(running) {
        assert_never_false(&stale(die, state, 21.375), read, 21_375);
    }
}

#[test]
fn limits_and_status_are_never_false() {
    for die in all_dies() {
        let status = connect(&Bench::new(die.clone())).status().unwrap();
        assert_never_false(&die, Sensor::limits, limits(10.0, 15.0));
        assert_never_false(&die, Sensor::status, status);
    }
}

#[test]
fn a_running_chip_is_running_again_once_the_fault_is_gone() {
    for die in all_dies() {
        let chip = stale(die, State::RUNNING, -12.5);
        at_every_point(&chip, Sensor::measure, |bench, sensor, event, outcome| {
            bench.inject(Event::Mend);
            // Any call resumes what the failed one could not.
            let answers = sensor.status().is_ok();
            let resumed = event == Event::PowerCycle || keeps_converting(bench);
            answers && resumed && outcome.iter().all(|it| *it == celsius(-12.5))
        });
    }
}

#[test]
fn a_false_read_never_causes_a_write() {
    for die in all_dies() {
        let keep = |it: &mut Sensor| it.program_standalone(limits(10.0, 15.0));
        assert_never_false(&die, keep, ());
        assert_never_false(&die, |it| it.set_mode(Mode::Continuous), ());
    }
}

#[test]
fn a_false_read_never_hides_a_write_that_is_due() {
    // These are what an absent chip and a shorted DQ would seem to hold already.
    for (die, degrees) in dies().iter().flat_map(|die| [(die, -0.5), (die, 0.0)]) {
        let store = |it: &mut Sensor| it.set_limit(Limit::Low, celsius(degrees));
        at_every_point(die, store, |bench, _, _, outcome| {
            let (low, high) = stored_limits(bench);
            high == 15.0 && (outcome.is_err() || low == degrees)
        });
    }
}

#[test]
fn a_false_read_never_leaks_into_the_settings() {
    let store = |it: &mut Sensor| it.set_mode(Mode::OneShot);
    for die in all_dies() {
        at_every_point(&die, store, |bench, sensor, event, outcome| {
            let eeprom = bench.chip().eeprom();
            bench.inject(Event::Mend);
            let status = sensor.status().unwrap();
            // The model's EEPROM is spoilt by a power cut in mid-write.
            let spoilt = event == Event::PowerCycle && eeprom.one_shot && outcome.is_err();
            (status.standalone() == Standalone::Enabled || spoilt)
                && !status.has_reached(Limit::High)
                && (outcome.is_err() || eeprom.one_shot)
        });
    }
}

#[test]
fn a_chip_that_has_become_one_shot_is_stopped_once_the_fault_is_gone() {
    let chip = State::RUNNING.prepare(quick_chip()).chip();
    let store = |it: &mut Sensor| it.set_mode(Mode::OneShot);
    at_every_point(&chip, store, |bench, sensor, _, _| {
        bench.inject(Event::Mend);
        sensor.status().unwrap().mode() == Mode::Continuous || !keeps_converting(bench)
    });
}

#[test]
fn a_pin_error_leaves_old_or_new_limits_that_never_cross() {
    for (low, high) in [(30.0, 40.0), (-20.0, -10.0)] {
        let store = |it: &mut Sensor| it.set_limits(limits(low, high));
        let (bench, mut sensor) = factory();
        store(&mut sensor).unwrap();
        for point in 0..bench.pin_operations() - 3 {
            let (bench, mut sensor) = factory();
            // Up to three in a row, so that idling the bus fails as well.
            for more in 0..=point % 3 {
                bench.inject_after(point + more, Event::BenchError);
            }
            assert_eq!(store(&mut sensor), Err(Error::Pin(BenchError)));
            let stored = (0..3).find_map(|_| sensor.limits().ok()).unwrap();
            assert!([celsius(10.0), celsius(low)].contains(&stored.low()));
            assert!([celsius(15.0), celsius(high)].contains(&stored.high()));
            assert_idle_and_lawful(&bench);
        }
    }
}

#[test]
fn a_trigger_survives_any_fault() {
    let trigger = Sensor::trigger_conversion;
    at_every_point(&Chip::new(), trigger, |bench, _, _, _| {
        !keeps_converting(bench) && bench.chip().eeprom_writes() == 0
    });
}

#[test]
fn each_wiring_fault_is_named_and_the_driver_carries_on_once_it_is_mended() {
    for (fault, error, words) in [
        (Fault::Absent, Error::NoAnswer, "no DS1620 answers"),
        (Fault::DqStuckLow, Error::DqStuckLow, "stuck low"),
        (Fault::SwappedClkRst, Error::NoAnswer, "swapped"),
        (Fault::SwappedClkDq, Error::NoAnswer, "swapped"),
        (Fault::SwappedRstDq, Error::NoAnswer, "swapped"),
    ] {
        let (bench, mut sensor) = factory();
        bench.inject(Event::Fault(fault));
        for runner in Runner::ALL {
            assert_eq!(runner.measure(&bench), Err(error));
        }
        assert_eq!(sensor.temperature(), Err(error));
        assert_eq!(sensor.limits(), Err(error));
        assert_eq!(sensor.start_conversion(), Err(error));
        assert_eq!(sensor.stop_conversion(), Err(error));
        assert_eq!(sensor.set_limits(limits(0.0, 1.0)), Err(error));
        assert!(error.to_string().contains(words));
        assert_eq!(bench.chip().eeprom_writes(), 0);

        bench.inject(Event::Mend);
        assert_eq!(sensor.measure(), Ok(celsius(21.5)));
    }
}

#[test]
fn minus_sixty_is_no_reading_before_a_conversion_or_after_a_brown_out() {
    let (bench, mut sensor) = factory();
    assert_eq!(sensor.temperature(), Err(Error::NoConversion));
    sensor.measure().unwrap();
    bench.inject(Event::PowerCycle);
    assert_eq!(sensor.temperature(), Err(Error::NoConversion));
}

#[test]
fn a_pin_error_keeps_its_cause() {
    let error = Error::Pin(BenchError);
    assert!(error.to_string().contains("BenchError"));
    assert_eq!(error.source().unwrap().to_string(), "simulated pin failure");
    assert!(Error::<BenchError>::Timeout.source().is_none());
}
