//! Every number on a command line is read in the same way.

use std::time::Duration;

use crate::common::{call, run};
use support::flags::{number_in, parse_number, parse_seconds, parse_speed, whole_number_in};

#[test]
fn every_reader_takes_the_same_spellings() {
    for text in ["2.5", "2,5", " +2,50 ", "25e-1", "\u{A0}2,5"] {
        assert_eq!(parse_number(text).unwrap(), 2.5);
        assert_eq!(parse_speed(text).unwrap(), 2.5);
        assert_eq!(number_in(0.0..=9.0, "rpm")(text).unwrap(), 2.5);
        assert_eq!(parse_seconds(text).unwrap(), Duration::from_millis(2500));
    }
    assert_eq!(number_in(0.0..=1e4, "rpm")("1500,5 RPM").unwrap(), 1500.5);
    for text in ["200", "200,0", "200.0", "2e2", " 200 ns"] {
        assert_eq!(whole_number_in(1..=255_u8, "ns")(text).unwrap(), 200);
    }
}

#[test]
fn a_refusal_names_the_range() {
    for text in ["", "nan", "inf", "-1", "256", "2,5", "1e99", "2 s", "1.000"] {
        let error = whole_number_in(1..=255_u8, "ns")(text).unwrap_err();
        assert!(error.to_string().contains("from 1 to 255"), "{text}");
    }
}

#[test]
fn a_comma_that_may_mark_the_thousands_is_never_guessed_in_silence() {
    for error in [parse_number("3,500"), number_in(0.0..=1e4, "")("3,500")] {
        let message = error.unwrap_err().to_string();
        assert!(message.contains("write 3500 or 3.500"), "{message}");
    }
    assert_eq!(parse_speed("3,500").unwrap(), 3.5, "3500 is out of range");
    assert!(parse_number("-3,500").is_err());
    for flag in ["--interval", "--seconds"] {
        run("lcd-ticker", &["--list", flag, "1,500"]).fails(2, &["write 1500 or 1.500"]);
    }
}

#[test]
fn the_programs_use_these_readers() {
    let args = "--list --timeout 2,5s --headlines 1,0 --cable-margin 50ns";
    let output = call("lcd-ticker", args);
    assert_eq!(output.success().stdout.lines().count(), 2);
}
