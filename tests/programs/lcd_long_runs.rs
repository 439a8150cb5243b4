//! The display programs as services: their memory stays level, and a closed pipe ends them quietly.

#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::thread;

use crate::common::{example, peak_memory};

/// The allocator's own swing.
const SLACK_KIB: u64 = 256;
/// Input that waits its turn, which may be none at first.
const QUEUE_KIB: u64 = 1024;

/// Reads `lines` of output and then ten times as many, with the lines of `input` all the while.
fn run_for_long(name: &str, args: &str, input: Option<fn(u32) -> String>, lines: usize) {
    // With input the simulator keeps to real time, and a run that prints nothing has to end.
    let seconds = if input.is_some() { "120" } else { "1e9" };
    let mut command = example(name);
    command
        .args(["--port", "sim", "--seconds", seconds])
        .args(args.split(' '));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut program = command.spawn().unwrap();
    let mut stdin = program.stdin.take().unwrap();
    if let Some(line) = input {
        thread::spawn(move || {
            (0..).try_for_each(|number| stdin.write_all(line(number).as_bytes()))
        });
    }

    let mut output = BufReader::new(program.stdout.take().unwrap()).lines();
    let mut peak_after = |lines| {
        assert_eq!(output.by_ref().take(lines).count(), lines, "it ended early");
        peak_memory(&program)
    };
    let (early, late) = (peak_after(lines), peak_after(9 * lines));
    drop(output);
    let end = program.wait_with_output().unwrap();
    let slack = SLACK_KIB + input.map_or(0, |_| QUEUE_KIB);
    assert!(late <= early + slack, "{early} KiB, then {late} KiB");
    assert_eq!(String::from_utf8_lossy(&end.stderr), "");
    assert_eq!(end.status.code(), Some(0));
}

#[test]
fn lcd_marquee() {
    run_for_long("lcd-marquee", "--speed 50", None, 1500);
}

#[test]
fn lcd_ticker() {
    run_for_long("lcd-ticker", "--speed 50 --interval 1", None, 900);
}

#[test]
fn lcd_sysmon() {
    run_for_long("lcd-sysmon", "--interval 1", None, 150);
}

#[test]
fn lcd_glyphs() {
    run_for_long("lcd-glyphs", "--rom a02", None, 150);
}

#[test]
fn lcd_bars() {
    let line = |number| format!("{};{};\n", number % 17, number % 13);
    run_for_long("lcd-bars", "--max 16", Some(line), 12);
}

#[test]
fn lcd_rig() {
    let line = |number| format!("0 01\n1 '{number:02}'\n");
    run_for_long("lcd-rig", "--init", Some(line), 1000);
}
