//! Healthy chips that differ where the datasheet is silent, or that a new die may change.

use crate::common::*;
use crate::hand::Hand;
use ds1620_3wire::sim::{Bench, Chip, DoneBit, Event, Fault};
use ds1620_3wire::{Error, Mode, Standalone};
use embedded_hal::digital::OutputPin;

const DONE_BITS: [DoneBit; 5] = [
    DoneBit::Alternating,
    DoneBit::LowWhileConverting,
    DoneBit::LowUntilResult,
    DoneBit::StuckLow,
    DoneBit::StuckHigh,
];

fn die(done: DoneBit) -> Chip {
    Chip::new().with_done_bit(done)
}

#[test]
fn the_model_shows_the_reserved_bits_that_it_is_given() {
    let config = |bits| Hand(Bench::new(Chip::new().with_reserved_bits(bits))).read(0xAC, 8);
    assert_eq!(RESERVED_BITS.map(config), [0x80, 0x84, 0x88, 0x8C]);
}

#[test]
fn the_model_shows_done_in_each_way() {
    for (behaviour, idle_started_running_stopped) in [
        (DoneBit::LowWhileConverting, [1, 0, 0, 1]),
        (DoneBit::LowUntilResult, [1, 0, 1, 1]),
        (DoneBit::StuckLow, [0; 4]),
        (DoneBit::StuckHigh, [1; 4]),
    ] {
        let hand = Hand(Bench::new(die(behaviour)));
        let done = |hand: &Hand| hand.read(0xAC, 8) >> 7;
        let seen = [
            done(&hand),
            done(hand.command(0xEE)),
            done(hand.ms(800)),
            done(hand.command(0x22).ms(800)),
        ];
        assert_eq!(seen, idle_started_running_stopped, "{behaviour:?}");
    }
}

#[test]
fn the_model_keeps_converting_after_a_change_to_one_shot() {
    let hand = Hand::new();
    hand.command(0xEE).write(0x0C, 0x01, 8).ms(10);
    assert!(keeps_converting(&hand.0));
    hand.command(0x22);
    assert!(!keeps_converting(&hand.0));
}

#[test]
fn a_change_to_one_shot_stops_the_chip() {
    let ways: [fn(&Bench) -> Outcome<()>; 2] = [
        |bench| connect(bench).set_mode(Mode::OneShot),
        |bench| block_on(connect_async(bench).set_mode(Mode::OneShot)),
    ];
    for set_one_shot in ways {
        let bench = State::RUNNING.prepare(Chip::new());
        set_one_shot(&bench).unwrap();
        assert!(!keeps_converting(&bench));
        assert_idle_and_lawful(&bench);
    }
}

#[test]
fn every_call_works_whatever_the_reserved_bits() {
    for bits in RESERVED_BITS {
        let bench = Bench::new(Chip::new().with_reserved_bits(bits));
        for runner in Runner::ALL {
            assert_eq!(runner.measure_millicelsius(&bench), Ok(21_500));
        }
        let mut sensor = connect(&bench);
        sensor.program_standalone(limits(18.0, 22.0)).unwrap();
        sensor.set_mode(Mode::OneShot).unwrap();
        sensor.trigger_conversion().unwrap();
        assert_eq!(sensor.temperature(), Ok(celsius(21.5)));
        assert_eq!(stored_limits(&bench), (18.0, 22.0));
        assert_eq!(bench.chip().eeprom_writes(), 3);
        assert_idle_and_lawful(&bench);
    }
}

#[test]
fn a_chip_whose_configuration_is_all_ones_is_not_taken_for_absent() {
    let bench = Bench::new(Chip::new().with_reserved_bits(0b11));
    bench.inject(Event::Fault(Fault::EndlessWrite));
    let hand = Hand(bench.clone());
    assert_eq!(hand.write(0x0C, 0x63, 8).ms(10).read(0xAC, 8), 0xFF);

    let status = connect(&bench).status().unwrap();
    assert!(status.is_writing());
    assert_eq!(status.standalone(), Standalone::Disabled);
}

#[test]
fn a_thermostat_keeps_switching_after_a_measurement_whatever_done_shows() {
    for (done, runner) in DONE_BITS
        .iter()
        .flat_map(|&done| Runner::ALL.map(|it| (done, it)))
    {
        let bench = State::RUNNING.prepare(die(done));
        bench.advance(ms(2000));
        assert_eq!(runner.measure(&bench), Ok(celsius(40.0)), "{done:?}");
        assert!(bool::from(bench.chip().outputs().high));

        bench.set_temperature(milli(12.0));
        bench.advance(ms(1500));
        assert!(!bool::from(bench.chip().outputs().high), "{done:?}");
    }
}

#[test]
fn a_measurement_is_fresh_at_any_moment_of_a_conversion_whatever_done_shows() {
    for done in DONE_BITS {
        for conversion in [200, 750, 1000] {
            let bench = Bench::new(die(done).with_conversion_time(ms(conversion)));
            let mut sensor = connect(&bench);
            for step in 0..16_u8 {
                bench.advance(ms(u64::from(step) * 130));
                bench.set_temperature(milli(step.into()));
                let start = bench.now();
                let reading = sensor.measure_precise().map(|it| it.coarse());
                assert_eq!(
                    reading,
                    Ok(celsius(step.into())),
                    "{done:?}, {conversion} ms"
                );
                assert!(bench.now() - start < ms(4300), "{done:?}");
            }
            assert_idle_and_lawful(&bench);
        }
    }
}

/// Such a chip looks just like an idle one that has been started.
#[test]
fn a_first_measurement_may_give_the_conversion_under_way_if_done_stays_high_after_a_result() {
    let bench = State::RUNNING.prepare(die(DoneBit::LowUntilResult));
    bench.advance(ms(1000));
    bench.set_temperature(milli(30.0));
    bench.advance(ms(750));
    bench.set_temperature(milli(20.0));
    assert_eq!(connect(&bench).measure(), Ok(celsius(30.0)));
}

#[test]
fn a_chip_stays_idle_between_measurements_only_after_a_stop() {
    for done in DONE_BITS {
        let bench = Bench::new(die(done));
        let mut sensor = connect(&bench);
        sensor.stop_conversion().unwrap();
        for _ in 0..2 {
            assert_eq!(sensor.measure(), Ok(celsius(21.5)));
            assert!(!keeps_converting(&bench), "{done:?}");
        }
        sensor.start_conversion().unwrap();
        sensor.measure().unwrap();
        assert!(keeps_converting(&bench), "{done:?}");
    }
}

#[test]
fn a_chip_that_was_found_in_one_shot_mode_was_not_told_to_stop() {
    let bench = State::Idle(Mode::OneShot).prepare(Chip::new());
    let mut sensor = connect(&bench);
    sensor.measure().unwrap();
    sensor.set_mode(Mode::Continuous).unwrap();
    sensor.measure().unwrap();
    assert!(keeps_converting(&bench));
}

#[test]
fn a_thermostat_that_a_low_clk_has_stopped_runs_again_after_a_measurement() {
    let bench = State::RUNNING.prepare(Chip::new());
    // As a HAL does that creates its pins low, and Linux when a port is opened.
    bench.clk().set_low().unwrap();
    let mut sensor = connect(&bench);
    bench.advance(ms(1000));
    assert!(!keeps_converting(&bench));
    sensor.measure().unwrap();
    assert!(keeps_converting(&bench));
}

#[test]
fn a_hang_is_noticed_once_done_has_been_seen_to_rise() {
    let bench = State::RUNNING.prepare(die(DoneBit::LowWhileConverting));
    let mut sensor = connect(&bench);
    let start = bench.now();
    let outcome = poll_until(&bench, |now| {
        // By then the first conversion has ended, and the measurement's own has begun.
        if now - start > ms(1000) {
            bench.inject(Event::Fault(Fault::EndlessConversion));
        }
        sensor.poll_measure(now)
    });
    assert_eq!(outcome, Err(Error::Timeout));
}
