//! Our programs as clients of both servers. LCDd's text driver draws bars with `-` and `|`.

use std::fs;

use crate::common::{Running, example};
use crate::harness::Served;
use crate::{debian, ours};

fn client(server: &Served, program: &str, args: &[&str]) -> Running {
    Running::start(
        example(program)
            .args(["--server", &server.address().to_string()])
            .args(args),
    )
}

#[test]
fn lcd_print_s_text_stays_text() {
    let rows = [
        "\"quoted\" {brace} }{",
        "back\\slash\\n end\\",
        "a\nbye\n\"",
        "  -x abcdefghijklmnopq",
    ];
    let shown = [rows[0], rows[1], "a bye \"", &rows[3][..20]];
    for server in [debian::lcdd(), ours()] {
        let print = client(
            &server,
            "lcd-print",
            &[&["--seconds", "600", "--"][..], &rows].concat(),
        );
        server.wait_until(|rows| rows == shown);
        print.terminate().fails(0, &["shortened to 20"]);
        server.wait_until(|rows| rows != shown);
    }
}

#[test]
fn lcd_print_follows_a_log_in_the_characters_that_each_server_has() {
    // LCDd prints the one byte of Latin-1's degree sign, which is no UTF-8.
    for (server, last) in [
        (debian::lcdd(), "5\u{FFFD}C \"zl\""),
        (ours(), "5°C \"żł\""),
    ] {
        let mut print = client(&server, "lcd-print", &["--cut"]);
        print.write("gone\none\n\x1b[31mtwo\x1b[0m\ta long line of a log\nthree\n5°C \"żł\"\n");
        server.wait_until(|rows| rows == ["one", "two a long line of a", "three", last]);
        print.terminate().success();
    }
}

#[test]
fn lcd_bars_shows_its_last_line_for_a_while_and_ends() {
    let check = |(server, full): (Served, &str)| {
        let mut bars = client(&server, "lcd-bars", &["--max", "32"]);
        bars.write("32;0;15;0\n");
        bars.finish().success();
        let bar = full.repeat(4);
        server.wait_for("a full bar and half a one", |rows| {
            rows[1] == bar && rows[3] == format!("{bar}      {bar}")
        });
    };
    std::thread::scope(|scope| {
        scope.spawn(|| check((debian::lcdd(), "|")));
        check((ours(), "█"));
    });
}

#[test]
fn lcd_ticker_runs_its_headlines_below_the_title() {
    let feed = tempfile::NamedTempFile::new().unwrap();
    let items = ["One", "{2}", "3 &amp; 3", "Four"]
        .map(|title| format!("<item><title>{title}</title></item>"));
    fs::write(
        &feed,
        format!(
            "<rss><channel><title>News</title>{}</channel></rss>",
            items.concat()
        ),
    )
    .unwrap();
    for server in [debian::lcdd(), ours()] {
        let _ticker = client(
            &server,
            "lcd-ticker",
            &["--speed", "25", feed.path().to_str().unwrap()],
        );
        for expected in [["News", "One", "{2}", "3 & 3"], ["News", "Four", "", ""]] {
            server.wait_for(expected[1], |rows| {
                rows.iter().map(|row| row.trim()).eq(expected)
            });
        }
    }
}

#[test]
fn lcd_sysmon_shows_its_bars_and_then_its_big_clock() {
    let proc = tempfile::tempdir().unwrap();
    fs::write(proc.path().join("stat"), "cpu 1 0 0 1 0\n").unwrap();
    fs::write(
        proc.path().join("meminfo"),
        "MemTotal: 100 kB\nMemAvailable: 26 kB\n",
    )
    .unwrap();
    for (server, cell) in [(debian::lcdd(), "-"), (ours(), "█")] {
        let args = ["--proc", proc.path().to_str().unwrap(), "--interval", "1"];
        let _sysmon = client(&server, "lcd-sysmon", &args);
        server.wait_for("the gauges", |rows| {
            rows[2] == "Mem              74%"
                && rows[3].starts_with(&cell.repeat(14))
                && rows[3].chars().count() == 15
        });
        server.wait_for("the clock, with none of the gauges left", |rows| {
            let is_in_the_middle = |row: &String| row.is_empty() || row.starts_with("   ");
            rows.iter().all(is_in_the_middle)
                && rows
                    .iter()
                    .any(|row| (14..=16).contains(&row.chars().count()))
        });
    }
}

#[test]
fn lcdd_shows_an_alert_while_the_program_waits_and_keeps_no_row() {
    let server = debian::lcdd();
    let mut other = server.client();
    other.show("", &["string 1 1 before"]);
    server.wait_until_shown("before");
    client(
        &server,
        "lcd-print",
        &["--alert", "2", "--flash", "Door open"],
    )
    .wait()
    .success();
    server.wait_for("the alert", |rows| rows[0] == "Door open");
    server.wait_until_shown("before");

    client(&server, "lcd-print", &["--row", "1", "x"])
        .wait()
        .fails(1, &["only lcd-server keeps"]);
}
