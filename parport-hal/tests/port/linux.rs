//! What Linux shows without a parallel port. The rest is tested on a kernel that has one.
#![cfg(target_os = "linux")]

use std::error::Error as _;
use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;
use parport_hal::ParallelPort;
use parport_hal::linux::{self, Delay, OpenErrorKind};

#[test]
fn the_delay_is_never_early() {
    for ns in [
        0, 1, 450, 62_000, 100_000, 100_001, 400_000, 999_999, 1_000_000, 3_000_000,
    ] {
        for _ in 0..20 {
            let start = Instant::now();
            Delay::new().delay_ns(ns);
            assert!(
                start.elapsed() >= Duration::from_nanos(ns.into()),
                "{ns} ns"
            );
        }
    }
}

#[test]
fn ports_are_listed_even_where_there_are_none() {
    let ports = linux::ports().unwrap();
    let is_there = std::path::Path::new("/proc/sys/dev/parport/parport0").exists();
    assert_eq!(
        ports.iter().any(|port| port.device().ends_with("parport0")),
        is_there
    );
}

#[test]
fn a_missing_device_keeps_its_cause_and_its_name_stays_text() {
    let error = ParallelPort::open("/nowhere/\x1b[2Jparport0").unwrap_err();
    assert_eq!(error.kind(), OpenErrorKind::NoDevice);
    assert!(
        error
            .to_string()
            .starts_with("/nowhere/?[2Jparport0: no such device: "),
        "{error}"
    );
    assert!(error.source().is_some());
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let folder = env!("CARGO_MANIFEST_DIR");
    let file = format!("{folder}/Cargo.toml");
    for (path, what) in [
        (&*file, "plain file"),
        (folder, "no character"),
        ("/dev/null", "other device"),
    ] {
        for error in [
            ParallelPort::open(path).unwrap_err(),
            linux::check(path).unwrap_err(),
        ] {
            assert_eq!(error.kind(), OpenErrorKind::NotPpdev);
            let message = error.to_string();
            assert!(
                [path, what, "/dev/parport0"]
                    .iter()
                    .all(|part| message.contains(part)),
                "{message}"
            );
        }
    }
}
