//! Which screen is on show, and who gets a key.

use crate::desk::Desk;
use crate::model::Ticks;

/// A desk whose client has a screen for each of these ids with its options.
fn desk(screens: &[&str]) -> Desk {
    let mut desk = Desk::new(20, 4);
    for screen in screens {
        let id = screen.split(' ').next().unwrap();
        desk.order(&format!("screen_add {id}\nscreen_set {screen} name x"));
    }
    desk
}

/// The events of the next `ticks` ticks, each after its tick.
fn events(desk: &mut Desk, ticks: Ticks) -> Vec<String> {
    let mut events = Vec::new();
    for _ in 0..ticks {
        desk.pass(1);
        let heard = desk.heard(desk.client);
        if !heard.is_empty() {
            events.push(format!("{}: {}", desk.now, heard.join(", ")));
        }
    }
    events
}

#[test]
fn a_lone_screen_is_announced_once_and_needs_no_timer() {
    let mut desk = desk(&["a"]);
    assert_eq!(events(&mut desk, 200), ["1: listen a"]);
    assert_eq!(desk.server.next_review(), None);
}

#[test]
fn equals_take_turns_each_for_its_duration() {
    let mut desk = desk(&[
        "a",
        "low priority background",
        "b duration 3",
        "c duration 5",
    ]);
    assert_eq!(
        events(&mut desk, 45),
        [
            "1: listen a",
            "33: ignore a, listen b",
            "36: ignore b, listen c",
            "41: ignore c, listen a"
        ]
    );
}

#[test]
fn only_info_and_foreground_rotate() {
    for (priority, count) in [
        ("hidden", 0),
        ("background", 1),
        ("192", 1),
        ("info", 2),
        ("191", 2),
        ("foreground", 2),
        ("alert", 1),
        ("input", 1),
    ] {
        let screens = ["a", "b"].map(|id| format!("{id} priority {priority}"));
        let mut desk = desk(&[&screens[0], &screens[1]]);
        assert_eq!(events(&mut desk, 40).len(), count, "{priority}");
    }
}

#[test]
fn a_higher_priority_takes_over_at_the_next_tick() {
    let ascending = ["background", "65", "64", "alert", "input"];
    let mut desk = desk(&[]);
    for priority in ascending {
        desk.order(&format!("screen_add {priority}"));
        desk.order(&format!("screen_set {priority} priority {priority}"));
        assert!(events(&mut desk, 1)[0].ends_with(&format!("listen {priority}")));
    }
    desk.order("screen_set input priority hidden");
    assert_eq!(events(&mut desk, 1), ["6: ignore input, listen alert"]);
}

#[test]
fn a_timeout_counts_only_the_time_on_show() {
    let mut desk = desk(&["a duration 4 timeout 6", "b duration 10"]);
    assert_eq!(
        events(&mut desk, 99),
        [
            "1: listen a",
            "5: ignore a, listen b",
            "15: ignore b, listen a",
            "17: ignore a, listen b"
        ]
    );
    assert_eq!(desk.say("screen_del a"), ["huh? Unknown screen id"]);
}

#[test]
fn a_timeout_asks_to_be_woken() {
    let mut desk = desk(&["a timeout 80"]);
    desk.pass(2);
    assert_eq!(desk.server.next_review(), Some(81));
}

#[test]
fn deleting_the_shown_screen_passes_the_turn_on() {
    let mut desk = desk(&["a duration 1", "b", "c"]);
    events(&mut desk, 2);
    assert_eq!(
        desk.say("screen_del b"),
        ["ignore b", "listen c", "success"]
    );
}

#[test]
fn ids_are_private_and_screens_leave_with_their_client() {
    let mut desk = Desk::showing(&["string 1 1 first"]);
    let second = desk.join();
    let lines = "screen_add s\nscreen_set s priority alert\nwidget_add s 0 string";
    assert_eq!(desk.say_as(second, lines), ["success"; 3]);
    desk.say_as(second, "widget_set s 0 1 2 second");
    assert_eq!(events(&mut desk, 1), ["2: ignore s"]);
    assert_eq!(desk.heard(second), ["listen s"]);
    assert_eq!(desk.rows()[1], "second");
    desk.server.disconnect(second);
    assert_eq!(desk.heard(desk.client), ["listen s"]);
    assert_eq!(desk.rows(), ["first", "", "", ""]);
}

#[test]
fn with_nothing_to_show_the_server_counts() {
    let mut desk = desk(&["a priority hidden"]);
    desk.join();
    desk.pass(5);
    assert_eq!(
        desk.rows(),
        ["██ lcd-server ██████", "Clients: 2", "Screens: 1", ""]
    );
    assert_eq!(
        Desk::new(16, 2).rows(),
        ["██ lcd-server ██", "Cli: 1  Scr: 0"]
    );
}

#[test]
fn a_shared_key_follows_the_screen_and_an_exclusive_one_does_not() {
    let mut desk = Desk::showing(&[]);
    let unseen = desk.join();
    desk.order("client_add_key Up");
    desk.say_as(
        unseen,
        "client_add_key Up Down\nclient_add_key -exclusively A",
    );
    for key in ["Up", "Down", "A"] {
        desk.server.press(key);
    }
    assert_eq!(desk.heard(desk.client), ["key Up"]);
    assert_eq!(desk.heard(unseen), ["key A"]);

    assert_eq!(
        desk.say("client_add_key A")[0],
        "huh? Could not reserve key \"A\""
    );
    desk.server.disconnect(unseen);
    desk.order("client_add_key -exclusively A");
}

#[test]
fn unclaimed_keys_steer_the_rotation() {
    let mut desk = desk(&["a", "b", "c"]);
    events(&mut desk, 1);
    for (key, heard) in [
        ("Left", ["ignore a", "listen c"]),
        ("Left", ["ignore c", "listen b"]),
        ("Right", ["ignore b", "listen c"]),
    ] {
        desk.server.press(key);
        assert_eq!(desk.heard(desk.client), heard);
    }
    desk.server.press("Enter");
    assert_eq!(desk.rows()[3].trim(), "Hold");
    assert!(events(&mut desk, 100).is_empty());
    assert_eq!(desk.rows()[3], "");
    desk.server.press("Enter");
    assert_eq!(desk.rows()[3].trim(), "Rotate");
    assert_eq!(events(&mut desk, 1), ["102: ignore c, listen a"]);

    desk.order("client_add_key Right");
    desk.server.press("Right");
    assert_eq!(desk.heard(desk.client), ["key Right"]);
}
