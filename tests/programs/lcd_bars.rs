//! `lcd-bars`, and its reader of numbers.

#[path = "../../examples/lcd-bars/backlog.rs"]
mod backlog;
#[path = "../../examples/lcd-bars/numbers.rs"]
mod numbers;

use crate::common::{Running, example, run, run_with_input, seeded};
use proptest::prelude::*;
use support::text::Encoding;

fn bars(args: &str, input: impl AsRef<[u8]>) -> Vec<String> {
    let args: Vec<_> = args.split(' ').collect();
    let output = run_with_input("lcd-bars", &args, input).success();
    assert!(!output.stderr.contains("warning"), "{}", output.stderr);
    output.screen().into_iter().map(String::from).collect()
}

#[test]
fn each_dot_of_height_is_shown_on_either_rom() {
    let ramp: String = (1..=16).map(|height| format!("{height};")).collect();
    for rom in ["a00", "a02"] {
        assert_eq!(
            bars(&format!("--max 16 --rom {rom}"), &ramp),
            ["        ▁▂▃▄▅▆▇█", "▁▂▃▄▅▆▇█████████"]
        );
    }
}

#[test]
fn few_bars_are_wide_and_many_share_a_column_without_losing_a_peak() {
    assert_eq!(
        bars("--max 16", "3;7;12;"),
        ["          ▄▄▄▄", "▃▃▃▃ ▇▇▇▇ ████"]
    );
    assert_eq!(bars("--max 8 --size 4x1", "1 2 8 0 0 0 3 1 4"), ["▂█ ▄"]);
    assert_eq!(
        bars("--max 8 --size 4x1", "0;".repeat(511) + "5;"),
        ["   ▅"]
    );
}

#[test]
fn the_scale_is_the_largest_so_far_and_a_fixed_one_clips() {
    assert_eq!(bars("--size 2x1", "0;1000;\n250;500;\n"), ["▂▄"]);
    assert_eq!(bars("--size 2x1", "0;0;\n"), [""]);
    assert_eq!(bars("--size 2x1 --max 0.5", "-3 1e300"), [" █"]);
    for max in ["0", "-1", "inf"] {
        run("lcd-bars", &["--max", max]).fails(2, &["--max"]);
    }
}

#[test]
fn numbers_as_people_write_them_give_the_same_bars() {
    for input in [
        "0.5;;2;".as_bytes(),
        b"0,5 ; 0 ; 2,0;;;\r\n\r\n;;;\r\n",
        b"0.5, 0, 2,\r",
        b"\"0.5\",\"\",\"+2\"\n",
        b"  0,5\t0\t2e0  \n",
        b"\x1b[1m0.5\t\t2\x1b[0m\n",
        &Encoding::Utf16Le.encode("\u{FEFF}.5 −1 2\r\n"),
    ] {
        assert_eq!(bars("--size 3x1 --max 4", input), ["▁ ▄"], "{input:?}");
    }
}

fn read(line: &str) -> anyhow::Result<Vec<f64>> {
    Ok(numbers::Reader::default().read(line)?.values)
}

#[test]
fn every_separator_keeps_each_number_in_its_place() {
    for (line, values) in [
        ("3\t\t12", &[3.0, 0.0, 12.0][..]),
        ("\t7\t \t1,5\t", &[0.0, 7.0, 0.0, 1.5]),
        ("3 7\t12", &[3.0, 7.0, 12.0]),
        ("3 ,7 ,12", &[3.0, 7.0, 12.0]),
        ("3 , , 12", &[3.0, 0.0, 12.0]),
        ("3,\t7,\t12", &[3.0, 7.0, 12.0]),
        ("3,7,12", &[3.0, 7.0, 12.0]),
        ("1 500", &[1.0, 500.0]),
        ("\"1,5\",\"8\"", &[1.5, 8.0]),
        ("\"1,5\", 8", &[1.5, 8.0]),
        ("\"1,5\" \"8\"", &[1.5, 8.0]),
        ("\"1,5\"\t\"\"\t8", &[1.5, 0.0, 8.0]),
        ("\"1,5\"", &[1.5]),
    ] {
        assert_eq!(read(line).unwrap(), values, "{line:?}");
    }
}

#[test]
fn an_ambiguous_line_has_both_its_readings_named() {
    for (line, readings) in [
        ("1,500", "1;500 or 1500"),
        ("-1,500.25", "-1;500.25 or -1500.25"),
        ("1,000,000", "1;000;000 or 1000000"),
        ("1,5, 2,5", "1;5;2;5 or 1,5;2,5"),
        ("1 500\t2", "1;500 or 1500"),
        ("1\u{202F}500 2", "1;500 or 1500"),
        ("\"1,500\",2", "1500 or 1.500"),
        ("1.500;2,5", "1500 or 1.500"),
        ("-1,500;2", "-1500 or -1.500"),
    ] {
        let message = read(line).unwrap_err().to_string();
        assert!(message.contains(readings), "{message}");
    }
    let output = run_with_input("lcd-bars", &["--size", "2x1"], "3,7\n4,8\n");
    let output = output.fails(0, &["line 1: \"3,7\" may be 3;7 or 3.7"]);
    assert_eq!(output.screen(), ["▄█"]);
    assert!(!output.stderr.contains("line 2"));
    // The first line can be read in one way only, and settles the second.
    assert_eq!(bars("--size 2x1", "1,2,3\n250,500\n"), ["▄█"]);
}

#[test]
fn a_bad_line_is_named_and_leaves_the_last_good_one() {
    let long = "1;".repeat(3000);
    let input = format!("4;8\nlow;high\n{long}\n1,000;2\nnan\n1 000;2\n");
    let output = run_with_input("lcd-bars", &["--size", "2x1"], input);
    assert_eq!(output.screen(), ["▄█"]);
    let warnings = [
        "line 2 is skipped: \"low\" is not a number",
        "line 3 is skipped: it is longer",
        "write 1000 or 1.000",
        "more lines are skipped",
    ];
    assert!(!output.fails(0, &warnings).stderr.contains("line 5"));
    for line in ["words", "0,5;1.100", "9,\"1,100\""] {
        run_with_input("lcd-bars", &[], line).fails(1, &["line 1", "no line had numbers"]);
    }
    run("lcd-bars", &[]).fails(0, &["no input came"]);
}

#[test]
fn numbers_that_give_no_bar_get_one_note() {
    let output = run_with_input("lcd-bars", &[], "-3 -7\n-1 -2\n").fails(0, &["note: line 1"]);
    assert_eq!(output.stderr.matches("below 0").count(), 1);
    let output = run_with_input("lcd-bars", &["--max", "1000"], "0.3 0.7");
    assert_eq!(output.fails(0, &["smaller --max"]).screen(), ["", ""]);
    let output = run_with_input("lcd-bars", &["--port", "sim", "--max", "16"], "0 1");
    assert_eq!(output.success().stderr, "");
}

#[test]
fn a_flood_is_not_played_back_and_its_last_line_shows_while_the_pipe_is_open() {
    let mut program = Running::start(example("lcd-bars").args(["--size", "2x1", "--max", "8"]));
    let flood: String = (0..500_000)
        .map(|line| format!("{};0;\n", line % 7))
        .collect();
    program.write(flood + "8;5;\n");
    program.wait_for("|█▅|");
    // At 25 frames a second, even a minute would not give more.
    assert!(program.terminate().success().frames().len() <= 1500);
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn written_numbers_are_read_back(
        values in prop::collection::vec(-1e6..1e6_f64, 1..40),
        separator in prop::sample::select(&[";", "; ", ",", ", ", " ", "   ", "\t", " ,"][..]),
        is_ended: bool,
    ) {
        let fields: Vec<_> = values.iter().map(f64::to_string).collect();
        let line = fields.join(separator) + if is_ended { separator } else { "" };
        prop_assert_eq!(read(&line).unwrap(), values);
    }

    #[test]
    fn lines_and_their_numbers_do_not_depend_on_how_the_input_is_cut(
        lines in prop::collection::vec("[1;ö]{0,3}", 0..20),
        ending in prop::sample::select(&["\n", "\r\n", "\r"][..]),
        piece_length in 1..20_usize,
    ) {
        let text: Vec<char> = lines.iter().flat_map(|line| line.chars().chain(ending.chars())).collect();
        let mut backlog = backlog::Backlog::default();
        let pieces = text.chunks(piece_length).map(String::from_iter);
        let read: Vec<_> = pieces.flat_map(|piece| backlog.push(&piece)).collect();
        let filled: Vec<_> = (1..).zip(lines).filter(|(_, line)| !line.is_empty()).collect();
        prop_assert_eq!(read, filled);
    }

    #[test]
    fn any_line_gives_finite_numbers_or_a_short_error(line in "([0-9;, .eE\"−-]|inf|nan|\\PC){0,60}") {
        match read(&line) {
            Ok(values) => prop_assert!(values.iter().all(|value| value.is_finite())),
            Err(error) => prop_assert!(error.to_string().chars().count() < 200),
        }
    }
}
