//! Random conversations. For a long run: `LCD_SERVER_CASES=50000 cargo test --test lcd_server random`.

use hd44780_wo::{Font, Rom, Screen, alphabets};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::seeded;
use crate::desk::Desk;
use crate::harness::dialogue;
use crate::model::TICK;
use crate::parse::words;
use crate::render::{Frame, MenuPainter, render};
use crate::walks::{Step, walks};

const SIZES: [(i64, i64); 6] = [(8, 1), (8, 2), (16, 2), (20, 4), (40, 2), (40, 4)];

const KEYS: [&str; 9] = [
    "Escape", "Enter", "Enter", "Up", "Down", "Left", "Right", "9", "-",
];

fn cases() -> u32 {
    std::env::var("LCD_SERVER_CASES").map_or(100, |cases| cases.parse().unwrap())
}

fn number() -> impl Strategy<Value = i64> {
    let edges = select(&[-1, -8, 40, 255, 256, i32::MAX as i64, i64::MAX, i64::MIN][..]);
    prop_oneof![6 => 0..5_i64, 3 => 0..22_i64, 1 => edges]
}

/// Adds a widget, perhaps to a frame, and sets it.
fn widget() -> impl Strategy<Value = Vec<u8>> {
    let shapes = [
        "string # # @",
        "title @",
        "hbar # # #",
        "vbar # # #",
        "icon # # NEXT",
        "num # #",
        "scroller # # # # h # @",
        "scroller # # # # m # @",
        "scroller # # # # v # @",
        "frame # # # # # # v #",
        "frame 1 1 20 4 # # v #",
    ];
    let text = "[a-c é€½Ж-Пλガ\u{301}\u{1B}\u{200B}🔋]{0,50}";
    let parts = (select(shapes.to_vec()), 0..9, 0..18, vec(number(), 7), text);
    parts.prop_map(|(shape, id, frame, numbers, text)| {
        let (kind, values) = shape.split_once(' ').unwrap();
        let fill = |values: String, number: &i64| values.replacen('#', &number.to_string(), 1);
        let values = numbers.iter().fold(values.into(), fill);
        let values = values.replace('@', &format!("{{{text}}}"));
        let add = format!("widget_add s {id} {kind}");
        format!("{add} -in {frame}\n{add}\nwidget_set s {id} {values}").into()
    })
}

fn screen_change() -> impl Strategy<Value = Vec<u8>> {
    let options = vec!["priority", "duration", "timeout", "hgt", "wid", "cursor_x"];
    let parts = (select(vec!["s", "t"]), select(options), number());
    parts.prop_map(|(id, option, number)| {
        format!("screen_add {id}\nscreen_set {id} cursor on {option} {number}").into()
    })
}

/// A command of the dialogue, with a few bytes changed.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let commands = Vec::from_iter(dialogue().into_iter().map(|(command, _)| command));
    let byte = prop_oneof![any::<u8>(), select(&b" \"{}\\-09"[..])];
    let changes = vec((any::<prop::sample::Index>(), byte), 0..3);
    (select(commands), changes).prop_map(|(command, changes)| {
        let mut line = Vec::from(command);
        for (index, byte) in changes {
            *index.get_mut(&mut line) = byte;
        }
        line
    })
}

/// A command of the walks, or an option with a number that may be extreme.
fn menu_command() -> impl Strategy<Value = String> {
    let steps = walks().into_iter().flat_map(|walk| walk.steps);
    let commands = Vec::from_iter(steps.filter_map(|(step, _)| match step {
        Step::Command(command) => Some(command.to_owned()),
        Step::Keys(_) => None,
    }));
    let options = [
        "value",
        "minvalue",
        "maxvalue",
        "stepsize",
        "minlength",
        "maxlength",
    ];
    let id = || {
        select(
            &[
                "slide",
                "n",
                "signed",
                "word",
                "v4",
                "ring",
                "sub",
                "_client_menu_",
            ][..],
        )
    };
    let change = (id(), select(options.to_vec()), number());
    prop_oneof![
        8 => select(commands),
        4 => change.prop_map(|(id, option, n)| format!("menu_set_item {{}} {id} -{option} {n}")),
        4 => id().prop_map(|id| format!("menu_goto {id}")),
        1 => id().prop_map(|id| format!("menu_del_item {{}} {id}")),
    ]
}

fn look(mut frame: Frame) -> String {
    frame.next_change = None;
    format!("{frame:?}")
}

proptest! {
    #![proptest_config(seeded(cases()))]

    #[test]
    fn any_conversation_is_answered_and_drawn(
        (columns, rows) in select(&SIZES[..]),
        script in vec((prop_oneof![3 => widget(), 1 => screen_change(), 2 => damaged()], 0..9_i64), 1..30),
    ) {
        let mut desk = Desk::new(columns, rows).with(&[]);
        let mut screen = Screen::new(desk.display().geometry, Rom::A00, Font::Dots5x8);
        screen.set_glyphs((alphabets::All, alphabets::Symbols));
        for (lines, ticks) in script {
            desk.say(lines);
            desk.pass(ticks);
            let heard = desk.say("noop");
            prop_assert_eq!(heard.last().unwrap(), "noop complete");

            let (scene, size) = (desk.server.scene(), desk.server.size());
            let frame = render(&scene, size, desk.now);
            prop_assert_eq!(frame.paint(&mut screen), Ok(()));
            // The program sleeps until the next change, so nothing may move before it.
            let wake = frame.next_change.unwrap_or(i64::MAX).min(desk.now + 1000);
            prop_assert!(wake > desk.now);
            prop_assert_eq!(look(render(&scene, size, wake - 1)), look(frame));
        }
    }

    #[test]
    fn any_keys_in_any_menu_are_drawn_and_leave_what_they_enter(
        (columns, rows) in select(&SIZES[..]),
        script in vec((menu_command(), vec(select(&KEYS[..]), 0..6)), 20..80),
    ) {
        let mut desk = Desk::new(columns, rows);
        let mut screen = Screen::new(desk.display().geometry, Rom::A00, Font::Dots5x8);
        let (mut menus, mut entered) = (MenuPainter::default(), None);
        desk.order("client_set name c");
        for (command, keys) in script {
            for line in [desk.say(command), desk.press(&keys.join(" "))].concat() {
                if let Some(id) = line.strip_prefix("menuevent enter ") {
                    prop_assert_eq!(entered.replace(id.to_owned()), None);
                } else if let Some(id) = line.strip_prefix("menuevent leave ") {
                    prop_assert_eq!(entered.take(), Some(id.to_owned()));
                }
            }
            let scene = desk.server.scene();
            prop_assert!(entered.is_none() || scene.menu.is_some());
            prop_assert_eq!(render(&scene, desk.server.size(), 0).paint(&mut screen), Ok(()));
            prop_assert!(menus.paint(scene.menu.as_ref(), &mut screen, TICK).is_ok());
        }
        desk.server.disconnect(desk.client);
        let presses = (0..4).take_while(|_| {
            let is_open = desk.server.scene().menu.is_some();
            desk.server.press("Escape");
            is_open
        });
        prop_assert!(presses.count() < 4);
    }

    #[test]
    fn quoted_words_come_back(originals in vec((vec(any::<u8>(), 0..20), any::<bool>()), 0..39)) {
        let mut line = Vec::new();
        for (word, in_braces) in &originals {
            let [open, close] = *if *in_braces { b"{}" } else { b"\"\"" };
            line.push(open);
            for &byte in word {
                line.extend([close, b'\\'].contains(&byte).then_some(b'\\'));
                line.push(byte);
            }
            line.push(close);
        }
        let found = words(&line).unwrap();
        let found = found.iter().map(|word| Vec::from_iter(crate::parse::bytes_of(word)));
        prop_assert!(found.eq(originals.into_iter().map(|(word, _)| word)));
    }
}
