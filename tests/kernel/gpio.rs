//! The programs on a real `/dev/gpiochip0`, whose lines QEMU's trace shows as the wiring `4bit`.

use hd44780_wo::sim::{Module, Panel};

use crate::displays::run_on;
use crate::errors::assert_refused;
use crate::guest::Display;
use crate::{Turn, turn};

fn with_chip(panel: Panel) -> (Turn, Display) {
    let mut guest = turn();
    let history = [guest.probing.clone(), guest.run("load port-gpio").writes].concat();
    (guest, Display::new("4bit", Module::new(panel), &history))
}

#[test]
fn a_display_on_the_lines_of_a_pi_needs_only_the_chip() {
    let (mut guest, mut display) = with_chip(Panel::new(16, 2));
    let run = run_on(
        &mut guest,
        &mut display,
        "lcd-print --port /dev/gpiochip0 Hello 21°C",
    );
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    assert_eq!(display.rows(), ["Hello", "21°C"]);

    let run = run_on(
        &mut guest,
        &mut display,
        "lpt-doctor --port /dev/gpiochip0 --check",
    );
    assert!(
        run.stdout.contains("is open (port-gpio, 28 lines)"),
        "{run:?}"
    );
    assert_eq!(display.rows(), ["1U*°abcdefghijkl", "2U*°abcdefghijkl"]);
}

#[test]
fn a_40x4_takes_one_more_line() {
    let (mut guest, mut display) = with_chip(Panel::new(40, 4));
    let command = "lcd-print --port /dev/gpiochip0 --wiring pi,e2=8,rw=7 --size 40x4 a b c d";
    assert_eq!(run_on(&mut guest, &mut display, command).code, 0);
    assert_eq!(display.rows(), ["a", "b", "c", "d"]);
}

#[test]
fn the_thermostat_shows_that_no_sensor_answers() {
    let (mut guest, mut display) = with_chip(Panel::new(16, 2));
    let run = run_on(
        &mut guest,
        &mut display,
        "gpio-thermostat --chip /dev/gpiochip0 --once",
    );
    assert!(
        run.code == 1 && run.stderr.contains("no DS1620 answers"),
        "{}",
        run.stderr
    );
    assert_eq!(display.rows(), ["No sensor", ""]);
}

#[test]
fn lines_are_held_through_version_2_and_one_that_is_missing_or_busy_is_named() {
    let (mut guest, _) = with_chip(Panel::new(16, 2));
    let command = "lcd-print --port /dev/gpiochip0 text";
    let message = "/dev/gpiochip0 (port-gpio, 28 lines) has no line 28";
    assert_refused(&mut guest, &format!("{command} --wiring pi,e=28"), message);
    let message = "no permission to open /dev/gpiochip0: it is closed to users";
    assert_refused(&mut guest, &format!("as_user {command}"), message);
    let message = "/dev/gpiochip4: no such device: check the name; there is /dev/gpiochip0";
    assert_refused(&mut guest, "lcd-print --port /dev/gpiochip4 text", message);

    guest.run(&format!(
        "{command} --seconds 600 >/tmp/first & first=$!; \
         until [ -s /tmp/first ]; do usleep 20000; done; freeze $first"
    ));
    assert_refused(
        &mut guest,
        command,
        "line 23 of /dev/gpiochip0 is busy: lcd-print has it",
    );
    // Version 1 of the interface would call it gpio-linehandle.
    let files = guest.run("ls -l /proc/$first/fd").stdout;
    assert!(files.contains("anon_inode:gpio-line\n"), "{files}");
    guest.run("kill -KILL $first; wait; rm /tmp/first");
}

#[test]
fn a_pis_header_is_found_by_its_label_or_its_names_wherever_it_is() {
    let (mut guest, mut display) = with_chip(Panel::new(16, 2));
    let message = "cannot find a Raspberry Pi's header; on another board, give a chip's path in \
                   place of gpio.\n  there is /dev/gpiochip0 (port-gpio, 28 lines)";
    assert_refused(&mut guest, "lcd-print --port gpio text", message);

    for mark in ["label=pinctrl-rp1", "named=1"] {
        let reload = format!("rmmod port_gpio && load port-gpio second=1 {mark}");
        run_on(&mut guest, &mut display, &reload);
        let message = "/dev/gpiochip0 (gpio-brcmstb@107d508500) is not the Raspberry Pi's header";
        assert_refused(&mut guest, "lcd-print --port /dev/gpiochip0 text", message);
        run_on(
            &mut guest,
            &mut display,
            &format!("lcd-print --port gpio {}", &mark[..5]),
        );
        assert_eq!(display.rows(), [&mark[..5], ""]);
    }
    let run = guest.try_run("gpio-thermostat --chip gpio --once");
    assert!(run.stderr.contains("no DS1620 answers"), "{}", run.stderr);

    guest.run("rmmod port_gpio");
    assert_refused(
        &mut guest,
        "lcd-print --port gpio text",
        "this machine has no GPIO chip",
    );
}
