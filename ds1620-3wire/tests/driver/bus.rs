//! The wires: speed, slow pull-ups, a shared DQ pin, and taking over from anyone.

use std::time::Duration;

use crate::common::*;
use crate::hand::Hand;
use ds1620_3wire::sim::{Bench, Chip, Event, Fault};
use ds1620_3wire::{Ds1620, Error, Mode, SplitDq, Timing};
use embedded_hal::digital::{InputPin, OutputPin};

const fn ns(nanoseconds: u64) -> Duration {
    Duration::from_nanos(nanoseconds)
}

/// Uses all eleven commands, and the pulse on CLK/CONV.
fn exercise(bench: &Bench, timing: Timing) -> Outcome<()> {
    let mut sensor = connect(bench).with_timing(timing);
    sensor.set_limits(limits(-0.5, 42.5))?;
    assert_eq!(stored_limits(bench), (-0.5, 42.5));
    assert_eq!(sensor.measure_precise()?.millicelsius(), 21_500);
    sensor.set_mode(Mode::OneShot)?;
    sensor.trigger_conversion()
}

#[test]
fn both_profiles_keep_every_rule_with_pins_that_take_no_time() {
    for timing in [Timing::SAFE, Timing::DATASHEET] {
        let bench = Bench::default();
        exercise(&bench, timing).unwrap();
        assert_idle_and_lawful(&bench);
    }
}

#[test]
fn the_default_copes_with_a_weak_pull_up_and_the_datasheet_profile_says_it_cannot() {
    // Two and a half time constants of 10 kΩ × 200 pF.
    let cable = || Bench::default().with_rise_time(ns(5_000));
    let bench = cable();
    exercise(&bench, Timing::default()).unwrap();
    assert_idle_and_lawful(&bench);

    let bench = cable();
    assert_eq!(exercise(&bench, Timing::DATASHEET), Err(Error::DqStuckLow));
    assert_eq!(bench.chip().eeprom_writes(), 0);
}

#[test]
fn no_rise_time_gives_a_false_reading_or_a_write() {
    let chip = State::Idle(Mode::OneShot).prepare(Chip::new()).chip();
    for rise in (0..2_000).step_by(7) {
        let bench = Bench::new(chip.clone()).with_rise_time(ns(rise));
        let reading = connect(&bench).with_timing(Timing::DATASHEET).temperature();
        assert!([Ok(celsius(40.0)), Err(Error::DqStuckLow)].contains(&reading));
        assert_eq!(bench.chip().eeprom_writes(), chip.eeprom_writes());
    }
}

#[test]
fn a_custom_clock_suits_a_longer_cable_and_never_beats_the_datasheet() {
    let bench = Bench::default().with_rise_time(ns(40_000));
    exercise(&bench, Timing::SAFE.with_half_period(ns(50_000))).unwrap();
    assert_eq!(bench.chip().violations(), []);

    let hasty = Timing::SAFE.with_half_period(Duration::ZERO);
    assert_eq!(hasty.with_conversion_time(ms(1)), Timing::DATASHEET);
    let slowest = Timing::SAFE.with_half_period(Duration::MAX);
    assert_eq!(slowest, Timing::SAFE.with_half_period(ms(1)));
}

/// These are times on the virtual clock, which the README quotes.
#[test]
fn bus_time_of_a_temperature_read() {
    for (timing, frame, checked) in [
        (Timing::DATASHEET, 11_802, 34_142),
        (Timing::SAFE, 223_220, 645_540),
    ] {
        let chip = State::Idle(Mode::OneShot).prepare(Chip::new()).chip();
        let bench = Bench::new(chip).with_pin_time(ns(20));
        let mut sensor = connect(&bench).with_timing(timing);
        let mut time_a_read = || {
            let start = bench.now();
            (sensor.temperature().is_ok(), bench.now() - start)
        };
        assert_eq!(time_a_read(), (true, ns(checked)));
        // Without an answer the read ends after its first frame.
        bench.inject(Event::Fault(Fault::Absent));
        assert_eq!(time_a_read(), (false, ns(frame)));
    }
}

#[test]
fn the_dq_output_may_be_moved_between_calls() {
    let mut random = fastrand::Rng::with_seed(134);
    let bench = Bench::new(quick_chip()).with_rise_time(ns(2_400));
    let dq = SplitDq::new(bench.dq(), bench.dq());
    let mut sensor = Ds1620::new(bench.rst(), bench.clk(), dq, bench.delay()).unwrap();
    let mut meddle = || bench.dq().set_state(random.bool().into()).unwrap();
    for degrees in (0..20_u8).map(f32::from) {
        meddle();
        sensor.set_limits(limits(-degrees, degrees)).unwrap();
        meddle();
        assert_eq!(sensor.limits(), Ok(limits(-degrees, degrees)));
        bench.set_temperature(milli(degrees));
        let reading = poll_until(&bench, |now| {
            meddle();
            sensor.poll_measure(now)
        });
        assert_eq!(reading, Ok(celsius(degrees)));
    }
    assert_eq!(bench.chip().violations(), []);

    let (mut output, mut input) = sensor.release().2.release();
    output.set_low().unwrap();
    assert_eq!(input.is_low(), Ok(true));
}

#[test]
fn the_driver_takes_over_a_frame_that_was_left_open_anywhere() {
    for bits in 0..=17 {
        for clk in [0, 1] {
            let hand = Hand::new();
            // Write TH = 40 °C, as far as it got.
            hand.rst(1).ns(500).send(0x01, bits.min(8));
            hand.send(80, bits.saturating_sub(8)).clk(clk);
            let mut sensor = connect(&hand.0);
            assert_idle(&hand.0);
            let high = if bits == 17 { 40.0 } else { 15.0 };
            assert_eq!(sensor.limits(), Ok(limits(10.0, high)));
            assert_idle_and_lawful(&hand.0);
        }
    }
}

#[test]
fn a_failed_frame_pulses_clk_conv_only_to_spare_the_chip_a_wrong_command() {
    let pulses = |&point: &u64| {
        let (bench, mut sensor) = factory();
        bench.inject_after(point, Event::BenchError);
        sensor.status().unwrap_err();
        assert_idle_and_lawful(&bench);
        bench.chip().is_converting()
    };
    // The command's last bit takes three pin operations while CLK is low.
    assert_eq!((0..55).filter(pulses).count(), 3);
}
