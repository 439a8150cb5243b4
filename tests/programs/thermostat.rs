//! `thermostat`, in a pipeline and on a terminal.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::time::Duration;

use crate::common::{Output, Running, Terminal, Trace, call, example, run};
use ds1620_3wire::sim::{Inputs, MilliCelsius};
use embedded_hal::digital::PinState::{High, Low};

fn thermostat(args: &str) -> Output {
    call("thermostat", args)
}

/// Runs with a trace. `None` means that the port was never opened.
fn traced(args: &str) -> (Output, Option<Trace>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    let mut args: Vec<_> = args.split_whitespace().collect();
    args.extend(["--trace", path.to_str().unwrap()]);
    (
        run("thermostat", &args),
        path.exists().then(|| Trace::read(&path)),
    )
}

#[test]
fn the_reading_and_the_limits_reach_the_glass_and_the_eeprom() {
    let (output, trace) = traced("--once --sim-temp -10.5 --high 30 --low -5.5");
    let output = output.success();
    assert_eq!(output.frames(), [["Now -10.5°C     ", "Lo -5.5  Hi 30.0"]]);
    assert!(output.stdout.contains("THIGH off  TLOW on   TCOM off"));
    assert!(output.stderr.contains("this is the simulator"));

    let (lcd, sensor) = trace.unwrap().replay_on_k134();
    assert_eq!(lcd.rows(), output.frames()[0]);
    let eeprom = sensor.eeprom();
    assert_eq!(
        [eeprom.low, eeprom.high],
        [MilliCelsius(-5_500), MilliCelsius(30_000)]
    );
    assert_eq!(sensor.eeprom_writes(), 2);
}

#[test]
fn unattended_it_follows_the_room_and_ends_by_itself() {
    let (output, trace) = traced("");
    let output = output.success();
    let readings: Vec<_> = output
        .frames()
        .iter()
        .map(|rows| rows[0].trim_end())
        .collect();
    assert_eq!(readings[..3], ["Now 21.5°C", "Now 22.5°C", "Now 23.0°C"]);

    let trace = trace.unwrap();
    let (end, levels) = trace.last();
    assert_eq!(end.as_secs(), 10);
    assert_eq!(
        [levels[1], levels[16], levels[17]],
        [Low, Low, High],
        "E, RST and CLK are idle"
    );
    let (_, mut sensor) = trace.replay_on_k134();
    assert_eq!(sensor.eeprom_writes(), 0);
    sensor.advance(end + Duration::from_secs(60));
    assert!(sensor.is_converting());
}

#[test]
fn a_steady_reading_is_not_drawn_again() {
    let pulses = |args| {
        traced(args)
            .1
            .unwrap()
            .edges()
            .filter(|&edge| edge == (1, High))
            .count()
    };
    // The first restore comes after three seconds.
    assert_eq!(
        pulses("--sim-temp 20 --seconds 3"),
        pulses("--sim-temp 20 --once")
    );
}

#[test]
fn limits_are_in_the_unit_unless_they_name_their_own() {
    let output = thermostat("--once --unit f --sim-temp -0.5 --high 86 --low −5,5°C").success();
    assert_eq!(output.screen(), ["Now 31.1°F", "Lo 22.1  Hi 86.0"]);
    assert!(output.stdout.contains("TL -5.5°C, TH 30.0°C"));
}

#[test]
fn a_degree_sign_may_be_in_latin_1() {
    let mut program = example("thermostat");
    program
        .args(["--once", "--high"])
        .arg(OsStr::from_bytes(b"86\xB0F"));
    assert_eq!(
        Running::start(&mut program).finish().screen()[1],
        "Lo 10.0  Hi 30.0"
    );
}

#[test]
fn no_number_is_cut_short_on_any_display() {
    for (size, rows) in [
        ("16x2", &["Now 257.0°F", "L -67.0 H 257.0"][..]),
        (
            "20x4",
            &["Now   257.0°F", "High  257.0°F", "Low   -67.0°F", ""],
        ),
        ("16x1", &["257.0°F -67/257"]),
        ("8x2", &["257.0°F", "-67/257"]),
        ("8x1", &["257.0°F"]),
    ] {
        let args = format!("--once --unit f --sim-temp 125 --high 125C --low -55C --size {size}");
        assert_eq!(thermostat(&args).success().screen(), rows);
    }
}

#[test]
fn precise_readings_follow_the_room_in_sixteenths() {
    let output = thermostat("--precise --once --sim-temp 21.3125").success();
    assert_eq!(output.screen()[0], "Now 21.31°C");

    let (output, trace) = traced("--precise");
    assert!(output.success().frames().len() >= 3);
    let (trace, later) = (trace.unwrap(), Duration::from_secs(60));
    let (_, mut sensor) = trace.replay_on_k134();
    sensor.advance(later);
    assert!(sensor.is_converting(), "a measurement was left half done");
}

#[test]
fn standalone_leaves_a_chip_that_runs_alone() {
    let (output, trace) = traced("--standalone --low 18 --high 22");
    assert!(output.success().stdout.contains("pull the cable"));

    let trace = trace.unwrap();
    let (mut now, (_, mut chip)) = (trace.last().0, trace.replay_on_k134());
    chip.set_inputs(
        now,
        Inputs {
            rst: Low,
            clk: Low,
            dq: High,
        },
    );
    chip.power_off(now);
    chip.power_on(now);
    for (celsius, expected) in [
        (22, [High, Low, High]),
        (20, [Low, Low, High]),
        (18, [Low, High, Low]),
    ] {
        chip.set_temperature(now, MilliCelsius(celsius * 1000));
        now += Duration::from_secs(2);
        chip.advance(now);
        let outputs = chip.outputs();
        assert_eq!(
            [outputs.high, outputs.low, outputs.com],
            expected,
            "at {celsius} °C"
        );
    }
}

#[test]
fn the_log_grows_over_runs_and_says_that_it_is_simulated() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    for more in [&["--seconds", "3.5"][..], &["--once", "--unit", "f"]] {
        let args = [
            &["--sim-temp", "-0.5", "--log", path.to_str().unwrap()],
            more,
        ]
        .concat();
        run("thermostat", &args).success();
    }
    let log = fs::read_to_string(path).unwrap();
    let (times, rows): (Vec<_>, Vec<_>) =
        log.lines().map(|row| row.split_once(',').unwrap()).unzip();
    assert_eq!(rows[0], "temperature,low,high,unit,source");
    let (last, earlier) = rows[1..].split_last().unwrap();
    assert!(
        earlier.len() >= 2
            && earlier
                .iter()
                .all(|row| *row == "-0.5,10.0,15.0,C,simulator"),
        "{log}"
    );
    assert_eq!(*last, "31.1,50.0,59.0,F,simulator");
    assert!(
        times[1..]
            .iter()
            .all(|time| time.parse::<jiff::Timestamp>().is_ok()),
        "{log}"
    );
}

#[test]
fn a_wrong_call_never_opens_the_port() {
    for (args, words) in [
        ("--high 126", &["--high 126", "-55 to 125"][..]),
        ("--high 30 --low -55.5", &["--low -55.5", "-55 to 125"]),
        ("--unit f --high 258", &["257 °F"]),
        ("--high warm", &["--high warm", "21.5"]),
        ("--high 10 --low 20", &["above the high limit"]),
        ("--unit k", &["--unit", "c, f"]),
        ("--sim-temp 200", &["--sim-temp", "-55 to 125"]),
        ("--hihg 30", &["--high"]),
        ("--seconds -1", &["--seconds", "not negative"]),
        ("--wiring winamp", &["no DS1620"]),
        (
            "--port /nonexistent/parport0 --sim-temp 20",
            &["for the simulator"],
        ),
    ] {
        let (output, trace) = traced(args);
        assert!(
            output.fails(2, words).stdout.is_empty() && trace.is_none(),
            "{args}"
        );
    }
}

#[test]
fn a_limit_that_crosses_the_stored_one_writes_nothing() {
    let (output, trace) = traced("--once --low 20");
    output.fails(2, &["20.0°C", "15.0°C", "give both"]);
    assert_eq!(trace.unwrap().replay_on_k134().1.eeprom_writes(), 0);
}

#[test]
fn a_missing_device_or_log_folder_is_a_failure_and_shows_no_reading() {
    let output = thermostat("--port /nonexistent/parport0").fails(1, &["/nonexistent/parport0"]);
    assert_eq!(output.stdout, "");
    let (output, trace) = traced("--high 30 --log /nonexistent/log.csv");
    output.fails(1, &["cannot log to /nonexistent/log.csv"]);
    assert!(trace.is_none());
}

#[test]
fn ten_times_the_run_takes_no_more_memory() {
    let mut program = example("thermostat");
    let program = Running::start(program.args(["--seconds", "1e9"]));
    let peak_after = |frames| {
        program.wait_until("enough frames", |output| {
            output.matches("Now").count() >= frames
        });
        program.peak_memory()
    };
    let (early, late) = (peak_after(30), peak_after(300));
    assert!(late <= early + 128, "{early} KiB, then {late} KiB");
    program.terminate().success();
}

#[test]
fn keys_change_the_limits_the_unit_and_the_room() {
    let mut terminal = Terminal::start(
        "thermostat",
        &["--sim-temp", "20", "--low", "19", "--high", "21"],
    );
    terminal.wait_for("THIGH off  TLOW off  TCOM off");
    terminal.press("HHHhlllL");
    terminal.wait_for("|Lo 18.0  Hi 22.0|");
    terminal.wait_for("TL 18.0°C, TH 22.0°C (writes: 4)");

    terminal.press("\x1b[A\x1b[A++u");
    terminal.wait_for("|Now 71.6°F      |\n|Lo 64.4  Hi 71.6|\nTHIGH on   TLOW off  TCOM on");
    terminal.press("u\x1b[B");
    terminal.wait_for("|Now 21.5°C      |\n|Lo 18.0  Hi 22.0|\nTHIGH off  TLOW off  TCOM on");

    // The low limit stops at the high one, and quitting at once still stores it.
    terminal.press("LLLLLLLLLLLL\x03");
    assert_eq!(terminal.finish(), Some(0));
    assert!(terminal.contents().contains("TL 22.0°C, TH 22.0°C"));
}

#[test]
fn it_carries_on_when_the_sensor_is_back() {
    let mut terminal = Terminal::start("thermostat", &["--sim-temp", "20"]);
    terminal.wait_for("Now 20.0°C");
    terminal.press("x");
    assert!(
        terminal
            .wait_for("|No sensor       |")
            .contains("warning: no DS1620 answers")
    );
    terminal.press("+Hx");
    terminal.wait_for("|Now 20.5°C      |\n|Lo 10.0  Hi 15.5|");
    terminal.wait_until("the new limit, and no warning", |page| {
        page.contains("TH 15.5°C") && !page.contains("warning")
    });

    // Out and back between two readings: the chip then holds -60 °C.
    terminal.press("xx+");
    terminal.wait_for("Now 21.0°C");
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
    assert!(!terminal.raw_output().contains("-0.5") && !terminal.raw_output().contains("-60"));
}
