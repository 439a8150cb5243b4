//! `gpio-thermostat` on its simulated lines. No test reaches a real GPIO chip or I²C bus.

use crate::common::{Output, Terminal, call, run};

fn gpio_thermostat(args: &str) -> Output {
    call("gpio-thermostat", args)
}

#[test]
fn it_shows_what_thermostat_shows_on_pins_and_on_a_backpack() {
    let flags = [
        "--high", "23", "--low", "-5.5", "--unit", "c", "--size", "20x4",
    ];
    let expected = run("thermostat", &flags).success();
    for lines in ["", "--i2c sim --address 3f"] {
        let output = gpio_thermostat(&format!("{} {lines}", flags.join(" "))).success();
        assert_eq!(output.frames()[..3], expected.frames()[..3]);
        assert!(output.stdout.contains("TL -5.5°C, TH 23.0°C"));
        assert!(output.stderr.contains("this is the simulator"));
    }
}

#[test]
fn a_40x4_takes_a_second_enable() {
    let output = gpio_thermostat("--once --sim-temp -0.5 --size 40x4 --e2 4").success();
    assert_eq!(
        output.screen(),
        ["Now    -0.5°C", "High   15.0°C", "Low    10.0°C", ""]
    );
    gpio_thermostat("--size 40x4").fails(2, &["--e2"]);
}

#[test]
fn a_backpack_heals_after_a_power_cut() {
    let mut terminal = Terminal::start("gpio-thermostat", &["--i2c", "sim", "--sim-temp", "20"]);
    terminal.wait_for("Now 20.0°C");
    terminal.press("gu");
    terminal.wait_for("Now 68.0°F");
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn wrong_lines_are_refused_before_the_chip_is_looked_for() {
    for (args, words) in [
        ("--dq 25", "line 25 is used twice"),
        ("--data 1,2,3", "four line numbers"),
        ("--i2c sim", "both be real"),
        ("--i2c /nonexistent/i2c-1 --address 0x50", "0x20 to 0x27"),
        ("--i2c /nonexistent/i2c-1 --rs 7", "--rs"),
        ("--high 126", "-55 to 125"),
    ] {
        gpio_thermostat(&format!("--chip /nonexistent/gpiochip0 {args}")).fails(2, &[words]);
    }
}

#[test]
fn what_is_no_gpio_chip_is_a_failure_and_never_the_simulator() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for path in ["/nonexistent/gpiochip0", file.path().to_str().unwrap()] {
        let output = run("gpio-thermostat", &["--chip", path]).fails(1, &[path, "gpiodetect"]);
        assert_eq!(output.stdout, "");
    }
}
