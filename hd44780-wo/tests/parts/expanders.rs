//! The PCF8574 and the MCPs, and their wiring to the module.

use embedded_hal::digital::PinState::{High, Low};
use hd44780_wo::sim::{Event, Expander, Glitch, Line, Module, Panel, Rule};

use crate::hand::{Hand, assert_least_time, backpack, module, port, usual_wiring};

const RESET: Event = Event::Glitch(Glitch::ExpanderReset);

/// Strobes nibbles, each with RS in bit 4. `word` gives the port for RS, E and a nibble.
fn strobe(hand: &Hand, nibbles: &[u8], word: impl Fn(u8, u8, u8) -> u8) {
    for nibble in nibbles {
        hand.send(&[0, 1, 0].map(|enable| word(nibble >> 4, enable, nibble % 16)));
    }
}

fn usual(rs: u8, enable: u8, nibble: u8) -> u8 {
    nibble << 4 | enable << 2 | rs
}

/// From the 8-bit mode of power-up: four bits, two lines, display on, and an `A`.
const SHOW_A: [u8; 7] = [0x2, 0x2, 0x8, 0x0, 0xC, 0x14, 0x11];

fn backpack_showing_a() -> Hand {
    let hand = Hand::on(backpack(), 0x27);
    // E falls while the chip is still powering up, so that it takes nothing.
    strobe(hand.send_at(10_000, &[0xFB]), &SHOW_A, usual);
    assert_eq!(
        (hand.rows(), hand.broken()),
        (vec!["A".into(), "".into()], vec![])
    );
    hand
}

fn mcp23008() -> Hand {
    Hand::on(
        module().with_expander(Expander::mcp23008(0x20, usual_wiring())),
        0x20,
    )
}

fn mcp23017() -> Hand {
    Hand::on(module().with_expander(Expander::mcp23017(0x20, [])), 0x20)
}

fn ports(hand: &Hand) -> [String; 2] {
    [0, 8].map(|first| port(&hand.bench, first))
}

#[test]
fn a_strobe_through_an_expander_must_wait_for_the_chip() {
    assert_least_time(Rule::Busy, 61_106, |ns| {
        backpack_showing_a()
            .send_after(ns, &[usual(1, 1, 4)])
            .broken()
    });
}

#[test]
fn a_pcf8574_that_browns_out_raises_e_and_read_write_and_keeps_the_text() {
    let hand = backpack_showing_a();
    hand.bench.inject(RESET);
    assert_eq!(
        (port(&hand.bench, 0), hand.broken()),
        ("11111111".into(), vec![])
    );
    assert_eq!(hand.rows()[0], "A");
    assert!(hand.send(&[0]).broken().contains(&Rule::SelectHold));
    hand.bench.inject(Event::Glitch(Glitch::PowerCycle));
    assert_eq!(
        (port(&hand.bench, 0), hand.rows()[0].as_str()),
        ("11111111".into(), "")
    );
}

#[test]
fn lowering_e_on_a_fresh_pcf8574_ends_a_read_which_moves_the_counter() {
    let hand = Hand::on(backpack(), 0x27);
    strobe(hand.send(&[0xFB]), &SHOW_A, usual);
    assert_eq!((hand.rows()[0].as_str(), hand.broken()), (" A", vec![]));
}

#[test]
fn any_output_can_drive_any_line() {
    use Line::*;
    let wiring = (0..).zip([Db7, Db6, Db5, Db4, SecondEnable, Enable, Rs, Backlight]);
    let module = Module::new(Panel::new(40, 4)).with_expander(Expander::pcf8574(0x3F, wiring));
    let hand = Hand::on(module, 0x3F);
    // Both enables fall while the chips are still powering up.
    hand.send_at(10_000, &[0]);
    strobe(&hand, &SHOW_A, |rs, enable, nibble| {
        rs << 6 | enable << 4 | nibble.reverse_bits() >> 4
    });
    assert_eq!(hand.rows(), ["", "", "A", ""]);
    assert_eq!(hand.bench.level(Backlight), Low);
    assert_eq!(hand.send(&[0xC0]).bench.level(Backlight), High);
    assert_eq!(hand.broken(), []);
}

#[test]
fn an_output_can_switch_the_controllers_supply() {
    let expander = Expander::pcf8574(0x27, [(0, Line::Power)]);
    let hand = Hand::on(module().with_expander(expander), 0x27);
    let chips = |port| hand.send(&[port]).bench.module().chips().count();
    assert_eq!([1, 0, 1].map(chips), [1, 0, 1]);
}

#[test]
fn an_mcp_drives_its_latch_only_on_the_pins_that_are_outputs() {
    let hand = mcp23008();
    assert_eq!(port(&hand.send(&[0x0A, 0x08]).bench, 0), "--------");
    let levels =
        || [Line::Rs, Line::ReadWrite, Line::Db7, Line::Enable].map(|line| hand.bench.level(line));
    assert_eq!(levels(), [High, High, High, Low]);
    assert_eq!(ports(hand.send(&[0x00, 0xF0])), ["----1000", "--------"]);
    assert_eq!(levels(), [Low, Low, High, Low]);
    assert_eq!(port(&hand.send(&[0x09, 0x01]).bench, 0), "----0001");
    // The chip's own pull-up raises an E that is an input.
    hand.send(&[0x06, 0x04]).send(&[0x00, 0xF4]);
    assert_eq!(hand.bench.level(Line::Enable), High);
}

#[test]
fn an_mcp23008s_pointer_moves_on_until_seqop_is_set_and_again_after_a_brown_out() {
    let hand = mcp23008();
    // GPIO, OLAT, and round to IODIR.
    let outputs = || port(&hand.send(&[0x09, 0x10, 0x20, 0x80]).bench, 0);
    assert_eq!(outputs(), "-0100000");
    hand.send(&[0x05, 0x20]).send(&[0x00, 0x00]);
    assert_eq!(outputs(), "10000000");
    hand.bench.inject(RESET);
    assert_eq!(port(&hand.bench, 0), "--------");
    assert_eq!(outputs(), "-0100000");
    assert_eq!(hand.broken(), []);
    assert_eq!(hand.send(&[0x0B, 0x00]).broken(), [Rule::Undefined]);
}

#[test]
fn an_mcp23017_in_byte_mode_alternates_between_its_ports() {
    let hand = mcp23017();
    hand.send(&[0x00, 0x00, 0x00]).send(&[0x0B, 0x20]);
    assert_eq!(ports(hand.send(&[0x13, 1, 2, 3])), ["00000010", "00000011"]);
    assert_eq!(ports(hand.send(&[0x14, 4, 5, 6])), ["00000110", "00000101"]);
    assert_eq!(hand.broken(), []);
    assert_eq!(hand.send(&[0x16, 0x00]).broken(), [Rule::Undefined]);
}

#[test]
fn an_mcp23017s_bank_bit_moves_its_registers() {
    let hand = mcp23017();
    hand.send(&[0x0A, 0xA0]).send(&[0x10, 0x00]);
    assert_eq!(ports(hand.send(&[0x1A, 1, 2, 3])), ["--------", "00000011"]);
    // What was IOCON is port A's latch.
    hand.send(&[0x0A, 0x81]).send(&[0x00, 0x00]);
    assert_eq!(ports(&hand), ["10000001", "00000011"]);
    // Back in bank 0 and sequential mode: OLATB, and round to IODIRA.
    hand.send(&[0x15, 0x00]).send(&[0x15, 0x04, 0x0F]);
    assert_eq!(ports(&hand), ["1000----", "00000100"]);
    assert_eq!(hand.broken(), []);
    // The datasheet's own warning: the pointer is left on an address that has ceased to exist.
    assert_eq!(hand.send(&[0x0A, 0x80, 0x80]).broken(), [Rule::Undefined]);
}

#[test]
fn an_mcp_reads_its_buttons_through_its_pull_ups_and_its_polarity() {
    use embedded_hal::i2c::I2c;

    let hand = mcp23017();
    let mut i2c = hand.bench.i2c(hd44780_wo::sim::Clock::from_khz(100));
    let mut read_ports = || {
        let mut ports = [0xAA; 2];
        i2c.write_read(0x20, &[0x12], &mut ports).unwrap();
        ports
    };
    assert_eq!(read_ports(), [0, 0], "floating inputs");
    hand.send(&[0x0C, 0x1F, 0x03]);
    assert_eq!(read_ports(), [0x1F, 0x03]);
    hand.bench.set_buttons(&[2, 8]);
    assert_eq!(read_ports(), [0x1B, 0x02]);
    hand.send(&[0x02, 0x05]);
    assert_eq!(read_ports(), [0x1E, 0x02]);
    assert_eq!(hand.broken(), []);
}
