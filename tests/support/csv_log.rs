//! The CSV log appends to its own files, also after a spreadsheet has saved them.

use std::fs;

use crate::common::{Running, eventually, example};
use jiff::ZonedDateTime;
use proptest::prelude::*;
use support::CsvLog;
use support::text::Encoding;

const TIME: &str = "2026-03-01T12:30:00.250+01:00";

/// Logs one row to a file that holds `before`. Returns the outcome, and what the file gained.
fn log_after(before: &[u8], note: &str) -> (anyhow::Result<()>, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    if !before.is_empty() {
        fs::write(&path, before).unwrap();
    }
    let time: ZonedDateTime = format!("{TIME}[+01:00]").parse().unwrap();
    let mut log = CsvLog::open(&path, &["celsius", "note"]);
    let appended = log
        .as_mut()
        .map_or(Ok(()), |log| log.append(&time, &[&-0.5, &note]));
    // The log is still open, so this shows that the row was flushed.
    let after = fs::read(&path).unwrap();
    let gained = after
        .strip_prefix(before)
        .expect("the old contents stay")
        .to_vec();
    (log.and(appended), gained)
}

fn gained(before: &str, note: &str) -> String {
    let (outcome, gained) = log_after(before.as_bytes(), note);
    outcome.unwrap();
    String::from_utf8(gained).unwrap()
}

#[test]
fn the_header_is_written_once() {
    let first = gained("", "ok");
    assert_eq!(first, format!("time,celsius,note\n{TIME},-0.5,ok\n"));
    assert_eq!(gained(&first, "ok"), format!("{TIME},-0.5,ok\n"));
}

#[test]
fn new_rows_follow_the_file() {
    for (before, row) in [
        ("time,celsius,note\nx,1.5,ok", "\n@,-0.5,ok\n"),
        (
            "\u{FEFF}\"Time\",\"Celsius\",\"Note\",,\r\n",
            "@,-0.5,ok\r\n",
        ),
        (
            "time;celsius;note\r\n01.03.2026 12:30;1,5;ok\r\n",
            "@;-0,5;ok\r\n",
        ),
        ("sep=;\ntime;celsius;note\nx;1.5;ok\n", "@;-0.5;ok\n"),
        ("time,celsius,note\nx,\"1,5\",ok\n", "@,\"-0,5\",ok\n"),
        ("Cellar\r\rtime\tcelsius\tnote\r", "@\t-0.5\tok\r"),
    ] {
        assert_eq!(
            gained(before, "ok"),
            row.replace('@', TIME),
            "after {before:?}"
        );
    }
}

#[test]
fn columns_that_the_user_added_or_moved_keep_their_place() {
    for (before, row) in [
        ("time,celsius,note,more\n", "@,-0.5,ok,\n"),
        ("day,time,,celsius,F,note,\n", ",@,,-0.5,,ok\n"),
        ("note;cost;celsius;time\nok;1.5;2,5;x\n", "ok;;-0,5;@\n"),
    ] {
        assert_eq!(gained(before, "ok"), row.replace('@', TIME));
    }
}

#[test]
fn a_utf16_or_utf32_file_stays_so() {
    use Encoding::{Utf16Be, Utf16Le, Utf32Be, Utf32Le};
    for encoding in [Utf16Le, Utf16Be, Utf32Le, Utf32Be] {
        let (outcome, gained) = log_after(&encoding.encode("\u{FEFF}time\tcelsius\tnote"), "°");
        outcome.unwrap();
        assert_eq!(gained, encoding.encode(&format!("\n{TIME}\t-0.5\t°\n")));
    }
}

#[test]
fn other_columns_are_refused_and_left_alone() {
    for before in ["time,rpm", "time,celsius", "time,note,more", "Dear diary"] {
        let (outcome, gained) = log_after(before.as_bytes(), "ok");
        let message = support::describe(&outcome.unwrap_err());
        assert!(
            message.contains(before) && message.contains("time,celsius,note"),
            "{message}"
        );
        assert!(gained.is_empty());
    }
}

#[test]
fn a_quote_that_was_left_open_is_closed_first() {
    let far = format!("x,1,\"open\n{}", "x,1,ok\n".repeat(20_000));
    for (rows, mending) in [
        ("x,1,\"cut", "\"\n"),
        ("x,1,\"two\nlines\n", "\"\n"),
        ("x,1,\"said \"\"", "\"\n"),
        (&far, "\"\n"),
        ("x,1,\"whole\"", "\n"),
        ("x,1,5\" disk\n", ""),
    ] {
        let gained = gained(&format!("time,celsius,note\n{rows}"), "ok");
        assert_eq!(gained, format!("{mending}{TIME},-0.5,ok\n"), "{rows:.20}");
    }
    let utf16 = |text: &str| Encoding::Utf16Be.encode(text);
    let (_, gained) = log_after(&utf16("\u{FEFF}time;celsius;note\r\nx;1;\"•"), "ok");
    assert_eq!(gained, utf16(&format!("\"\r\n{TIME};-0,5;ok\r\n")));
}

#[test]
fn a_row_goes_to_the_file_as_it_is_by_then() {
    let fresh = "time,celsius\n@,1.5\n";
    for (change, expected) in [
        ("rm log", fresh),
        ("mv log old", fresh),
        ("mv log old; touch log", fresh),
        (": >log", fresh),
        ("cp log new; mv new log", "time,celsius\n@,1.5\n@,1.5\n"),
        (
            "cp -p log old; sed 's/,/;/; s/1.5$/1,5/' old >log; touch -r old log",
            "time;celsius\n@;1,5\n@;1,5\n",
        ),
        ("printf '\"x' >>log", "time,celsius\n@,1.5\n\"x\"\n@,1.5\n"),
        ("echo Dear diary >log", "Dear diary\n"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log");
        let time: ZonedDateTime = format!("{TIME}[+01:00]").parse().unwrap();
        let mut log = CsvLog::open(&path, &["celsius"]).unwrap();
        log.append(&time, &[&1.5]).unwrap();
        let mut shell = std::process::Command::new("sh");
        assert!(
            shell
                .args(["-ec", change])
                .current_dir(&folder)
                .status()
                .unwrap()
                .success()
        );
        let outcome = log.append(&time, &[&1.5]);
        assert_eq!(
            fs::read_to_string(path).unwrap(),
            expected.replace('@', TIME),
            "{change}"
        );
        assert_eq!(outcome.is_ok(), expected.contains('@'), "{change}");
    }
}

#[test]
fn both_programs_go_on_logging_after_a_rotation() {
    for program in ["thermostat", "tachometer"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log.csv");
        let args = ["--seconds", "1e9", "--log", path.to_str().unwrap()];
        let running = Running::start(example(program).args(args));
        for old in ["log.1", "log.2"] {
            let is_log = |log: &String| log.starts_with("time,") && log.ends_with(",simulator\n");
            eventually(|| fs::read_to_string(&path).ok().filter(is_log)).expect(program);
            fs::rename(&path, folder.path().join(old)).unwrap();
        }
        running.terminate().success();
    }
}

#[test]
fn text_stays_one_field_and_is_no_formula() {
    let row = gained("time,celsius,note\n", "=1+1,\"x\"\n\x1b[2J");
    assert_eq!(row, format!("{TIME},-0.5,\"'=1+1,\"\"x\"\" \"\n"));
}

proptest! {
    #![proptest_config(crate::common::seeded(100))]

    #[test]
    fn a_file_gains_a_row_or_stays_as_it_is(before in "(time[,;]celsius[,;]note)?[ -~\r\n°]{0,30}") {
        let (outcome, gained) = log_after(before.as_bytes(), "ok");
        prop_assert_eq!(outcome.is_ok(), String::from_utf8_lossy(&gained).contains(TIME));
        prop_assert_eq!(outcome.is_err(), gained.is_empty());
    }
}
