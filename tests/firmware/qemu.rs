//! A firmware, built and running on an emulated micro:bit, and the changes of its pins.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::trace::{Change, Clock, PIN_EVENT, Trace};

const TARGET: &str = "thumbv6m-none-eabi";
/// A run needs about five seconds. Only a hang takes this long, however loaded the machine is.
const PATIENCE: Duration = Duration::from_secs(120);

/// Dropping it ends the emulator.
pub struct Qemu {
    process: Child,
    lines: Receiver<String>,
    trace: Trace,
    deadline: Instant,
    messages: String,
}

impl Qemu {
    /// Builds a package of `examples/firmware`, and starts it.
    pub fn boot(package: &str, clock: Clock) -> Self {
        let mut process = Command::new("qemu-system-arm")
            .args(["-M", "microbit", "-nodefaults", "-display", "none"])
            .args(clock.qemu_flags())
            .args(["-trace", PIN_EVENT, "-msg", "timestamp=on", "-kernel"])
            .arg(build(package))
            .stdin(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .expect("qemu-system-arm is needed: run `sudo apt-get install qemu-system-arm`");
        let log = BufReader::new(process.stderr.take().unwrap());
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            let mut lines = log.lines().map_while(Result::ok);
            lines.try_for_each(|line| sender.send(line))
        });
        Self {
            process,
            lines,
            trace: Trace::new(clock),
            deadline: Instant::now() + PATIENCE,
            messages: String::new(),
        }
    }

    /// Waits for a pin to change, or says why none will.
    pub fn next_change(&mut self) -> Result<Change, String> {
        let why = loop {
            let Some(left) = self.deadline.checked_duration_since(Instant::now()) else {
                break "Time is up";
            };
            match self.lines.recv_timeout(left) {
                Ok(line) => match self.trace.read(&line) {
                    Ok(Some(change)) => return Ok(change),
                    Ok(None) => {}
                    Err(_) => self.messages += &format!("\n{line}"),
                },
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break "QEMU has ended",
            }
        };
        Err(format!("{why}.{}", self.messages))
    }
}

impl Drop for Qemu {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Both are built at once, so that what they share has one set of features and is built once.
fn build(package: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let output = Command::new(root.join(".ci/mcu-cargo"))
        .current_dir(root.join("examples/firmware"))
        // Flags meant for the host would replace the firmware's linker scripts.
        .env_remove("RUSTFLAGS")
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .args([TARGET, "build", "--release", "--locked"])
        .args([
            "--no-default-features",
            "--features=thermostat-embassy/qemu",
        ])
        .output()
        .expect(".ci/mcu-cargo runs");
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{messages}");
    root.join(format!("target/mcu/{TARGET}/release/{package}"))
}
