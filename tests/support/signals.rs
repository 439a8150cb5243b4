//! A signal ends a program in order, whatever has become of its terminal.

use std::io::Read;
use std::process::{Child, Command};
use std::time::Duration;

use crate::common::{Running, eventually, example_path};
use pty_process::blocking::{self, Pty};
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

/// `lcd-print` on a terminal that is no longer read. Only an orderly end saves its screenshot.
struct Unwatched {
    program: Child,
    frames: Child,
    folder: TempDir,
}

impl Unwatched {
    fn start(term: &str) -> (Self, Pty) {
        let folder = tempfile::tempdir().unwrap();
        let (mut pty, pts) = blocking::open().unwrap();
        let mut frames = Command::new("yes");
        frames
            .arg("one\x0ctwo\x0c")
            .stdout(std::process::Stdio::piped());
        let mut frames = frames.spawn().unwrap();
        // The tests themselves may run under `nohup`.
        let command = blocking::Command::new("env")
            .arg("--default-signal=HUP")
            .arg(example_path("lcd-print"));
        let command = command.args(["--port", "sim", "--screenshot", "last.svg"]);
        let command = command.current_dir(&folder).env("TERM", term);
        let program = command
            .stdin(frames.stdout.take().unwrap())
            .spawn(pts)
            .unwrap();
        pty.read_exact(&mut [0; 100]).unwrap();
        (
            Self {
                program,
                frames,
                folder,
            },
            pty,
        )
    }

    #[track_caller]
    fn assert_orderly_end(mut self) {
        let status = eventually(|| self.program.try_wait().unwrap());
        let _ = self.program.kill();
        self.frames.wait().unwrap();
        assert_eq!(status.and_then(|status| status.code()), Some(0));
        assert!(self.folder.path().join("last.svg").exists());
    }
}

/// A program that is still stuck when its time is up dies by the signal, and so has no status.
#[test]
fn sigterm_does_not_wait_for_a_stalled_terminal() {
    for term in ["xterm", "dumb"] {
        let (unwatched, _pty) = Unwatched::start(term);
        let io = format!("/proc/{}/io", unwatched.program.id());
        let mut before = String::new();
        let stalled = eventually(|| {
            std::thread::sleep(Duration::from_millis(150));
            let now = std::fs::read_to_string(&io).unwrap();
            (std::mem::replace(&mut before, now) == before).then_some(())
        });
        kill_process(Pid::from_child(&unwatched.program), Signal::TERM).unwrap();
        unwatched.assert_orderly_end();
        assert!(stalled.is_some());
    }
}

#[test]
fn closing_the_terminal_ends_a_program_in_order() {
    for term in ["xterm", "dumb"] {
        let (unwatched, pty) = Unwatched::start(term);
        drop(pty);
        unwatched.assert_orderly_end();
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
