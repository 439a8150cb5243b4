//! The everyday settings, from their flags to the display.

use std::fs;

use hd44780_wo::Switch;

use crate::common::{Terminal, example, run};
use crate::desk::Desk;
use crate::harness::Served;
use crate::render::render;

fn light(desk: &Desk) -> Switch {
    render(&desk.server.scene(), desk.server.size(), desk.now).backlight
}

#[test]
fn the_heartbeat_flag_overrules_a_screen() {
    for (flag, wish, cell) in [
        ("--heartbeat off", "on", ""),
        ("--heartbeat ON", "off", "♥"),
        ("--heartbeat open", "off", ""),
        ("--heartbeat open", "on", "♥"),
    ] {
        let mut desk = Desk::flagged(flag).with(&[]);
        desk.order(&format!("screen_set s heartbeat {wish}"));
        assert_eq!(desk.rows()[0].trim(), cell, "{flag}");
    }
}

#[test]
fn the_rotation_flag_times_screens_that_have_no_duration() {
    let turns = |flag| {
        let mut desk = Desk::flagged(flag);
        desk.order("screen_add a\nscreen_add b\nscreen_set b duration 3");
        let mut is_news = |_: &i64| {
            desk.pass(1);
            !desk.heard(desk.client).is_empty()
        };
        Vec::from_iter((1..=36).filter(&mut is_news))
    };
    assert_eq!(turns(""), [1, 33, 36]);
    assert_eq!(turns("--rotate 2"), [1, 17, 20, 36]);
    assert_eq!(turns("--rotate 2,5s"), [1, 21, 24]);
    assert_eq!(turns("--rotate Off"), [1]);
}

#[test]
fn the_idle_screen_can_be_blank_or_dark() {
    for (flag, lit) in [("--idle blank", Switch::On), ("--idle dark", Switch::Off)] {
        let desk = Desk::flagged(flag);
        assert_eq!((desk.rows().concat(), light(&desk)), ("".into(), lit));
        let mut desk = desk.with(&["string 1 1 awake"]);
        assert_eq!(
            (desk.rows().concat(), light(&desk)),
            ("awake".into(), Switch::On)
        );
        desk.order("screen_set s priority hidden");
        desk.pass(1);
        assert_eq!((desk.rows().concat(), light(&desk)), ("".into(), lit));
    }
}

#[test]
fn the_backlight_flag_overrules_the_clients_either_way() {
    for (flag, wish, lit) in [
        ("--backlight on", "off", Switch::On),
        ("--backlight on", "blink", Switch::On),
        ("--backlight off", "on", Switch::Off),
        ("", "off", Switch::Off),
    ] {
        let mut desk = Desk::flagged(flag).with(&[]);
        desk.order(&format!("backlight {wish}"));
        assert_eq!(light(&desk), lit, "{flag}");
    }
}

#[test]
fn the_greeting_shows_until_a_client_has_had_a_screen() {
    let desk = Desk::flagged("--hello Grüezi --hello NAS");
    assert_eq!(desk.rows(), ["Grüezi", "NAS", "", ""]);
    let mut desk = desk.with(&[]);
    desk.say("screen_del s");
    assert_eq!(desk.rows()[1], "Clients: 1");
}

#[test]
fn the_servers_jobs_can_go_to_other_keys() {
    let mut desk = Desk::flagged("--bind Next=B --bind previous=").with(&[]);
    desk.order("screen_add t");
    assert!(desk.press("Right Left").is_empty());
    assert_eq!(desk.press("B"), ["ignore s", "listen t"]);
}

#[test]
fn a_bad_setting_is_explained() {
    for (flags, cure) in [
        (["--rotate", "0"], "give off, or seconds"),
        (["--charset", "utf-16"], "8-bit character set"),
        (["--bind", "F1"], "as in menu=F1"),
        (["--idle", "black"], "blank"),
    ] {
        run("lcd-server", &flags).fails(2, &[cure]);
    }
}

#[test]
fn a_display_that_lights_itself_goes_dark_and_an_lcd_stays_readable() {
    for (flags, dark) in [
        (["--wiring", "us2066"], ""),
        (["--timing", "ws0010"], ""),
        (["--timing", "pt6314"], ""),
        (["--timing", "noritake"], ""),
        (["--wiring", "k134"], "unlit"),
    ] {
        let server = Served::ours(example("lcd-server").args(flags));
        let mut client = server.client();
        client.show("", &["string 1 1 lit"]);
        server.wait_until_shown("lit");
        client.order("backlight off\nwidget_set s 0 1 1 unlit");
        server.wait_until(|rows| rows.concat() == dark);
        client.order("backlight on\nwidget_set s 0 1 1 again");
        server.wait_until_shown("again");
    }
}

#[test]
fn a_dark_oled_lights_up_for_its_menu() {
    let flags = ["--listen", "127.0.0.1:0", "--wiring", "us2066"];
    let mut terminal = Terminal::start_with("lcd-server", &flags, 40, None);
    terminal.wait_for("Cli: 0");
    // Backspace, Enter, Down and Enter.
    terminal.press("\x7F\r\x1B[B\r");
    terminal.wait_for(">Backlight  Off");
    terminal.press("\x7F\x7F");
    terminal.wait_until("the dark", |shown| {
        !["Cli:", "Backlight", "Options"]
            .iter()
            .any(|text| shown.contains(text))
    });
}

#[test]
fn a_stopped_server_leaves_a_blank_screen_or_its_goodbye() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, left) in [(&[][..], ""), (&["--goodbye", "Halted"], "Halted")] {
        let picture = folder.path().join(format!("{left}last.svg"));
        let mut command = example("lcd-server");
        let mut server = Served::ours(command.args(flags).arg("--screenshot").arg(&picture));
        let mut client = server.client();
        client.show("", &["string 1 1 alive"]);
        server.wait_until_shown("alive");
        server.terminate();
        server.wait_until(|rows| rows.concat() == left);
        assert!(fs::read_to_string(picture).unwrap().contains("alive"));
    }
    let last = Desk::flagged("--backlight on").server.last_scene();
    assert_eq!(last.light.at_rest(), Switch::Off);
}

#[test]
fn mistakes_are_logged_ten_a_minute() {
    let mut desk = Desk::new(20, 4);
    desk.order("client_set name Kodi");
    desk.say("screen_del secret\n".repeat(1000));
    let log = desk.server.take_mistakes();
    assert_eq!(
        log[..10],
        ["client \"Kodi\": screen_del: Unknown screen id"; 10]
    );
    assert!(log.len() == 11 && log[10].contains("left out"), "{log:?}");
    for (ticks, count) in [(479, 0), (1, 1)] {
        desk.pass(ticks);
        desk.say("screen_del s");
        assert_eq!(desk.server.take_mistakes().len(), count);
    }
}

#[test]
fn a_mistake_reaches_standard_error_as_plain_text() {
    let server = Served::ours(&mut example("lcd-server"));
    let mut client = server.client();
    client
        .write("client_set name {\x1B[2Jme}\nwidget_del s w\n")
        .unwrap();
    server.wait_for_message("client \"me\": widget_del: Invalid screen id");
}
