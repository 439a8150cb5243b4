//! The decoders, against contacts that bounce.

use embedded_hal::digital::PinState;
use fastrand::Rng;
use hd44780_wo::input::{Buttons, Detent, Encoder, Hold, Key, Millis, keypad_shield, matrix};

/// The presses in three seconds, each with its time, if `pressed` is asked every millisecond.
fn presses<K: Copy + PartialEq>(
    mut buttons: Buttons<K>,
    mut pressed: impl FnMut(u32) -> Option<K>,
) -> Vec<(u32, K)> {
    // The clock wraps on the way.
    let now = |ms: u32| Millis::new(ms.wrapping_sub(300));
    (0..3000)
        .filter_map(|ms| Some((ms, buttons.update(pressed(ms), now(ms))?)))
        .collect()
}

fn held(key: Key, for_ms: u32) -> Vec<(u32, Key)> {
    presses(Buttons::new(), |ms| (ms < for_ms).then_some(key))
}

#[test]
fn a_press_that_bounces_through_other_keys_counts_once() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let key = random.choice([Key::Up, Key::Left, Key::Enter]).unwrap();
        let length = random.u32(25..400);
        let found = presses(Buttons::new(), |ms| match ms {
            _ if ms < 9 || (length..length + 9).contains(&ms) => {
                random.choice([None, Some(key), Some(Key::Down)]).unwrap()
            }
            _ => (ms < length).then_some(key),
        });
        assert_eq!(
            Vec::from_iter(found.iter().map(|it| it.1)),
            [key],
            "seed {seed}"
        );
    }
}

#[test]
fn a_press_counts_after_10_ms_and_a_spike_does_not() {
    assert_eq!(held(Key::Left, 10), []);
    assert_eq!(held(Key::Left, 2000), [(10, Key::Left)]);
}

#[test]
fn a_held_key_repeats_ever_faster() {
    let times = Vec::from_iter(held(Key::Up, 2500).iter().map(|it| it.0));
    let gaps = Vec::from_iter(times.windows(2).map(|pair| pair[1] - pair[0]));
    assert_eq!((&gaps[..2], gaps.last()), (&[500, 200][..], Some(&30)));
    assert!(gaps.is_sorted_by(|earlier, later| earlier >= later));
    assert!(times.last() < Some(&2500));
}

#[test]
fn a_long_press_of_enter_is_back_and_nothing_else() {
    assert_eq!(held(Key::Enter, 400), [(410, Key::Enter)]);
    assert_eq!(held(Key::Enter, 2000), [(510, Key::Back)]);
}

#[test]
fn keys_of_any_type_can_follow_each_other_without_a_gap() {
    let found = presses(Buttons::with_hold(|_| Hold::Once), |ms| {
        ["F1", "F2"].get(ms as usize / 100).copied()
    });
    assert_eq!(found, [(10, "F1"), (111, "F2")]);
}

#[test]
fn repeats_that_a_pause_has_missed_are_dropped() {
    let mut buttons = Buttons::new();
    let mut at = |ms| buttons.update(Some(Key::Down), Millis::new(ms)).is_some();
    assert_eq!(
        [0, 10, 5000, 5001, 5002].map(&mut at),
        [false, true, true, false, false]
    );
}

#[test]
fn both_ladders_of_the_shield_are_read_with_resistors_that_are_5_percent_off() {
    let keys = [Key::Right, Key::Up, Key::Down, Key::Left, Key::Enter];
    for (top, chain) in [
        (2000.0, [0.0, 330.0, 950.0, 1950.0, 5250.0]),
        (3000.0, [0.0, 330.0, 1000.0, 2000.0, 5000.0]),
    ] {
        for (key, ohms) in keys.into_iter().zip(chain) {
            for error in [0.95, 1.0, 1.05] {
                let reading = 1023.0 * ohms * error / (ohms * error + top / error);
                assert_eq!(keypad_shield(reading as u16), Some(key), "{reading}");
            }
        }
    }
    assert_eq!(keypad_shield(1000), None);
}

#[test]
fn a_matrix_gives_each_key_alone_and_none_of_two() {
    let keys: [[_; 5]; 11] = std::array::from_fn(|row| std::array::from_fn(|column| (row, column)));
    let scan = |down: &[(usize, usize)]| {
        let low = |row| {
            down.iter()
                .filter(|key| key.0 == row)
                .map(|key| 1 << key.1)
                .sum::<u8>()
        };
        matrix(&keys, (0..11).map(|row| 0b1_1111 - low(row)))
    };
    assert_eq!(scan(&[]), None);
    for key in keys.concat() {
        assert_eq!(scan(&[key]), Some(key));
    }
    assert_eq!(
        (scan(&[(0, 0), (0, 4)]), scan(&[(0, 0), (10, 0)])),
        (None, None)
    );
}

/// Shows the encoder a knob that is so many steps clockwise from where both contacts are open.
fn place(encoder: &mut Encoder, step: i32) {
    let is_open = |offset: i32| PinState::from((step + offset).rem_euclid(4) < 2);
    encoder.update(is_open(1), is_open(0));
}

fn clicks(encoder: &mut Encoder) -> i32 {
    let keys = std::iter::from_fn(|| encoder.take_key());
    keys.map(|key| if key == Key::Clockwise { 1 } else { -1 })
        .sum()
}

#[test]
fn an_encoder_counts_every_click_however_it_bounces_and_wherever_it_starts() {
    for (detent, steps, start) in [
        (Detent::FourSteps, 4, 0),
        (Detent::TwoSteps, 2, 0),
        (Detent::TwoSteps, 2, 2),
    ] {
        let (mut random, mut encoder, mut step) = (Rng::with_seed(1), Encoder::new(detent), start);
        place(&mut encoder, step);
        for _ in 0..300 {
            let turn = random.i32(-9..=9);
            for _ in 0..turn.abs() * steps {
                for _ in 0..=random.u8(..4) {
                    place(&mut encoder, step);
                    place(&mut encoder, step + turn.signum());
                }
                step += turn.signum();
            }
            assert_eq!(clicks(&mut encoder), turn, "{detent:?}");
        }
    }
}

#[test]
fn half_a_click_and_back_is_none_and_a_missed_step_loses_none() {
    for (steps, expected) in [
        (&[1, 2, 3, 2, 1, 0][..], 0),
        (&[1, 3, 4], 1),
        (&[-2, -3, -4], -1),
    ] {
        let mut encoder = Encoder::new(Detent::FourSteps);
        steps.iter().for_each(|&step| place(&mut encoder, step));
        assert_eq!(clicks(&mut encoder), expected, "{steps:?}");
    }
}
