//! Compiles the harness, which keeps simavr's C interface in a process of its own.

use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=src/harness.c");
    println!("cargo::rerun-if-changed=src/twi.c");
    let harness = format!("{}/harness", std::env::var("OUT_DIR").unwrap());
    let status = Command::new("cc")
        .args(["-O2", "-Wall", "-Werror", "-isystem", "/usr/include/simavr"])
        .args(["src/harness.c", "-o", &harness])
        .args(["-l:libsimavrparts.a", "-l:libsimavr.a", "-lelf"])
        .status();
    assert!(
        status.is_ok_and(|status| status.success()),
        "the harness did not compile. It needs: apt-get install gcc libsimavr-dev libelf-dev"
    );
}
