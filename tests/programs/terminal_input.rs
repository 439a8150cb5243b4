//! Input that was written for a terminal, or saved in another way, comes out as it was meant.

#[allow(dead_code, reason = "the program is run for the rest")]
#[path = "../../examples/lcd-print/terminal.rs"]
mod terminal;

use std::ffi::OsStr;
use std::num::NonZeroU16;
use std::os::unix::ffi::OsStrExt;

use crate::common::{Running, drawn, example, run, run_with_input, seeded};
use proptest::prelude::*;
use support::text::{Encoding, as_displayed};
use terminal::{LongLines, Terminal};

/// What a 16x2 shows after `text`, which arrives in pieces of `piece` characters.
///
/// Asserts that a server would be sent the same.
fn rows_after(text: &str, piece: usize) -> Vec<String> {
    let rows = drawn(|screen| {
        let mut terminal = Terminal::new(LongLines::Wrap);
        for piece in text.chars().collect::<Vec<_>>().chunks(piece) {
            terminal.write(screen, &String::from_iter(piece));
        }
    });
    let rows = Vec::from_iter(rows.iter().map(|row| row.trim_end().into()));
    let mut grid = support::canvas::Grid::new(16, 2);
    Terminal::new(LongLines::Wrap).write(&mut grid, text);
    assert_eq!(rows, [grid.line(0), grid.line(1)], "{text:?}");
    rows
}

#[test]
fn a_progress_line_leaves_its_last_state_in_every_program() {
    let progress = "Downloading 10%\r\x1b[KDone";
    let piped = run_with_input("lcd-print", &[], format!("{progress}\n"));
    assert_eq!(piped.success().screen(), ["Done", ""]);
    for program in ["lcd-print", "lcd-marquee"] {
        let output = run(program, &["--seconds", "0", progress]);
        assert_eq!(output.success().screen()[0], "Done");
    }
    let bars = run_with_input("lcd-bars", &["--size", "2x1"], "8 1\x084\n");
    assert_eq!(bars.success().screen(), ["█▄"]);
}

#[test]
fn a_wrap_or_a_scroll_that_is_put_off_does_not_upset_the_cursor() {
    for (text, rows) in [
        ("a\nb\n\x1b[2Ac\n", ["c", "b"]),
        ("a\nb\n\x1b[A\x1b[2Kc\n", ["a", "c"]),
        ("a\nb\n\x1b[K\x1b[J\x1b[G", ["a", "b"]),
        ("a\nb\n\x1b[2Cc", ["b", "  c"]),
        ("0123456789abcdef\x1b[m\x1b[K\nx", ["0123456789abcdef", "x"]),
        ("0123456789abcdef\x08 ", ["0123456789abcde", ""]),
        ("0123456789abcde\x08 ", ["0123456789abcd", ""]),
        ("old\nold\n\x1b[H\x1b[2J\x1b[3Jnew", ["new", ""]),
        ("old\x1bcnew\x1b7 text\x1b8!", ["new!text", ""]),
    ] {
        for piece in [1, 100] {
            assert_eq!(rows_after(text, piece), rows, "{text:?}");
        }
    }
}

#[test]
fn utf32_is_read_with_or_without_its_mark() {
    for encoding in [Encoding::Utf32Le, Encoding::Utf32Be] {
        for text in ["\u{FEFF}5°C\r\nGröße", "5°C\nGröße"] {
            let output = run_with_input("lcd-print", &["--port", "sim"], encoding.encode(text));
            assert_eq!(
                (output.screen(), &*output.stderr),
                (vec!["5°C", "Größe"], "")
            );
        }
    }
}

#[test]
fn a_guess_at_the_encoding_or_the_line_ends_is_named() {
    let cyrillic = b"\xCF\xF0\xE8";
    run_with_input("lcd-print", &[], cyrillic).fails(0, &["not UTF-8", "iconv"]);
    let mut with_argument = example("lcd-print");
    with_argument.arg(OsStr::from_bytes(cyrillic));
    Running::start(&mut with_argument)
        .finish()
        .fails(0, &["not UTF-8"]);
    run_with_input("lcd-print", &[], "one\rtwo\r").fails(0, &["carriage return", "tr "]);
}

/// At most 13 cells are written from column 3 at most, so nothing comes to the right edge.
const IN_A_ROW: &str = "((\r|\x1b\\[[0-3]?G)([a-z]{1,3}|\x08|\x1b\\[[0-2]?[CDKXm]){0,4}){0,5}";

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn the_display_shows_what_another_emulator_does(
        steps in prop::collection::vec(("\x1b\\[[0-3]?(;[0-3])?[ABEFHJd]|\n[a-z]", IN_A_ROW), 0..5),
        piece in 1..9_usize,
    ) {
        let text: String = steps.into_iter().map(|(first, rest)| first + &rest).collect();
        let [rows, columns] = [2, 16].map(|count| NonZeroU16::new(count).unwrap());
        let mut witness = vt100::Parser::new(rows, columns, 0);
        witness.process(text.replace('\n', "\r\n").as_bytes());
        let expected: Vec<_> = witness.screen().rows(0, 16).map(|row| row.trim_end().to_owned()).collect();
        prop_assert_eq!(rows_after(&text, piece), expected, "{:?}", text);
    }

    #[test]
    fn an_argument_is_edited_as_a_row_of_the_display_is(text in IN_A_ROW) {
        let line = as_displayed(&text);
        prop_assert_eq!(line.trim_end(), &rows_after(&text, 100)[0]);
    }
}
