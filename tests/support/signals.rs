//! A signal ends a program in order, whatever has become of its output.

#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::common::{Process, Running, eventually, example, example_path};
use pty_process::blocking::{self, Pty};
use rustix::process::Signal;
use tempfile::TempDir;

const SCREENSHOT: [&str; 4] = ["--port", "sim", "--screenshot", "last.svg"];

/// Only an orderly end saves the screenshot. A program that stays stuck dies without a status.
#[track_caller]
fn assert_orderly_end(mut program: Process, folder: &TempDir) {
    assert_eq!(program.wait(), Some(0));
    assert!(folder.path().join("last.svg").exists());
}

/// Sends SIGTERM once the program has stopped writing.
fn terminate_when_stalled(program: &Process) {
    let (io, mut before) = (format!("/proc/{}/io", program.0.id()), String::new());
    let stalled = eventually(|| {
        std::thread::sleep(Duration::from_millis(150));
        let now = std::fs::read_to_string(&io).unwrap();
        (std::mem::replace(&mut before, now) == before).then_some(())
    });
    assert!(stalled.is_some());
    program.terminate();
}

/// `lcd-print` with endless frames, on a terminal that is no longer read.
fn on_a_terminal(term: &str, folder: &TempDir) -> (Process, Pty) {
    let (mut pty, pts) = blocking::open().unwrap();
    let (input, mut frames) = std::io::pipe().unwrap();
    std::thread::spawn(move || while frames.write_all(b"one\x0ctwo\x0c").is_ok() {});
    // The tests themselves may run under `nohup`.
    let command = blocking::Command::new("env").arg("--default-signal=HUP");
    let command = command.arg(example_path("lcd-print")).args(SCREENSHOT);
    let command = command.current_dir(folder).env("TERM", term).stdin(input);
    let program = Process(command.spawn(pts).unwrap());
    pty.read_exact(&mut [0; 100]).unwrap();
    (program, pty)
}

#[test]
fn sigterm_does_not_wait_for_a_stalled_terminal() {
    for term in ["xterm", "dumb"] {
        let folder = tempfile::tempdir().unwrap();
        let (program, _pty) = on_a_terminal(term, &folder);
        terminate_when_stalled(&program);
        assert_orderly_end(program, &folder);
    }
}

#[test]
fn sigterm_does_not_wait_for_a_full_pipe() {
    for args in [
        &[][..],
        &["--log", "/dev/stdout"],
        &["--trace", "/dev/stdout"],
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (mut reader, mut writer) = std::io::pipe().unwrap();
        let mut command = example("thermostat");
        command
            .args(["--seconds", "1e9"])
            .args(SCREENSHOT)
            .args(args);
        command
            .stdout(writer.try_clone().unwrap())
            .stderr(Stdio::null());
        let program = Process(command.current_dir(&folder).spawn().unwrap());
        // By its first frame it catches signals. It would take long to fill the pipe by itself.
        assert!(
            BufReader::new(&mut reader)
                .lines()
                .any(|line| line.unwrap().contains("|Now"))
        );
        std::thread::spawn(move || while writer.write_all(&[b'.'; 4096]).is_ok() {});
        terminate_when_stalled(&program);
        assert_orderly_end(program, &folder);
    }
}

#[test]
fn closing_the_terminal_ends_a_program_in_order() {
    for term in ["xterm", "dumb"] {
        let folder = tempfile::tempdir().unwrap();
        let (program, pty) = on_a_terminal(term, &folder);
        drop(pty);
        assert_orderly_end(program, &folder);
    }
}

#[test]
fn sighup_ends_a_program_in_order_unless_it_runs_under_nohup() {
    let start = |wrapper: &[&str]| {
        let mut command = Command::new(wrapper[0]);
        command.args(&wrapper[1..]).arg(example_path("lcd-print"));
        let mut program = Running::start(command.args(["--port", "sim"]));
        program.write("before\n");
        program.wait_for("before");
        program.signal(Signal::HUP);
        program
    };
    start(&["env", "--default-signal=HUP"]).wait().success();

    let mut program = start(&["nohup"]);
    program.write("after\n");
    program.wait_for("after");
    program.terminate().success();
}
