//! What is special to async: it never blocks for long, and its futures may be dropped.

use crate::common::*;
use ds1620_3wire::sim::{Bench, Delay, Event, Fault};
use ds1620_3wire::{AsyncDs1620, Error, Flags, Limit, Mode, Standalone, Timing};
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

/// Refuses to block for longer than half a clock cycle.
struct Impatient(Delay);

impl DelayNs for Impatient {
    fn delay_ns(&mut self, ns: u32) {
        assert!(ns <= 6_000, "blocked for {ns} ns");
        DelayNs::delay_ns(&mut self.0, ns);
    }
}

impl AsyncDelayNs for Impatient {
    async fn delay_ns(&mut self, ns: u32) {
        AsyncDelayNs::delay_ns(&mut self.0, ns).await;
    }
}

#[test]
fn every_call_works_without_blocking() {
    let bench = Bench::default();
    let delay = Impatient(bench.delay());
    let sensor = AsyncDs1620::new(bench.rst(), bench.clk(), bench.dq(), delay);
    let mut sensor = sensor.unwrap().with_timing(Timing::DATASHEET);
    block_on(async {
        sensor.set_limits(limits(-5.0, 20.0)).await?;
        sensor.set_limit(Limit::Low, celsius(-6.0)).await?;
        assert_eq!(stored_limits(&bench), (-6.0, 20.0));
        assert_eq!(sensor.limits().await?, limits(-6.0, 20.0));
        assert_eq!(sensor.limit(Limit::High).await?, celsius(20.0));

        sensor.start_conversion().await?;
        assert!(keeps_converting(&bench));
        sensor.stop_conversion().await?;
        assert!(!keeps_converting(&bench));
        assert_eq!(sensor.measure().await?, celsius(21.5));
        assert!(sensor.status().await?.has_reached(Limit::High));
        sensor.clear_flags(Flags::High).await?;
        assert!(!sensor.status().await?.has_reached(Limit::High));

        sensor.set_mode(Mode::OneShot).await?;
        sensor.set_standalone(Standalone::Disabled).await?;
        assert!(bench.chip().eeprom().one_shot && bench.chip().eeprom().cpu);
        sensor.program_standalone(limits(1.0, 2.0)).await?;
        assert_eq!(stored_limits(&bench), (1.0, 2.0));

        bench.set_temperature(milli(8.0));
        sensor.trigger_conversion().await?;
        bench.advance(ms(750));
        assert_eq!(sensor.temperature().await?, celsius(8.0));
        Outcome::Ok(())
    })
    .unwrap();
    assert_idle_and_lawful(&bench);
}

#[test]
fn a_dropped_measurement_leaves_only_a_continuous_chip_converting() {
    for state in State::ALL {
        let finished_after = (1..).find(|&polls| {
            let bench = state.prepare(quick_chip());
            let mut sensor = connect_async(&bench);
            let finished = poll_times(polls, sensor.measure()).is_some();
            assert_idle(&bench);
            // The first poll only waits for the rest that a new driver owes.
            let has_begun = polls > 1 || state == State::RUNNING;
            assert_eq!(keeps_converting(&bench), has_begun && state.is_continuous());

            bench.set_temperature(milli(-8.0));
            assert_eq!(block_on(sensor.measure()), Ok(celsius(-8.0)));
            assert_eq!(keeps_converting(&bench), state.is_continuous());
            assert_idle_and_lawful(&bench);
            finished
        });
        assert!(finished_after > Some(2));
    }
}

#[test]
fn a_dropped_write_still_gets_its_rest() {
    let next_calls: [fn(&Bench, AsyncSensor); 3] = [
        |_, mut sensor| assert!(block_on(sensor.limits()).is_ok()),
        |_, mut sensor| {
            // Dropped again, this time during the rest itself.
            poll_times(1, sensor.status());
            block_on(sensor.status()).unwrap();
        },
        |bench, sensor| {
            sensor.release();
            connect(bench).limits().unwrap();
        },
    ];
    for next_call in next_calls {
        let mut seen = Vec::new();
        for polls in 1..8 {
            let bench = Bench::default();
            let mut sensor = connect_async(&bench);
            poll_times(polls, sensor.set_limits(limits(30.0, 40.0)));
            assert_idle(&bench);
            next_call(&bench, sensor);
            assert_idle_and_lawful(&bench);
            seen.push(stored_limits(&bench));
        }
        seen.dedup();
        assert_eq!(seen, [(10.0, 15.0), (10.0, 40.0), (30.0, 40.0)]);
    }
}

#[test]
fn a_write_that_never_ends_times_out() {
    let bench = Bench::default();
    bench.inject(Event::Fault(Fault::EndlessWrite));
    let stored = block_on(connect_async(&bench).set_mode(Mode::OneShot));
    assert_eq!(stored, Err(Error::Timeout));
    assert!(bench.now() > ms(100));
}
