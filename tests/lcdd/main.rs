//! `lcd-server` beside Debian's LCDd, and under its `lcdproc` client: `cargo test --test lcdd`.

#[path = "../common/mod.rs"]
mod common;
#[path = "../lcd_server/harness.rs"]
mod harness;
#[path = "../lcd_server/walks.rs"]
mod walks;

mod client;
mod debian;
mod keyboard;
mod menus;
mod programs;

use std::collections::BTreeSet;
use std::thread;

use common::{eventually, example};
use harness::{Served, dialogue};

fn ours() -> Served {
    Served::ours(&mut example("lcd-server"))
}

/// Plays `script` to both servers, and asserts that it gives the same.
#[track_caller]
fn compare(script: impl Fn(&Served) -> Vec<String>) {
    let [theirs, ours] = [debian::lcdd, ours].map(|start| script(&start()));
    assert_eq!(ours, theirs);
}

#[test]
fn both_give_the_replies_of_the_dialogue() {
    for server in [debian::lcdd(), ours()] {
        let patience = std::time::Duration::from_secs(60);
        let mut client = harness::Client::connect(server.address(), patience).unwrap();
        for (command, replies) in dialogue() {
            assert_eq!(client.ask(command), replies, "{command}");
        }
    }
}

#[test]
fn line_ends_and_blanks_give_the_same_replies() {
    compare(|server| server.client().ask("noop\r\n\r\n  \n\tnoop\t\rnoop\n\n"));
}

#[test]
fn rotation_gives_the_same_events() {
    compare(|server| {
        let mut client = server.client();
        for id in ["a", "b", "c"] {
            client.order(&format!(
                "screen_add {id}\nscreen_set {id} priority foreground duration 8"
            ));
        }
        client.order("screen_add low\nscreen_set low priority background");
        Vec::from_iter((0..9).map(|_| client.event()))
    });
}

#[test]
fn priorities_timeouts_and_leaving_give_the_same_events() {
    compare(|server| {
        let [mut first, mut second] = [server.client(), server.client()];
        first.order("screen_add a\nscreen_set a priority 100");
        let mut events = vec![first.event()];
        for (lines, count) in [
            ("screen_add b\nscreen_set b priority alert timeout 3", 4),
            ("screen_add c\nscreen_set c priority 10", 2),
            ("screen_set c priority hidden", 2),
            ("screen_set c priority input", 2),
            ("screen_del c", 2),
        ] {
            first.order(lines);
            events.extend((0..count).map(|_| first.event()));
        }
        second.order("screen_add a\nscreen_set a priority foreground");
        events.extend([first.event(), second.event()]);
        second.write("bye\n").unwrap();
        events.push(first.event());
        events.extend(first.ask("screen_del b"));
        events
    });
}

/// Options and widgets of a screen. LCDd's text driver is no witness for bars, icons and digits.
const SCREENS: [(&str, &[&str]); 12] = [
    (
        "",
        &[
            "string 1 1 aaaaaa",
            "string 2.9 1x {b \"b}",
            r"string 16 2 cut\ off",
            "string 30 3 far",
            "string 1 5 low",
            "string 0 4 hidden",
            "icon 3 4 BLOCK_FILLED",
        ],
    ),
    ("", &["string 1 1 xxxxxxxxxxxxxxxxxxxx", "title Short"]),
    ("", &["title {A title that slides}"]),
    (
        "",
        &[
            "scroller 2 1 6 1 h 1 abcdefgh",
            "scroller 1 2 5 2 h 1 still",
        ],
    ),
    ("", &["scroller 2 2 6 2 h -2 abcdefghijk"]),
    (
        "",
        &["scroller 2 1 6 1 m 2 abcdefgh", "scroller 0 3 9 3 m 1 edge"],
    ),
    ("", &["scroller 2 1 4 2 v 1 abcdefghijklmn"]),
    (
        "",
        &[
            "scroller 1 2 3 4 v 1 abcdefg",
            "scroller 15 1 30 1 h 0 abcdefghijklmnopqrs",
        ],
    ),
    (
        "",
        &[
            "frame 3 2 10 3 8 4 v 2",
            "string>0 1 1 {one, past the side}",
            "string>0 2 2 two",
            "string>0 12 3 three",
            "string>0 1 4 four",
            "string>0 1 5 five",
        ],
    ),
    (
        "",
        &[
            "frame 3 2 16 4 14 3 v 0",
            "title>0 Hi",
            "frame>0 2 2 8 3 7 2 v 0",
            "string>2 1 1 in",
            "string>2 2 2 side",
            "icon>0 1 1 BLOCK_FILLED",
            "scroller>0 5 1 9 1 h 1 out",
        ],
    ),
    ("", &["frame 3 2 10 3 30 4 h 1", "string>0 1 1 still"]),
    (
        "hgt 6 duration 12",
        &["string 1 1 one", "string 1 3 three", "string 1 6 six"],
    ),
];

/// Longer than any of those screens takes to repeat itself.
const TICKS: usize = 48;

/// The frames so far that show a client's screen, with LCDd's `#` for a block.
fn client_frames(server: &Served) -> Vec<String> {
    let frames = server.frames().into_iter();
    let frames = frames.map(|frame| frame.rows.join("\n").replace('█', "#"));
    let is_clients = |frame: &String| !frame.trim().is_empty() && !frame.contains("Clients:");
    frames.filter(is_clients).collect()
}

/// The servers' clocks differ and a loaded machine may skip a frame, so this compares sets.
#[test]
fn widgets_give_the_same_frames() {
    let check = |options: &str, widgets: &[&str]| {
        let servers = [debian::lcdd(), ours()];
        let mut clients = servers.each_ref().map(Served::client);
        clients
            .iter_mut()
            .for_each(|each| each.show(options, widgets));
        let [theirs, ours] = &servers;
        let all = eventually(|| Some(client_frames(theirs)).filter(|all| all.len() > TICKS));
        let expected = BTreeSet::from_iter(all.expect("LCDd prints each tick"));
        let seen = || BTreeSet::from_iter(client_frames(ours));
        eventually(|| (seen().len() >= expected.len()).then_some(()));
        assert_eq!(seen(), expected, "{widgets:?}");
    };
    thread::scope(|scope| {
        for (options, widgets) in SCREENS {
            scope.spawn(move || check(options, widgets));
        }
    });
}
