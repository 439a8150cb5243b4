//! LCDproc's `LCDd` and `lcd-print` in one QEMU guest: `cargo bench --bench lcdproc`.
//!
//! They take turns to fill a 20x4 display at 0x378, and the trace is replayed into the model of the
//! slowest legal chip. A measurement runs from the write that puts the first character on the glass
//! to the one that completes the text, so it leaves out the start-up and includes the addressing.

#[allow(dead_code, unused_imports, reason = "the system test uses the rest")]
#[path = "../tests/kernel/guest/mod.rs"]
mod guest;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use guest::{Display, Guest, Image, Write, installed};
use hd44780_wo::sim::Panel;

/// Without spaces, which either program might skip.
const TEXT: [&str; 4] = [
    "The-quick-brown-fox,",
    "jumps-over-the-lazy-",
    "dog.CPU:37%;Mem:1.8G",
    "Load=0.42/Up_12d:06h",
];
const ROUNDS: usize = 15;
const DRIVER: &str = "/usr/lib/x86_64-linux-gnu/lcdproc/hd44780.so";

/// What one character cost in one run.
struct Cost {
    writes: f64,
    time: Duration,
    broken_rules: usize,
}

fn main() {
    assert!(
        Path::new(DRIVER).exists(),
        "{DRIVER} is missing: run `sudo apt-get install --no-install-recommends lcdproc lcdproc-extra-drivers`"
    );
    let mut guest = Guest::boot(Image::build(&[
        ("LCDd", installed("LCDd", "lcdproc")),
        ("hd44780.so", DRIVER.into()),
        ("lcd-print", build_lcd_print()),
    ]));
    guest.run("ifconfig lo up");

    println!(
        "A character at 0x378, over {ROUNDS} frames of 20x4; times are median (least to most).\n"
    );
    println!("| Wiring | Program | Port writes | Time, µs | Of LCDproc's time | Rules broken |");
    println!("|---|---|---|---|---|---|");
    for wiring in ["winamp", "4bit"] {
        let rounds = (0..ROUNDS).map(|_| {
            let theirs = measure(&mut guest, wiring, &lcdd(wiring));
            (theirs, measure(&mut guest, wiring, &lcd_print(wiring)))
        });
        let (mut theirs, mut ours): (Vec<_>, Vec<_>) = rounds.unzip();
        theirs.sort_by_key(|cost| cost.time);
        ours.sort_by_key(|cost| cost.time);
        for (program, costs) in [("LCDproc", &theirs), ("lcd-print", &ours)] {
            let micros = |round: usize| costs[round].time.as_micros();
            println!(
                "| {wiring} | {program} | {:.2} | {} ({} to {}) | {:.2} | {} |",
                costs[ROUNDS / 2].writes,
                micros(ROUNDS / 2),
                micros(0),
                micros(ROUNDS - 1),
                costs[ROUNDS / 2]
                    .time
                    .div_duration_f64(theirs[ROUNDS / 2].time),
                costs.iter().map(|cost| cost.broken_rules).sum::<usize>(),
            );
        }
    }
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
fn measure(guest: &mut Guest, wiring: &str, command: &str) -> Cost {
    let mut display = Display::new(wiring, Panel::new(20, 4), &guest.load_drivers().writes);
    let mut writes = guest
        .run(&format!("{{ {command} & }} >/tmp/log 2>&1; sleep 1"))
        .writes;
    let mut start = None;
    let mut count = 0;
    for _ in 0..60 {
        for write in writes {
            display.apply(write);
            count += 1;
            if let Some(cost) = progress(&mut display, &mut start, write, count) {
                guest.run("kill -KILL $!; wait");
                return cost;
            }
        }
        writes = guest.run("sleep 1").writes;
    }
    panic!(
        "`{command}` shows {:?}:\n{}",
        display.rows(),
        guest.run("cat /tmp/log").stdout
    );
}

/// Notes the first character in `start`, and gives the cost once the last is there.
fn progress(
    display: &mut Display,
    start: &mut Option<(Duration, u32)>,
    write: Write,
    count: u32,
) -> Option<Cost> {
    let rows = display.rows();
    if start.is_none() && rows[0] == TEXT[0][..1] {
        *start = Some((write.time, count));
        display.module.clear_violations();
    }
    let (start_time, start_count) = start.filter(|_| rows == TEXT)?;
    let characters = TEXT.concat().len() as u32 - 1;
    Some(Cost {
        writes: f64::from(count - start_count) / f64::from(characters),
        time: (write.time - start_time) / characters,
        broken_rules: display.module.violations().len(),
    })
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
