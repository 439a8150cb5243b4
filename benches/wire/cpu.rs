//! The share of a core that a program takes, live on a pseudo-terminal, with its simulator.

use std::io::Read;
use std::num::NonZeroU16;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use pty_process::blocking::Pty;

use crate::table::{Table, Target};

const ROWS: NonZeroU16 = NonZeroU16::new(30).unwrap();
const COLUMNS: NonZeroU16 = NonZeroU16::new(120).unwrap();
const WINDOW: Duration = Duration::from_secs(20);
/// The unit of the times in `/proc`.
const TICK: Duration = Duration::from_millis(10);

struct Program {
    name: &'static str,
    state: &'static str,
    args: &'static [&'static str],
    /// With fewer different pictures on the terminal, it was not doing its job.
    least_pictures: usize,
}

const PROGRAMS: [Program; 2] = [
    Program {
        name: "thermostat",
        state: "An idle",
        args: &[],
        least_pictures: 1,
    },
    Program {
        name: "lcd-marquee",
        state: "A scrolling",
        args: &["The quick brown fox jumps over the lazy dog, and then does it again"],
        least_pictures: 20,
    },
];

pub fn measure(table: &mut Table) {
    let target_dir = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    for program in PROGRAMS {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--release", "--example", program.name]);
        let built = cargo.arg("--target-dir").arg(target_dir).status().unwrap();
        assert!(built.success(), "{} does not build", program.name);

        let (percent, pictures) = program.run(&target_dir.join("release/examples"));
        assert!(pictures >= program.least_pictures, "{pictures} pictures");
        table.row(
            &format!("{} `{}`", program.state, program.name),
            &format!("{percent:.2}% of a core, {pictures} pictures in {WINDOW:?}"),
            "",
            Some(Target::new("≤ 1%", percent <= 1.0).on_host()),
        );
    }
}

impl Program {
    /// The share counts the whole run, start-up included, in the kernel and out of it.
    fn run(&self, folder: &Path) -> (f64, usize) {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        let size = pty_process::Size::new(ROWS.get(), COLUMNS.get());
        pty.resize(size).unwrap();
        let (start, used_before) = (Instant::now(), time_used_by_children());
        let mut child = pty_process::blocking::Command::new(folder.join(self.name))
            .env_remove("LPT_WIRING")
            .args(["--port", "sim", "--seconds", &WINDOW.as_secs().to_string()])
            .args(self.args)
            .spawn(pts)
            .unwrap();
        let pictures = count_pictures(pty);
        assert!(child.wait().unwrap().success(), "{} failed", self.name);

        let elapsed = start.elapsed();
        assert!(elapsed >= WINDOW / 2, "{} did not run live", self.name);
        let used = time_used_by_children() - used_before;
        (100.0 * used.div_duration_f64(elapsed), pictures)
    }
}

/// Plays the terminal until the program closes it.
fn count_pictures(mut pty: Pty) -> usize {
    let mut terminal = vt100::Parser::new(ROWS, COLUMNS, 0);
    let mut pictures = std::collections::BTreeSet::new();
    let mut buffer = vec![0; 1 << 16];
    while let Ok(length @ 1..) = pty.read(&mut buffer) {
        terminal.process(&buffer[..length]);
        if terminal.screen().alternate_screen() {
            pictures.insert(terminal.screen().contents_formatted());
        }
    }
    pictures.len()
}

/// The sum of `cutime` and `cstime`, which cover the children that have been waited for.
fn time_used_by_children() -> Duration {
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap();
    let after_name = stat.rsplit_once(')').unwrap().1.split_whitespace();
    let ticks = after_name.skip(13).take(2);
    ticks.map(|ticks| TICK * ticks.parse().unwrap()).sum()
}
