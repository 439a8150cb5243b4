//! Unicode, directly and on a screen.

use std::collections::HashMap;

use hd44780_wo::sim::{Cell, Mask};
use hd44780_wo::*;
use unicode_normalization::UnicodeNormalization;

use crate::rig::*;

const ROMS: [(Rom, Mask); 2] = [(Rom::A00, Mask::A00), (Rom::A02, Mask::A02)];

fn direct(text: &str, rom: Rom) -> String {
    let (bench, mut lcd) = lcd(Geometry::C40_R2, rom);
    lcd.write_str(text).unwrap();
    shown(&bench).join("\n").trim_end().into()
}

fn on_screen(text: &str, rom: Rom) -> String {
    let (bench, mut lcd) = lcd(Geometry::C40_R2, rom);
    let mut screen = lcd.screen();
    screen.write_str(text);
    lcd.draw(&mut screen).unwrap();
    shown(&bench).join("\n").trim_end().into()
}

#[test]
fn every_character_of_each_rom_shows_as_itself() {
    for (rom, mask) in ROMS {
        // On A00, ⁻ stands for a pattern that reads ⁻¹.
        let characters = (0x10..=0xFF).filter_map(|code| mask.character(code));
        for character in characters.filter(|&each| each != '⁻') {
            let text = format!("[{character}]");
            assert_eq!(direct(&text, rom), text, "{rom:?}");
        }
    }
}

#[test]
fn look_alikes_take_one_cell() {
    for (text, a00, a02) in [
        ("µμ Ω\u{2126} ßβ Σ∑", "µµ ΩΩ ßß ΣΣ", "µµ ΩΩ ßß ΣΣ"),
        ("“a” „b“ ‘c’ 5′", "\"a\" \"b\" 'c' 5'", "“a” \"b“ ‘c' 5'"),
        ("a–b—c−d‑e⁻", "a-b-c-d-e-", "a-b-c-d-e-"),
        (
            "a\u{A0}b\u{202F}c\u{2009}d\u{3000}e",
            "a b c d e",
            "a b c d e",
        ),
        ("ＡＢ１！～", "AB1!=", "AB1!~"),
        ("21º •", "21° ･", "21º ·"),
        (
            "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ ον",
            "ABEZHIKMNOPTYX ov",
            "ABEZHIKMNOPTYX ov",
        ),
        ("АВЕКМНОРСТУХ", "ABEKMHOPCTYX", "ABEKMHOPCTУX"),
        ("Москва", "MocKBa", "MOCKBA"),
        ("Привет, Юля, ёж", "?p?BeT, ???, e?", "ПPИBET, ЮЛЯ, ËЖ"),
        ("Гг Фф ь", "?? OO b", "ΓΓ ØØ b"),
        ("「カタカナ」。ひらー・", "｢ｶﾀｶﾅ｣｡ﾋﾗｰ･", "???????????"),
    ] {
        assert_eq!(
            [Rom::A00, Rom::A02].map(|rom| direct(text, rom)),
            [a00, a02]
        );
    }
}

#[test]
fn full_width_kana_show_as_unicode_s_half_width_forms() {
    let half_width: HashMap<char, char> = ('\u{FF61}'..='\u{FF9E}')
        .map(|half| (half.nfkc().next().unwrap(), half))
        .chain([('\u{309A}', '°')])
        .collect();
    for kana in ('ァ'..='ヴ').filter(|kana| !"ヮヰヱ".contains(*kana)) {
        let expected: String = kana.nfd().map(|part| half_width[&part]).collect();
        assert_eq!(direct(&kana.to_string(), Rom::A00), expected);
    }
}

#[test]
fn what_the_rom_lacks_is_transliterated_and_only_then_a_question_mark() {
    assert_eq!(
        direct("é Ż ł ı ğ ș ệ Ư ơ \\ ~ 中 😀", Rom::A00),
        "e Z l i g s e U o / = ? ?"
    );
    assert_eq!(
        direct("5€… Œuvre æ ẞ ™ ©® «»", Rom::A00),
        "5EUR... OEuvre ae SS TM (c)(R) <<>>"
    );
    assert_eq!(
        direct("±≤≥ ½¼ m¹²³ × ¿¡ ℃℉ §", Rom::A00),
        "+-<=>= 1/2 1/4 m1^2^3 x ?! °C°F S"
    );
    assert_eq!(direct("℃ █ œÆ", Rom::A02), "°C # oeÆ");
}

#[test]
fn a_screen_shows_each_letter_of_these_languages_as_itself() {
    let letters = concat!(
        "äöüßÄÖÜ àâæçéèêëîïôœùûÿÀÂÆÇÉÈÊËÎÏÔŒÙÛŸ«» áíñóúÁÍÑÓÚ¿¡ ",
        "ąćęłńśźżĄĆĘŁŃŚŹŻ čďěňřšťůýžČĎĚŇŘŠŤŮÝŽ ğışĞİŞ őűŐŰåÅøØãõāăţ \\~€…█",
    );
    for (rom, _) in ROMS {
        for letter in letters.chars() {
            let text = format!("[{letter}]");
            assert_eq!(on_screen(&text, rom), text, "{rom:?}");
        }
    }
    let text = "21.5°C 5µs \\ ~ €\nGröße żółw";
    assert_eq!(on_screen(text, Rom::A00), text);
}

#[test]
fn an_accented_letter_is_its_body_under_its_mark() {
    let glyph = |character| Glyph::for_char(character).unwrap();
    assert_eq!(
        glyph('é'),
        glyph!("...#. ..#.. .###. #...# ##### #.... .###.")
    );
    assert_eq!(
        glyph('Ė'),
        glyph!("..#.. ..... ##### #.... ####. #.... #.... #####")
    );
    assert_eq!(
        glyph('ç'),
        glyph!("..... ..... .###. #.... #.... #...# .###. .##..")
    );
    assert_eq!(
        glyph('Ę'),
        glyph!("..... ##### #.... ####. #.... #.... ##### ...##")
    );
    assert_eq!(Glyph::for_char('e'), None);
}

#[test]
fn composed_and_decomposed_text_give_the_same_cells() {
    let characters = ('\u{C0}'..='\u{17F}')
        .chain("ȘșȚțƠơƯưЁёЙйЇї\u{212B}".chars())
        .chain('\u{1EA0}'..='\u{1EF9}')
        .chain('ぁ'..='ゔ')
        .chain('ァ'..='ヴ');
    for character in characters {
        // At the end of a row, where the wrap must wait for the accent.
        let composed = format!("{:39}{character}x", "");
        let decomposed: String = composed.nfd().collect();
        for (rom, _) in ROMS {
            assert_eq!(
                direct(&composed, rom),
                direct(&decomposed, rom),
                "{character} {rom:?}"
            );
            assert_eq!(
                on_screen(&composed, rom),
                on_screen(&decomposed, rom),
                "{character} {rom:?}"
            );
        }
    }
}

#[test]
fn a_stray_accent_changes_nothing() {
    let text = "\u{308}1\u{308}\na\n\u{308}";
    assert_eq!(direct(text, Rom::A00), "1\na");
    assert_eq!(on_screen(text, Rom::A00), "1\na");
    assert_eq!(direct("И\u{301}x\u{301}", Rom::A02), "Иx");

    let (bench, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    let interruptions: [fn(&mut PinLcd) -> Outcome; 4] = [
        |lcd| lcd.write_bytes(b"-"),
        |lcd| lcd.move_cursor(Direction::Right),
        |lcd| lcd.set_entry_mode(EntryMode::default()),
        |lcd| lcd.raw_command(0x0C),
    ];
    for interrupt in interruptions {
        lcd.write_str("a").unwrap();
        interrupt(&mut lcd).unwrap();
        lcd.write_str("\u{308}").unwrap();
    }
    assert_eq!(shown(&bench), ["a-a aa", ""]);
}

#[test]
fn invisible_characters_take_no_cell() {
    let text = "\u{FEFF}a\0\x07\x1Bb\x7F\u{9B}\u{AD}c\u{200B}\u{202E}\u{2060}d\u{FE0F}\u{2028}e";
    assert_eq!(direct(text, Rom::A00), "abcd\ne");
    assert_eq!(on_screen(text, Rom::A00), "abcd\ne");
}

#[test]
fn no_character_selects_a_glyph_by_accident() {
    for (rom, _) in ROMS {
        let (bench, mut lcd) = lcd(Geometry::C8_R2, rom);
        let characters: Vec<char> = ('\0'..'\u{3200}').chain('\u{FE00}'..'\u{10100}').collect();
        for few in characters.chunks(4) {
            few.iter().for_each(|&each| lcd.write_char(each).unwrap());
            let shown = cells(&bench.module()).concat();
            assert!(
                shown.iter().all(|cell| matches!(cell, Cell::Rom(_))),
                "{few:?}"
            );
        }
    }
}
