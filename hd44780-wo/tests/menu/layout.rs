//! Sizes, long texts and languages.

use hd44780_wo::menu::{Scale, Ui};
use hd44780_wo::{Geometry, Glyph, alphabets, label};

use crate::desk::Desk;

fn week(ui: &mut Ui) {
    for day in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat"] {
        ui.action(day);
    }
}

#[test]
fn a_list_scrolls_only_when_it_must_and_shows_where_there_is_more() {
    let mut desk = Desk::new(Geometry::C16_R4);
    desk.press("uddd", week);
    desk.shows([
        " Mon            ",
        " Tue            ",
        " Wed            ",
        ">Thu           ↓",
    ]);
    desk.press("du", week);
    desk.shows([
        " Tue           ↑",
        " Wed            ",
        ">Thu            ",
        " Fri           ↓",
    ]);
    desk.press("dddu", week);
    desk.shows([
        " Wed           ↑",
        " Thu            ",
        ">Fri            ",
        " Sat            ",
    ]);
}

#[test]
fn one_row_has_both_arrows() {
    let mut desk = Desk::new(Geometry::C8_R1);
    for (keys, row) in [("", ">Mon   ↓"), ("d", ">Tue   ↕"), ("dddd", ">Sat   ↑")] {
        desk.press(keys, week);
        desk.shows([row]);
    }
}

#[test]
fn the_selected_label_runs_beside_its_value_and_the_others_stand_still() {
    let items = |ui: &mut Ui| {
        ui.value("Fan run-on time", "30 s");
        ui.value("Pump run-on time", "5 s");
    };
    let mut desk = Desk::new(Geometry::C16_R2);
    let frames = [
        ">Fan run-o 30 s ",
        ">an run-on 30 s ",
        ">n run-on  30 s ",
        "> run-on t 30 s ",
        ">run-on ti 30 s ",
        ">un-on tim 30 s ",
        ">n-on time 30 s ",
        ">-on time  30 s ",
        ">on time   30 s ",
        ">Fan run-o 30 s ",
    ];
    assert_eq!(desk.film(0, 18, items), frames);
    assert_eq!(desk.film(1, 40, items), [" Pump run-o 5 s "]);
}

#[test]
fn on_a_narrow_row_a_label_and_its_value_take_turns() {
    let mut is_on = false;
    let mut items = |ui: &mut Ui| {
        ui.toggle("Light", &mut is_on);
        ui.value("Hi", "20");
    };
    let mut desk = Desk::new(Geometry::C8_R2);
    assert_eq!(
        desk.film(0, 13, &mut items),
        [">Light  ", ">   [ ] ", ">Light  "]
    );
    desk.press("e", &mut items);
    desk.shows([">   [x] ", " Hi  20 "]);
}

#[test]
fn the_longest_number_can_be_read_on_the_smallest_display() {
    let (mut desk, mut number) = (Desk::new(Geometry::C8_R1), i32::MIN + 1);
    let scale = Scale::new(i32::MIN..=i32::MAX)
        .with_step(i32::MAX)
        .with_decimals(2);
    let mut items = |ui: &mut Ui| _ = ui.number("N", &mut number, scale);
    desk.press("ed", &mut items);
    let frames = desk.film(0, 11, &mut items);
    assert_eq!([&frames[0], &frames[5]], ["-21474#↑", "4836.48↑"]);
}

#[test]
fn a_label_that_is_cut_within_a_number_says_so() {
    let mut desk = Desk::new(Geometry::C8_R2);
    desk.press("", |ui| _ = (ui.action("Zone 12"), ui.action("Level 1")));
    desk.shows([">Zone # ", " Level  "]);
}

#[test]
fn a_label_looks_as_the_same_text_does_on_a_screen() {
    let labels = [
        (label!("Größe ändern"), "Größe ändern"),
        (label!("Cafe\u{301} crème"), "Café crème"),
        (label!("Łódź €"), "Łódź €"),
        (label!("Температура воды в баке"), "Температура воды в баке"),
        (label!("Θερμοκρασία"), "Θερμοκρασία"),
        (
            label!("オンドセッテイ ノ ヘンコウ"),
            "オンドセッテイ ノ ヘンコウ",
        ),
        (label!("two\nlines"), "two lines"),
    ];
    for (label, text) in labels {
        let mut desks = [(); 2].map(|()| Desk::new(Geometry::C40_R1));
        desks
            .iter_mut()
            .for_each(|it| it.screen.set_glyphs(alphabets::All));
        desks[0].press("", |ui| _ = ui.action(label));
        desks[1].screen.write_str(&format!(">{text}"));
        let [menu, plain] = desks.map(|mut desk| {
            let module = desk.module();
            Vec::from_iter((0..40).map(|column| module.cell(hd44780_wo::Position::new(column, 0))))
        });
        assert_eq!(menu, plain, "{text}");
    }
}

#[test]
fn the_arrows_do_without_glyphs_when_no_slot_is_free() {
    let mut desk = Desk::new(Geometry::C8_R2);
    let _pinned = [0; 8].map(|_| desk.screen.pin(&Glyph::default()).unwrap());
    desk.press("dd", week);
    desk.shows([" Tue   ^", ">Wed   v"]);
}
