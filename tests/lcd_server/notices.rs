//! `row_set` and `alert`: what scripts leave behind.

use hd44780_wo::Switch;

use crate::desk::Desk;
use crate::limits;
use crate::render::render;

/// A script that sends `lines` and ends.
#[track_caller]
fn script(desk: &mut Desk, lines: &str) {
    let client = desk.join();
    let replies = desk.say_as(client, lines);
    assert_eq!(replies, vec!["success"; lines.lines().count()]);
    desk.server.disconnect(client);
    desk.pass(1);
}

#[test]
fn each_row_stays_until_it_is_replaced_or_its_time_is_up() {
    let mut desk = Desk::new(20, 4);
    script(
        &mut desk,
        "row_set s 1 brief 2\nrow_set s 2 renewed 2\nrow_set s 4 old 2",
    );
    script(&mut desk, "row_set s 2 renewed 10\nrow_set s 4 {for good}");
    desk.pass(14);
    assert_eq!(desk.rows(), ["brief", "renewed", "", "for good"]);
    desk.pass(1);
    assert_eq!(desk.rows(), ["", "renewed", "", "for good"]);
    desk.pass(1_000_000);
    assert_eq!(desk.rows(), ["", "", "", "for good"]);
    assert_eq!(desk.server.next_review(), None, "the server can sleep");

    script(&mut desk, "row_set s 4 { }");
    assert_eq!(desk.rows()[1..3], ["Clients: 1", "Screens: 0"]);
}

#[test]
fn named_screens_take_turns_with_a_client_s_and_expire_unseen() {
    let mut desk = Desk::showing(&["string 1 1 client"]);
    script(&mut desk, "row_set s 1 kept\nrow_set t 1 missed 1");
    let turns = [(); 3].map(|()| {
        desk.pass(32);
        desk.rows().remove(0)
    });
    assert_eq!(turns, ["kept", "client", "kept"]);
}

#[test]
fn alerts_take_the_front_in_turn_and_a_repeated_one_shows_once() {
    let mut desk = Desk::showing(&["string 1 1 client"]);
    desk.order("screen_set s priority foreground");
    script(
        &mut desk,
        "alert 2 flash Door open\nalert 2 on Fire\nalert 2 flash Door open",
    );
    let mut seen = Vec::new();
    for _ in 0..40 {
        let is_dark =
            render(&desk.server.scene(), desk.server.size(), desk.now).backlight == Switch::Off;
        seen.push((desk.rows().concat(), is_dark));
        desk.pass(1);
    }
    let turns = seen.chunk_by(|one, next| one.0 == next.0);
    let dark = |turn: &[(_, bool)]| turn.iter().filter(|(_, is_dark)| *is_dark).count();
    let turns = Vec::from_iter(turns.map(|turn| (&*turn[0].0, turn.len(), dark(turn))));
    assert_eq!(
        turns,
        [("Dooropen", 16, 2), ("Fire", 16, 0), ("client", 8, 0)]
    );
}

#[test]
fn all_scripts_share_one_client_s_limits_and_a_refusal_changes_nothing() {
    let mut desk = Desk::new(20, 4);
    (0..limits::SCREENS).for_each(|name| script(&mut desk, &format!("row_set {name} 1 x")));
    for line in ["row_set more 1 x", "alert 1 on x"] {
        assert_eq!(desk.say(line), ["huh? Too many screens: the limit is 128"]);
    }
    script(&mut desk, "row_set 0 1 {}\nrow_set more 1 x");

    let long = "x".repeat(16_000);
    let replies =
        (1..limits::SCREENS).map(|name| desk.say(format!("row_set {name} 2 {long}")).remove(0));
    let refusal = Vec::from_iter(replies).pop().unwrap();
    assert!(refusal.starts_with("huh? Too many bytes"), "{refusal}");
    desk.order("screen_add mine");
}

#[test]
fn a_faulty_command_is_refused() {
    let mut desk = Desk::new(20, 4);
    for (line, reason) in [
        ("row_set s 1", "Usage"),
        ("row_set s 1 two words 3", "Usage"),
        ("row_set s 0 x", "Invalid row"),
        ("row_set s 5 x", "Invalid row"),
        ("row_set s 1 x 0", "Invalid seconds"),
        ("row_set s 1 x NaN", "Invalid seconds"),
        ("alert 1 x", "Usage"),
        ("alert -1 on x", "Invalid seconds"),
        ("alert 1 on a b c d e", "Too many rows"),
    ] {
        let replies = desk.say(line);
        assert!(
            replies.len() == 1 && replies[0].starts_with(&format!("huh? {reason}")),
            "{replies:?}"
        );
    }
    desk.pass(1);
    assert_eq!(desk.rows()[2], "Screens: 0");
}
