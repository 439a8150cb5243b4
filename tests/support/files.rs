//! The programs harm no file of the user's.

use std::fs;
use std::process::Command;

use crate::common::{Running, example_path, run};

/// Runs `lcd-print` with `flag` onto a file that holds `before`. Returns whether it was replaced.
fn is_replaced(flag: &str, before: &str) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    fs::write(&path, before).unwrap();
    let output = run("lcd-print", &["hi", flag, path.to_str().unwrap()]);
    let is_replaced = fs::read_to_string(&path).unwrap() != before;
    if is_replaced {
        output.success();
    } else {
        output.fails(1, &["another kind"]);
    }
    is_replaced
}

#[test]
fn a_file_that_only_looks_like_ours_stays() {
    for (flag, theirs) in [
        ("--screenshot", "<?xml version='1.0'?><rss/>"),
        (
            "--screenshot",
            "<svg xmlns=\"http://www.w3.org/2000/svg\">\n<title>Logo</title>",
        ),
        (
            "--screenshot",
            "<html> <title>A model of a character display</title>",
        ),
        ("--screenshot", "time,rpm,source\n"),
        ("--trace", "time,rpm,source\n"),
        ("--trace", "$ ls -l\ntotal 0\n"),
        ("--trace", "$timescale 1 ns $end\n$scope module cpu $end\n"),
        (
            "--trace",
            "$version libsigrok 0.5.2 $end\n$timescale 1 ns $end\n",
        ),
    ] {
        assert!(!is_replaced(flag, theirs), "{theirs}");
    }
}

#[test]
fn what_version_0_1_wrote_is_replaced() {
    let svg = "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"673\" height=\"205\" \
        viewBox=\"0 0 673 205\" role=\"img\">\n<title>A model of a character display</title>\n<desc>";
    let vcd = "$timescale 1 ns $end\n$scope module db25 $end\n\
        $var wire 1 ! pin1 $end\n$var wire 1 \" pin2 $end\n$var wire 1 # pin3 $end\n";
    for newline in ["\n", "\r\n"] {
        assert!(is_replaced("--screenshot", &svg.replace('\n', newline)));
        assert!(is_replaced("--trace", &vcd.replace('\n', newline)));
    }
}

#[test]
fn a_name_that_promises_another_format_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (flag, name, cure) in [
        ("--screenshot", "a.png", ".svg"),
        ("--screenshot", "a.JPG", ".svg"),
        ("--trace", "a.sr", ".vcd"),
        ("--log", "a.xlsx", ".csv"),
    ] {
        let path = folder.path().join(name);
        run("thermostat", &["--once", flag, path.to_str().unwrap()]).fails(1, &[name, cure]);
        assert!(!path.exists());
    }
}

#[test]
fn a_write_that_fails_in_mid_row_leaves_whole_rows() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    // The limit of 512 bytes falls within the ninth row.
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "ulimit -f 1; exec \"$0\" --port sim --wiring k134 --seconds 60 --log \"$1\"",
    ]);
    let output = Running::start(shell.arg(example_path("thermostat")).arg(&path)).finish();
    output.fails(1, &["cannot log to", "too large"]);
    let log = fs::read_to_string(path).unwrap();
    assert!(log.len() > 400 && log.ends_with(",simulator\n"), "{log}");
}

#[test]
fn a_trace_of_any_connection_is_replaced_by_the_next() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    for wiring in ["pcf8574", "pi", "st7032", "k134", "k134"] {
        run(
            "lcd-print",
            &["--wiring", wiring, "--trace", path.to_str().unwrap(), "hi"],
        )
        .success();
    }
}
