//! LCDproc's `LCDd` and `lcd-print` in one QEMU guest: `cargo bench --bench lcdproc`.
//!
//! They take turns to fill a 20x4 display at 0x378, and the trace is replayed into the model. A
//! measurement runs from the write that puts the first character on the glass to the one that
//! completes the text. `lcd-print` gets the slowest legal chip. LCDproc gets one at 270 kHz, as its
//! start-up is sometimes too quick for the slowest, which then shows garbage.

#[allow(dead_code, unused_imports, reason = "the system test uses the rest")]
#[path = "../tests/kernel/guest/mod.rs"]
mod guest;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use guest::{Display, Guest, Image, Write};
use hd44780_wo::sim::{Module, Oscillator, Panel, Variant};

/// Without spaces, which either program might skip.
const TEXT: [&str; 4] = [
    "The-quick-brown-fox,",
    "jumps-over-the-lazy-",
    "dog.CPU:37%;Mem:1.8G",
    "Load=0.42/Up_12d:06h",
];
const ROUNDS: usize = 15;
const PATIENCE_SECONDS: usize = 20;

/// One filling of the display.
#[derive(Default)]
struct Frame {
    /// When each character reached the glass.
    times: Vec<Duration>,
    /// Port writes after the first character.
    writes: usize,
    broken_rules: usize,
}

fn main() {
    let debian = unpack_lcdproc();
    let mut guest = Guest::boot(Image::build(&[
        ("LCDd", debian.path().join("usr/sbin/LCDd")),
        (
            "hd44780.so",
            debian
                .path()
                .join("usr/lib/x86_64-linux-gnu/lcdproc/hd44780.so"),
        ),
        ("lcd-print", build_lcd_print()),
    ]));
    guest.run("ifconfig lo up");
    // A PC reads its clock without a system call. A loaded host may have cost the guest its TSC.
    let source = "/sys/devices/system/clocksource/clocksource0/current_clocksource";
    let clock = guest
        .run(&format!("echo tsc >{source}; cat {source}"))
        .stdout;
    let slowest = Module::new(Panel::new(20, 4));
    let nominal = slowest
        .clone()
        .with_variant(Variant::Hd44780)
        .with_oscillator(Oscillator::NOMINAL);

    println!("One character at 0x378, over {ROUNDS} frames of 20x4, on the clock {clock}");
    println!(
        "| Wiring | Program | Port writes | Median time | Mean time, best frame | Rules broken |"
    );
    println!("|---|---|---|---|---|---|");
    for wiring in ["winamp", "4bit"] {
        let rounds = (0..ROUNDS).map(|_| {
            let theirs = measure(&mut guest, wiring, &nominal, &lcdd(wiring));
            (
                theirs,
                measure(&mut guest, wiring, &slowest, &lcd_print(wiring)),
            )
        });
        let (theirs, ours): (Vec<_>, Vec<_>) = rounds.unzip();
        for (program, frames) in [("LCDproc", &theirs), ("lcd-print", &ours)] {
            let [median, mean] = [median_time, best_mean_time].map(|time| {
                let share = time(frames).div_duration_f64(time(&theirs));
                format!("{} µs ({share:.2})", time(frames).as_micros())
            });
            let writes: usize = frames.iter().map(|frame| frame.writes).sum();
            let writes = writes as f64 / f64::from(characters()) / ROUNDS as f64;
            let broken: usize = frames.iter().map(|frame| frame.broken_rules).sum();
            println!("| {wiring} | {program} | {writes:.2} | {median} | {mean} | {broken} |");
        }
    }
}

/// Installing them would start a service.
fn unpack_lcdproc() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let script = "apt-get download -qq lcdproc lcdproc-extra-drivers && for each in *.deb; do dpkg-deb -x $each .; done";
    let status = Command::new("sh")
        .args(["-c", script])
        .current_dir(&folder)
        .status();
    assert!(
        status.unwrap().success(),
        "no lcdproc packages: on Debian, run `sudo apt-get update`"
    );
    folder
}

/// Those that a measurement covers: all but the first.
fn characters() -> u32 {
    TEXT.concat().len() as u32 - 1
}

/// From one character to the next. A busy host hardly moves this figure.
fn median_time(frames: &[Frame]) -> Duration {
    let pairs = frames.iter().flat_map(|frame| frame.times.windows(2));
    let mut times: Vec<_> = pairs.map(|pair| pair[1] - pair[0]).collect();
    times.sort();
    times[times.len() / 2]
}

/// This includes the instructions that move to the next row.
fn best_mean_time(frames: &[Frame]) -> Duration {
    let spans = frames
        .iter()
        .map(|Frame { times, .. }| times[times.len() - 1] - times[0]);
    spans.min().unwrap() / characters()
}

fn lcd_print(wiring: &str) -> String {
    format!(
        "lcd-print --port 0x378 --wiring {wiring} --size 20x4 '{}'",
        TEXT.join("' '")
    )
}

/// The text is the server's greeting. Its timing is left at the defaults.
fn lcdd(wiring: &str) -> String {
    let greeting = TEXT.map(|row| format!("Hello=\"{row}\"\\n")).concat();
    let settings = format!(
        "[server]\\nDriverPath=/bin/\\nDriver=hd44780\\nUser=root\\nHeartbeat=off\\n{greeting}\
         [hd44780]\\nConnectionType={wiring}\\nPort=0x378\\nSize=20x4\\n"
    );
    format!("printf %b '{settings}' >/tmp/LCDd.conf; LCDd -f -c /tmp/LCDd.conf")
}

/// Runs `command` until the model shows the text, and fails if it never does.
fn measure(guest: &mut Guest, wiring: &str, module: &Module, command: &str) -> Frame {
    let mut display = Display::new(wiring, module.clone(), &guest.load_drivers().writes);
    let mut frame = Frame::default();
    let mut next = format!("{{ {command} & }} >/tmp/log 2>&1; sleep 1");
    for _ in 0..PATIENCE_SECONDS {
        for write in guest.run(&next).writes {
            frame.follow(&mut display, write);
            if display.rows() == TEXT {
                guest.run("kill -KILL $!; wait");
                return frame;
            }
        }
        next = "sleep 1".into();
    }
    let log = guest.run("tail -n 3 /tmp/log").stdout;
    let broken = display.module.violations().first();
    panic!(
        "`{command}` shows {:?}; broken rule: {broken:?}\n{log}",
        display.rows()
    );
}

impl Frame {
    fn follow(&mut self, display: &mut Display, write: Write) {
        let (before, broken_before) = (display.rows(), display.module.violations().len());
        display.apply(write);
        let (rows, has_begun) = (display.rows(), !self.times.is_empty());
        if has_begun {
            self.writes += 1;
            self.broken_rules += display.module.violations().len() - broken_before;
        }
        // LCDproc shows a banner first.
        if rows != before && rows[0].starts_with(&TEXT[0][..1]) {
            self.times.push(write.time);
        }
    }
}

fn build_lcd_print() -> PathBuf {
    let target_dir = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args([
            "build",
            "--release",
            "--example",
            "lcd-print",
            "--target-dir",
        ])
        .arg(target_dir);
    assert!(
        cargo.status().unwrap().success(),
        "lcd-print does not build"
    );
    target_dir.join("release/examples/lcd-print")
}
