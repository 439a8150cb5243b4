//! A screen as a terminal, and text in its areas.

use hd44780_wo::screen::{Align, Area, Fit, Fraction, Marquee, ScreenError};
use hd44780_wo::*;

use crate::rig::*;

/// What a display shows once `write` has had its way with a screen.
pub(crate) fn drawn(geometry: Geometry, write: impl FnOnce(&mut Screen)) -> Vec<String> {
    let (bench, mut lcd) = lcd(geometry, Rom::A00);
    let mut screen = lcd.screen();
    write(&mut screen);
    lcd.draw(&mut screen).unwrap();
    shown(&bench)
}

#[test]
fn text_wraps_and_scrolls_as_on_a_terminal() {
    for (text, rows) in [
        ("0123456789", ["01234567", "89"]),
        ("01234567\nab", ["01234567", "ab"]),
        ("01234567\r\nab", ["01234567", "ab"]),
        ("01234567\rab", ["ab234567", ""]),
        ("a\nb\n", ["a", "b"]),
        ("a\nb\nc", ["b", "c"]),
        ("a\nb\n\n", ["b", ""]),
        ("a\nb\n\n\nc", ["", "c"]),
        ("0123456789abcdefg", ["89abcdef", "g"]),
        ("a\tb\t\tc", ["a   b", "c"]),
        ("é\nà\n123456™!", ["123456TM", "!"]),
    ] {
        assert_eq!(
            drawn(Geometry::C8_R2, |screen| screen.write_str(text)),
            rows,
            "{text:?}"
        );
    }
}

#[test]
fn scrolling_follows_the_visible_rows_of_every_geometry() {
    for (geometry, _) in displays() {
        let lines: Vec<_> = (0..7)
            .map(|line| format!("{line}é{:>1$}", '|', usize::from(geometry.columns()) - 2))
            .collect();
        let rows = drawn(geometry, |screen| {
            lines
                .iter()
                .for_each(|line| writeln!(screen, "{line}").unwrap())
        });
        assert_eq!(rows, lines[7 - usize::from(geometry.rows())..]);
    }
}

#[test]
fn the_position_is_always_on_the_display() {
    let mut screen = Screen::new(Geometry::C8_R2, Rom::A00, Font::Dots5x8);
    for (text, column, row) in [("abc", 3, 0), ("defgh", 7, 0), ("i", 1, 1), ("\n", 0, 1)] {
        screen.write_str(text);
        assert_eq!(screen.position(), Position::new(column, row));
    }
    assert_eq!(
        screen.set_position(Position::new(8, 0)),
        Err(ScreenError::OffDisplay)
    );
    screen.clear();
    assert_eq!(screen.position(), Position::new(0, 0));
}

#[test]
fn raw_codes_never_select_a_glyph() {
    let rows = drawn(Geometry::C8_R2, |screen| {
        screen.write_str("a");
        screen.write_bytes(&[0x00, 0x0F, 0x10, 0xF4]);
        screen.write_str("\u{308}");
    });
    assert_eq!(rows, ["a?? Ω", ""]);
}

#[test]
fn text_is_aligned_and_cut_within_its_area() {
    use {Align::*, Fit::*};
    for (align, text, first, second, fit) in [
        (Left, "ab", "#ab   ##", "#     ##", Whole),
        (Center, "ab\nc", "# ab  ##", "#  c  ##", Whole),
        (Right, "ab\r\ne\u{301}€\n", "#   ab##", "#   é€##", Whole),
        (Right, "abcde\u{301}  ", "#abcdé##", "#     ##", Whole),
        (Right, "abcdef\na\tb", "#abcde##", "#a   b##", Cut),
        (Left, "a\nb\nc", "#a    ##", "#b    ##", Cut),
        (Center, &"x".repeat(999), "#xxxxx##", "#     ##", Cut),
    ] {
        let rows = drawn(Geometry::C8_R2, |screen| {
            screen.write_str(&"#".repeat(16));
            assert_eq!(
                screen.text(Area::new(1..=5, ..), align, text),
                Ok(fit),
                "{text:?}"
            );
        });
        assert_eq!(rows, [first, second], "{text:?}");
    }
}

#[test]
fn text_that_is_cut_off_takes_no_slot() {
    let rows = drawn(Geometry::C8_R2, |screen| {
        screen
            .text(Area::ALL, Align::Left, "plain...àáâãèéêë\nąćęłńóśź")
            .unwrap();
    });
    assert_eq!(rows, ["plain...", "ąćęłńóśź"]);
}

#[test]
fn an_area_may_be_any_kind_of_range_and_may_be_empty() {
    use std::ops::Bound::{Excluded, Unbounded};
    let rows = drawn(Geometry::C8_R2, |screen| {
        let mut text = |area, text| screen.text(area, Align::Left, text);
        assert_eq!(text(Area::column(7), "a\nb"), Ok(Fit::Whole));
        assert_eq!(
            text(
                Area::new((Excluded(1), Excluded(4)), (Excluded(0), Unbounded)),
                "cde"
            ),
            Ok(Fit::Cut)
        );
        assert_eq!(text(Area::new(8.., ..), "f"), Ok(Fit::Cut));
        assert_eq!(text(Area::new(.., 2..), "g"), Ok(Fit::Cut));
    });
    assert_eq!(rows, ["       a", "  cd   b"]);
}

#[test]
fn an_area_off_the_display_is_refused_and_nothing_changes() {
    let rows = drawn(Geometry::C8_R2, |screen| {
        screen.write_str("kept");
        let (refused, half) = (Some(ScreenError::OffDisplay), Fraction::new(1, 2));
        for area in [
            Area::row(2),
            Area::column(8),
            Area::new(..9, ..),
            Area::new(9.., ..),
            Area::new(..=255, ..),
        ] {
            assert_eq!(screen.text(area, Align::Left, "x").err(), refused);
            assert_eq!(screen.big_text(area, Align::Left, "1").err(), refused);
            assert_eq!(
                screen.marquee(area, "x", &mut Marquee::new()).err(),
                refused
            );
            assert_eq!(screen.horizontal_bar(area, half).err(), refused);
            assert_eq!(screen.vertical_bar(area, half).err(), refused);
        }
    });
    assert_eq!(rows, ["kept", ""]);
}

#[test]
fn random_text_in_random_areas_stays_inside_them() {
    let mut rng = fastrand::Rng::with_seed(8);
    let pieces = [
        "1", "8", "-", ":", "a", "é", "\u{301}", "€", "™", "ガ", " ", "\n", "\t", "\r", "\0",
    ];
    for _ in 0..400 {
        let text: String = (0..rng.u8(..30))
            .map(|_| rng.choice(pieces).unwrap())
            .collect();
        let (columns, rows) = (rng.u8(..=20)..rng.u8(..=20), rng.u8(..=4)..rng.u8(..=4));
        let area = Area::new(columns.clone(), rows.clone());
        let align = rng
            .choice([Align::Left, Align::Center, Align::Right])
            .unwrap();
        let shown = drawn(Geometry::C20_R4, |screen| {
            screen.write_str(&"#".repeat(80));
            let mut marquee = Marquee::new();
            for _ in 0..3 {
                screen.text(area, align, &text).unwrap();
                screen.big_text(area, align, &text).unwrap();
                screen.marquee(area, &text, &mut marquee).unwrap();
                screen
                    .vertical_bar(area, Fraction::new(rng.u32(..), rng.u32(..)))
                    .unwrap();
                marquee.step(Direction::Right);
            }
        });
        for (row, line) in (0..).zip(&shown) {
            for (column, character) in (0..).zip(format!("{line:20}").chars()) {
                let inside = columns.contains(&column) && rows.contains(&row);
                assert_eq!(character == '#', !inside, "{text:?} in {area:?}");
            }
        }
    }
}

#[test]
fn errors_say_what_is_wrong() {
    let error = |error: Error<()>| error.to_string();
    for (message, word) in [
        (error(ScreenError::OffDisplay.into()), "off the display"),
        (error(ScreenError::NoFreeSlot.into()), "slot"),
        (error(Error::NoSecondEnable), "second enable"),
        (GeometryError::Overlap.to_string(), "share an address"),
        (GlyphError::Width.to_string(), "five dots"),
    ] {
        assert!(message.contains(word), "{message}");
    }
}

#[test]
fn a_value_that_fails_to_format_is_an_error() {
    let failing = std::fmt::from_fn(|_| Err(std::fmt::Error));
    let (area, refused) = (Area::ALL, Some(ScreenError::Format));
    let rows = drawn(Geometry::C8_R2, |screen| {
        assert_eq!(screen.text(area, Align::Left, &failing).err(), refused);
        assert_eq!(screen.big_text(area, Align::Left, &failing).err(), refused);
        assert_eq!(
            screen.marquee(area, &failing, &mut Marquee::new()).err(),
            refused
        );
        assert_eq!(write!(screen, "so far{failing}").err(), refused);
    });
    assert_eq!(rows, ["so far", ""]);
}
