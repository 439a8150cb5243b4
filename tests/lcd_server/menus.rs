//! Menus, without sockets.

use hd44780_wo::{Position, Switch};

use crate::desk::Desk;
use crate::render::render;
use crate::walks::{Step, replies_first, walks};

/// Adds `items` to the client's top menu, and opens that.
fn open(mut desk: Desk, items: &[&str]) -> Desk {
    desk.order("client_set name Player");
    for (id, item) in items.iter().enumerate() {
        desk.order(&format!("menu_add_item {{}} {id} {item}"));
    }
    desk.press("Escape Down Enter");
    desk
}

fn menu(items: &[&str]) -> Desk {
    open(Desk::new(20, 4), items)
}

#[test]
fn every_walk_gives_lcdds_replies_and_events() {
    for walk in walks() {
        let unbound = walk.lacks.iter().map(|job| format!(" --bind {job}="));
        let mut desk = Desk::flagged(&format!("--bind menu=Escape{}", String::from_iter(unbound)));
        desk.order("client_set name walker");
        for (step, expected) in walk.steps {
            let mut lines = match step {
                Step::Command(command) => desk.say(command),
                Step::Keys(keys) => desk.press(keys),
            };
            desk.pass(1);
            lines.extend(desk.heard(desk.client));
            assert_eq!(replies_first(lines), expected, "{step:?}");
        }
    }
}

const ITEMS: [&str; 5] = [
    "action Play",
    "checkbox Größe -value on",
    "ring Mode -strings {all\tone} -value 1",
    "slider Volume -mintext low -maxtext high -value 50",
    "alpha PIN -value 123 -password_char *",
];

#[test]
fn a_list_shows_values_and_scrolls() {
    let mut desk = menu(&ITEMS);
    assert_eq!(
        desk.rows(),
        [
            "██ Player ██████████",
            ">Play",
            " Größe          [x]",
            " Mode           one↓"
        ]
    );
    desk.press("Up");
    assert_eq!(
        desk.rows()[1..],
        [
            " Mode           one↑",
            " Volume          50",
            ">PIN            ***"
        ]
    );
}

#[test]
fn a_small_display_gives_the_titles_row_to_the_items() {
    let mut desk = open(Desk::new(16, 2), &ITEMS[..2]);
    assert_eq!(desk.rows(), ["██ Player ██████", ">Play          ↓"]);
    desk.press("Down");
    assert_eq!(desk.rows(), [" Play", ">Größe      [x]"]);
    assert_eq!(open(Desk::new(8, 1), &ITEMS[..1]).rows(), [">Play"]);
}

#[test]
fn a_long_label_runs_to_its_end() {
    let film = menu(&["action {A label that is longer than a row}"]).film(60);
    assert!(film[0].contains(">A label"));
    assert!(film.iter().any(|frame| frame.contains("than a row")));
}

#[test]
fn the_editors_show_their_values() {
    let mut desk = menu(&[
        ITEMS[3],
        ITEMS[4],
        "ip Host",
        "numeric Day -minvalue 1 -maxvalue 31",
    ]);
    desk.press("Enter");
    assert!(desk.rows()[0].starts_with("Volume           50"));
    assert_eq!(desk.rows()[1], "low██████▍      high");
    desk.press("Enter Down Enter Right");
    assert_eq!(desk.rows()[..2], ["PIN", "*2*"]);
    desk.press("Enter Down Enter Right Right Right");
    assert_eq!(desk.rows()[..2], ["Host", "192.168.001.245"]);
    assert_eq!(desk.module().cursors()[0].position, Position::new(4, 1));
    desk.press("Enter Down Enter");
    assert!(desk.press("Enter").is_empty());
    assert_eq!(desk.rows()[..2], ["Only 1 to 31", "0"]);
    desk.press("Up");
    assert_eq!(desk.rows()[..2], ["Day", "1"]);
}

#[test]
fn a_value_may_come_before_its_bounds() {
    let mut desk = menu(&[
        "ring R -value 1 -strings {a\tb\tc}",
        "slider S -value 500 -maxvalue 1000",
        "alpha A -value ABCDEFGHIJKL -maxlength 11",
        "ip I -value fe80::1 -v6 true",
    ]);
    let events = desk.press("Enter Down Enter Up Enter Down Enter Enter Down Enter Enter");
    for event in [
        "update 0 2",
        "plus 1 501",
        "update 2 ABCDEFGHIJK",
        "update 3 fe80:0:0:0:0:0:0:1",
    ] {
        assert!(events.contains(&format!("menuevent {event}")), "{events:?}");
    }
}

#[test]
fn typing_gives_only_what_an_item_can_hold() {
    for (item, keys, value) in [
        ("numeric N -minvalue -99 -value -7", "4 2", "-42"),
        ("numeric N -maxvalue 99", "1 2 3 Up", "12"),
        ("ip I -value 10.0.0.1", "9", "255.0.0.1"),
        (
            "alpha A -allowed_extra AA+ -allow_numbers false",
            "Down 1 Right Up Up",
            "+B",
        ),
    ] {
        let events = menu(&[item]).press(&format!("Enter {keys} Enter"));
        assert_eq!(events[2], format!("menuevent update 0 {value}"));
    }
}

#[test]
fn edited_text_goes_back_as_the_client_spells() {
    for (flags, text) in [
        ("", &b"K\xF6ln"[..]),
        ("", "Köln".as_bytes()),
        ("--charset koi8-r", b"K\xC9\xCE\xCF"),
    ] {
        let mut desk = open(Desk::flagged(flags), &["alpha City"]);
        desk.say([b"menu_set_item {} 0 -value ", text].concat());
        let event = &desk.press("Enter Up Enter")[2];
        let expected = [b"menuevent update 0 L", &text[1..]].concat();
        assert_eq!(Vec::from_iter(crate::parse::bytes_of(event)), expected);
    }
}

#[test]
fn a_client_that_leaves_in_mid_edit_takes_its_menu_along() {
    for item in ["menu", "slider", "numeric", "alpha", "ip"] {
        let mut desk = menu(&[&format!("{item} Edited")]);
        desk.order("menu_set_main {}");
        let other = desk.join();
        desk.say_as(other, "client_set name Other\nmenu_add_item {} a action A");
        desk.press("Enter Up");
        assert!(desk.rows()[0].contains("Edited"));
        let leaver = std::mem::replace(&mut desk.client, other);
        desk.server.disconnect(leaver);
        assert_eq!(
            desk.rows()[1..],
            [">Options          >", " Other            >", ""]
        );
        assert_eq!(
            desk.press("Escape Escape Down Enter"),
            ["menuevent enter _client_menu_"]
        );
    }
}

#[test]
fn a_menu_that_a_client_opened_closes_when_it_leaves() {
    let mut desk = Desk::showing(&["string 1 1 weather"]);
    let other = desk.join();
    desk.say_as(
        other,
        "client_set name c\nmenu_add_item {} a action A\nmenu_goto a",
    );
    assert_eq!(desk.rows()[1], ">A");
    desk.server.disconnect(other);
    assert_eq!(desk.heard(desk.client), ["ignore s", "listen s"]);
    assert_eq!(desk.rows()[0], "weather");
}

#[test]
fn the_selection_stays_on_its_item_while_others_come_and_go() {
    let mut desk = menu(&[
        "action A -is_hidden true",
        "action B",
        "action C",
        "action D",
    ]);
    desk.press("Down");
    for (change, id) in [
        ("menu_set_item {} 0 -is_hidden false", 2),
        ("menu_del_item {} 1", 2),
        ("menu_del_item {} 2", 0),
    ] {
        desk.order(change);
        assert_eq!(desk.press("Enter"), [format!("menuevent select {id}")]);
    }
}

#[test]
fn the_menu_key_gets_out_of_an_empty_menu_and_past_a_dead_link() {
    let mut desk = menu(&["menu Empty", "action Gone"]);
    desk.order("menu_set_item {} 0 -prev 1\nmenu_del_item {} 1");
    desk.press("Enter Up Enter Escape Escape Escape");
    assert_eq!(desk.rows()[1], "Clients: 1");
}

#[test]
fn the_servers_own_menu_sets_the_heartbeat_and_the_backlight() {
    let mut desk = Desk::showing(&[]);
    let light = |desk: &Desk| render(&desk.server.scene(), desk.server.size(), 0).backlight;
    desk.order("backlight on");
    desk.press("Escape Enter Left Down Enter");
    assert_eq!(
        desk.rows()[1..],
        [
            " Heartbeat       On",
            ">Backlight      Off",
            " Rotate         [x]↓"
        ]
    );
    desk.press("Escape Escape");
    assert_eq!((desk.rows()[0].trim(), light(&desk)), ("♥", Switch::Off));
    desk.press("Escape Enter Down Left Escape Escape");
    assert_eq!(light(&desk), Switch::On);
}

#[test]
fn the_servers_own_menu_holds_screens_and_switches_them_off() {
    let mut desk = Desk::showing(&[]);
    desk.order("screen_add t\nscreen_set t name Clock");
    desk.press("Right");
    let events = desk.press("Escape Enter Down Down Enter Escape Escape");
    desk.pass(100);
    assert_eq!(
        [events, desk.heard(desk.client)].concat(),
        ["ignore t", "listen t"]
    );

    desk.press("Escape Enter Down Down Enter Down Enter Down Enter");
    assert_eq!(
        desk.rows()[1..3],
        [" s              [x]", ">Clock          [ ]"]
    );
    assert_eq!(desk.press("Escape Escape Escape"), ["listen s"]);
    desk.pass(100);
    assert!(desk.heard(desk.client).is_empty());
}

#[test]
fn a_menu_key_that_nobody_chose_gives_way_to_a_claim() {
    let mut desk = Desk::showing(&[]);
    desk.order("client_add_key Escape\nclient_add_key -exclusively Enter");
    assert_eq!(desk.press("Escape Enter"), ["key Escape", "key Enter"]);
    desk.order("client_set name c\nmenu_add_item {} a action");
    desk.say("menu_goto a");
    assert_eq!(desk.press("Enter"), ["menuevent select a"]);
}

#[test]
fn what_a_menu_cannot_hold_is_refused_and_changes_nothing() {
    let mut desk = menu(&["action Kept", "alpha Text"]);
    assert_eq!(
        desk.say("menu_set_item {} 1 -maxlength 256"),
        [
            "huh? Value out of range at option: \"-maxlength\"",
            "success"
        ]
    );
    assert_eq!(
        desk.say("menu_add_item 0 x action"),
        ["huh? Cannot find menu id"]
    );
    let long = "x".repeat(16_000);
    let mut add = |n| desk.say(format!("menu_add_item {{}} r{n} ring -strings {long}"));
    let last = (0..100).find(|&n| add(n) != ["success"]).unwrap();
    let full = ["huh? Too many bytes held for this client: the limit is 1048576"];
    assert_eq!(desk.say(format!("menu_set_item {{}} 0 -text {long}")), full);
    assert_eq!(desk.rows()[1], ">Kept");
    desk.order("menu_del_item {} r0");
    desk.order(&format!("menu_add_item {{}} r{last} ring -strings {long}"));
}

#[test]
fn a_password_stays_out_of_the_log() {
    let mut desk = menu(&["alpha PIN"]);
    desk.say("menu_set_item {} 0 value secret");
    assert_eq!(
        desk.server.take_mistakes(),
        ["client \"Player\": menu_set_item: Found non-option"; 2]
    );
}
