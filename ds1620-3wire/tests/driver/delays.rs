//! The delays of real boards: one for all drivers, slow to divide, early, or wrong in their unit.

use std::time::Duration;

use crate::common::*;
use ds1620_3wire::sim::{Bench, Chip, Delay, Rule};
use ds1620_3wire::{AsyncDs1620, Ds1620, Timing};
use embedded_hal::delay::DelayNs;

/// Like arduino-hal's delay, it loses two microseconds in every 4,096, and has no `delay_ms` of
/// its own. Its `delay_ns` is cheap only for a constant.
struct AvrDelay(Delay);

impl DelayNs for AvrDelay {
    fn delay_ns(&mut self, ns: u32) {
        assert!([286, 143].contains(&ns), "{ns} ns would need a division");
        self.0.delay_ns(ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us - us / 4096 * 2);
    }
}

#[test]
fn every_timing_keeps_the_rules_on_an_avr_delay_without_a_division() {
    let custom = |ns| Timing::SAFE.with_half_period(Duration::from_nanos(ns));
    for timing in [Timing::SAFE, Timing::DATASHEET, custom(287), custom(7_500)] {
        let bench = Bench::default();
        let delay = AvrDelay(bench.delay());
        let sensor = Ds1620::new(bench.rst(), bench.clk(), bench.dq(), delay);
        let mut sensor = sensor.unwrap().with_timing(timing);
        sensor.set_limits(limits(18.0, 22.0)).unwrap();
        assert_eq!(sensor.measure(), Ok(celsius(21.5)));
        assert_idle_and_lawful(&bench);
    }
}

#[test]
fn both_drivers_lend_their_delay() {
    let (bench, mut sensor) = factory();
    let start = bench.now();
    sensor.delay_mut().delay_ms(3);
    assert_eq!(bench.now() - start, ms(3));

    let mut sensor = connect_async(&bench);
    let start = bench.now();
    sensor.delay_mut().delay_ms(4);
    assert_eq!(bench.now() - start, ms(4));
}

/// The delays that count whole microseconds, each at its worst.
#[derive(Clone, Copy, Debug)]
enum Hal {
    /// stm32f1xx-hal 0.11: nanoseconds are taken for microseconds, and one of those for none.
    Stm32F1,
    /// stm32f4xx-hal 0.23: the same, but one is taken for two.
    Stm32F4,
    /// rp2040-hal, rp235x-hal and esp-hal count a timer's ticks, and the first may come at once.
    FreeRunning,
}

struct TimerDelay(Hal, Delay);

impl DelayNs for TimerDelay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(match self.0 {
            Hal::Stm32F1 | Hal::Stm32F4 => ns,
            Hal::FreeRunning => ns.div_ceil(1000),
        });
    }

    fn delay_us(&mut self, us: u32) {
        self.1.delay_us(match (self.0, us) {
            (Hal::Stm32F1, 1) => 0,
            (Hal::Stm32F4, 1) => 2,
            (Hal::FreeRunning, _) => us.saturating_sub(1),
            _ => us,
        });
    }
}

#[test]
fn timers_of_whole_microseconds_break_no_rule_and_slow_nothing() {
    let custom = |us| Timing::SAFE.with_half_period(Duration::from_micros(us));
    let fastest = Timing::DATASHEET.with_margin(Duration::from_micros(1));
    for hal in [Hal::Stm32F1, Hal::Stm32F4, Hal::FreeRunning] {
        for timing in [Timing::SAFE, fastest, custom(1), custom(2), custom(3)] {
            let bench = State::RUNNING.prepare(Chip::new());
            let delay = TimerDelay(hal, bench.delay());
            let sensor = Ds1620::new(bench.rst(), bench.clk(), bench.dq(), delay);
            let mut sensor = sensor.unwrap().with_timing(timing);
            sensor.set_limits(limits(18.0, 22.0)).unwrap();
            bench.set_temperature(milli(-3.5));
            let start = bench.now();
            assert_eq!(sensor.measure(), Ok(celsius(-3.5)), "{hal:?}, {timing:?}");
            let measured = bench.now();
            assert_eq!(sensor.temperature(), Ok(celsius(-3.5)));
            assert!(measured - start < ms(2000) && bench.now() - measured < ms(1));
            assert_idle_and_lawful(&bench);
        }
    }
}

/// A delay on a 1 kHz timer, which always ends a whole tick early.
struct Early(Delay);

impl DelayNs for Early {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns.saturating_sub(1_000_000));
    }
}

impl embedded_hal_async::delay::DelayNs for Early {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }
}

/// The rules that the blocking and the async driver break on an early delay.
fn broken_rules(timing: Timing) -> [Vec<Rule>; 2] {
    [false, true].map(|is_async| {
        let bench = Bench::default();
        let (rst, clk, dq, delay) = (bench.rst(), bench.clk(), bench.dq(), Early(bench.delay()));
        let stored = if is_async {
            let sensor = AsyncDs1620::new(rst, clk, dq, delay).unwrap();
            block_on(sensor.with_timing(timing).set_limits(limits(18.0, 22.0)))
        } else {
            let sensor = Ds1620::new(rst, clk, dq, delay).unwrap();
            sensor.with_timing(timing).set_limits(limits(18.0, 22.0))
        };
        assert_eq!(stored, Ok(()));
        let chip = bench.chip();
        chip.violations().iter().map(|it| it.rule()).collect()
    })
}

#[test]
fn a_margin_of_one_tick_mends_an_early_delay_in_frames_and_in_the_eeproms_rest() {
    // A slow clock and half a tick are enough for the frames, but not for the rest.
    let slow = Timing::SAFE.with_half_period(ms(1));
    for rules in broken_rules(slow.with_margin(Duration::from_micros(501))) {
        assert_eq!(rules, [Rule::EepromRecovery; 2]);
    }
    for timing in [Timing::SAFE, Timing::DATASHEET] {
        assert_eq!(broken_rules(timing.with_margin(ms(1))), [[], []]);
    }
}
