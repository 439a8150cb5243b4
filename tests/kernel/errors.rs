//! Every way in which the guest can refuse a port, with the cause and the cure that are given.

use crate::guest::Guest;
use crate::turn;

/// Asserts that `command` exits 1 with `message`, and has written nothing.
#[track_caller]
pub fn assert_refused(guest: &mut Guest, command: &str, message: &str) {
    let run = guest.try_run(command);
    assert!(
        run.stderr.starts_with(&format!("error: {message}")),
        "`{command}`: {}",
        run.stderr
    );
    assert_eq!(
        (run.code, run.stdout, run.writes),
        (1, String::new(), vec![])
    );
}

#[track_caller]
fn assert_port_refused(guest: &mut Guest, port: &str, message: &str) {
    assert_refused(guest, &format!("lcd-print --port {port} text"), message);
}

#[test]
fn a_missing_device_names_the_missing_module_or_the_device_that_is_there() {
    let mut guest = turn();
    let message = "/dev/parport1: no such device: check the name; there is /dev/parport0";
    assert_port_refused(&mut guest, "/dev/parport1", message);

    guest.run("rmmod ppdev && mknod /tmp/stale c 99 0");
    for port in ["/dev/parport0", "/tmp/stale"] {
        let message = format!("{port}: no such device: run `sudo modprobe ppdev`");
        assert_port_refused(&mut guest, port, &message);
    }
    let list = guest.run("lpt-doctor").stdout;
    assert!(
        list.ends_with("problem  /dev/parport0: no such device: run `sudo modprobe ppdev`\n"),
        "{list}"
    );

    guest.run("unload_all");
    let message = "/dev/parport0: no such device: run `sudo modprobe ppdev` and \
                   `sudo modprobe parport_pc`, and enable the port in the firmware setup";
    assert_port_refused(&mut guest, "/dev/parport0", message);
    assert!(guest.run("lpt-doctor").stdout.contains(message));
}

#[test]
fn a_user_without_permission_is_told_the_group_and_gets_in_by_it() {
    let mut guest = turn();
    let command = "as_user lcd-print --port /dev/parport0 text";
    let refusal = "no permission to open /dev/parport0: it belongs to group";
    let message = format!(
        "{refusal} root and is closed to users; run as root, or add the udev rule \
         KERNEL==\"parport*\", GROUP=\"lp\", MODE=\"0660\" and join lp"
    );
    assert_refused(&mut guest, command, &message);

    guest.run("chgrp lp /dev/parport0 && chmod 660 /dev/parport0");
    let message = format!("{refusal} lp; run `sudo usermod -aG lp $USER` and log in again");
    assert_refused(&mut guest, command, &message);

    guest.run("sed -i 's/^lp:.*/&user/' /etc/group");
    assert_ne!(guest.run(command).writes, []);
    guest.run("sed -i '/^lp:/s/user//' /etc/group");

    guest.run("mkdir -m 700 /tmp/closed");
    let message =
        "no permission to open /tmp/closed/port: a folder on the way to it is closed to you";
    assert_refused(
        &mut guest,
        "as_user lcd-print --port /tmp/closed/port text",
        message,
    );
}

#[test]
fn a_node_without_a_port_says_so() {
    let mut guest = turn();
    // 200 is beyond the ports that the kernel can have at all.
    for minor in [5, 200] {
        let node = format!("/tmp/node{minor}");
        guest.run(&format!("mknod {node} c 99 {minor}"));
        let message = format!(
            "{node} has no parallel port behind it: run `sudo modprobe parport_pc`, \
             and enable the port in the firmware setup"
        );
        assert_port_refused(&mut guest, &node, &message);
    }
}

#[test]
fn what_is_not_ppdev_is_named_for_what_it_is() {
    let mut guest = turn();
    guest.run("load lp && mkdir /dev/usb && mknod /dev/usb/lp0 c 180 0 && mkfifo /tmp/fifo");
    for (path, what) in [
        (
            "/dev/lp0",
            "it is the printer driver's, which gives no access to pins",
        ),
        (
            "/dev/usb/lp0",
            "a USB printer cable gives no access to pins (a PCIe card does)",
        ),
        ("/etc/group", "it is a plain file"),
        ("/dev/ttyS0", "it is some other device"),
        ("/tmp/fifo", "it is no character device"),
    ] {
        let message = format!("{path} is not a ppdev device: {what}; use one like /dev/parport0");
        assert_port_refused(&mut guest, path, &message);
    }
    assert!(guest.run("lpt-doctor").stdout.contains("USB printer cable"));
    guest.run("rm -r /dev/usb");
}

#[test]
fn an_address_without_a_port_is_left_alone() {
    let mut guest = turn();
    for (address, cause) in [
        ("0x278", "nothing answers at that address"),
        ("0x3f8", "that address belongs to serial"),
        ("0x3f6", "that address belongs to"),
        ("0x70", "ports lie between 0x100 and 0xfffd"),
        ("0xfffe", "ports lie between 0x100 and 0xfffd"),
    ] {
        assert_port_refused(
            &mut guest,
            address,
            &format!("no parallel port at {address}: {cause}"),
        );
    }
}

#[test]
fn direct_io_needs_root_and_no_lockdown_but_ppdev_needs_neither() {
    let mut guest = turn();
    let refusal = "direct I/O at 0x378 was refused:";
    let message = format!(
        "{refusal} it needs root (CAP_SYS_RAWIO) and a kernel that is not in lockdown; \
         use sudo, or /dev/parportN"
    );
    assert_refused(&mut guest, "as_user lcd-print --port 0x378 text", &message);

    guest.run("echo integrity >/sys/kernel/security/lockdown");
    let message = format!(
        "{refusal} the kernel is in lockdown (Secure Boot), which binds root too; use /dev/parportN"
    );
    assert_port_refused(&mut guest, "0x378", &message);
    assert_ne!(guest.run("lcd-print --port /dev/parport0 text").writes, []);
    guest.shut_down();
}

#[test]
fn a_wrong_call_is_refused_before_the_port_is_touched() {
    let mut guest = turn();
    for (command, cause) in [
        ("lcd-print text --wiring winamp,rs=1", "pin 1 is used twice"),
        ("lcd-print text --wiring k134,e=11", "pin 11 is an input"),
        ("lcd-print text --wiring e=1,data=2-9", "rs has no pin"),
        ("thermostat --high 126", "125"),
        ("thermostat --hot", "--hot"),
    ] {
        let run = guest.try_run(&format!("{command} --port /dev/parport0"));
        assert!(run.stderr.contains(cause), "`{command}`: {}", run.stderr);
        assert_eq!((run.code, run.writes), (2, vec![]), "`{command}`");
    }
}
