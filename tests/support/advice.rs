//! Advice in a message works when it is followed.

use crate::common::{Output, run};

fn print(flags: &str) -> Output {
    run(
        "lcd-print",
        &Vec::from_iter(flags.split_whitespace().chain(["x"])),
    )
}

/// The word after the last `marker` in a refusal, as a shell would pass it on.
fn suggested(flags: &str, marker: &str) -> Option<String> {
    let message = print(flags).fails(2, &[]).stderr;
    let word = message.rsplit_once(marker)?.1.split_whitespace().next()?;
    assert!(!word.contains('!') || word.starts_with('\''), "{message}");
    Some(word.trim_matches('\'').into())
}

#[test]
fn a_suggested_wiring_is_accepted() {
    for (wiring, need) in [
        ("4bit", "--backlight off"),
        ("hantronix", "--backlight off"),
        ("winamp,backlight=none", "--backlight off"),
        ("pi", "--backlight off"),
        ("pi,power=!4", "--backlight off"),
        ("mjkdz,backlight=none", "--backlight off"),
        ("aip31068", "--backlight off"),
        ("k134", "--size 40x4"),
        ("pi", "--size 40x4"),
        ("pcf8574", "--size 40x4"),
        ("adafruit", "--size 40x4"),
    ] {
        let better = suggested(&format!("--wiring {wiring} {need}"), " --wiring ");
        print(&format!("--wiring {} {need}", better.expect(wiring))).success();
    }
}

#[test]
fn a_suggested_wiring_suits_a_real_port_whose_own_was_not_named() {
    for (port, need) in [("gpiochip0", "--backlight off"), ("i2c-1", "--size 40x4")] {
        let flags = format!("--port /nonexistent/{port} {need}");
        let better = suggested(&flags, " --wiring ").unwrap();
        print(&format!("{flags} --wiring {better}")).fails(1, &["no such device"]);
    }
}

#[test]
fn nothing_is_suggested_where_nothing_would_work() {
    for (flags, useless) in [
        ("--wiring us2066 --backlight off", "backlight="),
        ("--wiring st7032 --backlight off", "backlight="),
        ("--wiring k134 --backlight off", "backlight="),
        ("--wiring k134 --backlight red", "off"),
        ("--wiring pi,e=25", "none"),
        ("--size 3x20", "20x3"),
        ("--size 4x30", "30x4"),
        ("--port tcp://127.0.0.1:13666", "modprobe"),
        ("--port /nonexistent/ttyUSB0", "modprobe"),
    ] {
        let output = print(flags);
        assert!(
            output.code != Some(0) && !output.stderr.contains(useless),
            "{flags}: {}",
            output.stderr
        );
    }
}

#[test]
fn other_suggestions_are_accepted() {
    print(&format!(
        "--size {}",
        suggested("--size 4x20", "first: try ").unwrap()
    ))
    .success();
    let unwired = suggested("--wiring winamp,e=14", "not wired: ").unwrap();
    print(&format!("--wiring winamp,e=14,{unwired}")).success();
    let address = suggested("--wiring pcf8574 --address 4e", "give ").unwrap();
    print(&format!("--wiring pcf8574 --address {address}")).success();
}

#[test]
fn the_wirings_that_are_suggested_for_a_sensor_find_it() {
    for (program, flags, trouble) in [
        ("thermostat", &["--once"][..], ["--wiring", "winamp"]),
        ("lpt-doctor", &["--check"], ["--sim-fault", "crossed-cable"]),
    ] {
        let message = run(program, &[flags, &trouble].concat()).stderr;
        let (_, wiring) = message.trim_end().rsplit_once("--wiring ").expect(&message);
        run(program, &[flags, &["--wiring", wiring]].concat()).success();
    }
}

#[test]
fn a_network_address_as_the_port_points_to_the_flag_for_it() {
    for address in ["tcp://127.0.0.1:13666", "localhost:13666", "[::1]:13666"] {
        print(&format!("--port {address}")).fails(2, &["no network address", "--server"]);
    }
}
