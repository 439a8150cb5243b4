//! A number is shown right, or visibly not at all.

use hd44780_wo::screen::{Align, Area, Fit, Number};
use hd44780_wo::{Font, Geometry, Glyph, Rom, Screen, alphabets};

use crate::alphabets::{CYRILLIC, GREEK, LATIN, both_cases};
use crate::glass::{Glass, ROMS};

/// Leaves a screen so many slots.
fn leave_slots(screen: &mut Screen, slots: u8) {
    (slots..8).for_each(|_| drop(screen.pin(&Glyph::default()).unwrap()));
}

/// What `text` shows in so many cells of a screen that has all the alphabets but no slot.
#[track_caller]
fn check(width: u8, text: &str, shown: &str, fit: Fit) {
    let mut glass = Glass::new(Geometry::C40_R2, Rom::A00);
    leave_slots(&mut glass.screen, 0);
    let area = Area::new(..width, ..);
    assert_eq!(
        glass.screen.text(area, Align::Left, text),
        Ok(fit),
        "{text}"
    );
    glass.draw().shows(shown);
}

#[test]
fn a_transliterated_row_keeps_its_number() {
    let mut glass = Glass::new(Geometry::C16_R2, Rom::A00);
    let text = "Подогрев жилья\nМощность печи 25";
    assert_eq!(
        glass.screen.text(Area::ALL, Align::Left, text),
        Ok(Fit::Cut)
    );
    glass.draw().shows("ПОДОГРЕВ ЖИЛЬЯ\nМОЩНОС. pechi 25");
}

#[test]
fn a_row_that_has_grown_gives_up_spaces_then_letters_then_spellings() {
    check(11, "  Итог  5 €", " Itog 5 EUR", Fit::Whole);
    check(10, " Итог  5 €", "Itog 5 EUR", Fit::Whole);
    check(10, "a\tb  5 €\n7", "a  b 5 EUR\n7", Fit::Whole);
    check(12, "Общий ток 25", "Ob. TOK 25", Fit::Cut);
    check(12, "Weight 1½ kg", "We. 1 1/2 kg", Fit::Cut);
    check(9, "Preise5 €", "Prei5 EUR", Fit::Cut);
    check(4, "1 ≤5", "1 ?5", Fit::Cut);
    check(6, "Prix €", "Prix E", Fit::Cut);
}

#[test]
fn a_number_that_is_cut_is_marked() {
    for (text, shown) in [
        ("123456", "#####"),
        ("T 1234", "T ###"),
        ("T -1234", "T -##"),
        ("T= 21.5", "T= ##"),
        ("T 21.5", "T ###"),
        ("1,234,567", "1,###"),
        ("T   5\u{A0}000", "T   #"),
        ("T  10²", "T  ##"),
        ("T １２３４", "T ###"),
        ("€ 1234", "EUR #"),
        ("12:34:56", "12:34"),
        ("T  21. Fine", "T  21"),
        ("Room 12", "Room"),
    ] {
        check(5, text, shown, Fit::Cut);
    }
}

#[test]
fn a_number_is_aligned_or_fills_its_cells_with_marks() {
    let tenths = |value| Number::new(value).with_decimals(1);
    for (width, align, number, shown, fit) in [
        (3, Align::Right, 1234.into(), "###", Fit::Cut),
        (3, Align::Right, (-123).into(), "###", Fit::Cut),
        (3, Align::Right, 123.into(), "123", Fit::Whole),
        (3, Align::Right, 0.into(), "  0", Fit::Whole),
        (7, Align::Center, tenths(-5), " -0.5", Fit::Whole),
        (7, Align::Left, tenths(2150), "215.0", Fit::Whole),
        (
            7,
            Align::Left,
            Number::new(7).with_decimals(3),
            "0.007",
            Fit::Whole,
        ),
        (11, Align::Left, i32::MIN.into(), "-2147483648", Fit::Whole),
        (
            4,
            Align::Left,
            Number::new(1).with_decimals(255),
            "####",
            Fit::Cut,
        ),
        (0, Align::Left, 1.into(), "", Fit::Cut),
    ] {
        let mut glass = Glass::bare(Geometry::C16_R2, Rom::A00);
        glass.screen.write_str(&"x".repeat(width.into()));
        let area = Area::new(..width, ..);
        assert_eq!(glass.screen.number(area, align, number), Ok(fit));
        glass.draw().shows(shown);
        assert_eq!(number.to_string() == shown.trim(), fit == Fit::Whole);
    }
}

#[test]
fn big_digits_that_are_cut_are_marked() {
    for (text, shown) in [
        ("111", "#######\n#######"),
        ("1.11", "  █ ###\n  █.###"),
        ("11.1", "########\n########"),
        ("11:11", "  █   █･\n  █   █･"),
    ] {
        let mut glass = Glass::bare(Geometry::C8_R2, Rom::A00);
        let fit = glass.screen.big_text(Area::ALL, Align::Left, text);
        assert_eq!(fit, Ok(Fit::Cut));
        glass.draw().shows(shown);
    }
}

/// The first row after `text` was written straight to a display, and to screens with no slot.
fn with_stand_ins(text: &str, rom: Rom) -> [String; 5] {
    let (geometry, mut count) = (Geometry::C40_R2, 0);
    [(); 5].map(|()| {
        let mut glass = match count {
            1 => Glass::built(geometry, rom, |builder| builder.transliterate()),
            4 => Glass::new(geometry, rom),
            _ => Glass::bare(geometry, rom),
        };
        leave_slots(&mut glass.screen, 0);
        match count {
            0 | 1 => glass.lcd.write_str(text).unwrap(),
            2 => (text.chars()).for_each(|each| glass.lcd.write_char(each).unwrap()),
            _ => {
                glass.screen.write_str(text);
                glass.draw();
            }
        }
        count += 1;
        glass.read_as("")
    })
}

#[test]
fn a_stand_in_does_not_join_the_digits_beside_it() {
    for (rom, text, shown) in [
        (Rom::A00, "1½ 2¼ ½ ½5 1¾", "1 1/2 2 1/4 1/2 1/2 5 1?"),
        (Rom::A00, "10² 10⁻³ 10¹² 2³4", "10^2 10^-3 10^1^2 2^3 4"),
        (Rom::A00, "5 m³ 9 min⁻¹", "5 m3 9 min-1"),
        (Rom::A00, "~5 ±5 ≤5 5×5", "=5 +-5 <=5 5x5"),
        (Rom::A02, "1½ 10² ½5 10⁻³", "1½ 10² ½ 5 10^-³"),
        (Rom::St0b, "10²¹", "10²^1"),
        (Rom::Us2066B, "2·5 •5", "2*5 *5"),
    ] {
        assert_eq!(with_stand_ins(text, rom), [shown; 5]);
    }
}

/// The runs of digits in `row`, each with any sign and point.
fn numbers(row: &str) -> Vec<String> {
    // `±` is spelt with a minus sign, and a shortened word may end just before one.
    let row = row.replace("+-", "±").replace(".-", " -");
    let runs = row.split(|each| !matches!(each, '0'..='9' | '.' | '-'));
    let runs = runs.map(|run| run.trim_end_matches(['.', '-']));
    runs.filter(|run| !run.is_empty())
        .map(String::from)
        .collect()
}

#[test]
fn no_character_changes_the_numbers_on_either_side_of_it() {
    // These are digits, signs, points or nothing at all in the text too.
    let is_exempt = |each| {
        matches!(each, '-' | '.' | '0'..='9' | '…' | '−' | '－' | '．' | '０'..='９' | '‐'..='―' | '⁻')
            || matches!(each, '\0'..' ' | '\u{7F}'..='\u{9F}' | '\u{AD}' | '\u{300}'..='\u{36F}')
            || matches!(each, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}')
            || matches!(each, '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '─'..='╿')
            || matches!(each, '\u{3099}'..='゜' | 'ﾞ' | 'ﾟ')
    };
    for (rom, _) in ROMS {
        let mut screen = Screen::new(Geometry::C8_R1, rom, Font::Dots5x8);
        leave_slots(&mut screen, 0);
        let all = ('\0'..'\u{500}')
            .chain('\u{2000}'..'\u{3100}')
            .chain('\u{FE00}'..'\u{FFFF}');
        for character in all.filter(|&each| !is_exempt(each)) {
            screen.clear();
            write!(screen, "7{character}8").unwrap();
            let row = screen.to_string();
            let found = numbers(&row);
            let ends = [&found[0], &found[found.len() - 1]];
            assert_eq!(ends, ["7", "8"], "{character:?} on {rom:?} is {row}");
        }
    }
}

#[test]
fn every_number_of_a_row_that_fits_is_on_the_glass() {
    let mut rng = fastrand::Rng::with_seed(21);
    let alphabets = [CYRILLIC, GREEK, LATIN, "щжюψθþ", "ガパカ"].map(both_cases);
    let signs: Vec<char> = "€™℃≤±©«»№°♥".chars().collect();
    for round in 0..1200 {
        let (rom, _) = ROMS[round % ROMS.len()];
        let mut glass = Glass::bare(Geometry::C20_R4, rom);
        match round / ROMS.len() % 6 {
            0 => {}
            1 => glass.screen.set_glyphs(alphabets::Latin),
            2 => glass.screen.set_glyphs(alphabets::Greek),
            3 => glass.screen.set_glyphs(alphabets::Cyrillic),
            4 => glass.screen.set_glyphs(alphabets::All),
            _ => (glass.screen).set_glyphs((alphabets::All, alphabets::Symbols)),
        }
        leave_slots(&mut glass.screen, rng.u8(..=12).min(8));
        let (width, letters) = (rng.u8(2..=20), rng.choice(&alphabets).unwrap());
        let rows = [(); 4].map(|()| {
            let mut row = String::new();
            while row.chars().count() < width.into() {
                match rng.u8(..8) {
                    0 | 1 => row += &format!("{} ", rng.i32(-99..999)),
                    2 => row += &format!("{}.{}:", rng.u8(..), rng.u8(..10)),
                    3 => row.push(*rng.choice(&signs).unwrap()),
                    4 => row.push(' '),
                    _ => row.extend((0..rng.u8(1..9)).map(|_| rng.choice(letters).unwrap())),
                }
            }
            // Keep the end, where a number has most to lose.
            String::from_iter(row.chars().skip(row.chars().count() - usize::from(width)))
        });
        let align = rng
            .choice([Align::Left, Align::Center, Align::Right])
            .unwrap();
        let area = Area::new(..width, ..);
        glass.screen.text(area, align, rows.join("\n")).unwrap();
        let shown = glass.draw().bench.module().rows();
        for (row, shown) in rows.iter().zip(&shown) {
            assert_eq!(
                numbers(shown),
                numbers(row),
                "{row:?} is {shown:?} on {rom:?}"
            );
        }
    }
}
