//! Our programs as clients. `tests/lcdd` shows each of them through both servers.

use std::ffi::OsString;
use std::io::Write;
use std::net::TcpListener;

use crate::common::{Output, Running, example, run, run_with_input};
use crate::harness::Served;
use support::ServerFlag;

fn server() -> Served {
    Served::ours(&mut example("lcd-server"))
}

/// Runs `lcd-print` to its end.
fn print(server: &Served, args: &[&str], input: &str) -> Output {
    let address = server.address().to_string();
    run_with_input(
        "lcd-print",
        &[&["--server", &address], args].concat(),
        input,
    )
}

#[test]
fn three_scripts_that_have_ended_share_a_screen_and_an_alert_comes_and_goes() {
    let server = server();
    for (args, input) in [
        (&["--row", "1", "Backup done"][..], ""),
        (&["--row", "4", "--expire", "600", "-5°C outside"], ""),
        (&["--row", "2"], "Disk 40%\r\nDisk 41%\r\n\r\n"),
    ] {
        let output = print(&server, args, input).success();
        // Cron mails whatever a job prints.
        assert_eq!(output.stdout + &output.stderr, "");
    }
    let shared = ["Backup done", "Disk 41%", "", "-5°C outside"];
    server.wait_until(|rows| rows == shared);

    print(&server, &["--alert", "2", "--flash", "Door", "open"], "").success();
    server.wait_for("the alert", |rows| rows == ["Door", "open", "", ""]);
    server.wait_until(|rows| rows == shared);
}

#[test]
fn a_named_screen_is_replaced_expires_and_is_removed() {
    let server = server();
    let name = "my \"{screen}\"\nbye\\";
    print(&server, &["--screen", name], "one\ntwo\nthree\n").success();
    server.wait_until(|rows| rows == ["one", "two", "three", ""]);
    print(&server, &["--screen", name, "", "żółw"], "").success();
    print(
        &server,
        &["--screen", name, "--row", "3", "--expire", "2", "brief"],
        "",
    )
    .success();
    server.wait_for("both rows", |rows| rows == ["", "żółw", "brief", ""]);
    server.wait_until(|rows| rows == ["", "żółw", "", ""]);
    print(&server, &["--screen", name, ""], "").success();
    server.wait_until_shown("Screens: 0");
}

#[test]
fn a_client_comes_back_after_a_restart_and_takes_the_new_size() {
    let mut server = server();
    let address = server.address().to_string();
    let mut bars = Running::start(example("lcd-bars").args(["--server", &address]));
    bars.write("1\n");
    server.wait_until_shown(&"█".repeat(20));
    server.terminate();
    bars.wait_for("the server is lost");

    let flags = ["--listen", &address, "--size", "16x4"];
    let server = Served::start(example("lcd-server").args(flags), server.address().port());
    server.wait_until_shown(&"█".repeat(16));
    bars.write("1;0\n");
    server.wait_until_shown(&"█".repeat(7));
    bars.terminate().fails(0, &["answers again"]);
    server.wait_until_shown("Screens: 0");
}

#[test]
fn what_a_server_cannot_do_is_an_error_that_says_why() {
    let server = server();
    print(&server, &["--row", "5", "x"], "").fails(2, &["last row is 4"]);
    print(&server, &["--screenshot", "a.svg", "x"], "").fails(2, &["--screenshot"]);
    print(&server, &["--expire", "0", "x"], "").fails(2, &["above 0"]);
    run("lcd-print", &["--screen", "s", "x"]).fails(2, &["--server"]);
    run("lcd-print", &["--server", "127.0.0.1:99999", "x"]).fails(2, &["a host and a port"]);

    let screens = (0..128).map(|name| format!("row_set {name} 1 x"));
    server.client().order(&Vec::from_iter(screens).join("\n"));
    print(&server, &["--row", "1", "x"], "").fails(1, &["Too many screens"]);
}

#[test]
fn a_server_of_another_kind_is_named_and_a_silent_one_holds_up_no_signal() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let answered_with = |lines: &str| {
        let program = Running::start(example("lcd-print").args(["--server", &address]));
        let (mut stream, _) = listener.accept().unwrap();
        stream.write_all(lines.as_bytes()).unwrap();
        (program, stream)
    };
    let (program, _stream) = answered_with("SSH-2.0\x1b[2J\n");
    program.wait().fails(1, &[&address, "answers \"SSH-2.0\""]);

    let (mut program, stream) = answered_with(
        "connect LCDproc 0.5.9 protocol 0.3 lcd wid 8 hgt 1 cellwid 5 cellhgt 8\nnoop complete\n",
    );
    program.write("text");
    let mut lines = std::io::BufRead::lines(std::io::BufReader::new(&stream));
    // The second `noop` ends a batch that is never answered.
    assert!(
        lines
            .by_ref()
            .filter(|line| line.as_ref().unwrap() == "noop")
            .nth(1)
            .is_some()
    );
    let output = program.terminate().success();
    assert!(output.stderr.contains("has not answered"), "{output:?}");
}

#[test]
fn the_word_after_the_flag_is_its_value_only_if_it_looks_like_an_address() {
    let is_value = |word: &str| {
        let mut words = ["lcd-print", "--server", word].map(OsString::from);
        ServerFlag::spell_out(&mut words);
        words[1] == "--server"
    };
    for address in [
        "pi:13666",
        "pi.example:80",
        "[::1]:13666",
        "127.0.0.1",
        "localhost",
        "pi.local",
    ] {
        assert!(is_value(address), "{address}");
    }
    for text in [
        "Hello",
        "12:30",
        "Temp:21",
        "",
        "--row",
        "feed.xml",
        "https://example.org:8080/a",
    ] {
        assert!(!is_value(text), "{text}");
    }
}
