//! A second program on a port that is in use.

use std::time::Duration;

use crate::errors::assert_refused;
use crate::guest::{Guest, Register, Run, Write};
use crate::{BOTH_WAYS, turn};

const SECOND: &str = "lcd-print text --port";
/// The first program writes every 10 ms. A longer pause than this is a stall.
const STALL: Duration = Duration::from_millis(200);
/// A loaded host can hold the whole guest up, but does not do so every time.
const ATTEMPTS: usize = 10;

/// Starts a program that toggles pin 2, and gives its name as an owner.
fn start_first(guest: &mut Guest, port: &str) -> String {
    guest.run(&format!(
        "lpt-doctor --port {port} --toggle 2 --hold 0.01 >/tmp/first & first=$!"
    ));
    let pid = guest
        .run("until [ -s /tmp/first ]; do usleep 20000; done; echo $first")
        .stdout;
    format!("lpt-doctor (pid {})", pid.trim())
}

fn stop_first(guest: &mut Guest) {
    guest.run("kill $first && wait $first && rm /tmp/first");
}

/// What `time -f %e` has reported.
fn seconds_taken(run: &Run) -> f64 {
    run.stderr.lines().last().unwrap().parse().unwrap()
}

/// One second, unless the host is so loaded that merely starting the program takes half of that.
fn time_limit(guest: &mut Guest) -> f64 {
    let start_alone = guest.try_run(&format!("time -f %e {SECOND} /dev/nothing"));
    f64::max(1.0, 2.0 * seconds_taken(&start_alone))
}

/// Asserts that `command` is refused within a second, while the first program carries on.
#[track_caller]
fn assert_busy(guest: &mut Guest, command: &str, owner: &str) {
    let mut timings = Vec::new();
    for _ in 0..ATTEMPTS {
        // The pauses put writes on both sides of any stall.
        let run = guest.run(&format!(
            "usleep 100000; time -f %e {command}; echo $?; usleep 100000"
        ));
        assert_eq!(run.stdout, "1\n", "`{command}`: {}", run.stderr);
        let message = format!("is busy: {owner} has it; stop that, or wait until it is done");
        assert!(run.stderr.contains(&message), "`{command}`: {}", run.stderr);

        let is_toggle = |pair: &[Write]| {
            pair[1].register == Register::Data && pair[0].value ^ pair[1].value == 1
        };
        assert!(
            run.writes.windows(2).all(is_toggle),
            "`{command}` wrote to the port"
        );
        let pause = run
            .writes
            .windows(2)
            .map(|pair| pair[1].time - pair[0].time)
            .max();
        let seconds = seconds_taken(&run);
        if seconds < time_limit(guest) && pause.is_some_and(|pause| pause < STALL) {
            return;
        }
        timings.push((seconds, pause));
    }
    panic!(
        "`{command}` is slow or stalls the owner; its seconds and the owner's pause: {timings:?}"
    );
}

#[test]
fn a_second_program_is_told_who_has_the_port_with_and_without_lp() {
    let mut guest = turn();
    for setup in ["true", "load lp"] {
        guest.run(setup);
        for first in BOTH_WAYS {
            let owner = start_first(&mut guest, first);
            for second in BOTH_WAYS {
                assert_busy(&mut guest, &format!("{SECOND} {second}"), &owner);
            }
            let list = guest.run("lpt-doctor").stdout;
            assert!(
                list.contains(&format!("problem  /dev/parport0 is busy: {owner}")),
                "{list}"
            );
            stop_first(&mut guest);
            guest.run(&format!("{SECOND} {first}"));
        }
    }
}

#[test]
fn the_claim_is_exclusive_if_it_can_be() {
    let mut guest = turn();
    start_first(&mut guest, "/dev/parport0");
    guest.run("load lp; [ ! -e /dev/lp0 ]");
    stop_first(&mut guest);
}

/// As in a container: with a node of its own and no `/proc`, only the claim can find the port busy.
#[test]
fn an_owner_that_cannot_be_seen_does_not_hang_the_claim() {
    let mut guest = turn();
    guest.run("mknod /tmp/twin c 99 0");
    let command = format!("unshare -m sh -c 'umount /proc && {SECOND} /tmp/twin'");
    for setup in ["true", "load lp"] {
        guest.run(setup);
        start_first(&mut guest, "/dev/parport0");
        assert_busy(&mut guest, &command, "another program");
        stop_first(&mut guest);
    }
}

#[test]
fn another_users_program_is_called_that() {
    let mut guest = turn();
    start_first(&mut guest, "/dev/parport0");
    guest.run("chmod 666 /dev/parport0");
    let command = format!("su user -c '{SECOND} /dev/parport0'");
    assert_busy(&mut guest, &command, "another user's program");
    stop_first(&mut guest);
}

#[test]
fn an_address_is_busy_even_without_the_kernels_drivers() {
    let mut guest = turn();
    guest.run("unload_all");
    let owner = start_first(&mut guest, "0x378");
    assert_busy(&mut guest, &format!("{SECOND} 0x378"), &owner);
    stop_first(&mut guest);
}

#[test]
fn a_print_job_keeps_the_port() {
    let mut guest = turn();
    guest.run("load lp && exec 3>/dev/lp0 && echo page >&3");
    for (port, name) in [
        ("/dev/parport0", "/dev/parport0"),
        ("0x378", "the port at 0x378"),
    ] {
        let message = format!("{name} is busy: the kernel's lp driver has it");
        assert_refused(&mut guest, &format!("{SECOND} {port}"), &message);
    }
    guest.run(&format!("exec 3>&- && {SECOND} /dev/parport0"));
}
