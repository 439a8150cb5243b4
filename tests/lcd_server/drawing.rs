//! What a modelled display shows of widgets that stand still.

use std::collections::HashSet;

use hd44780_wo::sim::{Bench, Cell, Module, Panel};
use hd44780_wo::{CursorStyle, Font, Lcd, Position, Rom, Screen, alphabets};

use crate::desk::Desk;
use crate::render::render;

fn rows(widgets: &[&str]) -> Vec<String> {
    Desk::showing(widgets).rows()
}

fn dots(desk: &Desk, column: u8, row: u8) -> Vec<u8> {
    match desk.module().cell(Position::new(column, row)) {
        Cell::Custom(dots) => dots,
        other => panic!("{other:?} at {column},{row} is no glyph"),
    }
}

#[test]
fn strings_are_cut_pulled_back_and_drawn_in_order() {
    let strings = [
        "string 1 1 aaaaaa",
        "string 2 1 {b b}",
        "string 18 2 cut-off",
        "string 30 3 far",
        "string 1 5 low",
        "string 0 4 hidden",
        "string 1 0 hidden",
    ];
    let [cut, far] = ["cut", "f"].map(|text| format!("{text:>20}"));
    assert_eq!(rows(&strings), ["ab baa", &cut, &far, ""]);
}

#[test]
fn a_title_skips_the_cells_beside_its_text() {
    assert_eq!(rows(&["title Hi"])[0], "██ Hi ██████████████");
    assert_eq!(
        rows(&["string 1 1 xxxxxxxxxxxxxxxxxxxx", "title abcdefghijklmn"])[0],
        "██xabcdefghijklmnx██"
    );
}

#[test]
fn bars_are_exact_to_the_dot_and_leave_the_rest() {
    let desk = Desk::showing(&[
        "string 1 1 xxxxxx",
        "hbar 2 1 13",
        "hbar 19 2 2000000000",
        "hbar 1 2 -5",
        "hbar 0 3 50",
        "vbar 1 4 11",
        "vbar 3 5 16",
    ]);
    assert_eq!(
        desk.rows(),
        ["x██▋xx", &format!("{:>20}", "██"), "▃", "█ █"]
    );
    assert_eq!(dots(&desk, 3, 0), [0b11100; 8]);
    assert_eq!(dots(&desk, 0, 2), [0, 0, 0, 0, 0, 31, 31, 31]);
}

#[test]
fn a_refused_set_and_a_widget_never_set_draw_nothing() {
    let mut desk = Desk::showing(&["hbar 1 2 5"]);
    desk.say("widget_set s 0 x 1 50\nwidget_add s unset hbar");
    assert_eq!(desk.rows(), ["", "█", "", ""]);
}

#[test]
fn every_icon_has_a_picture_of_its_own() {
    let names = "BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT \
        CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY SELECTOR_AT_LEFT SELECTOR_AT_RIGHT ELLIPSIS \
        STOP PAUSE PLAY PLAYR FF FR NEXT PREV REC";
    let mut pictures = HashSet::new();
    for (index, name) in names.split(' ').enumerate() {
        let desk = Desk::showing(&["string 1 1 xxx", &format!("icon 1 1 {name}")]);
        let width = if index < 13 { 1 } else { 2 };
        assert_eq!(desk.rows()[0].matches('x').count(), 3 - width, "{name}");
        let cells = [0, 1].map(|column| desk.module().cell(Position::new(column, 0)));
        assert!(pictures.insert(format!("{cells:?}")), "{name}");
    }
}

#[test]
fn bars_icons_digits_and_letters_share_a_screen() {
    let desk = Desk::showing(&[
        "num 1 8",
        "hbar 5 1 7",
        "vbar 5 4 3",
        "icon 9 2 ARROW_UP",
        "string 9 3 €é",
    ]);
    assert_eq!(dots(&desk, 1, 0), [31, 31, 31, 0, 0, 0, 0, 0]);
    assert_eq!(dots(&desk, 5, 0), [0b11000; 8]);
    assert_eq!(dots(&desk, 4, 3), [0, 0, 0, 0, 0, 31, 31, 31]);
    assert_eq!(dots(&desk, 8, 1)[..2], [0b00100, 0b01110]);
    assert!(desk.rows()[2].ends_with("€é"), "{:?}", desk.rows());
}

#[test]
fn with_no_slot_left_an_icon_is_ascii() {
    let mut widgets = Vec::from_iter((1..8).map(|dots| format!("vbar {dots} 1 {dots}")));
    widgets.extend(["hbar 8 1 1", "icon 9 1 CHECKBOX_ON"].map(String::from));
    let widgets = Vec::from_iter(widgets.iter().map(String::as_str));
    assert_eq!(rows(&widgets)[0], "▁▂▃▄▅▆▇▎Y");
}

#[test]
fn big_digits_that_touch_stay_apart() {
    let digits = Vec::from_iter((0..=10).map(|n| format!("num {} {n}", 3 * n + 1)));
    let digits = Vec::from_iter(digits.iter().map(String::as_str));
    assert_eq!(
        Desk::new(40, 2).with(&digits).rows(),
        [
            "▐▀▋  ▋ ═▋ ═▋▐▃▋▐═ ▐═  ▀▋▐═▋▐═▋･",
            "▐▃▋  ▋▐▃  ▃▋  ▋ ▃▋▐▃▋  ▋▐▃▋ ▃▋･"
        ]
    );
    let high = Desk::new(16, 4).with(&["num 1 2", "num 4 10", "num 5 4", "num 15 8"]);
    assert_eq!(
        high.rows(),
        [
            " ▀▋ ▐ ▋       ▐▀",
            " ▃▋･▐▃▋       ▐▃",
            "▐  ･  ▋       ▐",
            "▐▃    ▋       ▐▃"
        ]
    );
}

#[test]
fn on_one_row_a_big_digit_is_a_small_one() {
    let desk = Desk::new(20, 1).with(&["num 1 4", "num 4 10", "num 5 2", "num 8 11", "num 0 1"]);
    assert_eq!(desk.rows(), ["4  :2"]);
}

#[test]
fn a_frame_moves_and_hides_its_widgets() {
    let widgets = [
        "frame 3 2 10 3 8 4 v 0",
        "string>0 12 1 pulled",
        "hbar>0 2 2 100",
        "string>0 1 3 hidden",
        "frame>0 2 1 4 1 3 1 v 0",
        "string>4 1 1 in",
        "string>4 1 2 out",
    ];
    let bar = format!("   {}", "█".repeat(17));
    let mut desk = Desk::showing(&widgets);
    assert_eq!(desk.rows(), ["", "   in    pulled", &bar, ""]);
    desk.order("widget_del s 2\nwidget_del s 4");
    assert_eq!(desk.rows(), ["", "         pulled", "", ""]);
}

#[test]
fn text_is_the_same_in_any_encoding() {
    let spellings: [&[u8]; 4] = [
        "Café 21°".as_bytes(),
        b"Caf\xE9 21\xB0",
        "Cafe\u{301}\t21°".as_bytes(),
        "\u{FEFF}\x1B[1;31mCafé\x1B[0m\\n21\x07°\x1B]0;title\x07".as_bytes(),
    ];
    for spelling in spellings {
        let mut desk = Desk::showing(&["string 1 1 {}", "string 9 1 C"]);
        desk.say([b"widget_set s 0 1 1 \"", spelling, b"\""].concat());
        assert_eq!(desk.rows()[0], "Café 21°C", "{spelling:?}");
    }
}

#[test]
fn cyrillic_gets_its_slots_before_the_icons_do() {
    let desk = Desk::showing(&[
        "icon 1 1 STOP",
        "icon 3 1 REC",
        "string 1 2 {Привет, жизнь}",
    ]);
    assert_eq!(desk.rows()[0], "# O");
    let is_glyph = |column| {
        matches!(
            desk.module().cell(Position::new(column, 1)),
            Cell::Custom(_)
        )
    };
    assert!([0, 2, 3, 5, 8, 9, 10, 11, 12].into_iter().all(is_glyph));
}

#[test]
fn a_character_that_is_spelt_out_moves_only_its_own_phrase() {
    assert_eq!(
        rows(&["string 1 1 {™ cup}", "string 10 1 42"])[0],
        "TM cup   42"
    );
}

#[test]
fn a_row_keeps_its_numbers_and_its_symbols() {
    let shown = |widgets: &[&str]| Desk::new(16, 2).with(widgets).rows();
    let heating = [
        "string 1 1 {Подогрев жилья}",
        "string 1 2 {Мощность печи 25}",
    ];
    assert!(shown(&heating)[1].ends_with(". pechi 25"));
    for (left, right, expected) in [
        ("Total", "21℃", "Total       21°C"),
        ("Brand ™ ™ 1", "234", "Bra. TM TM 1 234"),
        ("♥ ▶ ♪ ✓ ● ▁▃", " 1½", "♥ ▶ ♪ ✓ ● ▁▃  1½"),
    ] {
        let widgets = [
            format!("string 1 1 {{{left}}}"),
            format!("string 14 1 {{{right}}}"),
        ];
        assert_eq!(shown(&[&widgets[0], &widgets[1]])[0], expected);
    }
}

#[test]
fn a_string_holds_still_beside_a_cyrillic_scroller() {
    let text = "Сегодня вечером в нашем кинотеатре новый фильм о море и о росе";
    for (string_row, scroller_row) in [(1, 2), (2, 1)] {
        let mut desk = Desk::new(16, 2).with(&[
            &format!("string 1 {string_row} Кино"),
            &format!("scroller 1 {scroller_row} 16 {scroller_row} m 1 {{{text}}}"),
        ]);
        let mut screen = Screen::new(desk.display().geometry, Rom::A00, Font::Dots5x8);
        screen.set_glyphs(alphabets::All);
        let bench = Bench::new(Module::new(Panel::new(16, 2)));
        let mut lcd = Lcd::builder(bench.four_bit(), bench.delay())
            .init()
            .unwrap();
        let mut titles = Vec::from_iter((0..150).map(|_| {
            desk.pass(1);
            let scene = desk.server.scene();
            render(&scene, desk.server.size(), desk.now)
                .paint(&mut screen)
                .unwrap();
            lcd.draw(&mut screen).unwrap();
            let rows = screen.to_string();
            rows.lines().nth(string_row - 1).unwrap().trim().to_owned()
        }));
        titles.dedup();
        assert!(
            titles == ["Кино", "КИНО"] || titles == ["КИНО"],
            "{titles:?}"
        );
    }
}

#[test]
fn the_cursor_is_where_the_screen_says() {
    let mut desk = Desk::showing(&[]);
    let mut cursor = |options| {
        desk.order(&format!("screen_set s {options}"));
        render(&desk.server.scene(), desk.server.size(), 0).cursor
    };
    let at = Position::new(6, 1);
    assert_eq!(cursor("cursor_x 7 cursor_y 2"), None);
    assert_eq!(cursor("cursor under"), Some((at, CursorStyle::Underline)));
    assert_eq!(cursor("cursor block"), Some((at, CursorStyle::Blink)));
    assert_eq!(cursor("wid 40 cursor_x 30"), None);
}
