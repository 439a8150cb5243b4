//! What every program does with a connection of any kind: its refusals, its view and its healing.

use std::process::Command;
use std::time::Duration;

use crate::common::{Output, Running, Terminal, Transaction, run, run_with_input, signals};
use clap::Parser;
use hd44780_wo::screen::{Align, Area};
use hd44780_wo::sim::Glitch;
use proptest::prelude::*;
use support::flags::{I2cFlags, PortName};
use support::wiring::Controllers;
use support::{Display, Flags, Wires};

/// One of each kind of chip.
const KINDS: [&str; 7] = [
    "pi",
    "pcf8574",
    "adafruit",
    "adafruit-shield",
    "grove",
    "st7032",
    "us2066",
];

fn call(line: &str) -> Output {
    let words: Vec<_> = line.split(' ').collect();
    run(words[0], &words[1..])
}

/// Runs `body` in a process of its own, since a session prints frames and catches signals.
///
/// Returns the standard error of that process, or `None` within it.
fn alone(body: impl FnOnce()) -> Option<String> {
    const MARK: &str = "CONNECTIONS_TEST_IS_ALONE";
    if std::env::var_os(MARK).is_some() {
        body();
        return None;
    }
    let mut again = Command::new(std::env::current_exe().unwrap());
    let test = std::thread::current();
    again.args(["--exact", test.name().unwrap()]).env(MARK, "1");
    let output = Running::start(&mut again).finish().success();
    assert!(output.stdout.contains("1 passed"), "{}", output.stdout);
    Some(output.stderr)
}

fn open(wiring: &str) -> Display {
    #[derive(Parser)]
    struct Args {
        #[command(flatten)]
        flags: Flags,
    }
    let args = Args::parse_from([
        "test",
        "--port",
        "sim",
        "--seconds",
        "600",
        "--wiring",
        wiring,
    ]);
    let mut display = Display::open(&args.flags).unwrap();
    display.session.stay_plain();
    display
}

fn show(display: &mut Display, text: &str, seconds: u64) {
    display.screen.text(Area::ALL, Align::Left, text).unwrap();
    display.next(Duration::from_secs(seconds)).unwrap().unwrap();
}

fn first_row(display: &Display) -> String {
    display.session.board().picture().unwrap().rows()[0]
        .trim_end()
        .into()
}

#[test]
fn every_display_program_shows_the_same_on_every_kind() {
    for program in [
        "lcd-marquee --seconds 4",
        "lcd-glyphs --page figures --seconds 0.1",
        "lcd-ticker --seconds 4",
    ] {
        let expected = call(&format!("{program} --size 20x4")).success();
        for wiring in ["pi", "pcf8574", "grove"] {
            let output = call(&format!("{program} --size 20x4 --wiring {wiring}")).success();
            assert_eq!(
                output.frames()[0],
                expected.frames()[0],
                "{program} on {wiring}"
            );
        }
    }
    for (program, input) in [("lcd-bars", "3;7;\n"), ("lcd-rig", "init\n1 H\n")] {
        let expected = run_with_input(program, &[], input).success();
        for wiring in ["pi", "pcf8574", "grove"] {
            let output = run_with_input(program, &["--wiring", wiring], input).success();
            assert_eq!(output.screen(), expected.screen(), "{program} on {wiring}");
        }
    }
}

#[test]
fn a_shifted_display_is_healed_without_breaking_a_rule() {
    for wiring in KINDS {
        let output = call(&format!(
            "lcd-marquee --wiring {wiring} --speed 0.4 --seconds 7 abcdef"
        ))
        .success();
        assert_eq!(output.screen(), ["cdef", ""], "{wiring}");
    }
}

#[test]
fn every_kind_comes_back_by_itself_after_a_power_cut() {
    alone(|| {
        for wiring in KINDS {
            let mut display = open(wiring);
            show(&mut display, "before", 1);
            display.session.board().inject(Glitch::PowerCycle);
            assert_eq!(first_row(&display), "", "{wiring}");
            show(&mut display, "before", 3);
            assert_eq!(first_row(&display), "before", "{wiring}");
            display.finish().unwrap();
        }
    });
}

#[test]
fn a_display_that_stops_answering_is_tried_until_it_is_back() {
    let messages = alone(|| {
        for wiring in &KINDS[1..] {
            let mut display = open(wiring);
            show(&mut display, "before", 1);
            display.session.board().pull_cable();
            show(&mut display, "meanwhile", 10);
            display.send(|lcd| lcd.home()).unwrap();
            assert_eq!(first_row(&display), "before", "{wiring}");

            display.session.board().plug_cable();
            show(&mut display, "meanwhile", 2);
            assert_eq!(first_row(&display), "meanwhile", "{wiring}");

            display.session.board().pull_cable();
            show(&mut display, "after", 1);
            let error = display.finish().unwrap_err().to_string();
            assert!(error.contains("answer"), "{wiring}: {error}");
        }
    });
    let Some(messages) = messages else { return };
    // For each wiring: gone, back, and gone again.
    let kinds: Vec<_> = messages
        .lines()
        .filter_map(|line| line.split(':').next())
        .collect();
    assert_eq!(
        kinds,
        ["warning", "note", "warning"].repeat(6),
        "{messages}"
    );
}

#[test]
fn the_live_view_and_the_screenshot_follow_a_backpack() {
    let mut terminal = Terminal::start(
        "lcd-print",
        &["--wiring", "mjkdz", "--seconds", "600", "Hello"],
    );
    terminal.wait_for("|Hello           |");
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lcd.svg");
    let svg = |flags| {
        call(&format!(
            "lcd-print Hello --screenshot {} {flags}",
            path.display()
        ))
        .success();
        std::fs::read_to_string(&path).unwrap()
    };
    assert_eq!(svg("--wiring mjkdz"), svg("--wiring pi"));
    let dark = svg("--wiring winamp --backlight off");
    assert_ne!(dark, svg("--wiring winamp"));
    assert_eq!(dark, svg("--wiring mjkdz --backlight off"));
    assert_eq!(dark, svg("--wiring grove --backlight off"));
    assert_ne!(svg("--wiring grove --backlight red"), svg("--wiring grove"));
    assert_eq!(
        svg("--wiring grove --backlight red"),
        svg("--wiring adafruit-shield --backlight red")
    );
}

#[test]
fn the_doctor_checks_any_kind_and_advises_in_its_terms() {
    for (wiring, step, advice) in [
        ("pi", "lines", "E (line 24), RS (line 25), R/W (to ground)"),
        (
            "mjkdz",
            "address: a chip acknowledges at 0x20",
            "E (bit 4), RS (bit 6), R/W (bit 5)",
        ),
        (
            "st7032",
            "address: a chip acknowledges at 0x3e",
            "--contrast",
        ),
    ] {
        let output = call(&format!("lpt-doctor --check --wiring {wiring}")).success();
        assert!(output.screen()[1].starts_with("2U*"), "{}", output.stdout);
        assert!(
            output.stdout.contains(&format!("ok      {step}")),
            "{}",
            output.stdout
        );
        assert!(output.stdout.contains(advice), "{}", output.stdout);
    }
}

#[test]
fn silence_is_one_unanswered_call_and_names_the_other_usual_address() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let line = format!(
        "lpt-doctor --check --wiring pcf8574 --sim-fault unplugged --trace {}",
        file.path().display()
    );
    let output = call(&line).fails(1, &["no PCF8574 answers at 0x27", "--address 0x3f"]);
    assert!(output.stdout.contains("FAILED  address"));
    let trace = std::fs::read(file.path()).unwrap();
    let [only] = &Transaction::decode(signals(&trace[..], ["scl", "sda"]))[..] else {
        panic!("not one transaction");
    };
    assert_eq!(
        (
            only.address(),
            only.bytes.len(),
            only.bytes[0].is_acknowledged
        ),
        (0x27, 1, false)
    );
}

#[test]
fn the_doctor_refuses_a_file_that_it_would_not_write() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    for flags in [
        "--trace",
        "--port sim --trace",
        "--screenshot",
        "--watch --screenshot",
        "--set 2=high --screenshot",
    ] {
        call(&format!("lpt-doctor {flags} {}", path.display())).fails(2, &["add --check"]);
        assert!(!path.exists());
    }
}

#[test]
fn a_wrong_call_is_refused_before_the_device_is_looked_for() {
    for (device, flags, words) in [
        (
            "i2c-1",
            "--wiring winamp",
            "winamp is a wiring for a parallel port",
        ),
        (
            "parport0",
            "--wiring grove",
            "grove is a wiring for an I²C bus",
        ),
        ("gpiochip0", "--wiring pcf8574", "use pi"),
        ("i2c-1", "--wiring pcf", "pcf8574, lcm1602"),
        ("i2c-1", "--wiring mjkdz,rs=4", "bit 4 is used twice"),
        ("i2c-1", "--wiring pcf8574,e=8", "no bit 8"),
        ("i2c-1", "--wiring rs=0,data=4-7", "e has no bit"),
        (
            "i2c-1",
            "--wiring mcp23017,data=0-7,backlight=none",
            "4 data bits",
        ),
        ("i2c-1", "--wiring grove,e=1", "no bits"),
        ("i2c-1", "--size 40x4", "e2=BIT"),
        ("i2c-1", "--wiring st7032 --size 40x4", "80 characters"),
        ("i2c-1", "--address 0x50", "0x20 to 0x27 or 0x38 to 0x3f"),
        ("i2c-1", "--address 0x4E", "R/W bit, give 0x27"),
        ("i2c-1", "--address 0x127", "hexadecimal"),
        ("i2c-1", "--i2c-khz 100000", "3400"),
        ("i2c-1", "--contrast 50", "potentiometer"),
        ("i2c-1", "--wiring st7032 --contrast 101", "100"),
        ("i2c-1", "--backlight red", "no RGB backlight"),
        (
            "i2c-1",
            "--wiring grove --backlight 255",
            "on, off, or a colour",
        ),
        ("i2c-1", "--wiring us2066 --rom a02", "us2066a"),
        ("gpiochip0", "--backlight off", "no switch"),
        ("gpiochip0", "--wiring pi,e=25", "line 25 is used twice"),
        ("gpiochip0", "--wiring pi,data=0-4000000000", "too long"),
        ("gpiochip0", "--size 40x4", "e2=LINE"),
        ("parport0", "--address 27", "I²C"),
    ] {
        call(&format!("lcd-print x --port /nonexistent/{device} {flags}")).fails(2, &[words]);
    }
    call("thermostat --port /nonexistent/i2c-1").fails(2, &["gpio-thermostat"]);
    call("tachometer --port /nonexistent/gpiochip0").fails(2, &["parallel port"]);
    call("lpt-doctor --toggle 2 --port /nonexistent/i2c-1").fails(2, &["parallel port"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_device_that_is_missing_or_of_another_kind_names_its_cure() {
    call("lcd-print x --port /nonexistent/i2c-1")
        .fails(1, &["no such device", "modprobe i2c-dev", "raspi-config"]);
    call("lcd-print x --port /nonexistent/gpiochip0").fails(1, &["no such device", "gpiodetect"]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("i2c-1");
    std::fs::write(&path, "notes").unwrap();
    call(&format!("lcd-print x --port {}", path.display())).fails(1, &["is not an I²C bus"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "notes");
}

proptest! {
    #![proptest_config(crate::common::seeded(500))]

    #[test]
    fn a_wiring_of_any_kind_is_taken_or_refused_with_a_message(
        text in "(pi|mjkdz|mcp23017|grove|)(,(e|e2|rs|rw|backlight|power|data)=!?(none|[abpé]?1?[0-9]([-+][ab]?[0-9]){0,3})){0,3}"
    ) {
        let flags = I2cFlags::default();
        if let Err(error) = Wires::new(&PortName::Simulator, Some(&text), &flags, Controllers::One) {
            prop_assert!(error.to_string().len() > 20);
        }
    }
}
