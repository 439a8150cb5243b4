//! `tachometer` on the simulated motor, whose switch bounces.

#[path = "../../examples/tachometer/meter.rs"]
mod meter;

use std::time::Duration;

use crate::common::{Output, Terminal, call, run};
use meter::Meter;

const POLLED_AND_INTERRUPTING: [u8; 2] = [11, 10];

fn tachometer(args: &str) -> Output {
    call("tachometer", args)
}

/// Every number that stands before "rpm".
fn readings(text: &str) -> Vec<f64> {
    let words: Vec<_> = text.split_whitespace().collect();
    let pairs = words.windows(2).filter(|pair| pair[1] == "rpm");
    pairs.map(|pair| pair[0].parse().unwrap()).collect()
}

fn is_close(measured: f64, rpm: f64) -> bool {
    (measured - rpm).abs() <= rpm * 0.005
}

#[test]
fn every_reading_is_within_half_a_percent_from_60_to_10000_rpm() {
    for (rpm, magnets, seconds) in [
        (60.0, 2, 2.0),
        (60.0, 4, 1.5),
        (137.5, 1, 1.0),
        (911.0, 3, 0.5),
        (3777.0, 2, 0.5),
        (9973.0, 4, 0.5),
        (10_000.0, 2, 0.5),
        (10_000.0, 4, 1.5),
    ] {
        for pin in POLLED_AND_INTERRUPTING {
            let output = tachometer(&format!(
                "--pin {pin} --sim-rpm {rpm} --magnets {magnets} --seconds {seconds}"
            ));
            let readings = readings(&output.success().stdout);
            assert!(
                !readings.is_empty() && readings.iter().all(|&reading| is_close(reading, rpm)),
                "pin {pin}, {rpm} rpm, {magnets} magnets: {readings:?}"
            );
        }
    }
}

#[test]
fn without_debouncing_the_bounces_spoil_the_reading() {
    let output = tachometer("--sim-rpm 3000 --debounce 0 --seconds 0.5").success();
    assert!(output.stdout.contains("irregular"), "{}", output.stdout);
}

#[test]
fn a_rotor_that_stands_reads_zero_and_the_run_ends_by_itself() {
    let output = tachometer("--sim-rpm 0 --pin ack --debounce 5000").success();
    assert_eq!(readings(&output.stdout).last(), Some(&0.0));
    assert!(
        output
            .stdout
            .lines()
            .all(|line| line.ends_with("(simulator)"))
    );
}

#[test]
fn the_live_plot_follows_the_motor_and_falls_to_zero() {
    let mut terminal = Terminal::start("tachometer", &["--sim-rpm", "1000"]);
    let wait_for_rpm = |terminal: &Terminal, rpm| {
        let shows_it = |page: &str| readings(page).iter().any(|&reading| is_close(reading, rpm));
        terminal.wait_until(&format!("{rpm} rpm"), shows_it)
    };
    wait_for_rpm(&terminal, 1000.0);
    terminal.press("\x1b[A");
    wait_for_rpm(&terminal, 1500.0);
    terminal.wait_for("2000┐");
    terminal.press(" ");
    assert!(wait_for_rpm(&terminal, 0.0).contains("██"));
    terminal.press("\x03");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn the_log_grows_over_two_runs_and_says_that_it_is_simulated() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rpm.csv");
    for rpm in ["1200", "2400 rpm"] {
        let args = [
            "--sim-rpm",
            rpm,
            "--seconds",
            "0.5",
            "--log",
            path.to_str().unwrap(),
        ];
        run("tachometer", &args).success();
    }
    let mut log = csv::Reader::from_path(path).unwrap();
    assert_eq!(log.headers().unwrap(), vec!["time", "rpm", "source"]);
    let rows: Vec<_> = log.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 2);
    for (row, rpm) in rows.iter().zip([1200.0, 2400.0]) {
        assert!(
            is_close(row[1].parse().unwrap(), rpm) && &row[2] == "simulator",
            "{row:?}"
        );
    }
}

#[test]
fn wrong_calls_name_their_cause() {
    tachometer("--pin 2").fails(2, &["pin 2", "the inputs are 10-13 and 15"]);
    tachometer("--pin 20").fails(2, &["ground"]);
    tachometer("--magnets 0").fails(2, &["--magnets"]);
    for rpm in ["-1", "10001", "nan", "3,500", "fast"] {
        tachometer(&format!("--sim-rpm {rpm}")).fails(2, &["from 0 to 10000"]);
    }
    tachometer("--sim-rpm 60 --port /nowhere/parport0").fails(2, &["simulator"]);
    let output = tachometer("--port /nowhere/parport0").fails(1, &["/nowhere/parport0"]);
    assert_eq!(output.stdout, "");
}

#[test]
fn closings_that_a_busy_pc_misses_do_not_spoil_the_reading() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (rpm, magnets) = (f64::from(random.u16(2000..=10_000)), random.u8(1..=4));
        let gap = Duration::from_secs_f64(60.0 / rpm / f64::from(magnets));
        let mut meter = Meter::new(magnets, Duration::ZERO);
        for pass in 1..=1000 {
            if random.u8(..25) != 0 {
                meter.add_closing(gap * pass + Duration::from_micros(random.u64(..100)));
            }
        }
        let reading = meter.rpm(gap * 1001).unwrap();
        assert!(is_close(reading, rpm), "{reading} for {rpm}");
        assert!(!meter.is_irregular());
        assert_eq!(meter.rpm(gap * 1001 + Duration::from_secs(1)), Some(0.0));
    }
}

#[test]
fn a_debounce_that_swallows_closings_is_named_in_place_of_a_wrong_speed() {
    for flags in [
        "--magnets 14",
        "--magnets 16",
        "--magnets 6 --sim-rpm 10000",
    ] {
        let output = tachometer(&format!("{flags} --seconds 1")).success().stdout;
        assert!(
            output.contains("check --debounce") && readings(&output).is_empty(),
            "{output}"
        );
    }
    let output = tachometer("--magnets 16 --debounce 100 --seconds 0.5").success();
    assert!(is_close(readings(&output.stdout)[0], 3500.0));
}

#[test]
fn pulses_shorter_than_the_debounce_are_named_in_place_of_zero() {
    for flags in [
        "--pin 11 --magnets 16 --sim-rpm 10000",
        "--pin 10 --magnets 16 --sim-rpm 10000 --debounce 400",
        "--pin 11 --magnets 1 --sim-rpm 600 --debounce 80000",
    ] {
        let output = tachometer(&format!("{flags} --seconds 4")).success().stdout;
        let says_so = |line: &str| line.contains("too short to count: check --debounce");
        assert!(
            output.lines().count() > 6 && output.lines().all(says_so),
            "{flags}: {output}"
        );
    }
}

#[test]
fn passes_that_run_together_give_no_wrong_reading() {
    for (pin, magnets, debounce) in [(10, 6, 400), (10, 8, 200), (10, 16, 200), (11, 9, 200)] {
        let flags = format!(
            "--pin {pin} --magnets {magnets} --debounce {debounce} --sim-rpm 10000 --seconds 1"
        );
        let output = tachometer(&flags).success().stdout;
        let readings = readings(&output);
        assert!(
            readings.iter().all(|&it| is_close(it, 10_000.0)),
            "{flags}: {output}"
        );
        assert!(
            !readings.is_empty() || output.contains("check --debounce"),
            "{output}"
        );
    }
}

#[test]
fn numbers_are_read_as_in_every_program() {
    let output = tachometer("--sim-rpm 1500,5 --magnets 2,0 --debounce 150us --seconds 0,5");
    let reading = readings(&output.success().stdout)[0];
    assert!((reading - 1500.5).abs() < 0.3, "{reading}");
}
