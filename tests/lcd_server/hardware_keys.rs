//! `--keys`, and when contacts are looked at. `tests/kernel` follows keys from the wire to a client.

use std::ops::Range;
use std::time::Duration;

use support::PortKeypad;
use support::wiring::{Controllers, Wiring};

use crate::common::run;
use crate::keys::{Keys, Place, Poller};

/// The presses that 2 s give, with their times, if key 1 is down during the microseconds `down`.
fn presses(keys: &str, down: &[Range<u64>]) -> Vec<(String, u64)> {
    let keys: Keys = keys.parse().unwrap();
    let (mut poller, mut now, mut presses) = (Poller::new(&keys), 0, Vec::new());
    while now < 2_000_000 {
        let is_down = down.iter().any(|span| span.contains(&now));
        let (name, pause) = poller.update(
            is_down.then_some(Place::Number(1)),
            Duration::from_micros(now),
        );
        presses.extend(name.map(|name| (name.into(), now)));
        now += pause.as_micros() as u64;
    }
    presses
}

fn names(keys: &str, down: Range<u64>) -> Vec<String> {
    presses(keys, &[down])
        .into_iter()
        .map(|(name, _)| name)
        .collect()
}

#[test]
fn a_press_comes_once_and_within_4_ms_of_its_debounce() {
    for edge in (100_000..110_000).step_by(137) {
        let settled = edge + 1_500;
        let bouncing = [
            edge..edge + 400,
            edge + 900..edge + 1_100,
            settled..edge + 80_000,
        ];
        let [(_, time)] = presses("port", &bouncing)[..] else {
            panic!("at {edge}")
        };
        assert!(
            (edge + 10_000..=settled + 14_000).contains(&time),
            "{edge}: {time}"
        );
        assert_eq!(names("port", edge..edge + 6_000), [""; 0]);
    }
}

#[test]
fn a_held_key_repeats_or_becomes_another_but_enter_does_neither() {
    let (short, long) = (0..100_000, 0..1_500_000);
    assert!(names("plate,1=Up", long.clone()).len() > 5);
    assert_eq!(names("plate,1=Enter", long.clone()), ["Enter"]);
    assert_eq!(names("plate", long.clone()), ["Escape"]);
    assert_eq!(names("plate", short.clone()), ["Enter"]);
    assert_eq!(names("Plate, 1 = /", short), ["/"]);
    assert_eq!(names("plate,1=", long), [""; 0]);
}

#[test]
fn the_rows_are_lcdprocs() {
    for (wiring, rows) in [
        ("4bit", &[2, 3, 4, 5, 6, 7, 1, 14, 16, 17][..]),
        ("4bit,rw=none,backlight=!7", &[2, 3, 4, 5, 6, 1, 14, 16, 17]),
        ("lcdtime", &[2, 3, 4, 5, 6, 7, 8, 9, 1]),
        ("lcdtime,backlight=none", &[2, 3, 4, 5, 6, 7, 8, 9, 1, 17]),
        ("winamp", &[2, 3, 4, 5, 6, 7, 8, 9]),
    ] {
        let pins = PortKeypad::rows(&Wiring::parse(wiring, Controllers::One).unwrap());
        assert_eq!(Vec::from_iter(pins.iter().map(|pin| pin.get())), rows);
    }
}

#[test]
fn keys_that_cannot_be_there_are_a_wrong_call() {
    for (flags, words) in [
        ("--keys buttons", "begin with port, plate"),
        ("--keys /dev/parport0", "begin with port, plate"),
        ("--keys port,6=Up", "6=Up: a key is a column"),
        ("--keys port,1.12=Up", "a row up to 11"),
        ("--keys plate,Up", "write KEY=NAME"),
        ("--keys gpio", "name its keys, as in gpio,5=Enter"),
        ("--keys gpio,5=Up\nkey", "one word"),
        ("--keys /dev/input/event0,up=Up", "evtest"),
        ("--keys port --keys port", "twice"),
        ("--keys port --wiring pcf8574", "not on a parallel port"),
        ("--keys plate --wiring adafruit", "adafruit-shield"),
    ] {
        let flags = format!("--listen 127.0.0.1:0 --seconds 0.1 {flags}");
        run("lcd-server", &Vec::from_iter(flags.split(' '))).fails(2, &[words]);
    }
}
