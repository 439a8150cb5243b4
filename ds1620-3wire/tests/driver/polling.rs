//! What is special to `nb` polling: the caller's clock, and calls between polls.

use std::time::Duration;

use crate::common::*;
use ds1620_3wire::sim::{Bench, Chip, Event, Fault};
use ds1620_3wire::{Error, Mode};

const PENDING: nb::Result<ds1620_3wire::Temperature, Error<ds1620_3wire::sim::BenchError>> =
    Err(nb::Error::WouldBlock);

fn ticking_every(tick_ms: u64, now: Duration) -> Duration {
    ms(now.as_millis() as u64 / tick_ms * tick_ms)
}

/// A chip whose continuous conversion a polled measurement has paused.
fn paused() -> (Bench, Sensor) {
    let bench = State::RUNNING.prepare(Chip::new());
    let mut sensor = connect(&bench);
    assert_eq!(sensor.poll_measure(bench.now()), PENDING);
    assert!(!keeps_converting(&bench));
    (bench, sensor)
}

#[test]
fn no_poll_blocks_and_most_touch_no_pin() {
    let (bench, mut sensor) = factory();
    let mut busy_polls = 0;
    let reading = poll_until(&bench, |now| {
        let result = sensor.poll_measure(now);
        assert!(bench.now() - now < ms(3));
        busy_polls += u32::from(bench.now() > now);
        result
    });
    assert_eq!(reading, Ok(celsius(21.5)));
    assert_eq!(busy_polls, 3);
}

#[test]
fn a_coarse_clock_never_shortens_the_wait() {
    for tick_ms in [1, 55, 1000] {
        for head_start in [0, tick_ms / 2, tick_ms - 1] {
            let bench = Bench::new(quick_chip());
            let mut sensor = connect(&bench);
            bench.advance(ms(head_start));
            let mut last_frames = [Duration::ZERO; 2];
            let reading = poll_until(&bench, |now| {
                let result = sensor.poll_measure(ticking_every(tick_ms, now));
                if bench.now() > now {
                    last_frames = [last_frames[1], now];
                }
                result
            });
            assert_eq!(reading, Ok(celsius(21.5)));
            assert!(last_frames[1] - last_frames[0] >= ms(1000));
        }
    }
}

#[test]
fn a_jump_at_the_first_tick_is_not_counted() {
    let (bench, mut sensor) = factory();
    assert_eq!(sensor.poll_measure(ms(0)), PENDING);
    let operations = bench.pin_operations();
    for now in [0, 0, 1000, 1000, 1049] {
        assert_eq!(sensor.poll_measure(ms(now)), PENDING);
        assert_eq!(bench.pin_operations(), operations);
    }
    assert_eq!(sensor.poll_measure(ms(1050)), PENDING);
    assert!(bench.pin_operations() > operations);
}

#[test]
fn a_clock_that_wraps_or_is_huge_still_gives_a_reading() {
    let clocks: [fn(Duration) -> Duration; 2] = [
        |now| ms((now.as_millis() as u64 + 4_500) % 5_000),
        |now| Duration::MAX - ms(60_000) + now,
    ];
    for clock in clocks {
        let (bench, mut sensor) = factory();
        let reading = poll_until(&bench, |now| sensor.poll_measure(clock(now)));
        assert_eq!(reading, Ok(celsius(21.5)));
    }
}

#[test]
fn rare_polls_time_out_by_the_clock_and_not_by_their_number() {
    let bench = State::Idle(Mode::OneShot).prepare(Chip::new());
    let mut sensor = connect(&bench);
    bench.inject(Event::Fault(Fault::EndlessConversion));
    let start = bench.now();
    let reading = poll_until(&bench, |now| sensor.poll_measure(ticking_every(1000, now)));
    assert_eq!(reading, Err(Error::Timeout));
    assert!(bench.now() - start < ms(5000));
}

#[test]
fn each_result_is_followed_by_a_new_measurement() {
    let (bench, mut sensor) = factory();
    for degrees in [1.0, 2.0] {
        bench.set_temperature(milli(degrees));
        let reading = poll_until(&bench, |now| sensor.poll_measure(now));
        assert_eq!(reading, Ok(celsius(degrees)));
    }
}

#[test]
fn limits_can_be_read_and_stored_between_polls() {
    let (bench, mut sensor) = paused();
    bench.set_temperature(milli(3.125));
    let mut high = 20.0;
    let reading = poll_until(&bench, |now| {
        high = 41.0 - high;
        sensor.set_limits(limits(0.0, high)).unwrap();
        assert_eq!(sensor.limits(), Ok(limits(0.0, high)));
        sensor.poll_measure_precise(now)
    });
    assert_eq!(reading.unwrap().millicelsius(), 3125);
    assert!(keeps_converting(&bench));
    assert_idle_and_lawful(&bench);
}

#[test]
fn giving_up_resumes_continuous_conversion() {
    let ways: [fn(Sensor); 5] = [
        |mut sensor| sensor.cancel_measurement().unwrap(),
        |mut sensor| sensor.set_mode(Mode::Continuous).unwrap(),
        |mut sensor| sensor.start_conversion().unwrap(),
        |mut sensor| assert_eq!(sensor.measure(), Ok(celsius(40.0))),
        |sensor| drop(sensor.release()),
    ];
    for give_up in ways {
        let (bench, sensor) = paused();
        give_up(sensor);
        assert!(keeps_converting(&bench));
    }
}

#[test]
fn a_stop_between_polls_stays_in_force() {
    let (bench, mut sensor) = paused();
    sensor.stop_conversion().unwrap();
    poll_until(&bench, |now| sensor.poll_measure(now)).unwrap();
    assert!(!keeps_converting(&bench));
}

#[test]
fn a_failed_write_leaves_no_rest_for_a_poll_to_block_on() {
    let (bench, mut sensor) = factory();
    let start = bench.pin_operations();
    sensor.set_limits(limits(10.0, 30.0)).unwrap();
    for point in 0..bench.pin_operations() - start {
        let (bench, mut sensor) = factory();
        bench.inject_after(point, Event::BenchError);
        sensor.set_limits(limits(10.0, 30.0)).unwrap_err();
        let now = bench.now();
        assert_eq!(sensor.poll_measure(now), PENDING);
        assert!(bench.now() - now < ms(3));
    }
}

#[test]
fn a_clock_may_wrap_sooner_than_a_conversion_ends() {
    let (bench, mut sensor) = factory();
    let reading = poll_until(&bench, |now| {
        sensor.poll_measure(ms(now.as_millis() as u64 % 65))
    });
    assert_eq!(reading, Ok(celsius(21.5)));
}
