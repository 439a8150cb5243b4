//! `lcd-sysmon`, on a made-up `/proc` and on the real one.

#[allow(dead_code, reason = "the program is run for the rest")]
#[path = "../../examples/lcd-sysmon/probes.rs"]
pub mod probes;

use std::fs;

use crate::common::{Running, Terminal, drawn, example, run, seeded};
use hd44780_wo::screen::{Align, Area};
use probes::Usage;
use proptest::prelude::*;
use tempfile::TempDir;

/// A folder that is a `/proc`, with three quarters of the memory in use, a `/sys` and a maildir.
pub struct Machine(pub TempDir);

impl Machine {
    pub fn new() -> Self {
        let machine = Self(tempfile::tempdir().unwrap());
        for folder in ["cur", "new", "tmp"] {
            fs::create_dir(machine.0.path().join(folder)).unwrap();
        }
        machine.write(
            "meminfo",
            "MemTotal: 8000 kB\nMemFree: 10 kB\nMemAvailable: 2000 kB\n",
        );
        machine.write("stat", "cpu  9000 0 0 10 0 0 0 0 0 0\ncpu0 1 1 1 1 1\n");
        machine
    }

    /// All at once, as the program may be reading.
    pub fn write(&self, name: &str, text: &str) {
        let draft = self.0.path().join("tmp/draft");
        fs::write(&draft, text).unwrap();
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::rename(draft, path).unwrap();
    }

    pub fn args<'a>(&'a self, more: &'a str) -> Vec<&'a str> {
        let path = self.0.path().to_str().unwrap();
        ["--proc", path, "--sys", path, "--maildir", path]
            .into_iter()
            .chain(more.split(' '))
            .collect()
    }

    pub fn screen(&self, more: &str) -> Vec<String> {
        let output = run("lcd-sysmon", &self.args(more)).success();
        output.screen().into_iter().map(String::from).collect()
    }
}

#[test]
fn the_load_page_fits_each_size_and_makes_up_no_figure() {
    let machine = Machine::new();
    let screen = |size| machine.screen(&format!("--page load --size {size}"));
    assert_eq!(screen("16x2"), ["CPU            ?", "Mem ██████   75%"]);
    assert_eq!(screen("8x2"), ["C      ?", "M██▎ 75%"]);
    assert_eq!(screen("16x1"), ["Mem ██████   75%"]);
    assert_eq!(
        screen("20x4")[2..],
        ["Mem              75%", "███████████████"]
    );
}

#[test]
fn the_processor_s_load_is_that_between_two_samples() {
    let machine = Machine::new();
    let mut terminal = Terminal::start("lcd-sysmon", &machine.args("--page load"));
    terminal.wait_for("|CPU            ?|");
    // 25 busy and 75 idle or waiting; the guest's 20 are part of the user's.
    machine.write("stat", "cpu  9020 0 5 80 5 0 0 0 20 0\n");
    terminal.wait_until("25%", |_| {
        terminal.raw_output().contains("|CPU ██       25%|")
    });
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn this_machine_s_figures_can_be_read() {
    let output = run("lcd-sysmon", &["--page", "load"]).success();
    assert!(
        output.screen().iter().all(|row| row.ends_with('%')),
        "{output:?}"
    );
}

#[test]
fn the_clock_has_the_real_local_time_however_fast_the_simulator_runs() {
    let local_time = || {
        let minutes = jiff::Timestamp::now().as_second() / 60 + 5 * 60 + 30;
        format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
    };
    let in_big_digits = |time: &String| {
        drawn(|screen| _ = screen.big_text(Area::ALL, Align::Center, time).unwrap())
    };
    for size in ["16x2", "8x2"] {
        let mut command = example("lcd-sysmon");
        command.args(["--page", "clock", "--seconds", "125", "--size", size]);
        let before = local_time();
        let output = Running::start(command.env("TZ", "<+0530>-5:30"))
            .finish()
            .success();
        let shown = output.frames().pop().unwrap();
        let is_shown = |time: &String| in_big_digits(time) == shown || shown[0].trim() == time;
        assert!([before, local_time()].iter().any(is_shown), "{shown:?}");
    }
}

#[test]
fn the_pages_take_turns_and_only_new_messages_count() {
    let machine = Machine::new();
    assert_eq!(machine.screen("--page mail"), ["▒ no new mail", ""]);
    for name in [
        "new/1.a",
        "new/2.b",
        "new/.hidden",
        "cur/3.c:2,S",
        "tmp/4.d",
    ] {
        machine.write(name, "");
    }
    fs::create_dir(machine.0.path().join("new/folder")).unwrap();
    assert_eq!(machine.screen("--page mail --size 8x2"), ["▒ 2 new", ""]);

    let output = run("lcd-sysmon", &machine.args("--interval 2")).success();
    let frames = output.frames();
    assert!(frames[0][0].starts_with("CPU") && frames[1][0].contains('･'));
    assert_eq!(output.screen()[0], "▒ 2 new mail");
}

#[test]
fn mail_shows_as_it_arrives_and_a_lost_maildir_is_reported() {
    let machine = Machine::new();
    let mut terminal = Terminal::start("lcd-sysmon", &machine.args("--interval 600"));
    terminal.wait_for("page 1 of 3");
    terminal.press("\x1b[Dh");
    terminal.wait_for("page 3 of 3, held");
    machine.write("new/1.a", "");
    terminal.wait_for("1 new mail");
    fs::remove_dir_all(machine.0.path().join("new")).unwrap();
    terminal.wait_for("? new mail");
    terminal.wait_for("cannot read");
    machine.write("new/2.b", "");
    terminal.wait_until("mail again", |page| {
        page.contains("1 new mail") && !page.contains("warning")
    });
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn what_cannot_be_read_is_named_at_the_start() {
    run("lcd-sysmon", &["--maildir", "/nonexistent"]).fails(1, &["--maildir", "/nonexistent/new"]);
    for page in ["mail", "clock,MAIL"] {
        run("lcd-sysmon", &["--page", page]).fails(2, &["--maildir"]);
    }
    let machine = Machine::new();
    machine.write("stat", "cpu one two\n");
    run("lcd-sysmon", &machine.args("--page load")).fails(1, &["stat is not as Linux writes it"]);
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn processor_time_is_busy_unless_idle_or_waiting(ticks in prop::array::uniform10(0..1_u64 << 50)) {
        let columns = ticks.map(|each| each.to_string()).join(" ");
        let used = [0, 1, 2, 5, 6, 7].map(|column| ticks[column]).iter().sum();
        let expected = Usage { used, total: used + ticks[3] + ticks[4] };
        prop_assert_eq!(probes::parse_stat(&format!("cpu0 1 2 3 4 5\ncpu  {columns}\n")), Some(expected));
    }

    #[test]
    fn any_figures_give_at_most_all(
        text in "((cpu|MemTotal:|MemAvailable:)( [0-9]{1,3}| 1[0-7][0-9]{18}){0,9}( x)?\n){0,6}",
    ) {
        for usage in [probes::parse_stat(&text), probes::parse_meminfo(&text)].into_iter().flatten() {
            prop_assert!(usage.used <= usage.total);
            prop_assert_eq!(usage.percent().is_some_and(|percent| percent <= 100), usage.total > 0);
        }
    }
}
