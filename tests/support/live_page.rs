//! The live page: its prompts, its warnings, and small terminals.

use crate::common::Terminal;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const LEFT: &str = "\x1b[D";

#[test]
fn a_line_is_edited_as_in_a_shell() {
    let mut terminal = Terminal::start("lcd-print", &["--size", "16x1"]);
    terminal.wait_for("Ctrl-D");
    terminal.press(&format!("helo{LEFT}l"));
    terminal.wait_for("> hell█o");
    for (keys, line) in [
        ("", "hello"),
        ("orld\x1b[Hw\x1b[F!", "world!"),
        ("xab\x01\x1b[3~\x05c", "abc"),
        ("one two\x17three", "one three"),
        ("cut here\x1b[1;5D\x0bit", "cut it"),
        ("junk\x15e\u{301}\x7fö", "ö"),
    ] {
        terminal.press(&format!("{keys}\r"));
        terminal.wait_for(&format!("|{line:16}|"));
    }
}

#[test]
fn up_and_down_go_through_earlier_lines_and_back_to_the_unfinished_one() {
    let mut terminal = Terminal::start("lcd-marquee", &["--direction", "stop"]);
    terminal.wait_for("q quit");
    terminal.press("1first\r1second\r1draft");
    for (key, line) in [
        (UP, "second"),
        (UP, "first"),
        (UP, "first"),
        (DOWN, "second"),
        (DOWN, "draft"),
        (UP, "second"),
    ] {
        terminal.press(key);
        terminal.wait_for(&format!("New message: {line}█"));
    }
    terminal.press("!\r");
    terminal.wait_for("|second!");
}

#[test]
fn a_small_terminal_keeps_the_way_out_and_the_prompt() {
    for size in [(40, 10), (20, 5), (20, 2)] {
        for (program, args, keys, expected) in [
            ("thermostat", &[][..], "", &["q quit"][..]),
            ("tachometer", &[], "", &["q quit"]),
            ("lcd-glyphs", &["--size", "20x4"], "", &["q quit"]),
            (
                "lcd-rig",
                &["--size", "20x4"],
                "help\r1 A",
                &["1 A█", "Ctrl-D end"],
            ),
            (
                "lcd-marquee",
                &[],
                "1a message of some length",
                &["ength█", "Esc cancel"],
            ),
        ] {
            let mut terminal = Terminal::start_sized(program, args, size);
            terminal.wait_until("the keys", |page| {
                page.contains("quit") || page.contains("Ctrl-D")
            });
            terminal.press(keys);
            terminal.wait_until(program, |page| {
                expected.iter().all(|text| page.contains(text))
            });
        }
    }
    let terminal = Terminal::start_sized("thermostat", &[], (20, 5));
    terminal.wait_until("the display too", |page| {
        page.contains("|Lo ") && page.contains("q quit")
    });
}

#[test]
fn the_warning_of_a_missing_feed_goes_when_it_is_back() {
    let folder = tempfile::tempdir().unwrap();
    let [here, away] = ["here", "away"].map(|name| folder.path().join(name));
    std::fs::write(&here, "<rss><item><title>News</title></item></rss>").unwrap();
    let terminal = Terminal::start("lcd-ticker", &["--interval", "1", here.to_str().unwrap()]);
    terminal.wait_for("1 on the ticker");
    std::fs::rename(&here, &away).unwrap();
    terminal.wait_for("warning");
    std::fs::rename(&away, &here).unwrap();
    terminal.wait_until("no warning", |page| {
        page.contains("1 on the ticker") && !page.contains("warning")
    });
}
