//! The chips of RGB backlights.

use embedded_hal::i2c::{ErrorKind, I2c, NoAcknowledgeSource};
use hd44780_wo::bus::i2c::RgbBacklight;
use hd44780_wo::sim::RgbChip::{DfRobot2D, DfRobot6B, GroveV5, Pca9633};
use hd44780_wo::sim::{Clock, Event, Glitch, RgbChip, Rule, Variant};
use hd44780_wo::{Color, I2cBus, Lcd};

use crate::hand::{Hand, assert_least_time, module};

const ADDRESS: u8 = 0x62;

fn fitted(chip: RgbChip) -> Hand {
    Hand::on(
        module()
            .with_variant(Variant::Aip31068)
            .with_rgb(chip, ADDRESS),
        ADDRESS,
    )
}

fn color(hand: &Hand) -> [u8; 3] {
    let color = hand.bench.module().color().unwrap();
    [color.red, color.green, color.blue]
}

#[test]
fn a_chip_shows_its_colour_only_if_no_step_is_left_out() {
    let steps: [(RgbChip, &[[u8; 2]]); 4] = [
        (Pca9633, &[[0, 0], [8, 0xAA], [4, 1], [3, 2], [2, 3]]),
        (GroveV5, &[[4, 0x15], [6, 0], [7, 1], [8, 2]]),
        (
            DfRobot6B,
            &[[0, 0x20], [2, 1], [3, 4], [6, 1], [5, 2], [4, 3], [7, 0xFF]],
        ),
        (DfRobot2D, &[[1, 1], [2, 2], [3, 3]]),
    ];
    for (chip, steps) in steps {
        for left_out in 0..=steps.len() {
            let hand = fitted(chip);
            for (_, step) in steps.iter().enumerate().filter(|step| step.0 != left_out) {
                hand.send(step);
            }
            assert_eq!(
                color(&hand) == [1, 2, 3],
                left_out == steps.len(),
                "{chip:?}"
            );
            hand.bench.inject(Event::Glitch(Glitch::PowerCycle));
            assert_eq!((color(&hand), hand.broken()), ([0; 3], vec![]));
        }
    }
}

#[test]
fn a_chip_needs_time_after_waking_or_a_reset() {
    for (chip, first, us) in [(Pca9633, [0, 0], 500), (GroveV5, [0, 7], 200)] {
        assert_least_time(Rule::Settling, us * 1000, |ns| {
            fitted(chip)
                .send(&first)
                .send_after(ns, &[4, 0x15])
                .broken()
        });
    }
}

#[test]
fn a_grove_v5_glows_at_its_lowest_step_and_is_at_its_brightest_from_step_191() {
    let hand = fitted(GroveV5);
    hand.send(&[6, 0]).send(&[7, 191]).send(&[8, 255]);
    assert_eq!(color(hand.send(&[4, 0b01_01_01])), [1, 255, 255]);
    assert_eq!(color(hand.send(&[4, 0b01_00_00])), [0, 0, 255]);
}

#[test]
fn the_driver_gives_a_grove_v5_every_level_to_within_a_step_and_true_darkness() {
    let module = module().with_variant(Variant::Aip31068);
    let hand = Hand::on(module.with_rgb(GroveV5, 0x30), 0x30);
    let bus = I2cBus::aip31068(hand.bench.i2c(Clock::from_khz(100)));
    let bus = bus.with_rgb(RgbBacklight::GROVE_V5, Color::WHITE);
    let mut lcd = Lcd::builder(bus, hand.bench.delay()).init().unwrap();
    for level in 0..=255 {
        for lit in 0..3 {
            let mut wanted = [0; 3];
            wanted[lit] = level;
            let [red, green, blue] = wanted;
            lcd.set_color(Color::new(red, green, blue)).unwrap();
            for (shown, wanted) in color(&hand).into_iter().zip(wanted) {
                assert!(shown.abs_diff(wanted) <= 1, "{shown} for {wanted}");
                assert_eq!(shown == 0, wanted == 0);
            }
        }
    }
    assert_eq!(hand.broken(), []);
}

#[test]
fn a_pca9633_advances_its_pointer_only_when_asked() {
    let hand = fitted(Pca9633);
    hand.send(&[0, 0]).send(&[8, 0xAA]);
    assert_eq!(color(hand.send(&[0x02, 1, 2, 3])), [0, 0, 3]);
    assert_eq!(color(hand.send(&[0x82, 1, 2, 3])), [3, 2, 1]);
    assert_eq!(color(hand.send(&[0xA4, 4, 5, 6])), [4, 2, 6]);
    assert_eq!(hand.broken(), []);
    assert_eq!(hand.send(&[0x22]).broken(), [Rule::Undefined]);
}

#[test]
fn a_pca9633s_outputs_follow_their_modes() {
    let hand = fitted(Pca9633);
    hand.send(&[0, 0]).send(&[0x82, 100, 100, 100, 0, 51]);
    assert_eq!(color(hand.send(&[8, 0b01_10_11])), [255, 100, 20]);
    // Blinking rather than dimming; then inverted.
    assert_eq!(color(hand.send(&[1, 0x20])), [255, 100, 100]);
    assert_eq!(color(hand.send(&[1, 0x10])), [0, 155, 235]);
}

#[test]
fn a_pca9633_shares_the_bus_answers_all_calls_and_refuses_reserved_registers() {
    let hand = fitted(Pca9633);
    let mut i2c = hand.bench.i2c(Clock::from_khz(100));
    let refused = |source| Err(ErrorKind::NoAcknowledge(source));
    assert_eq!(i2c.write(0x3E, &[]), Ok(()));
    assert_eq!(i2c.write(ADDRESS, &[0x0C]), Ok(()));
    assert_eq!(
        i2c.write(ADDRESS, &[0x0D]),
        refused(NoAcknowledgeSource::Data)
    );
    assert_eq!(i2c.write(0x70, &[0, 0]), Ok(()));
    assert_eq!(
        i2c.write(0x70, &[0, 0]),
        refused(NoAcknowledgeSource::Address)
    );
}

#[test]
fn a_second_hand_chip_is_not_trusted_with_two_values_or_an_unknown_register() {
    for bytes in [&[1, 1, 2][..], &[9, 0]] {
        assert_eq!(fitted(DfRobot2D).send(bytes).broken(), [Rule::Undefined]);
    }
}
