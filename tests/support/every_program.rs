//! What every program does, because `support` does it: shown on `lcd-print` and `thermostat`.

use std::fs;

use crate::common::{Terminal, Trace, call, example, run};
use embedded_hal::digital::PinState::{High, Low};

const WIRINGS: [&str; 7] = [
    "k134",
    "hantronix",
    "winamp",
    "lcdtime",
    "4bit",
    "e=1,rs=14,data=2-9,rw=16,backlight=!17",
    "e=2,rs=3,data=17+16+14+1,power=!9",
];

#[test]
fn every_wiring_gives_the_same_screen() {
    for wiring in WIRINGS {
        let output = run("lcd-print", &["--wiring", wiring, "Hello,", "world €"]).success();
        assert_eq!(output.screen(), ["Hello,", "world €"], "{wiring}");
    }
}

#[test]
fn every_size_is_filled_to_its_corners() {
    for size in [
        "8x1",
        "16x1",
        "16x1-linear",
        "20x1",
        "20x1-split",
        "40x1",
        "8x2",
        "24x2",
        "40x2",
        "16x4",
        "20x4",
        "40x4",
    ] {
        let numbers: Vec<usize> = size.split(['x', '-']).flat_map(str::parse).collect();
        let row = |row| format!("{row}{:.>1$}", '~', numbers[0] - 1);
        let rows: Vec<_> = (0..numbers[1]).map(row).collect();
        for wiring in ["winamp", "4bit", "hantronix"] {
            let mut args = vec!["--size", size, "--wiring", wiring];
            args.extend(rows.iter().map(String::as_str));
            assert_eq!(
                run("lcd-print", &args).success().screen(),
                rows,
                "{size} on {wiring}"
            );
        }
    }
}

#[test]
fn every_profile_suits_the_slowest_chip_that_it_is_meant_for() {
    for profile in [
        "safe", "nominal", "hd44780u", "ks0066u", "st7066u", "noritake", "pt6314", "ws0010",
    ] {
        for wiring in ["k134", "4bit"] {
            let args = format!("--timing {profile} --sim-lcd {profile} --wiring {wiring} ok");
            assert_eq!(
                call("lcd-print", &args).success().screen(),
                ["ok", ""],
                "{profile}"
            );
        }
    }
}

#[test]
fn a_broken_timing_rule_fails_the_run_and_a_margin_mends_it() {
    let print = |flags| call("lcd-print", &format!("{flags} ok"));
    print("--timing nominal").fails(1, &["busy chip", "--sim-lcd"]);
    print("--sim-lcd noritake").fails(1, &["power-up"]);
    print("--timing hd44780u --sim-lcd safe").fails(1, &["busy chip"]);
    print("--timing hd44780u --sim-lcd safe --cable-margin 9000").success();
}

#[test]
fn the_takeover_lowers_e_alone_then_rst_or_rw_then_raises_clk() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    for (wiring, expected) in [
        ("k134", &[(1, Low), (16, Low), (17, High)][..]),
        ("winamp", &[(1, Low), (14, Low)]),
        ("lcdtime", &[(16, Low), (14, Low)]),
    ] {
        run(
            "lcd-print",
            &["--wiring", wiring, "--trace", path.to_str().unwrap(), "x"],
        )
        .success();
        let trace = Trace::read(&path);
        let start = trace.0[0].1;
        assert_eq!(
            [1, 14, 16, 17].map(|pin| start[pin]),
            [High, High, High, Low]
        );
        assert_eq!(
            trace.edges().take(expected.len()).collect::<Vec<_>>(),
            expected
        );
        assert_eq!(Trace(trace.0[..2].to_vec()).edges().count(), 1);
    }
}

#[test]
fn a_character_takes_three_port_writes_on_winamp_and_four_on_4bit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    for (wiring, writes) in [("winamp", 3), ("4bit", 4)] {
        // Each write has a moment of its own in the trace.
        let moments = |text| {
            run(
                "lcd-print",
                &["--wiring", wiring, "--trace", path.to_str().unwrap(), text],
            )
            .success();
            Trace::read(&path).0.len()
        };
        assert_eq!(
            moments("abcdefghijk") - moments("a"),
            10 * writes,
            "{wiring}"
        );
    }
}

#[test]
fn a_bad_wiring_is_refused_before_the_port_is_looked_for() {
    let port = "/nonexistent/parport0";
    for (wiring, words) in [
        ("winamp,e=16", "pin 16"),
        ("k134,e=12", "pin 12"),
        ("e=1,data=2-9", "rs"),
    ] {
        run("lcd-print", &["--port", port, "--wiring", wiring, "x"]).fails(2, &["--wiring", words]);
    }
    assert_eq!(
        run("lcd-print", &["--port", port, "x"])
            .fails(1, &[port])
            .stdout,
        ""
    );
}

#[test]
fn the_environment_names_the_port_and_the_wiring() {
    let stderr = |name, value| {
        let output = example("lcd-print")
            .arg("x")
            .env(name, value)
            .output()
            .unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(stderr("LPT_PORT", "/nonexistent/parport7").contains("/nonexistent/parport7"));
    assert!(stderr("LPT_WIRING", "winamp,e=16").contains("pin 16"));
}

#[test]
fn a_file_that_cannot_be_written_is_a_failure() {
    for flag in ["--trace", "--screenshot"] {
        for path in ["/nonexistent/file", "/dev/full"] {
            run("lcd-print", &[flag, path, "x"]).fails(1, &["cannot write", path]);
        }
    }
}

#[test]
fn the_screenshot_has_the_dots_of_the_model_and_keeps_markup_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lcd.svg");
    let svg = |row| {
        run("lcd-print", &["--screenshot", path.to_str().unwrap(), row]).success();
        fs::read_to_string(&path).unwrap()
    };
    let dots = |svg: String| -> Vec<usize> {
        svg.split("<path")
            .skip(1)
            .map(|path| path.matches('z').count())
            .collect()
    };
    assert_eq!(dots(svg("")), [32 * 40, 0]);
    assert_eq!(dots(svg("█-")), [32 * 40 - 45, 45]);
    assert!(svg("</desc><b>&").contains("|&lt;/desc&gt;&lt;b&gt;&amp;     |"));
}

#[test]
fn the_terminal_has_dots_where_they_fit() {
    for (columns, size, full_cell) in [
        (80, "16x2", Some("⣿⣿⡇")),
        (80, "20x4", Some("⣿⣿⡇")),
        (100, "16x2", Some("█████ ")),
        (80, "40x2", None),
    ] {
        let mut terminal = Terminal::start_with("lcd-print", &["--size", size, "█"], columns, None);
        assert_eq!(terminal.finish(), Some(0));
        let contents = terminal.contents();
        assert!(contents.contains("|█ "), "{contents}");
        match full_cell {
            Some(dots) => assert!(contents.contains(&format!("│ {dots}")), "{contents}"),
            None => assert!(!contents.contains('│'), "{contents}"),
        }
    }
}

#[test]
fn the_display_heals_after_either_glitch() {
    let mut terminal = Terminal::start(
        "lcd-print",
        &["--wiring", "4bit", "--seconds", "600", "żółw", "€"],
    );
    let rows = ["|żółw            |", "|€               |"];
    // A row is written to the terminal only when it changes.
    let writes = |terminal: &Terminal| -> usize {
        let output = terminal.raw_output();
        rows.iter().map(|row| output.matches(row).count()).sum()
    };
    terminal.wait_for(&rows.join("\n"));
    for story in ["lost its power", "noise"] {
        let before = writes(&terminal);
        terminal.press("g");
        terminal.wait_for(story);
        terminal.wait_until("the display, spoilt and healed", |contents| {
            writes(&terminal) > before && contents.contains(&rows.join("\n"))
        });
    }
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn sigterm_restores_the_terminal_and_leaves_the_lines_idle() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    let mut terminal = Terminal::start("thermostat", &["--trace", path.to_str().unwrap()]);
    terminal.wait_for("q quit");
    // `timeout` sends it twice.
    terminal.terminate();
    terminal.terminate();
    assert_eq!(terminal.finish(), Some(0));
    let levels = Trace::read(&path).last().1;
    assert_eq!([levels[1], levels[16], levels[17]], [Low, Low, High]);
}

#[test]
fn keys_work_while_standard_input_is_a_pipe() {
    let (reader, _writer) = std::io::pipe().unwrap();
    let mut terminal = Terminal::start_with("lcd-print", &[], 80, Some(reader.into()));
    terminal.wait_for("q quit");
    terminal.press("\x03");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn a_program_in_the_background_leaves_the_terminal_alone() {
    // `timeout` runs its command in a process group of its own.
    let program = crate::common::example_path("lcd-marquee");
    let script = format!("timeout 20 {} --seconds 1; exit $?", program.display());
    let mut terminal = Terminal::start_shell(&script);
    terminal.wait_for("|Hello, world!");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn a_pasted_tab_parts_two_words() {
    let mut terminal = Terminal::start("lcd-rig", &["--init"]);
    terminal.wait_for("█");
    terminal.press("1\tA");
    terminal.wait_for("1 A█");
}
