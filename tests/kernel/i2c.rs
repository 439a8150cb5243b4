//! The programs on a real `/dev/i2c-0`, which the kernel drives bit by bit on the parallel port.

use std::time::Duration;

use hd44780_wo::sim::{Module, Panel};

use crate::common::{Backpack, Transaction, trimmed_rows};
use crate::errors::assert_refused;
use crate::guest::{Register, Run};
use crate::{Turn, turn};

/// An adapter that reads QEMU's idle status register as an acknowledge.
pub const ANSWERING: &str = "load i2c-parport type=4 parport=0";
/// One that reads it as none.
const SILENT: &str = "load i2c-parport type=2 parport=0";

pub fn with_bus(adapter: &str) -> Turn {
    let mut guest = turn();
    // An interrupt would be an SMBus alert, and the kernel would ask for ever who had raised it.
    guest.run("rmmod parport_pc && load parport_pc io=0x378 irq=none");
    guest.run(&format!(
        "load i2c-algo-bit && load i2c-smbus && load i2c-dev && {adapter}"
    ));
    guest
}

/// The answering adapter has SCL on D0 and SDA on D1, both inverted.
pub fn transactions(run: &Run) -> Vec<Transaction> {
    let writes = run
        .writes
        .iter()
        .filter(|write| write.register == Register::Data);
    Transaction::decode(
        writes.map(|write| (write.time, [write.value & 1 == 0, write.value & 2 == 0])),
    )
}

/// Runs `command`, which must talk to `address` alone, and returns what a 16x2 then shows.
#[track_caller]
pub fn shown(guest: &mut Turn, command: &str, address: u8, backpack: Backpack) -> Vec<String> {
    let sent = transactions(&guest.run(command));
    assert!(
        sent.iter().all(|each| each.address() == address),
        "`{command}`"
    );
    let mut module = Module::new(Panel::new(16, 2));
    backpack.replay(&sent, Duration::ZERO, &mut module, |_| {});
    assert_eq!(module.violations(), [], "`{command}`");
    trimmed_rows(&module)
}

#[test]
fn a_backpack_needs_only_the_bus_and_gets_only_its_own_address() {
    let mut guest = with_bus(ANSWERING);
    guest.run("ln -s /dev/i2c-0 /tmp/lcd");
    for (flags, address, backpack) in [
        ("--port /dev/i2c-0", 0x27, Backpack::USUAL),
        ("--port /dev/i2c-0 --wiring mjkdz", 0x20, Backpack::MJKDZ),
        (
            "--port /tmp/lcd --address 3f --i2c-khz 100",
            0x3F,
            Backpack::USUAL,
        ),
    ] {
        let command = format!("lcd-print {flags} Hello 21°C");
        assert_eq!(
            shown(&mut guest, &command, address, backpack),
            ["Hello", "21°C"]
        );
    }
    guest.run("rm /tmp/lcd");
    let example = shown(&mut guest, "backpack /dev/i2c-0", 0x27, Backpack::USUAL);
    assert_eq!(example, ["Hello,", "it is 21.5°C"]);
}

#[test]
fn the_view_and_the_trace_follow_the_real_bus() {
    let mut guest = with_bus(ANSWERING);
    let run = guest.run("lcd-print --port /dev/i2c-0 --trace /tmp/i2c.vcd Hi");
    assert!(run.stdout.contains("|Hi              |"), "{}", run.stdout);
    let file = guest.run("cat /tmp/i2c.vcd && rm /tmp/i2c.vcd").stdout;
    let traced = Transaction::decode(crate::common::signals(file.as_bytes(), ["scl", "sda"]));
    let content = |all: &[Transaction]| -> Vec<_> {
        all.iter()
            .map(|each| (each.address(), each.data()))
            .collect()
    };
    assert_eq!(content(&traced), content(&transactions(&run)));
    assert!(
        traced
            .iter()
            .flat_map(|each| &each.bytes)
            .all(|byte| byte.is_acknowledged)
    );
}

#[test]
fn the_doctor_lists_the_bus_in_silence_and_checks_a_display_on_it() {
    let mut guest = with_bus(ANSWERING);
    let list = guest.run("lpt-doctor && lpt-doctor --port /dev/i2c-0");
    for words in [
        "clock not known",
        "use --port /dev/i2c-0",
        "/dev/i2c-0 is ready",
    ] {
        assert!(list.stdout.contains(words), "{}", list.stdout);
    }
    assert_eq!(list.writes, []);
    let rows = shown(
        &mut guest,
        "lpt-doctor --port /dev/i2c-0 --check",
        0x27,
        Backpack::USUAL,
    );
    assert_eq!(rows, ["1U*°abcdefghijkl", "2U*°abcdefghijkl"]);
}

#[test]
fn the_clock_comes_from_the_device_tree() {
    let mut guest = with_bus(ANSWERING);
    // A PC has no device tree, so the node is laid over sysfs: 400,000 in four bytes.
    guest.run(
        "node=/sys/dev/char/89:0/device/of_node; mount -t tmpfs none /sys/dev/char \
         && mkdir -p $node && printf '\\0\\6\\32\\200' >$node/clock-frequency",
    );
    let check = guest.run("lpt-doctor --port /dev/i2c-0 --check");
    guest.run("umount /sys/dev/char");
    assert!(check.stdout.contains("400 kHz"), "{}", check.stdout);
    let mut length = |flags| {
        let run = guest.run(&format!("lpt-doctor --port /dev/i2c-0 --check {flags}"));
        transactions(&run)
            .iter()
            .map(|each| each.bytes.len())
            .collect::<Vec<_>>()
    };
    let found: Vec<_> = transactions(&check)
        .iter()
        .map(|each| each.bytes.len())
        .collect();
    assert_eq!(found, length("--i2c-khz 400"));
    assert_ne!(found, length(""));
}

#[test]
fn no_acknowledge_names_the_other_usual_address() {
    let mut guest = with_bus(SILENT);
    for (flags, tried, other) in [("", "0x27", "0x3f"), ("--address 0x3F", "0x3f", "0x27")] {
        let run = guest.try_run(&format!("lcd-print --port /dev/i2c-0 {flags} text"));
        assert_eq!((run.code, run.stdout.as_str()), (1, ""));
        let cause = format!("error: no PCF8574 answers at {tried} on /dev/i2c-0");
        assert!(run.stderr.starts_with(&cause), "{}", run.stderr);
        assert!(
            run.stderr.contains(&format!("Try --address {other}")),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn an_address_in_use_is_left_alone() {
    let mut guest = with_bus(ANSWERING);
    let command = "lcd-print --port /dev/i2c-0 text";
    guest.run("echo dummy 0x27 >/sys/bus/i2c/devices/i2c-0/new_device");
    let message = "address 0x27 on /dev/i2c-0 is in use: the kernel's driver dummy has it; check \
                   --address, or free it with `echo 0-0027 | sudo tee /sys/bus/i2c/drivers/dummy/unbind`";
    assert_refused(&mut guest, command, message);
    guest.run("mount -t tmpfs none /sys/dev/char");
    let message = "address 0x27 on /dev/i2c-0 is in use: a driver of the kernel has it";
    assert_refused(&mut guest, command, message);
    guest.run("umount /sys/dev/char");
    guest.run("echo 0-0027 >/sys/bus/i2c/drivers/dummy/unbind");

    guest.run(&format!(
        "{command} --seconds 600 >/tmp/first & first=$!; \
         until [ -s /tmp/first ]; do usleep 20000; done; freeze $first"
    ));
    let message = "address 0x27 on /dev/i2c-0 is in use: another program drives that display";
    assert_refused(&mut guest, command, message);
    guest.run(&format!("{command} --address 26"));
    guest.run(&format!(
        "kill -KILL $first; wait; rm /tmp/first; {command}"
    ));
}

#[test]
fn a_bus_that_is_missing_or_closed_says_so() {
    let mut guest = turn();
    let command = "lcd-print --port /dev/i2c-0 text";
    assert_refused(
        &mut guest,
        command,
        "/dev/i2c-0: no such device: run `sudo modprobe i2c-dev`",
    );

    guest.run("load i2c-dev && load i2c-stub chip_addr=0x27");
    let message = "/dev/i2c-1: no such device: check the name; there is /dev/i2c-0";
    assert_refused(&mut guest, "lcd-print --port /dev/i2c-1 text", message);

    let (as_user, refusal) = (
        format!("as_user {command}"),
        "no permission to open /dev/i2c-0:",
    );
    let message = format!(
        "{refusal} it is closed to users; run as root, or add the udev rule KERNEL==\"i2c-*\""
    );
    assert_refused(&mut guest, &as_user, &message);
    guest.run("chgrp lp /dev/i2c-0 && chmod 660 /dev/i2c-0");
    let message = format!("{refusal} it belongs to group lp; run `sudo usermod -aG lp $USER`");
    assert_refused(&mut guest, &as_user, &message);
}
