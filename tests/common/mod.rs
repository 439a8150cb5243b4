//! Runs the example programs as a user would: in a pipeline, or on a terminal.

#![allow(dead_code, reason = "each test file uses a part of this module")]

mod i2c;
mod run;
mod terminal;
mod trace;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::time::{Duration, Instant};

#[allow(unused_imports, reason = "each test file uses a part of this module")]
pub use {
    i2c::{Backpack, Transaction},
    run::{Output, Process, Running, call, peak_memory, run, run_with_input},
    terminal::Terminal,
    trace::{Trace, signals},
};

/// Only a hang takes this long, however loaded the machine is.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// A command for the example `name`, free of the user's own settings.
pub fn example(name: &str) -> Command {
    let mut command = Command::new(example_path(name));
    for variable in ["LPT_PORT", "LPT_WIRING", "NO_COLOR"] {
        command.env_remove(variable);
    }
    // The tests' own servers are on the loopback interface.
    command
        .env("NO_PROXY", "127.0.0.1")
        .env("no_proxy", "127.0.0.1");
    command
}

/// Builds the example `name`, since `cargo test --test X` does not, and returns its path.
pub fn example_path(name: &str) -> PathBuf {
    static BUILT: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut built = BUILT.lock().expect("an example did not build");
    built
        .entry(name.into())
        .or_insert_with(|| build(name))
        .clone()
}

fn build(name: &str) -> PathBuf {
    let target_dir = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    // Build scripts watch these, and would run again whenever the outer cargo's values show up.
    for (variable, _) in std::env::vars_os() {
        let text = variable.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            cargo.env_remove(&variable);
        }
    }
    cargo
        .args(["build", "--quiet", "--example", name, "--target-dir"])
        .arg(target_dir);
    // A benchmark measures the optimised program.
    let (flag, folder) = match cfg!(debug_assertions) {
        true => (None, "debug"),
        false => (Some("--release"), "release"),
    };
    let output = cargo.args(flag).output().expect("cargo runs");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    target_dir.join(folder).join("examples").join(name)
}

/// Polls `probe` until it gives a value. `None` means that patience ran out.
pub fn eventually<T>(mut probe: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(value) = probe() {
            return Some(value);
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    None
}

/// The text on the glass, without the spaces at the end of its rows.
pub fn trimmed_rows(module: &hd44780_wo::sim::Module) -> Vec<String> {
    module
        .rows()
        .iter()
        .map(|row| row.trim_end().into())
        .collect()
}

/// The rows of a 16x2 display on which the library itself has drawn what `paint` leaves.
pub fn drawn(paint: impl FnOnce(&mut hd44780_wo::Screen)) -> Vec<String> {
    use hd44780_wo::sim::{Bench, Module, Panel};

    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let builder = hd44780_wo::Lcd::builder(bench.four_bit(), bench.delay());
    let mut lcd = builder.init().unwrap();
    let mut screen = lcd.screen();
    paint(&mut screen);
    lcd.draw(&mut screen).unwrap();
    support::Picture::of(&bench.module(), hd44780_wo::Switch::On).rows()
}

/// The settings of a quick property test that draws the same cases on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(44780),
        failure_persistence: None,
        ..Default::default()
    }
}
