//! Buses that fail as real adapters do, and controllers that speak only SMBus.

use crate::common::Backpack;
use crate::i2c::{ANSWERING, shown, transactions, with_bus};
use crate::{Turn, turn};

/// `/dev/i2c-1` fails on demand, and `/dev/i2c-2` speaks only SMBus.
fn with_odd_buses() -> Turn {
    let mut guest = with_bus(ANSWERING);
    guest.run("load odd-i2c");
    guest
}

#[test]
fn each_errno_gets_its_message() {
    const SILENCE: &str = "no PCF8574 answers at 0x27 on /dev/i2c-1: nothing acknowledges.\n  \
                           Try --address 0x3f";
    let mut guest = with_odd_buses();
    for (name, errno, start, end) in [
        ("EIO", 5, SILENCE, "another --wiring."),
        ("ENXIO", 6, SILENCE, "another --wiring."),
        ("EREMOTEIO", 121, SILENCE, "another --wiring."),
        ("ETIMEDOUT", 110, SILENCE, "held low: check the pull-ups."),
        ("EAGAIN", 11, "/dev/i2c-1 is stuck", "the display has power"),
        ("EBUSY", 16, "/dev/i2c-1 is stuck", "the display has power"),
        (
            "EOPNOTSUPP",
            95,
            "/dev/i2c-1 can send neither",
            "a USB adapter's",
        ),
        (
            "EPROTO",
            71,
            "cannot write to address 0x27 on /dev/i2c-1",
            "(os error 71)",
        ),
    ] {
        let run = guest.try_run(&format!(
            "set_to odd_i2c error {errno}; lcd-print --port /dev/i2c-1 text"
        ));
        let message = run.stderr.trim_end();
        assert!(
            message.starts_with(&format!("error: {start}")) && message.ends_with(end),
            "{name}: {message}"
        );
        assert_eq!(run.code, 1, "{name}");
    }
}

#[test]
fn a_silent_backlight_is_told_from_a_silent_display() {
    let mut guest = with_odd_buses();
    guest.run("set_to odd_i2c error 121 && set_to odd_i2c spared 0x3E");
    let run = guest.try_run("lcd-print --port /dev/i2c-1 --wiring grove text");
    let message = "error: the backlight does not answer at 0x62 on /dev/i2c-1";
    assert!(
        run.stderr.starts_with(message) && run.stderr.contains("or aip31068"),
        "{run:?}"
    );
    guest.run("lcd-print --port /dev/i2c-1 --wiring aip31068 text");
}

#[test]
fn a_bus_that_goes_away_is_named() {
    let mut guest = with_odd_buses();
    let run = guest.try_run(
        "lcd-print --port /dev/i2c-1 --seconds 600 text >/tmp/frames 2>/tmp/log & await /tmp/frames text \
         && set_to odd_i2c error 19 && await /tmp/log 'cannot write' && until rmmod odd_i2c; do :; done; \
         kill $!; wait; cat /tmp/log; rm /tmp/frames /tmp/log",
    );
    let message = "error: cannot open address 0x27 on /dev/i2c-1: No such file";
    assert!(run.stdout.contains(message), "{run:?}");
}

#[test]
fn a_backpack_works_on_smbus_and_on_an_adapter_with_a_small_buffer() {
    let mut guest = with_odd_buses();
    // A CP2112 takes 61 bytes, and a full row is more.
    guest.run("set_to odd_i2c longest 61");
    for flags in [
        "/dev/i2c-2",
        "/dev/i2c-2 --i2c-khz 100",
        "/dev/i2c-1 --i2c-khz 400",
    ] {
        let command = format!("lcd-print --port {flags} 'Sixteen letters!' 21°C");
        let rows = shown(&mut guest, &command, 0x27, Backpack::USUAL);
        assert_eq!(rows, ["Sixteen letters!", "21°C"], "{flags}");
    }
}

#[test]
fn every_other_chip_works_on_smbus() {
    let mut guest = with_odd_buses();
    for wiring in ["adafruit", "adafruit-shield", "grove", "st7032", "us2066"] {
        let run = guest.run(&format!(
            "lcd-print --port /dev/i2c-2 --wiring {wiring} --i2c-khz 400 --trace /tmp/i2c.vcd Hello world"
        ));
        // The view comes from the chip's model, which got what the trace has, and so the wire.
        let file = guest.run("cat /tmp/i2c.vcd && rm /tmp/i2c.vcd").stdout;
        let traced = crate::common::Transaction::decode(crate::common::signals(
            file.as_bytes(),
            ["scl", "sda"],
        ));
        let sent = transactions(&run);
        assert!(
            traced
                .iter()
                .map(|each| each.data())
                .eq(sent.iter().map(|each| each.data())),
            "{wiring}"
        );
        assert!(
            run.stdout
                .contains("|Hello           |\n|world           |"),
            "{wiring}: {}",
            run.stdout
        );
    }
}

#[test]
fn the_kernels_driver_for_a_pcs_controller_calls_the_address() {
    let mut guest = turn();
    guest.run("load i2c-dev && load i2c-piix4");
    let run = guest.try_run("lcd-print --port /dev/i2c-0 text");
    assert!(
        run.stderr.starts_with("error: no PCF8574 answers at 0x27"),
        "{run:?}"
    );
}
