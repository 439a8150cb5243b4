//! What a screen does when its text wants more glyphs than there are slots.

use hd44780_wo::screen::{Align, Area, Fit, Fraction, Marquee};
use hd44780_wo::sim::Cell;
use hd44780_wo::{Direction, Geometry, Glyph, Position, Rom, Slot};

use crate::alphabets::{CYRILLIC, GREEK};
use crate::glass::{Glass, ROMS};
use crate::phrases::PHRASES;

/// Checks that `text` shows alike at the cursor, a character at a time, and in an area.
#[track_caller]
fn check(text: &str, expected: &str) {
    let writers: [fn(&mut Glass, &str); 3] = [
        |glass, text| glass.screen.write_str(text),
        |glass, text| text.chars().for_each(|each| glass.screen.write_char(each)),
        |glass, text| _ = glass.screen.text(Area::ALL, Align::Left, text),
    ];
    for write in writers {
        let mut glass = Glass::new(Geometry::C40_R2, Rom::A00);
        write(&mut glass, text);
        glass.draw().shows(expected);
    }
}

#[test]
fn text_that_has_its_slots_shows_as_written() {
    check("Привет, мир", "Привет, мир");
    check("Καλημέρα", "Καλημέρα");
}

#[test]
fn a_letter_with_no_stand_in_takes_the_slot_of_the_last_accent() {
    check("àáâãèéêë ëà\nþ жук", "àáâãèeee eà\nþ жук");
    check("þ жук àáâãèéêë", "þ жук àáâãèeee");
}

#[test]
fn greek_loses_its_accents_before_its_small_letters() {
    check(
        "Καλημέρα, τι ώρα είναι; Γειά φως",
        "Καλημερα, τι ωρα ειναι; Γεια φως",
    );
}

#[test]
fn all_the_letters_go_into_capitals_and_no_others() {
    check(
        "с 5 mA и 2 μs\nТемпература в комнате, баки, дым",
        "С 5 mA И 2 μs\nТЕМПЕРАТУРА В КОМНАТЕ, БАКИ, ДЫМ",
    );
}

#[test]
fn a_word_that_still_finds_no_slot_is_transliterated_whole() {
    check("бгджзил Пищу ищет, пил", "БГДЖЗИЛ Pishchu ИЩЕТ, pil");
    check("бгджзилп м'ясо, ДЮЖИНА", "БГДЖЗИЛП m'iaso, DIUZHINA");
}

#[test]
fn an_elided_greek_word_keeps_its_first_letter() {
    check("БГДЖЗИЛП σ'αγαπώ", "БГДЖЗИЛП s'agapo");
}

#[test]
fn a_word_that_has_partly_scrolled_away_is_transliterated_from_what_is_left() {
    let mut glass = Glass::new(Geometry::C8_R1, Rom::A00);
    let _pinned = Slot::ALL.map(|_| glass.screen.pin(&Glyph::default()).unwrap());
    glass.screen.write_str("1234 сосед");
    glass.draw().shows("ed");
}

#[test]
fn no_letter_is_ever_a_question_mark_or_leaves_its_area() {
    let mut rng = fastrand::Rng::with_seed(9);
    let pieces: Vec<char> = [CYRILLIC, GREEK, "ЖΨΩЁ''     \n\t\u{301}\u{308}é€þ1:"]
        .concat()
        .chars()
        .collect();
    for _ in 0..150 {
        let (rom, _) = rng.choice(ROMS).unwrap();
        let mut glass = Glass::new(Geometry::C20_R4, rom);
        glass.screen.write_str(&"#".repeat(80));
        let (columns, rows) = (rng.u8(..8)..rng.u8(8..=20), rng.u8(..2)..rng.u8(2..=4));
        let (area, mut marquee) = (Area::new(columns.clone(), rows.clone()), Marquee::new());
        for step in 0..8 {
            let text: String = (0..rng.u8(..60))
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect();
            let written = match step % 4 {
                0 => glass.screen.text(area, Align::Right, &text).map(drop),
                1 => glass.screen.wrap(area, Align::Center, &text).map(drop),
                2 => glass.screen.big_text(area, Align::Center, &text).map(drop),
                _ => glass.screen.marquee(area, &text, &mut marquee).map(drop),
            };
            assert_eq!(written, Ok(()));
            marquee.step(Direction::Right);
            for (row, cells) in (0..).zip(glass.draw().cells()) {
                for (column, cell) in (0..).zip(cells) {
                    let is_inside = columns.contains(&column) && rows.contains(&row);
                    assert_eq!(cell != Cell::Rom(b'#'), is_inside, "{text:?} on {rom:?}");
                    assert_ne!(cell, Cell::Rom(b'?'), "{text:?} on {rom:?}");
                }
            }
        }
    }
}

#[test]
fn a_word_is_taken_back_over_the_end_of_a_row_and_a_scroll() {
    let mut glass = Glass::new(Geometry::C8_R2, Rom::A00);
    let _pinned: Vec<_> = (0..7)
        .map(|_| glass.screen.pin(&Glyph::default()).unwrap())
        .collect();
    glass.screen.write_str("top\n12345 Сардины");
    glass.draw().shows("12345 Sa\nrdiny");
}

#[test]
fn a_transliterated_word_is_aligned_and_cut_by_its_new_length() {
    let mut glass = Glass::new(Geometry::C16_R2, Rom::A00);
    glass.screen.write_str("БГДЖЗИЛП");
    let mut text = |text| glass.screen.text(Area::row(1), Align::Right, text);
    assert_eq!(text("щи щи щи щи"), Ok(Fit::Cut));
    assert_eq!(text("щи"), Ok(Fit::Whole));
    glass.draw().shows("БГДЖЗИЛП\n           shchi");
}

#[test]
fn small_letters_come_back_once_the_capitals_are_gone() {
    let mut glass = Glass::new(Geometry::C40_R2, Rom::A00);
    for (row, text, shown) in [
        (
            0,
            "Температура в комнате, баки, дым",
            "ТЕМПЕРАТУРА В КОМНАТЕ, БАКИ, ДЫМ",
        ),
        (1, "нет", "ТЕМПЕРАТУРА В КОМНАТЕ, БАКИ, ДЫМ\nНЕТ"),
        (0, "21", "21\nНЕТ"),
        (1, "нет", "21\nНЕТ"),
        (1, "да", "21\nда"),
    ] {
        glass
            .screen
            .text(Area::row(row), Align::Left, text)
            .unwrap();
        glass.draw().shows(shown);
    }
}

#[test]
fn a_bar_keeps_its_slot() {
    let mut glass = Glass::new(Geometry::C16_R2, Rom::A00);
    glass
        .screen
        .horizontal_bar(Area::row(1), Fraction::new(7, 80))
        .unwrap();
    glass.screen.write_str("бгджзил пол");
    glass.draw().shows("бгджзил pol\n█▍");
}

#[test]
fn a_marquee_keeps_to_capitals_for_the_rest_of_its_round() {
    let (mut glass, mut marquee) = (Glass::new(Geometry::C16_R2, Rom::A02), Marquee::new());
    let text = "нет бгджзилпф нет нет нет нет нет";
    for _ in 0..=14 {
        glass
            .screen
            .marquee(Area::row(0), text, &mut marquee)
            .unwrap();
        marquee.step(Direction::Left);
    }
    glass.draw().shows("НЕТ НЕТ НЕТ НЕТ");
}

#[test]
fn a_title_holds_still_while_a_text_scrolls_past_it() {
    let writers: [fn(&mut Glass, [&str; 2]); 3] = [
        |glass, rows| _ = glass.screen.text(Area::ALL, Align::Center, rows.join("\n")),
        |glass, rows| {
            glass.screen.clear();
            glass.screen.write_str(&rows.join("\n"));
        },
        |glass, rows| {
            glass.screen.clear();
            for (row, text) in (0..).zip(rows) {
                _ = glass.screen.text(Area::row(row), Align::Right, text);
            }
        },
    ];
    let text = "Сегодня вечером в нашем кинотеатре новый фильм о море и о росе   ";
    let text: Vec<char> = text.repeat(2).chars().collect();
    for (write, title_row) in writers.into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
        let (mut glass, mut titles) = (Glass::new(Geometry::C16_R2, Rom::A00), Vec::new());
        for window in text.windows(16).map(String::from_iter) {
            let mut rows = [window.as_str(); 2];
            rows[title_row] = "Кино";
            write(&mut glass, rows);
            let shown = glass.draw().screen.to_string();
            titles.push(shown.lines().nth(title_row).unwrap().trim().to_owned());
        }
        titles.dedup();
        assert!(
            titles == ["Кино", "КИНО"] || titles == ["КИНО"],
            "{titles:?}"
        );

        write(&mut glass, ["Конец", ""]);
        assert_eq!(glass.draw().screen.to_string().trim(), "Конец");
    }
}

#[test]
fn the_same_text_written_again_shows_the_same() {
    let writers: [fn(&mut Glass, &[&str]); 3] = [
        |glass, rows| {
            for (row, text) in (0..).zip(rows) {
                glass
                    .screen
                    .text(Area::row(row), Align::Center, text)
                    .unwrap();
            }
        },
        |glass, rows| {
            glass.screen.clear();
            glass.screen.write_str(&rows.join("\n"));
        },
        |glass, rows| {
            for (row, text) in (0..).zip(rows) {
                glass.screen.set_position(Position::new(0, row)).unwrap();
                glass
                    .screen
                    .write_str(&String::from_iter(text.chars().take(20)));
            }
        },
    ];
    let mut rng = fastrand::Rng::with_seed(14);
    let wants_slots = |(_, phrases): &&(&str, [&str; 3])| phrases.concat().len() > 75;
    let phrases: Vec<&str> = PHRASES
        .iter()
        .filter(wants_slots)
        .flat_map(|each| each.1)
        .collect();
    for round in 0..300 {
        let (rom, _) = rng.choice(ROMS).unwrap();
        let (mut glass, write) = (Glass::new(Geometry::C40_R2, rom), writers[round % 3]);
        // A first frame may be short of the slots that the text before it still held.
        for unsettled in [0, 1] {
            let rows = [(); 2].map(|()| phrases[rng.usize(..phrases.len())]);
            let frames = [(); 4].map(|()| {
                write(&mut glass, &rows);
                glass.draw().read_as("")
            });
            let is_still = frames[unsettled..].iter().all(|frame| *frame == frames[3]);
            assert!(is_still, "{frames:#?} on {rom:?}, in round {round}");
        }
    }
}
