//! Bus time a character: 80 of them on a 20x4, without the start-up and the rows' addresses.

use std::collections::BTreeMap;
use std::time::Duration;

use hd44780_wo::Timing;
use hd44780_wo::sim::{Bench, Module, Panel};

use crate::drivers::{self, Chip, Driver, PEERS, assert_shows, time};
use crate::table::{Table, Target};
use crate::{TEXT, micros};

struct Run {
    each_us: f64,
    started: Module,
    finished: Module,
}

pub fn measure(table: &mut Table) {
    let mut detail = String::from(
        "| Chip | Driver | µs a character | Rules broken in starting | In writing | Text arrived |\n\
         |---|---|---|---|---|---|",
    );
    for (chip, profile, timing, limit_us) in [
        (Chip::Nominal, "nominal", Timing::NOMINAL, 39.0),
        (Chip::Slowest, "safe", Timing::SAFE, 64.0),
    ] {
        let ours = Run::new(chip, |bench| drivers::ours(bench, timing));
        assert_eq!(ours.started.violations(), []);
        assert_shows(&ours.finished, &TEXT);
        let peers = PEERS.map(|(name, start)| (name, Run::new(chip, start)));

        let beside = peers
            .each_ref()
            .map(|(name, run)| format!("{name} {}", run.summary()));
        table.row(
            &format!("Bus time a character, {profile} profile, {}", chip.name()),
            &ours.summary(),
            &beside.join("; "),
            Some(Target::new(
                format_args!("≤ {limit_us} µs"),
                ours.each_us <= limit_us,
            )),
        );
        for (name, run) in [("`hd44780-wo`", ours)].into_iter().chain(peers) {
            detail += &format!("\n| {} | {name} | {} |", chip.name(), run.cells());
        }
    }
    table.detail(detail);
}

impl Run {
    fn new(chip: Chip, start: impl FnOnce(&Bench) -> Box<dyn Driver>) -> Self {
        let bench = chip.bench(Panel::new(20, 4));
        let mut driver = start(&bench);
        let started = bench.module();
        bench.clear_violations();

        let mut total = Duration::ZERO;
        for (row, text) in (0..).zip(TEXT) {
            driver.go_to_row(row);
            total += time(&bench, || driver.print(text));
        }
        Self {
            each_us: micros(total) / TEXT.concat().len() as f64,
            started,
            finished: bench.module(),
        }
    }

    fn has_arrived(&self) -> bool {
        self.finished.rows() == TEXT
    }

    fn summary(&self) -> String {
        let broken = self.started.violations().len() + self.finished.violations().len();
        let lost = if self.has_arrived() {
            ""
        } else {
            ", text lost"
        };
        format!("{:.2} µs, {broken} rules broken{lost}", self.each_us)
    }

    fn cells(&self) -> String {
        let (starting, writing) = (broken_rules(&self.started), broken_rules(&self.finished));
        let arrived = if self.has_arrived() { "yes" } else { "no" };
        format!("{:.2} | {starting} | {writing} | {arrived}", self.each_us)
    }
}

fn broken_rules(module: &Module) -> String {
    let mut counts = BTreeMap::<String, u32>::new();
    for violation in module.violations() {
        *counts.entry(violation.rule().to_string()).or_default() += 1;
    }
    if counts.is_empty() {
        return "none".into();
    }
    let counts = counts.iter().map(|(rule, n)| format!("{n} × {rule}"));
    counts.collect::<Vec<_>>().join("; ")
}
