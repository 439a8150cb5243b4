//! `lcd-marquee`.

use crate::common::{Terminal, Trace, run};

const FORTY: &str = "abcdefghijklmnopqrstuvwxyz0123456789ABCD";

/// The top row of each frame of a run with 10 steps a second.
fn top_rows(args: &[&str]) -> Vec<String> {
    let output = run("lcd-marquee", &[args, &["--speed", "10"]].concat()).success();
    let frames = output.frames();
    for frame in &frames {
        assert_eq!(frame[1..].concat().trim(), "", "the other rows stay blank");
    }
    frames.iter().map(|frame| frame[0].into()).collect()
}

/// What `width` cells show of an endless ring of text, from cell `start` on.
fn window(ring: &str, start: usize, width: usize) -> String {
    ring.chars().cycle().skip(start).take(width).collect()
}

#[test]
fn a_short_message_goes_round_padded_to_forty_in_either_direction() {
    let message = "Grüße aus dem Büro, nur für 5 €";
    let ring = format!("{message:40}");
    for (direction, stride) in [("left", 1), ("right", 39)] {
        // Longer than a round, and past two restores.
        let rows = top_rows(&["--direction", direction, "--seconds", "7", message]);
        assert!(rows.len() > 65);
        for (step, row) in rows.iter().enumerate() {
            assert_eq!(*row, window(&ring, step * stride, 16), "{direction} {step}");
        }
    }
}

#[test]
fn forty_characters_move_by_one_instruction_a_step_and_forty_one_do_not() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    let bytes_in_ten_steps = |message: &str| {
        let [early, late] = ["0.55", "1.55"].map(|seconds| {
            top_rows(&[
                "--trace",
                path.to_str().unwrap(),
                "--seconds",
                seconds,
                message,
            ]);
            let (module, _) = Trace::read(&path).replay_on_k134();
            module.chips().next().unwrap().bytes_executed()
        });
        late - early
    };
    assert_eq!(bytes_in_ten_steps(FORTY), 10);
    assert!(bytes_in_ten_steps(&format!("{FORTY}E")) > 100);
}

#[test]
fn a_long_message_is_shown_whole_and_comes_round() {
    let message = format!("{FORTY}EFGHIJ");
    let rows = top_rows(&["--seconds", "6", &message]);
    assert!(rows.len() > 55);
    for (step, row) in rows.iter().enumerate() {
        assert_eq!(*row, window(&format!("{message}    "), step, 16));
    }
}

#[test]
fn on_every_size_the_message_runs_through_the_top_row_alone() {
    for (size, width) in [
        ("8x2", 8),
        ("40x2", 40),
        ("16x1", 16),
        ("16x1-linear", 16),
        ("16x4", 16),
        ("20x4", 20),
        ("40x4", 40),
    ] {
        let rows = top_rows(&[
            "--size",
            size,
            "--wiring",
            "winamp",
            "--seconds",
            "1",
            &FORTY[..36],
        ]);
        assert_eq!(
            rows[7],
            window(&format!("{:40}", &FORTY[..36]), 7, width),
            "{size}"
        );
    }
}

#[test]
fn words_are_joined_and_a_stopped_message_stands_still() {
    let rows = top_rows(&["--direction", "stop", "-5", "or\n\x1b[31mless"]);
    assert_eq!(rows, ["-5 or less      "]);
}

#[test]
fn a_bad_speed_is_a_wrong_call() {
    for speed in ["0", "nan", "51", "fast"] {
        run("lcd-marquee", &["--speed", speed]).fails(2, &["from 0.1 to 50"]);
    }
}

#[test]
fn the_keys_are_those_of_the_dos_program() {
    let args = ["--direction", "stop", "--speed", "8", FORTY];
    let mut terminal = Terminal::start("lcd-marquee", &args);
    let has_shown = |terminal: &Terminal, row: &str| {
        terminal.wait_until(row, |_| terminal.raw_output().contains(row));
    };
    terminal.wait_for("|abcdefghijklmnop|");
    terminal.press("5");
    terminal.wait_for("speed 16");
    terminal.press("2");
    has_shown(&terminal, "|defghijklmnopqrs|");
    terminal.press("4");
    terminal.wait_for("stopped");

    // Digits and q are text here, and the new message starts at the left edge.
    terminal.press("1");
    terminal.wait_for("New message");
    terminal.press("q 10 €\r");
    terminal.wait_for("|q 10 €          |");
    terminal.press("3");
    has_shown(&terminal, "|  q 10 €        |");
    assert!(!terminal.raw_output().contains("| 10 €           |"));

    terminal.press(&format!("41{}\r", FORTY.to_uppercase() + "!"));
    terminal.wait_until("a long message", |text| {
        text.contains("|ABCDEFGHIJKLMNOP|") && text.contains("in software")
    });
    terminal.press("5");
    terminal.wait_for("speed 1 ");
    terminal.press("0");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn a_shifted_message_comes_back_in_its_place_after_a_power_cut() {
    let mut terminal = Terminal::start("lcd-marquee", &["--speed", "16", FORTY]);
    terminal.wait_until("a step", |_| {
        terminal.raw_output().contains("|cdefghijklmnopqr|")
    });
    terminal.press("4");
    let page = terminal.wait_for("stopped");
    let row = page.lines().find(|line| line.starts_with('|')).unwrap();
    terminal.press("g");
    terminal.wait_for("lost its power");
    terminal.wait_for(row);
    terminal.press("0");
    assert_eq!(terminal.finish(), Some(0));
}
