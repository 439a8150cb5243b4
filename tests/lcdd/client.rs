//! Debian's `lcdproc` client, unchanged. The rows are those of the modelled display.

use std::fs;

use crate::debian::lcdproc;
use crate::ours;

/// The percentages in `rows`.
fn percentages(rows: &[String]) -> Vec<f64> {
    let words = rows.iter().flat_map(|row| row.split([' ', ':']));
    let numbers = words.filter_map(|word| word.strip_suffix('%')?.parse().ok());
    numbers.collect()
}

#[test]
fn cpu_and_memory_take_turns() {
    let server = ours();
    let _client = lcdproc(server.address(), &["C", "M"]);
    server.wait_for("the CPU's four shares, adding up", |rows| {
        let shares = percentages(&rows[1..3]);
        let is_labelled = rows[0].starts_with("██ CPU") && rows[1].starts_with("Usr");
        is_labelled && shares.len() == 4 && (shares.iter().sum::<f64>() - 100.0).abs() < 2.0
    });

    let memory = fs::read_to_string("/proc/meminfo").unwrap();
    let kibibytes: f64 = memory.split_whitespace().nth(1).unwrap().parse().unwrap();
    server.wait_for("this machine's memory", |rows| {
        let total = rows[1].split_whitespace().next().unwrap_or_default();
        let scales = [("M", 1024.0), ("G", 1024.0 * 1024.0)].into_iter();
        let mut sizes = scales.filter_map(|(unit, scale)| {
            Some(total.strip_suffix(unit)?.parse::<f64>().ok()? * scale)
        });
        rows[1].contains("Totl") && sizes.any(|size| (size / kibibytes - 1.0).abs() < 0.02)
    });
}

#[test]
fn the_big_clock_fills_every_row() {
    let server = ours();
    let _client = lcdproc(server.address(), &["K"]);
    server.wait_for("six digits and two colons", |rows| {
        let column = |x: usize| {
            let cell = |row: &String| row.chars().nth(x).unwrap_or(' ');
            String::from_iter(rows.iter().map(cell))
        };
        // Every digit has a stroke down at least half of its right side.
        let has_digits = [2, 5, 9, 12, 16, 19]
            .iter()
            .all(|&x| column(x).contains("▋▋"));
        has_digits && [6, 13].map(column) == [" ･･ "; 2]
    });
}

#[test]
fn a_client_that_is_killed_takes_its_screens_along() {
    let server = ours();
    let client = lcdproc(server.address(), &["U"]);
    let kernel = fs::read_to_string("/proc/sys/kernel/osrelease").unwrap();
    let version = format!("Linux {}", &kernel[..3]);
    server.wait_for("the kernel's version", |rows| rows[3].contains(&version));
    drop(client);
    server.wait_until_shown("Clients: 0");
}
