//! The glyphs of the alphabets.

use hd44780_wo::{Geometry, Glyph, GlyphSet, Rom, alphabets};
use unicode_normalization::UnicodeNormalization;

use crate::glass::{Glass, ROMS};

pub(crate) const CYRILLIC: &str = "абвгґдђѓеёєжзѕиіїйјклљмнњопрстћќуўфхцчџшщъыьэюяѐѝ";
pub(crate) const GREEK: &str = "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ";
pub(crate) const LATIN: &str =
    "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßāăąćċčďđēėęěğġģħīįıķĺļľłńņňőœŕřśşšţťūůűųźżž";

/// The small letters, and those capitals that are one character.
pub(crate) fn both_cases(small: &str) -> Vec<char> {
    let capitals = small
        .chars()
        .map(char::to_uppercase)
        .filter(|each| each.len() == 1);
    small.chars().chain(capitals.flatten()).collect()
}

#[test]
fn each_letter_shows_as_itself_on_every_rom() {
    for (rom, _) in ROMS {
        let mut glass = Glass::new(Geometry::C8_R2, rom);
        for letter in both_cases(&[CYRILLIC, GREEK, LATIN].concat()) {
            let text = format!("{letter}{letter}");
            glass.screen.clear();
            glass.screen.write_str(&text);
            assert_eq!(glass.draw().read_as(&text), text, "{rom:?}");
        }
    }
}

#[test]
fn no_two_letters_of_an_alphabet_have_one_glyph() {
    for alphabet in [CYRILLIC, GREEK, LATIN] {
        let glyph = |each| Some((each, alphabets::All::glyph(each).or(Glyph::for_char(each))?));
        let glyphs: Vec<_> = both_cases(alphabet).into_iter().filter_map(glyph).collect();
        for (letter, glyph) in &glyphs {
            // Đ and Ð are one capital in print too.
            let is_other = |other: char| other != *letter && !"ĐÐ".contains(other);
            let same = glyphs
                .iter()
                .find(|(other, dots)| is_other(*other) && dots == glyph);
            assert_eq!(same, None, "{letter}");
        }
    }
}

#[test]
fn an_accent_that_comes_in_a_later_call_joins_its_letter() {
    for rom in [Rom::A00, Rom::A02, Rom::Cyrillic, Rom::St0b] {
        for mut glass in [
            Glass::new(Geometry::C8_R2, rom),
            Glass::bare(Geometry::C8_R2, rom),
        ] {
            for letter in both_cases(&[CYRILLIC, GREEK].concat()) {
                let composed = format!("{letter}{letter}.");
                let [whole, apart] = [composed.clone(), composed.nfd().collect()].map(|text| {
                    glass.screen.clear();
                    text.chars().for_each(|each| glass.screen.write_char(each));
                    glass.draw().cells()
                });
                assert_eq!(whole, apart, "{letter} on {rom:?}");
            }
        }
    }
}

#[test]
fn a_screen_has_only_the_alphabets_that_it_is_given() {
    let mut glass = Glass::bare(Geometry::C20_R4, Rom::A00);
    glass.screen.write_str("Жж þ\n");
    glass.screen.set_glyphs(alphabets::Cyrillic);
    glass.screen.write_str("Жж þ ψάρι\n");
    glass
        .screen
        .set_glyphs((alphabets::Latin, alphabets::Greek));
    glass.screen.write_str("Жж þ ψάρι");
    glass.draw().shows("?? th\nЖж th psari\nZhzh þ ψάρι");
}

#[test]
fn a_capital_of_the_same_shape_as_its_small_letter_is_larger() {
    let size = |letter| {
        let glyph = Glyph::for_char(letter).unwrap();
        let last_row = glyph.rows().iter().rposition(|&row| row != 0);
        let columns = glyph.rows()[2..]
            .iter()
            .fold(0, |columns, row| columns | row);
        (last_row, columns.count_ones())
    };
    for (capital, small) in "ŹŽŚŠ".chars().zip("źžśš".chars()) {
        let (capital, small) = (size(capital), size(small));
        assert!(capital.0 > small.0 && capital.1 > small.1);
    }
    // Ż has the ROM's full height, from a top bar in the first row.
    let rows = Glyph::for_char('Ż').unwrap().rows().to_vec();
    assert_eq!([rows[0], rows[6], rows[7]], [0x1F, 0x1F, 0]);
}
