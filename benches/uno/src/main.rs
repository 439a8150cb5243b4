//! Speed, RAM and flash on an Arduino Uno: `cargo run --manifest-path benches/uno/Cargo.toml`.
//!
//! Prints the whole table, and then fails if one of our programs shows wrong text, breaks a rule of
//! the slowest chip, or passes a limit. With `-- --profile` it also says where the time goes.
//! After `--`, a name such as `text` or `backpack` chooses the programs whose names start with it, and
//! `menus` their table.

mod menus;
mod programs;

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::{Result, ensure};
use hd44780_wo::sim::{Module, Panel};
use uno_simulator::{Firmware, Project, STACK_MARGIN, Uno, with_backpack};

use programs::{PROGRAMS, Program, TIMED_ROW, Wiring};

const MENUS: &str = "menus";

/// One program, after its run.
struct Measurement {
    program: &'static Program,
    firmware: Firmware,
    uno: Uno,
    /// Why it did not reach its end.
    failure: Option<anyhow::Error>,
    /// Over the empty program.
    flash: u32,
}

impl Measurement {
    fn take(program: &'static Program, project: &Project) -> Result<Self> {
        let firmware = project.firmware(program.name)?;
        let empty = project.firmware(program.wiring.baseline())?;
        let mut slowest_module = Module::new(Panel::new(20, 4));
        if program.wiring == Wiring::Backpack {
            slowest_module = with_backpack(slowest_module);
        }
        let mut uno = Uno::start(&firmware, slowest_module, Duration::from_secs(1))?;
        Ok(Self {
            program,
            failure: uno.run_to_halt().err(),
            flash: firmware.flash - empty.flash,
            firmware,
            uno,
        })
    }

    fn shows_its_text(&self) -> bool {
        let rows = [self.program.first_row, TIMED_ROW, "", ""];
        self.uno.lcd.rows() == rows.map(|row| format!("{row:20}"))
    }

    fn print_row(&self) {
        let limits = &self.program.limits;
        let aside = |limit: Option<u32>| limit.map_or(String::new(), |it| format!(" (≤ {it})"));
        println!(
            "| {} | {:.1}{} | {}{} | {}{} | {}{} | {}{} |",
            self.program.label,
            microseconds_a_character(self.uno.stopwatch),
            aside(limits.microseconds_a_character),
            self.firmware.static_ram,
            aside(limits.static_ram),
            self.uno.stack,
            aside(limits.stack),
            self.flash,
            aside(limits.flash),
            self.uno.lcd.violations().len(),
            if self.shows_its_text() {
                ""
            } else {
                ", text lost"
            },
        );
    }

    fn print_profile(&self) -> Result<()> {
        let symbols = self.firmware.symbols()?;
        let mut times = BTreeMap::<&str, Duration>::new();
        for (address, time) in &self.uno.profile {
            let mut symbols = symbols.iter();
            let owner = symbols.find(|it| (it.address..it.address + it.size).contains(address));
            *times.entry(owner.map_or("?", |it| &it.name)).or_default() += *time;
        }
        println!("\n{}, in µs a character:", self.program.label);
        for (name, time) in times {
            println!("{:8.1}  {name}", microseconds_a_character(time));
        }
        Ok(())
    }

    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::from_iter(self.failure.iter().map(ToString::to_string));
        if !self.program.is_ours {
            return faults;
        }
        if !self.shows_its_text() {
            faults.push(format!("it shows {:?}", self.uno.lcd.rows()));
        }
        if let Some(first) = self.uno.lcd.violations().first() {
            faults.push(format!("it breaks rules, first {first:?}"));
        }
        if self.uno.free_ram() < STACK_MARGIN {
            let free = self.uno.free_ram();
            faults.push(format!("its stack comes within {free} B of its data"));
        }
        let limits = &self.program.limits;
        let time = microseconds_a_character(self.uno.stopwatch);
        for (what, figure, limit) in [
            ("time", time, limits.microseconds_a_character),
            (
                "static RAM",
                self.firmware.static_ram.into(),
                limits.static_ram,
            ),
            ("stack", self.uno.stack.into(), limits.stack),
            ("flash", self.flash.into(), limits.flash),
        ] {
            if limit.is_some_and(|limit| figure > limit.into()) {
                faults.push(format!("it takes too much {what}"));
            }
        }
        faults
    }
}

fn microseconds_a_character(time: Duration) -> f64 {
    time.as_secs_f64() * 1e6 / TIMED_ROW.len() as f64
}

fn choose(names: &[String]) -> Result<Vec<&'static Program>> {
    let known: Vec<_> = PROGRAMS.iter().map(|it| it.name).collect();
    for name in names {
        ensure!(
            name == MENUS || known.iter().any(|it| it.starts_with(name)),
            "{name:?} is not --profile or {MENUS}, and starts none of {known:?}"
        );
    }
    let is_chosen =
        |it: &&Program| names.is_empty() || names.iter().any(|name| it.name.starts_with(name));
    Ok(PROGRAMS.iter().filter(is_chosen).collect())
}

fn main() -> Result<()> {
    let mut names: Vec<String> = std::env::args().skip(1).collect();
    let wants_profile = names.iter().any(|it| it == "--profile");
    names.retain(|it| it != "--profile");
    let programs = choose(&names)?;
    let needed = (programs.iter()).flat_map(|it| [it.name, it.wiring.baseline()]);
    let project = Project::build_only("benches/uno/programs", &Vec::from_iter(needed))?;
    let measurements = (programs.iter())
        .map(|program| Measurement::take(program, &project))
        .collect::<Result<Vec<_>>>()?;

    for table in measurements.chunk_by(|a, b| a.program.wiring == b.program.wiring) {
        let heading = table[0].program.wiring.heading();
        println!(
            "| {heading} | µs a character | Static RAM, B | Stack, B | Flash, B | Rules broken |"
        );
        println!("|---|--:|--:|--:|--:|--:|");
        table.iter().for_each(Measurement::print_row);
        println!();
    }
    if wants_profile {
        (measurements.iter()).try_for_each(Measurement::print_profile)?;
        println!("\nThe ELF files are in {}", project.folder.display());
    }

    let mut faults = Vec::new();
    if names.is_empty() || names.iter().any(|it| it == MENUS) {
        faults = menus::measure()?;
    }
    for each in &measurements {
        let name = each.program.name;
        faults.extend(each.faults().iter().map(|it| format!("`{name}`: {it}")));
    }
    let static_ram = |name| {
        let measurement = measurements.iter().find(|it| it.program.name == name);
        measurement.map(|it| it.firmware.static_ram)
    };
    if static_ram("screen").is_some_and(|screen| static_ram("alphabets") > Some(screen)) {
        faults.push("the alphabets take RAM".into());
    }
    ensure!(faults.is_empty(), "\n{}", faults.join("\n"));
    Ok(())
}
