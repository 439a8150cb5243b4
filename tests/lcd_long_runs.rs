//! The display programs as services: their memory stays level, and a closed pipe ends them quietly.

#![cfg(target_os = "linux")]

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::thread;

use common::example;

/// The allocator's own swing.
const SLACK_KIB: u64 = 256;

/// Reads `lines` of output and then ten times as many, with `input` repeated all the while.
fn run_for_long(name: &str, args: &str, input: &'static str, lines: usize) {
    let mut command = example(name);
    command
        .args(["--port", "sim", "--seconds", "1e9"])
        .args(args.split(' '));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut program = command.spawn().unwrap();
    let mut stdin = program.stdin.take().unwrap();
    thread::spawn(move || while !input.is_empty() && stdin.write_all(input.as_bytes()).is_ok() {});

    let mut output = BufReader::new(program.stdout.take().unwrap()).lines();
    let mut peak_after = |lines| {
        assert_eq!(output.by_ref().take(lines).count(), lines, "it ended early");
        let status = std::fs::read_to_string(format!("/proc/{}/status", program.id())).unwrap();
        let peak = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))
            .unwrap();
        peak.trim_end_matches("kB").trim().parse::<u64>().unwrap()
    };
    let (early, late) = (peak_after(lines), peak_after(9 * lines));
    drop(output);
    let end = program.wait_with_output().unwrap();
    assert!(late <= early + SLACK_KIB, "{early} KiB, then {late} KiB");
    assert_eq!(String::from_utf8_lossy(&end.stderr), "");
    assert_eq!(end.status.code(), Some(0));
}

#[test]
fn lcd_marquee() {
    run_for_long("lcd-marquee", "--speed 50", "", 3000);
}

#[test]
fn lcd_ticker() {
    run_for_long("lcd-ticker", "--speed 50 --interval 1", "", 1500);
}

#[test]
fn lcd_sysmon() {
    run_for_long("lcd-sysmon", "--interval 1", "", 300);
}

#[test]
fn lcd_glyphs() {
    run_for_long("lcd-glyphs", "--rom a02", "", 150);
}

#[test]
fn lcd_bars() {
    run_for_long("lcd-bars", "--max 9", "1;2;\n3;4;\n5;6;\n7;8;\n9;0;\n", 24);
}

#[test]
fn lcd_rig() {
    run_for_long("lcd-rig", "--init", "0 01\n1 'some text'\n", 3000);
}
