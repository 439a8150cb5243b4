//! Debian's LCDproc. It is unpacked and not installed, since installing it starts a service.

#![allow(dead_code, reason = "the benchmark uses a part")]

use std::fs;
use std::net::{SocketAddr, TcpListener};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use tempfile::NamedTempFile;

use crate::harness::{Process, Served};

static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("debian-lcdproc");
    if !root.exists() {
        let download = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let script = "apt-get download lcdproc && dpkg-deb -x lcdproc_*.deb root";
        let mut shell = Command::new("sh");
        let output = shell.args(["-c", script]).current_dir(&download).output();
        let moved = fs::rename(download.path().join("root"), &root);
        assert!(
            root.exists(),
            "no lcdproc package: on Debian, run `sudo apt-get update`\n{output:?} {moved:?}"
        );
    }
    root
});

/// The path of `name`, which is under `usr`.
pub fn program(name: &str) -> PathBuf {
    ROOT.join("usr").join(name)
}

/// LCDd's settings for a `driver` at 20x4, and the free port that they name.
pub fn settings(driver: &str, own_screen: &str, menu: &str) -> (NamedTempFile, u16) {
    let libraries = fs::read_dir(ROOT.join("usr/lib")).unwrap().flatten();
    let mut folders = libraries.map(|entry| entry.path().join("lcdproc"));
    let drivers = folders.find(|folder| folder.join("text.so").exists());
    let free = TcpListener::bind("127.0.0.1:0").and_then(|socket| socket.local_addr());
    let port = free.unwrap().port();
    let settings = NamedTempFile::new().unwrap();
    let text = format!(
        "[server]\nDriverPath={}/\nDriver={driver}\nBind=127.0.0.1\nPort={port}\n\
         ServerScreen={own_screen}\n[{driver}]\nSize=20x4\n[menu]\n{menu}",
        drivers.expect("the package has the text driver").display()
    );
    fs::write(&settings, text).unwrap();
    (settings, port)
}

/// Starts LCDd, with its text driver and a blank screen of its own.
pub fn lcdd() -> Served {
    let keys = "MenuKey=F9\nEnterKey=F10\nUpKey=F11\nDownKey=F12\n";
    let (settings, port) = settings("text", "blank", keys);
    let mut command = Command::new("stdbuf");
    command.arg("-oL").arg(program("sbin/LCDd"));
    Served::start(command.args(["-f", "-c"]).arg(settings.path()), port)
}

/// Starts the `lcdproc` client, with the screens that `letters` name.
pub fn lcdproc(server: SocketAddr, letters: &[&str]) -> Process {
    let mut command = Command::new(program("bin/lcdproc"));
    let port = server.port().to_string();
    command.args(["-f", "-c", "/dev/null", "-s", "127.0.0.1", "-p", &port]);
    // Some screens are on unless they are turned off.
    command.args("CPGLMSDIBTOUKNA".chars().map(|letter| format!("!{letter}")));
    Process(command.args(letters).stdin(Stdio::null()).spawn().unwrap())
}

/// Starts `lcdexec` in `folder`, which has its `lcdexec.conf`.
pub fn lcdexec(server: SocketAddr, folder: &Path) -> Process {
    let mut command = Command::new(program("bin/lcdexec"));
    let port = server.port().to_string();
    command.args(["-f", "-c", "lcdexec.conf", "-a", "127.0.0.1", "-p", &port]);
    Process(
        command
            .current_dir(folder)
            .stdin(Stdio::null())
            .spawn()
            .unwrap(),
    )
}
