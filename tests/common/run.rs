//! A program in a pipeline.

use std::io::{Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use rustix::process::{Pid, Signal, kill_process};

use super::{eventually, example};

/// Runs the example `name` to its end, with nothing on standard input.
pub fn run(name: &str, args: &[&str]) -> Output {
    run_with_input(name, args, b"")
}

/// The same for `args` that are parted by spaces.
pub fn call(name: &str, args: &str) -> Output {
    run(name, &Vec::from_iter(args.split_whitespace()))
}

/// Runs the example `name` to its end, with `input` on standard input.
pub fn run_with_input(name: &str, args: &[&str], input: impl AsRef<[u8]>) -> Output {
    let mut program = Running::start(example(name).args(args));
    program.write(input);
    program.finish()
}

/// What a program left behind.
#[derive(Debug)]
pub struct Output {
    /// `None` if a signal killed it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// Asserts that the exit status is 0.
    #[track_caller]
    pub fn success(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    /// Asserts the exit status, and that standard error has each of `words`.
    #[track_caller]
    pub fn fails(self, code: i32, words: &[&str]) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        for word in words {
            assert!(
                self.stderr.contains(word),
                "no {word:?} in: {}",
                self.stderr
            );
        }
        self
    }

    /// Each display that was printed: its rows, without the bars.
    pub fn frames(&self) -> Vec<Vec<&str>> {
        let lines = self.stdout.lines();
        let rows: Vec<_> = lines
            .map(|line| line.strip_prefix('|')?.strip_suffix('|'))
            .collect();
        let frames = rows
            .split(Option::is_none)
            .filter(|frame| !frame.is_empty());
        frames
            .map(|frame| frame.iter().flatten().copied().collect())
            .collect()
    }

    /// The last display that was printed, without the spaces at the end of its rows.
    #[track_caller]
    pub fn screen(&self) -> Vec<&str> {
        let frame = self.frames().pop();
        let frame = frame.unwrap_or_else(|| panic!("no display in {self:?}"));
        frame.into_iter().map(str::trim_end).collect()
    }
}

/// A program that a test feeds and watches while it runs. Dropping it ends the program.
#[derive(Debug)]
pub struct Running {
    process: Process,
    stdin: Option<ChildStdin>,
    stdout: Capture,
    stderr: Capture,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().expect("the program starts");
        Self {
            stdin: child.stdin.take(),
            stdout: Capture::start(child.stdout.take().unwrap()),
            stderr: Capture::start(child.stderr.take().unwrap()),
            process: Process(child),
        }
    }

    /// Writes to standard input. The program is free to end without reading it.
    pub fn write(&mut self, input: impl AsRef<[u8]>) {
        if let Err(error) = self.stdin.as_mut().unwrap().write_all(input.as_ref()) {
            assert_eq!(error.kind(), std::io::ErrorKind::BrokenPipe);
        }
    }

    /// Waits until `text` has appeared on standard output or standard error.
    #[track_caller]
    pub fn wait_for(&self, text: &str) {
        self.wait_until(text, |output| output.contains(text));
    }

    /// Waits until the output so far meets `condition`, which `what` names.
    #[track_caller]
    pub fn wait_until(&self, what: &str, mut condition: impl FnMut(&str) -> bool) {
        let output = || self.stdout.text() + &self.stderr.text();
        let found = eventually(|| condition(&output()).then_some(()));
        assert!(found.is_some(), "no {what:?} in:\n{}", output());
    }

    /// The most memory that the program has held so far, in KiB.
    pub fn peak_memory(&self) -> u64 {
        peak_memory(&self.process.0)
    }

    pub fn signal(&self, signal: Signal) {
        self.process.signal(signal);
    }

    /// Sends SIGTERM, and waits for the end with standard input still open.
    pub fn terminate(self) -> Output {
        self.process.terminate();
        self.wait()
    }

    /// Waits for the end with standard input still open.
    pub fn wait(mut self) -> Output {
        self.process.wait();
        self.finish()
    }

    /// Closes standard input and waits for the end.
    pub fn finish(mut self) -> Output {
        self.stdin = None;
        Output {
            code: self.process.wait(),
            stdout: self.stdout.finish(),
            stderr: self.stderr.finish(),
        }
    }
}

/// The most memory that `child` has held so far, in KiB.
pub fn peak_memory(child: &Child) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let mut words = status
        .split_whitespace()
        .skip_while(|&word| word != "VmHWM:");
    words
        .nth(1)
        .expect("the program still runs")
        .parse()
        .unwrap()
}

/// A child that does not outlive a failed test.
#[derive(Debug)]
pub struct Process(pub Child);

impl Process {
    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    pub fn terminate(&self) {
        self.signal(Signal::TERM);
    }

    pub fn wait(&mut self) -> Option<i32> {
        let status = eventually(|| self.0.try_wait().unwrap());
        status.expect("the program ends").code()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Everything read from a stream so far.
#[derive(Debug)]
pub(super) struct Capture {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: Option<JoinHandle<()>>,
}

impl Capture {
    pub fn start(mut stream: impl Read + Send + 'static) -> Self {
        let bytes = Arc::<Mutex<Vec<u8>>>::default();
        let sink = Arc::clone(&bytes);
        let reader = thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = stream.read(&mut buffer) {
                sink.lock().unwrap().extend(&buffer[..length]);
            }
        });
        Self {
            bytes,
            reader: Some(reader),
        }
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes.lock().unwrap()).into_owned()
    }

    /// Waits for the end of the stream.
    pub fn finish(&mut self) -> String {
        if let Some(reader) = self.reader.take() {
            reader.join().unwrap();
        }
        self.text()
    }
}
