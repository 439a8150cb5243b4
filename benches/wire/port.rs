//! Register writes a character on a parallel port, wired up as the programs do it.

use hd44780_wo::sim::{Module, Panel};
use hd44780_wo::{Geometry, Lcd};
use parport_hal::ParallelPort;
use parport_hal::sim::{Bench, Port};
use support::wiring::{Controllers, Wiring};
use support::{Board, Lines};

use crate::TEXT;
use crate::drivers::{Driver, assert_shows};
use crate::table::{Table, Target};

pub fn measure(table: &mut Table) {
    for (name, limit) in [("winamp", 3.0), ("4bit", 6.0)] {
        let wiring = Wiring::parse(name, Controllers::One).unwrap();

        // A board has a display and a bench counts the writes, so the text goes to each.
        let board = Board::simulated().with_chips(&wiring, Module::new(Panel::new(20, 4)));
        let mut lcd = start(&board.port(), &wiring);
        // Linux hands a port over with E high, and taking it over latches a stray byte.
        board.take_broken_rules();
        for (row, text) in (0..).zip(TEXT) {
            lcd.go_to_row(row);
            lcd.print(text);
        }
        assert_shows(&board.module().unwrap(), &TEXT);

        let counts = count_writes(&wiring);
        let each = mean(counts.iter().flat_map(|row| &row[1..]));
        let first = mean(counts.iter().map(|row| &row[0]));
        table.row(
            &format!("Port writes a character, `{name}` wiring"),
            &format!("{each:.2}"),
            &format!("{first:.2} for the first of a row, which also raises RS"),
            Some(Target::new(format_args!("≤ {limit}"), each <= limit)),
        );
    }
}

fn start(port: &ParallelPort, wiring: &Wiring) -> impl Driver + use<> {
    let lines = Lines::take_over(port, wiring).unwrap();
    let builder = Lcd::builder(lines.bus, lines.delay).geometry(Geometry::C20_R4);
    builder.init().unwrap()
}

/// The writes for each character of each row.
fn count_writes(wiring: &Wiring) -> Vec<Vec<u64>> {
    let bench = Bench::new(Port::new());
    let writes = || bench.with_port(|port| port.writes());
    let mut lcd = start(&ParallelPort::boxed(bench.clone()), wiring);
    let rows = (0..).zip(TEXT).map(|(row, text)| {
        lcd.go_to_row(row);
        let characters = text.chars().map(|character| {
            let before = writes();
            lcd.print(&character.to_string());
            writes() - before
        });
        characters.collect()
    });
    rows.collect()
}

fn mean<'a>(counts: impl Iterator<Item = &'a u64> + Clone) -> f64 {
    counts.clone().sum::<u64>() as f64 / counts.count() as f64
}
