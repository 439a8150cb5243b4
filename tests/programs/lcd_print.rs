//! `lcd-print`, with arguments and with standard input.

use crate::common::{Running, Terminal, drawn, example, run, run_with_input};
use support::text::Encoding;

fn screen_after(input: impl AsRef<[u8]>) -> Vec<String> {
    let output = run_with_input("lcd-print", &[], input).success();
    output.screen().into_iter().map(String::from).collect()
}

#[test]
fn each_argument_is_a_row() {
    let output = run("lcd-print", &["--port", "sim", "Hello,", "-5"]).success();
    assert_eq!(output.stdout, "|Hello,          |\n|-5              |\n");
    assert_eq!(output.stderr, "");
}

#[test]
fn every_character_is_shown_as_itself() {
    let rows = ["21.5°C 5µs \\ ~ €", "Größe żółw"];
    for rom in ["a00", "A02"] {
        assert_eq!(
            run("lcd-print", &["--rom", rom, rows[0], rows[1]])
                .success()
                .screen(),
            rows
        );
    }
    let decomposed = "Gro\u{308}ße z\u{307}o\u{301}łw";
    assert_eq!(run("lcd-print", &[decomposed]).screen()[0], rows[1]);
}

#[test]
fn what_does_not_fit_is_cut_with_a_warning() {
    let output = run(
        "lcd-print",
        &["0123456789abcdef", "0123456789abcdefg", "third"],
    )
    .success();
    assert_eq!(output.screen(), ["0123456789abcdef"; 2]);
    assert!(!output.stderr.contains("row 1"));
    output.fails(0, &["warning: row 2 is too long", "only 2 of the 3 rows"]);
}

#[test]
fn control_characters_in_an_argument_stay_in_their_row_and_select_no_glyph() {
    let output = run("lcd-print", &["a\nb\x01\x1b[31mc", "d\te"]).success();
    assert_eq!(output.screen(), ["a bc", "d   e"]);
}

#[test]
fn lines_fill_wrap_and_scroll() {
    assert_eq!(screen_after(""), ["", ""]);
    assert_eq!(screen_after("one\ntwo\n"), ["one", "two"]);
    assert_eq!(screen_after("one\ntwo\nthree"), ["two", "three"]);
    assert_eq!(
        screen_after("0123456789abcdef\nnext\n"),
        ["0123456789abcdef", "next"]
    );
    assert_eq!(
        screen_after("0123456789abcdefgh"),
        ["0123456789abcdef", "gh"]
    );
    assert_eq!(screen_after("10%\r99%"), ["99%", ""]);
}

#[test]
fn cut_gives_each_line_one_row() {
    for (input, rows) in [
        ("abcdefghij\nnext\n", ["abcdefgh", "next"]),
        ("old\nolder\nabcdefgh\nabcdefghij", ["abcdefgh", "abcdefgh"]),
        ("a\nabcdefge\u{301}x\u{308}\ty\n", ["a", "abcdefgé"]),
        ("a\nabcdefg™x\n", ["a", "abcdefg"]),
        (
            "abcdefghij\rAB\n\x1b[1mabcde\x1b[0mfghij",
            ["ABcdefgh", "abcdefgh"],
        ),
        (
            &format!("start{}\nend", "x".repeat(200_000)),
            ["startxxx", "end"],
        ),
    ] {
        let output = run_with_input("lcd-print", &["--cut", "--size", "8x2"], input);
        assert_eq!(output.success().screen(), rows, "{input:.30}");
    }
}

#[test]
fn a_number_is_shown_right_or_visibly_not_at_all() {
    let rows = ["Подогрев жилья", "Мощность печи 25"];
    let output = run("lcd-print", &rows).fails(0, &["row 2 is too long, and is shortened"]);
    assert!(output.screen()[1].ends_with(". pechi 25"), "{output:?}");
    for end in ["", "  \r\n"] {
        assert_eq!(screen_after(rows.join("\n") + end), output.screen());
    }
    let output = run("lcd-print", &["--row", "2", rows[1]]).success();
    assert_eq!(output.screen()[1], "Moshch. pechi 25");

    let output = run("lcd-print", &["1½ 10² 5⁴"]).success();
    assert_eq!(output.screen()[0], "1½ 10² 5⁴");

    let long = "Power used 123.45";
    for args in [
        &[long][..],
        &["--cut"],
        &["--row", "1"],
        &["--row", "1", long],
    ] {
        let output = run_with_input("lcd-print", args, long).success();
        assert_eq!(output.screen()[0], "Power used 123.#", "{args:?}");
    }
}

#[test]
fn symbols_show_as_themselves() {
    for row in ["♥ ▶ ↑ ↓ ♪ ✓ ●", "▁▃▅"] {
        assert_eq!(run("lcd-print", &[row]).screen()[0], row);
    }
}

#[test]
fn a_row_shows_the_newest_line_and_must_be_on_the_display() {
    let input = format!("old\n10%\r\x1b[K{}\n\n", "x".repeat(9000));
    for (size, row, shown) in [("16x1", "1", 0), ("40x4", "3", 2)] {
        let output = run_with_input(
            "lcd-print",
            &["--wiring", "winamp", "--size", size, "--row", row],
            &input,
        )
        .success();
        let full = "x".repeat(size[..2].parse().unwrap());
        assert_eq!(
            (output.screen()[shown], output.screen().concat()),
            (&*full, full.clone())
        );
    }
    run("lcd-print", &["--row", "3", "x"]).fails(2, &["last row is 2"]);
    run("lcd-print", &["--row", "2", "a", "b"]).fails(0, &["only 1 of the 2 rows"]);
}

#[test]
fn a_form_feed_ends_a_frame_and_the_last_one_stays() {
    let output = run_with_input("lcd-print", &["--size", "4x2"], "a\nb\x0cc\x0cd\ne\x0c").success();
    assert_eq!(
        output.frames(),
        [["a   ", "b   "], ["c   ", "    "], ["d   ", "e   "]]
    );
}

#[test]
fn text_as_people_save_it_looks_the_same() {
    let windows = "\u{FEFF}5°C\tok\r\nGröße\r\n";
    for input in [
        windows.as_bytes(),
        &Encoding::Utf16Le.encode(windows),
        &Encoding::Utf16Be.encode(windows),
        b"5\xB0C\tok\nGr\xF6\xDFe\n",
        "\x1b[1;32m5°C\x1b[0m\tok\nGröße".as_bytes(),
    ] {
        assert_eq!(screen_after(input), ["5°C ok", "Größe"], "{input:?}");
    }
}

#[test]
fn skipping_ahead_in_a_flood_changes_nothing() {
    let mut random = fastrand::Rng::with_seed(3);
    for alphabet in [
        "abc ",
        "abcdefghijklmnopqrstuvwxyz \n",
        "ab\n\n\rö…",
        "abcdefgh…",
    ] {
        for _ in 0..3 {
            let letters: Vec<_> = alphabet.chars().collect();
            let text: String = (0..random.usize(..150_000))
                .map(|_| letters[random.usize(..letters.len())])
                .collect();

            let expected = drawn(|screen| screen.write_str(&text));
            let output = run_with_input("lcd-print", &[], &text).success();
            assert_eq!(*output.frames().last().unwrap(), expected, "{alphabet:?}");
        }
    }
}

#[test]
fn text_is_shown_as_it_arrives() {
    let mut program = Running::start(&mut example("lcd-print"));
    program.write("no line end");
    program.wait_for("|no line end     |");
    program.write(b" \xC3");
    program.write(b"\xB6\nmore\n");
    program.wait_for("|no line end ö   |\n|more            |");
    program.terminate().success();
}

#[test]
fn an_endless_line_and_endless_lines_take_no_more_memory() {
    for pattern in ["0123456789abcdef", "a line\n"] {
        let mut program = Running::start(&mut example("lcd-print"));
        let megabyte = pattern.repeat(1_000_000 / pattern.len());
        let mut peak_after = |megabytes, mark: &str| {
            (0..megabytes).for_each(|_| program.write(&megabyte));
            program.write(format!("\n{mark}\n"));
            program.wait_for(mark);
            program.peak_memory()
        };
        let (early, late) = (peak_after(2, "early"), peak_after(6, "late"));
        assert!(late <= early + 1024, "{early} KiB, then {late} KiB");
    }
}

#[test]
fn seconds_end_a_wait_for_input() {
    let mut program = Running::start(example("lcd-print").args(["--seconds", "0.3"]));
    program.write("waiting");
    assert_eq!(program.wait().success().screen()[0], "waiting");
}

#[test]
fn seconds_end_a_flood_of_frames_between_two_frames() {
    let output = run_with_input(
        "lcd-print",
        &["--seconds", "0.1"],
        "a\x0cb\x0c".repeat(30_000),
    );
    // A frame takes 124 µs on the bus, so no more than this many fit.
    assert!(output.success().frames().len() < 1000);
}

#[test]
fn on_a_terminal_typed_lines_are_the_input() {
    let mut terminal = Terminal::start("lcd-print", &[]);
    terminal.wait_for("Ctrl-D");
    terminal.press("quit\x7fck\rfox\r");
    terminal.wait_for("|quick           |\n|fox             |");
    terminal.press("\x04");
    assert_eq!(terminal.finish(), Some(0));
    assert!(terminal.contents().contains("|quick "));
}
