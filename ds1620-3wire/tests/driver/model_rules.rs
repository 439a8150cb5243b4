//! The model can fail: each rule is broken by hand, and reported.

use std::time::Duration;

use crate::hand::Hand;
use ds1620_3wire::sim::{Bench, Event, Rule};

/// `drive` is lawful given the datasheet's `least_ns`, and breaks just `rule` given 1 ns less.
#[track_caller]
fn assert_minimum(rule: Rule, least_ns: u64, drive: impl Fn(&Hand, u64) -> &Hand) {
    assert_eq!(drive(&Hand::new(), least_ns).broken_rules(), []);
    assert_eq!(drive(&Hand::new(), least_ns - 1).broken_rules(), [rule]);
}

fn open(hand: &Hand) -> &Hand {
    hand.rst(1).ns(1000)
}

#[test]
fn clock_low() {
    assert_minimum(Rule::ClockLow, 285, |h, t| open(h).clk(0).ns(t).clk(1));
}

#[test]
fn clock_high() {
    assert_minimum(Rule::ClockHigh, 285, |h, t| {
        open(h).clk(0).ns(500).clk(1).ns(t).clk(0)
    });
}

#[test]
fn clock_period() {
    assert_minimum(Rule::ClockPeriod, 572, |h, t| {
        open(h).clk(0).ns(285).clk(1).ns(t - 285).clk(0)
    });
}

#[test]
fn reset_setup() {
    assert_minimum(Rule::ResetSetup, 100, |h, t| h.rst(1).ns(t).clk(0));
}

#[test]
fn reset_hold() {
    assert_minimum(Rule::ResetHold, 40, |h, t| {
        open(h).clk(0).ns(500).clk(1).ns(t).rst(0)
    });
}

#[test]
fn reset_low() {
    assert_minimum(Rule::ResetLow, 125, |h, t| open(h).rst(0).ns(t).rst(1));
}

#[test]
fn eeprom_recovery() {
    assert_minimum(Rule::EepromRecovery, 10_000_000, |h, t| {
        h.begin(0x01).send(0x50, 9).rst(0).ns(t).rst(1)
    });
}

#[test]
fn data_setup() {
    assert_minimum(Rule::DataSetup, 35, |h, t| {
        open(h).clk(0).ns(500).dq(0).ns(t).clk(1)
    });
}

#[test]
fn data_hold() {
    assert_minimum(Rule::DataHold, 40, |h, t| {
        open(h).clk(0).ns(500).clk(1).ns(t).dq(0)
    });
}

#[test]
fn data_delay() {
    assert_minimum(Rule::DataDelay, 150, |h, t| {
        // The first bit of -60 °C is 0. Too early, the pull-up is all there is to see.
        assert_eq!(h.begin(0xAA).clk(0).ns(t).sample(), u16::from(t < 150));
        h
    });
}

#[test]
fn convert_pulse() {
    assert_minimum(Rule::ConvertPulse, 250, |h, t| h.clk(0).ns(t).clk(1));
}

#[test]
fn sampling_while_the_clock_is_high() {
    let hand = Hand::new();
    assert_eq!(hand.begin(0xAA).clk(0).ns(500).clk(1).ns(500).sample(), 1);
    assert_eq!(hand.broken_rules(), [Rule::SampleWhileLow]);
}

#[test]
fn starting_with_the_clock_low() {
    let hand = Hand::new();
    hand.clk(0).ns(500).command(0xEE);
    assert_eq!(hand.broken_rules(), [Rule::StartWithClockHigh]);
}

#[test]
fn holding_dq_low_against_the_chip() {
    let hand = Hand::new();
    // -60 °C starts with three zeros and a one.
    hand.begin(0xAA).send(0, 3);
    assert_eq!(hand.broken_rules(), []);
    assert_eq!(hand.send(0, 1).broken_rules(), [Rule::Contention]);
}

#[test]
fn only_eleven_commands_are_known() {
    let known = |&code: &u16| Hand::new().command(code).broken_rules() != [Rule::UnknownCommand];
    assert_eq!(
        (0..256).filter(known).collect::<Vec<_>>(),
        [
            0x01, 0x02, 0x0C, 0x22, 0xA0, 0xA1, 0xA2, 0xA9, 0xAA, 0xAC, 0xEE
        ]
    );
}

#[test]
fn a_slow_rise_eats_into_the_setup_time() {
    assert_minimum(Rule::DataSetup, 2035, |h, t| {
        let _: Bench = h.0.clone().with_rise_time(Duration::from_micros(2));
        open(h).dq(0).clk(0).dq(1).ns(t).clk(1)
    });
}

#[test]
fn a_violation_says_what_when_and_by_how_much() {
    let hand = Hand::new();
    open(&hand).clk(0).ns(200).clk(1);
    let violation = hand.0.chip().violations()[0];
    assert_eq!(violation.at(), Duration::from_nanos(1200));
    assert_eq!(
        violation.to_string(),
        "DS1620 at 1.2µs: CLK low time was 200ns, needs 285ns"
    );
}

#[test]
fn the_log_is_bounded() {
    let hand = Hand::new();
    for _ in 0..300 {
        hand.command(0x00);
    }
    assert_eq!(hand.broken_rules().len(), 256);
}

#[test]
fn the_log_survives_a_power_cut() {
    let hand = Hand::new();
    hand.command(0x00).0.inject(Event::PowerCycle);
    assert_eq!(hand.broken_rules(), [Rule::UnknownCommand]);
}

#[test]
fn the_log_can_be_cleared() {
    let mut chip = Hand::new().command(0x00).0.chip();
    assert_eq!(chip.violations().len(), 1);
    chip.clear_violations();
    assert_eq!(chip.violations(), []);
}
