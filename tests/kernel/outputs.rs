//! Single pins, and the list of ports.

use crate::guest::{Guest, HIGH_ADDRESS, Register};
use crate::{BOTH_WAYS, turn};

/// DB25 pin, register, bit, and the bit's value that makes the pin high.
#[rustfmt::skip]
const OUTPUTS: [(u8, Register, u8, u8); 12] = [
    (1, Register::Control, 0, 0), (14, Register::Control, 1, 0),
    (16, Register::Control, 2, 1), (17, Register::Control, 3, 0),
    (2, Register::Data, 0, 1), (3, Register::Data, 1, 1), (4, Register::Data, 2, 1),
    (5, Register::Data, 3, 1), (6, Register::Data, 4, 1), (7, Register::Data, 5, 1),
    (8, Register::Data, 6, 1), (9, Register::Data, 7, 1),
];

/// The data register, and the control bits that have a pin or turn the data pins round.
fn registers(guest: &mut Guest, base: u16) -> [u8; 2] {
    let digits = guest.run(&format!("registers {base}")).stdout;
    let [_, data, _, control] = u32::from_str_radix(digits.trim(), 16)
        .unwrap()
        .to_be_bytes();
    [data, control & 0x2F]
}

#[test]
fn each_output_sets_its_own_bit_and_no_other() {
    let mut guest = turn();
    for port in BOTH_WAYS {
        for (pin, register, bit, when_high) in OUTPUTS {
            for (level, value) in [
                ("high", when_high),
                ("low", 1 - when_high),
                ("high", when_high),
            ] {
                let mut expected = registers(&mut guest, 0x378);
                if port.starts_with("/dev") {
                    expected[1] = 0x0C;
                }
                let changed = &mut expected[usize::from(register == Register::Control)];
                *changed = *changed & !(1 << bit) | value << bit;
                guest.run(&format!("lpt-doctor --port {port} --set {pin}={level}"));
                assert_eq!(
                    registers(&mut guest, 0x378),
                    expected,
                    "pin {pin} {level} on {port}"
                );
            }
        }
    }
}

#[test]
fn a_write_that_changes_nothing_never_reaches_the_port() {
    let mut guest = turn();
    guest.run("lpt-doctor --port 0x378 --set 5=low");
    assert_eq!(
        guest
            .run("lpt-doctor --port 0x378 --set 5=high")
            .writes
            .len(),
        1
    );
    assert_eq!(guest.run("lpt-doctor --port 0x378 --set 5=high").writes, []);
}

#[test]
fn a_port_at_a_high_address_works_with_and_without_a_driver() {
    let mut guest = turn();
    let set_and_clear_pin_9 = |guest: &mut Guest, port: &str| {
        let first_port = registers(guest, 0x378);
        for (level, bit) in [("high", 0x80), ("low", 0)] {
            guest.run(&format!("lpt-doctor --port {port} --set 9={level}"));
            assert_eq!(registers(guest, HIGH_ADDRESS)[0] & 0x80, bit, "{port}");
            assert_eq!(registers(guest, 0x378), first_port);
        }
    };
    let address = format!("{HIGH_ADDRESS:#x}");
    set_and_clear_pin_9(&mut guest, &address);
    guest.run(&format!(
        "rmmod parport_pc && load parport_pc io=0x378,{address}"
    ));
    set_and_clear_pin_9(&mut guest, &address);
    set_and_clear_pin_9(&mut guest, "/dev/parport1");
    let list = guest.run("lpt-doctor").stdout;
    assert!(
        list.contains(&format!(
            "/dev/parport1\n  address  {address}\n  IRQ      none"
        )),
        "{list}"
    );
}

#[test]
fn the_doctor_lists_examines_and_watches_without_a_write() {
    let mut guest = turn();
    let list = guest.run("lpt-doctor");
    let expected = "/dev/parport0\n  address  0x378\n  IRQ      7\n  modes    PCSPP, TRISTATE, EPP\n  \
                    claim    none\n  ready    use --port /dev/parport0\n";
    assert_eq!((list.stdout.as_str(), list.writes), (expected, vec![]));
    for port in BOTH_WAYS {
        let run = guest.run(&format!("lpt-doctor --port {port}"));
        assert_eq!(
            (run.stdout, run.writes),
            (format!("{port} is ready\n"), vec![])
        );
    }
    let refused = guest.try_run("lpt-doctor --port /dev/parport0 --watch");
    assert_eq!((refused.code, refused.writes), (2, vec![]));
    assert_eq!(
        guest
            .run("lpt-doctor --port 0x378 --watch --seconds 0.2")
            .writes,
        []
    );
}

#[test]
fn the_inputs_read_as_those_of_a_printer_at_rest() {
    let mut guest = turn();
    // A pulse on INIT resets QEMU's printer, whose status is then 0xD8.
    guest.run("lpt-doctor --port 0x378 --set 16=low && lpt-doctor --port 0x378 --set 16=high");
    for port in BOTH_WAYS {
        let table = guest
            .run(&format!(
                "lpt-doctor --port {port} --watch --claim --seconds 0"
            ))
            .stdout;
        let table = table.split_whitespace().collect::<Vec<_>>().join(" ");
        for input in [
            "ACK ● high",
            "BUSY ○ low",
            "PAPEROUT ○ low",
            "SELECT ● high",
            "ERROR ● high",
        ] {
            assert!(table.contains(input), "{port}: no {input} in {table}");
        }
    }
}

#[test]
fn the_tachometer_reads_zero_on_a_pin_that_stands_still() {
    let output = turn()
        .run("tachometer --port /dev/parport0 --pin 13 --seconds 8")
        .stdout;
    assert!(output.ends_with(" 0.0 rpm  (/dev/parport0)\n"), "{output}");
}
