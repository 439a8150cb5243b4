//! Each kind of item, and the ways to work them.

use std::pin::pin;
use std::task::{Context, Waker};

use hd44780_wo::input::Millis;
use hd44780_wo::menu::{Menu, Outcome, Scale, Ui};
use hd44780_wo::sim::{Bench, Module, Panel};
use hd44780_wo::{Geometry, Lcd, label};

use crate::desk::{Desk, picture};

#[derive(Debug, Clone, Default, PartialEq)]
struct Oven {
    tenths: i16,
    has_light: bool,
    fan: u8,
    name: heapless::String<4>,
    resets: u8,
    /// Each item that has said that it changed.
    news: Vec<&'static str>,
}

impl Oven {
    fn items(&mut self, ui: &mut Ui) {
        let scale = Scale::new(-10..=12)
            .with_step(5)
            .with_decimals(1)
            .with_unit(label!("°C"));
        let fans = [(0, "off"), (1, "slow"), (2, "fast")];
        let changes = [
            (ui.number(label!("Heat"), &mut self.tenths, scale), "heat"),
            (ui.toggle("Light", &mut self.has_light), "light"),
            (ui.choice("Fan", &mut self.fan, &fans), "fan"),
            (ui.text("Name", &mut self.name, 'A'..='C'), "name"),
        ];
        self.news
            .extend(changes.iter().filter(|it| it.0).map(|it| it.1));
        ui.submenu("Service", |ui| {
            ui.value("Resets", format_args!("{} so far", self.resets));
            self.resets += u8::from(ui.action("Reset"));
            ui.back("Back");
        });
    }
}

struct Kitchen(Desk, Oven);

impl Kitchen {
    fn new() -> Self {
        Self(Desk::new(Geometry::C16_R2), Oven::default())
    }

    #[track_caller]
    fn after(&mut self, keys: &str, rows: [&str; 2]) -> Outcome {
        let outcome = self.0.press(keys, |ui| self.1.items(ui));
        self.0.shows(rows);
        outcome
    }
}

#[test]
fn a_number_changes_only_when_it_is_confirmed() {
    let mut it = Kitchen::new();
    it.after("", [">Heat     0.0°C ", " Light      [ ]↓"]);
    it.after("ed", [" Heat           ", "         -0.5°C↕"]);
    assert_eq!(it.0.cursor(), Some((15, 1)));
    it.after("dd", [" Heat           ", "         -1.0°C↑"]);
    it.after("uuuuuu", [" Heat           ", "          1.2°C↓"]);
    assert_eq!(it.1, Oven::default());
    assert_eq!(
        it.after("e", [">Heat     1.2°C ", " Light      [ ]↓"]),
        Outcome::Changed
    );
    assert_eq!(
        (it.1.tenths, it.1.news, it.0.cursor()),
        (12, vec!["heat"], None)
    );
}

#[test]
fn a_toggle_changes_at_once() {
    let mut it = Kitchen::new();
    assert_eq!(
        it.after("de", [" Heat     0.0°C ", ">Light      [x]↓"]),
        Outcome::Changed
    );
    assert_eq!((it.1.has_light, it.1.news), (true, vec!["light"]));
}

#[test]
fn a_choice_opens_at_its_value_and_closes_where_it_was() {
    let mut it = Kitchen::new();
    it.after("dde", [">off            ", " slow          ↓"]);
    assert_eq!(
        it.after("dde", [" Light      [ ]↑", ">Fan       fast↓"]),
        Outcome::Changed
    );
    it.after("e", [" slow          ↑", ">fast           "]);
    assert_eq!((it.1.fan, it.1.news), (2, vec!["fan"]));
}

#[test]
fn a_text_grows_as_far_as_its_string_can_hold() {
    let mut it = Kitchen::new();
    it.after("ddde", [" Name           ", " <              "]);
    it.after("ue de BZA", [" Name           ", " ACBA<          "]);
    assert_eq!(it.0.cursor(), Some((5, 1)));
    it.after("uC", [" Name           ", " ACBA<          "]);
    assert_eq!(
        it.after("e", [" Fan        off↑", ">Name      ACBA↓"]),
        Outcome::Changed
    );
    assert_eq!((it.1.name.as_str(), it.1.news), ("ACBA", vec!["name"]));
}

#[test]
fn a_text_that_is_too_long_to_edit_stays_whole() {
    let (mut desk, mut text) = (
        Desk::new(Geometry::C20_R1_LINEAR),
        String::from("seventeen letters"),
    );
    desk.press("eue", |ui| assert!(!ui.text("", &mut text, 'a'..='z')));
    desk.shows(["> seventeen letters "]);
}

#[test]
fn an_action_acts_once_and_a_value_follows_in_the_same_run() {
    let mut it = Kitchen::new();
    it.after("dddd", [" Name          ↑", ">Service      > "]);
    it.after("ede", [" Reset 1 so far ", ">Reset         ↓"]);
    it.after("de", [" Name          ↑", ">Service      > "]);
}

#[test]
fn an_edit_that_is_cancelled_or_changes_nothing_says_nothing() {
    for keys in [
        "euub", "euul", "eude", "ddedb", "ddedl", "ddee", "dddeueub", "dddeul", "dddee",
    ] {
        let (mut desk, mut oven) = (Desk::new(Geometry::C16_R2), Oven::default());
        assert_eq!(
            desk.press(keys, |ui| oven.items(ui)),
            Outcome::Unchanged,
            "{keys}"
        );
        assert_eq!(oven, Oven::default(), "{keys}");
        assert_eq!(
            desk.press("b", |ui| oven.items(ui)),
            Outcome::Cancelled,
            "{keys}"
        );
    }
}

#[test]
fn a_knob_three_buttons_and_five_each_reach_everything() {
    let ways = [
        "e+e +e +e++e +e+e-ee +e+e+e ----",
        "eue de dedde deuedee dedede uuuu",
        "rue dr drddr drurdre drdrl uuuu",
    ];
    for keys in ways {
        let mut it = Kitchen::new();
        it.after(keys, [">Heat     0.5°C ", " Light      [x]↓"]);
        assert_eq!(
            (it.1.fan, it.1.name.as_str(), it.1.resets),
            (2, "AC", 1),
            "{keys}"
        );
    }
}

#[test]
fn a_value_out_of_range_is_shown_as_it_is_and_edited_from_the_nearest() {
    let (mut desk, mut erased) = (Desk::new(Geometry::C16_R1_LINEAR), 255_u8);
    let mut items = |ui: &mut Ui| _ = ui.number("Hour", &mut erased, 0..=23);
    desk.press("eb", &mut items);
    desk.shows([">Hour       255 "]);
    desk.press("e", &mut items);
    desk.shows([" Hour        23↓"]);
    desk.press("e", &mut items);
    assert_eq!(erased, 23);
}

#[test]
fn an_open_item_that_goes_takes_its_editor_and_its_list_with_it() {
    for keys in ["de", "deeu"] {
        let (mut desk, mut number) = (Desk::new(Geometry::C8_R2), 5);
        let mut items = |ui: &mut Ui, has_more: bool| {
            ui.action("Stays");
            if has_more {
                ui.submenu("Goes", |ui| _ = ui.number("N", &mut number, 0..=9));
            }
        };
        desk.press(keys, |ui| items(ui, true));
        desk.press("", |ui| items(ui, false));
        desk.shows([">Stays  ", "        "]);
        assert_eq!((desk.cursor(), number), (None, 5));
    }
}

#[test]
fn submenus_nest_four_deep_and_a_list_has_255_items() {
    fn nest(ui: &mut Ui, depth: u8) {
        ui.submenu(format_args!("{depth}"), |ui| nest(ui, depth + 1));
    }
    let mut desk = Desk::new(Geometry::C8_R1);
    desk.press("eeeeee", |ui| nest(ui, 0));
    desk.shows([">4    > "]);
    assert_eq!(desk.press("bbbb", |ui| nest(ui, 0)), Outcome::Unchanged);
    desk.shows([">0    > "]);

    desk.press(&"d".repeat(300), |ui| {
        (1..=300).for_each(|n| _ = ui.action(format_args!("{n}")))
    });
    desk.shows([">255   ↑"]);
}

#[test]
fn the_other_two_runners_show_a_menu_and_its_cursor() {
    let benches = [(); 2].map(|()| Bench::new(Module::new(Panel::new(16, 2))));
    let builder = |bench: &Bench| Lcd::builder(bench.four_bit(), bench.delay());
    let mut screen = Desk::new(Geometry::C16_R2).screen;
    let enter = Some(hd44780_wo::input::Key::Enter);
    Menu::new().run(&mut screen, enter, Millis::new(0), |ui| {
        Oven::default().items(ui)
    });

    let mut copy = screen.clone();
    let mut task = pin!(async {
        let mut lcd = builder(&benches[0]).init_async().await.unwrap();
        lcd.draw(&mut copy).await.unwrap();
    });
    while task
        .as_mut()
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_pending()
    {}

    let mut lcd = builder(&benches[1]).init_nb().unwrap();
    while lcd.draw(&mut screen, benches[1].now()).is_err() {
        benches[1].advance(std::time::Duration::from_micros(100));
        assert_eq!(benches[1].now().as_secs(), 0);
    }

    for bench in &benches {
        assert_eq!(
            picture(&bench.module()),
            [" Heat           ", "          0.0°C↕"]
        );
        assert_eq!(bench.module().cursors().len(), 1);
    }
}
