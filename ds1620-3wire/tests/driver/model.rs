//! The model against the datasheet, without the driver.

use std::time::Duration;

use crate::hand::Hand;
use ds1620_3wire::sim::{Bench, Chip, Event, Fault, Inputs, MilliCelsius};
use embedded_hal::digital::PinState::{High, Low};

/// The datasheet's table of temperatures and codes.
const CODES: [(i32, u16); 7] = [
    (125_000, 0x0FA),
    (25_000, 0x032),
    (500, 0x001),
    (0, 0x000),
    (-500, 0x1FF),
    (-25_000, 0x1CE),
    (-55_000, 0x192),
];

/// Makes one conversion, by a pulse on CLK/CONV.
fn convert(hand: &Hand, millicelsius: i32) -> &Hand {
    hand.0.set_temperature(MilliCelsius(millicelsius));
    hand.clk(0).ms(1).clk(1).ms(750)
}

fn outputs(chip: &Chip) -> [u8; 3] {
    let pins = chip.outputs();
    [pins.high, pins.low, pins.com].map(|level| u8::from(level == High))
}

#[test]
fn readings_and_limits_follow_the_code_table() {
    let hand = Hand::new();
    for (millicelsius, code) in CODES {
        assert_eq!(convert(&hand, millicelsius).read(0xAA, 9), code);
        assert_eq!(hand.read(0xAA, 16), code, "zeros follow the ninth bit");
        assert_eq!(hand.write(0x01, code, 9).ms(10).read(0xA1, 9), code);
        assert_eq!(hand.0.chip().eeprom().high, MilliCelsius(millicelsius));
        assert_eq!(hand.write(0x02, code, 16).ms(10).read(0xA2, 9), code);
        assert_eq!(hand.0.chip().eeprom().low, MilliCelsius(millicelsius));
    }
    assert_eq!(hand.0.chip().eeprom_writes(), 14);
    assert_eq!(hand.broken_rules(), []);
}

#[test]
fn a_new_chip_has_the_factory_state() {
    let hand = Hand::new();
    let registers = [0xAA, 0xA1, 0xA2].map(|command| hand.read(command, 9));
    assert_eq!(registers, [0x188, 0x01E, 0x014]);
    assert_eq!(hand.read(0xAC, 8), 0x88);
    assert_eq!(outputs(&hand.0.chip()), [0, 0, 0]);
}

#[test]
fn one_shot_converts_once_in_750_ms() {
    let hand = Hand::new();
    hand.write(0x0C, 0x03, 8).ms(10).command(0xEE).ms(749);
    assert_eq!((hand.read(0xAC, 8), hand.read(0xAA, 9)), (0x0B, 0x188));
    hand.ms(1);
    assert_eq!((hand.read(0xAC, 8), hand.read(0xAA, 9)), (0xCB, 43));
    assert!(!hand.0.chip().is_converting());
}

#[test]
fn continuous_conversion_runs_until_stopped_and_finishes_its_last() {
    let hand = Hand::new();
    hand.command(0xEE).ms(75_100);
    hand.0.set_temperature(MilliCelsius(30_000));
    assert_eq!(hand.ms(700).command(0x22).read(0xAA, 9), 43);
    hand.0.set_temperature(MilliCelsius(0));
    assert!(hand.ms(690).0.chip().is_converting());
    assert!(!hand.ms(20).0.chip().is_converting());
    assert_eq!(hand.read(0xAA, 9), 60);
}

#[test]
fn done_is_of_no_use_during_continuous_conversion() {
    let hand = Hand::new();
    hand.command(0xEE);
    assert_eq!(hand.read(0xAC, 8) ^ hand.read(0xAC, 8), 0x80);
}

#[test]
fn a_write_to_a_busy_eeprom_is_lost() {
    let hand = Hand::new();
    hand.write(0x01, 0x50, 9).ms(9).write(0x02, 0x02, 9);
    assert_eq!(hand.read(0xAC, 8), 0x98);
    assert_eq!(hand.ms(1).read(0xAC, 8), 0x88);
    assert_eq!((hand.read(0xA1, 9), hand.read(0xA2, 9)), (0x50, 0x14));
    assert_eq!(hand.0.chip().eeprom_writes(), 1);
}

#[test]
fn a_write_cut_short_is_discarded() {
    let hand = Hand::new();
    assert_eq!(hand.write(0x01, 0x50, 8).read(0xA1, 9), 0x1E);
    assert_eq!(hand.0.chip().eeprom_writes(), 0);
}

#[test]
fn flags_latch_until_written_zero() {
    let hand = Hand::new();
    assert_eq!(convert(&hand, 14_500).read(0xAC, 8), 0x88);
    assert_eq!(convert(&hand, 15_000).read(0xAC, 8), 0xC8);
    assert_eq!(convert(&hand, 10_000).read(0xAC, 8), 0xE8);
    assert_eq!(convert(&hand, 12_000).read(0xAC, 8), 0xE8);
    assert_eq!(hand.write(0x0C, 0x20, 8).ms(10).read(0xAC, 8), 0xA8);
    assert_eq!(hand.write(0x0C, 0x40, 8).ms(10).read(0xAC, 8), 0xC8);
}

#[test]
fn a_power_cut_keeps_only_the_eeprom() {
    let hand = Hand::new();
    convert(&hand, 50_000).write(0x01, 0x50, 9).ms(10);
    hand.write(0x0C, 0x42, 8).ms(10).command(0xEE);
    hand.0.inject(Event::PowerCycle);
    assert_eq!((hand.read(0xAC, 8), hand.read(0xAA, 9)), (0x8A, 0x188));
    assert_eq!(hand.read(0xA1, 9), 0x50);
    assert_eq!(outputs(&hand.0.chip()), [0, 0, 0]);
    assert!(!hand.0.chip().is_converting());
}

#[test]
fn a_power_cut_spoils_the_cell_being_written() {
    let hand = Hand::new();
    hand.write(0x01, 0x50, 9).ms(5).0.inject(Event::PowerCycle);
    assert_eq!((hand.read(0xA1, 9), hand.read(0xA2, 9)), (0x1FF, 0x14));
}

#[test]
fn counter_and_slope_give_the_fraction() {
    let hand = Hand(Bench::new(Chip::new().with_slope(100)));
    // 21 - 0.25 + (100 - 42) / 100
    assert_eq!(convert(&hand, 21_330).read(0xAA, 9), 43);
    let counts = [0xA0, 0xA9, 0xA0].map(|command| hand.read(command, 9));
    assert_eq!(counts, [42, 100, 100]);
}

#[test]
fn the_cpu_bit_disables_clk_conv() {
    let hand = Hand::new();
    hand.write(0x0C, 0x02, 8).ms(10);
    assert_eq!(convert(&hand, 25_000).read(0xAA, 9), 0x188);
}

#[test]
fn clk_conv_held_low_overrides_one_shot() {
    let hand = Hand::new();
    hand.write(0x0C, 0x01, 8).ms(10).clk(0).ms(5_000);
    assert!(hand.0.chip().is_converting());
    assert!(!hand.clk(1).ms(750).0.chip().is_converting());
}

#[test]
fn a_board_can_run_the_chip_alone_from_levels_and_time() {
    let mut chip = Chip::new();
    let mut now = Duration::ZERO;
    let pulled_down = Inputs {
        rst: Low,
        clk: Low,
        dq: High,
    };
    chip.power_off(now);
    chip.set_inputs(now, pulled_down);
    assert!(!chip.is_converting());
    chip.set_temperature(now, MilliCelsius(12_000));
    chip.power_on(now);
    for (millicelsius, expected) in [
        (14_500, [0, 0, 0]),
        (15_000, [1, 0, 1]),
        (10_500, [0, 0, 1]),
        (10_000, [0, 1, 0]),
        (14_500, [0, 0, 0]),
    ] {
        chip.set_temperature(now, MilliCelsius(millicelsius));
        now += Duration::from_secs(86_400);
        chip.advance(now);
        assert_eq!(chip.temperature(), MilliCelsius(millicelsius));
        assert_eq!(outputs(&chip), expected, "at {millicelsius}");
    }
}

#[test]
fn a_board_can_tell_when_the_chip_drives_dq() {
    let hand = Hand::new();
    assert_eq!(hand.begin(0xAA).0.chip().drives_dq_from(), None);
    let chip = hand.clk(0).0.chip();
    let from = chip.now() + Duration::from_nanos(150);
    assert_eq!(chip.drives_dq_from(), Some(from));
    assert_eq!((chip.dq(chip.now()), chip.dq(from)), (None, Some(Low)));
}

#[test]
fn a_dead_bus_reads_like_a_temperature() {
    for (fault, code) in [(Fault::Absent, 0x1FF), (Fault::DqStuckLow, 0)] {
        let hand = Hand::new();
        hand.0.inject(Event::Fault(fault));
        assert_eq!(hand.read(0xAA, 9), code);
        hand.0.inject(Event::Mend);
        assert_eq!(hand.read(0xAA, 9), 0x188);
    }
}

#[test]
fn a_short_in_mid_command_turns_a_careless_read_into_a_write() {
    let hand = Hand::new();
    // RST, then three operations a bit: the short comes after the low half of A1h.
    hand.0.inject_after(13, Event::Fault(Fault::DqStuckLow));
    hand.read(0xA1, 9);
    assert_eq!(hand.0.chip().eeprom().high, MilliCelsius(0));
}

#[test]
fn swapped_wires_reach_the_chip_crossed() {
    let sends_start = |fault, rst: fn(&Hand, u16) -> &Hand, clk: fn(&Hand, u16) -> &Hand, dq| {
        let (hand, dq): (_, fn(&Hand, u16) -> &Hand) = (Hand::new(), dq);
        // With the CPU bit set, only a start command makes the chip convert.
        hand.write(0x0C, 0x02, 8).ms(10);
        hand.0.inject(Event::Fault(fault));
        rst(clk(rst(&hand, 0), 1), 1);
        for bit in 0..8 {
            clk(dq(clk(&hand, 0), 0xEE >> bit & 1), 1);
        }
        hand.0.chip().is_converting()
    };
    let (rst, clk, dq) = (Hand::rst, Hand::clk, Hand::dq);
    assert!(sends_start(Fault::SwappedClkRst, clk, rst, dq));
    assert!(sends_start(Fault::SwappedClkDq, rst, dq, clk));
    assert!(sends_start(Fault::SwappedRstDq, dq, clk, rst));
    assert!(!sends_start(Fault::SwappedRstDq, rst, clk, dq));
}

#[test]
fn the_counter_runs_through_all_its_values_during_a_conversion() {
    let hand = Hand::new();
    hand.command(0xEE);
    let mut seen: Vec<_> = (0..40).map(|_| hand.ms(1).read(0xA0, 9)).collect();
    seen.sort_unstable();
    seen.dedup();
    assert_eq!(seen, (0..=16).collect::<Vec<_>>());
}

#[test]
fn the_bench_counts_every_pin_operation() {
    let hand = Hand::new();
    hand.rst(1).clk(1).dq(0).sample();
    assert_eq!(hand.0.pin_operations(), 4);
}
