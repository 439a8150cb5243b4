//! What moves, tick by tick. The patterns are those that LCDd's text driver prints.

use hd44780_wo::{Position, Switch};

use crate::desk::Desk;
use crate::render::render;

#[track_caller]
fn assert_film(widgets: &[&str], frames: &[&str]) {
    assert_eq!(Desk::showing(widgets).film(frames.len() as i64), frames);
}

#[test]
fn a_horizontal_scroller_shows_each_end_twice() {
    let frames = ["abc", "bcd", "cde", "cde", "bcd", "abc", "abc"];
    assert_film(&["scroller 1 1 3 1 h 1 abcde"], &frames);
    assert_film(&["scroller 1 1 3 1 h 2 abcde"], &["abc", "abc", "bcd"]);
    assert_film(&["scroller 1 1 3 1 h 0 abcde"], &["abc"; 3]);
    assert_film(&["scroller 1 1 5 1 h 1 abcde"], &["abcde"; 3]);
}

#[test]
fn a_fast_scroller_still_reaches_its_end() {
    let frames = ["abc", "cde", "efg", "cde", "abc"];
    assert_film(&["scroller 1 1 3 1 h -2 abcdefg"], &frames);
    let frames = ["abcdefghijklmnopqrst", "bcdefghijklmnopqrstu"];
    assert_film(&["scroller 1 1 20 1 h -8 abcdefghijklmnopqrstu"], &frames);
}

#[test]
fn a_marquee_has_a_gap_of_half_its_width() {
    let frames = ["abcd", "bcde", "cde", "de", "e  a", "  ab", " abc", "abcd"];
    assert_film(&["scroller 1 1 4 1 m 1 abcde"], &frames);
}

#[test]
fn a_scroller_keeps_an_accent_with_its_letter() {
    assert_film(&["scroller 1 1 2 1 h 1 e\u{301}°x"], &["é°", "°x"]);
}

#[test]
fn a_vertical_scroller_cuts_its_text_into_rows() {
    let frames = ["ab/cd", "cd/e", "cd/e", "ab/cd"];
    assert_film(&["scroller 1 1 2 2 v 1 abcde"], &frames);
}

#[test]
fn a_long_title_slides_and_rests() {
    let film = Desk::showing(&["title abcdefghijklmnop"]).film(34);
    let initials = String::from_iter(film.iter().filter_map(|row| row.chars().nth(3)));
    assert_eq!(initials, "abcccccccccccccccbaaaaaaaaaaaaaaab");
    assert_eq!(film[2], "██ cdefghijklmnop ██");
}

#[test]
fn a_tall_frame_steps_down_and_jumps_back() {
    let rows = ["string>0 1 1 a", "string>0 1 2 b", "string>0 1 3 c"];
    let frame = |values| [&[values][..], &rows].concat();
    let frames = ["a/b", "b/c", "b/c", "a/b", "a/b"];
    assert_film(&frame("frame 1 2 9 3 9 3 v 2"), &frames);
    assert_film(&frame("frame 1 2 9 3 99 3 h 1"), &["a/b"; 3]);
}

#[test]
fn a_tall_screen_scrolls_within_its_duration() {
    let mut desk = Desk::showing(&["string 1 1 top", "string 1 5 foot"]);
    desk.order("screen_set s hgt 5 duration 10");
    assert_eq!(desk.film(5), ["top", "foot", "foot", "top", "top"]);
}

#[test]
fn the_heart_beats_once_a_second_over_the_last_cell() {
    let mut desk = Desk::showing(&["string 20 1 x"]);
    desk.order("screen_set s heartbeat open");
    let heart = |now| {
        desk.now = now;
        desk.module().cell(Position::new(19, 0))
    };
    let hearts = Vec::from_iter((0..=8).map(heart));
    assert_eq!(hearts.windows(2).filter(|two| two[0] != two[1]).count(), 2);
    assert_eq!(desk.rows()[0].trim(), "♥");
}

#[test]
fn the_clients_backlight_comes_before_the_screens() {
    for (lines, lit) in [
        ("screen_set s name x", "################"),
        ("screen_set s backlight off", "................"),
        (
            "screen_set s backlight off backlight open",
            "################",
        ),
        (
            "screen_set s backlight off\nbacklight on",
            "################",
        ),
        ("backlight on\nbacklight toggle", "................"),
        ("backlight on\nbacklight blink", "##############.."),
        ("backlight blink", "..............##"),
        (
            "screen_set s backlight on backlight flash",
            "#######.#######.",
        ),
        ("backlight flash\nbacklight on", "################"),
    ] {
        let mut desk = Desk::showing(&[]);
        desk.order(lines);
        let (scene, size) = (desk.server.scene(), desk.server.size());
        let light = (0..16).map(|now| match render(&scene, size, now).backlight {
            Switch::On => '#',
            Switch::Off => '.',
        });
        assert_eq!(String::from_iter(light), lit, "{lines}");
    }
}

#[test]
fn a_still_screen_asks_for_no_more_frames() {
    let still = Desk::showing(&[
        "title short",
        "scroller 1 2 20 2 m 1 fits",
        "scroller 0 0 0 0 m 1 {is hidden}",
        "frame 1 3 20 4 20 2 v 1",
    ]);
    for desk in [still, Desk::new(16, 2), Desk::new(8, 2)] {
        let scene = desk.server.scene();
        assert_eq!(render(&scene, desk.server.size(), 9).next_change, None);
    }
}
