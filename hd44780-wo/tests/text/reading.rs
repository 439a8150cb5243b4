//! A screen, read back as text.

use hd44780_wo::screen::{Align, Area, Fraction};
use hd44780_wo::{Font, Geometry, Rom, Screen, alphabets, glyph};

use crate::glass::{Glass, ROMS};

fn screen(rom: Rom) -> Screen {
    let mut screen = Screen::new(Geometry::C16_R2, rom, Font::Dots5x8);
    screen.set_glyphs((alphabets::All, alphabets::Symbols));
    screen
}

#[test]
fn text_comes_back_as_it_was_written_on_every_rom() {
    for (rom, _) in ROMS {
        for rows in [
            ["21.5°C {a|b} \\~", "5 € [x_y] @$"],
            ["Größe żółw", "þú æ"],
            ["Привет, мир", "Pop Рост"],
            ["ΓΑΤΑ ГОД", "Καλημέρα"],
            ["♥▶↑↓ 1½", "✓● m²"],
        ] {
            let mut screen = screen(rom);
            screen
                .text(Area::ALL, Align::Left, rows.join("\n"))
                .unwrap();
            // No glass tells these two words' alphabets by their dots.
            let expected = rows.map(|row| format!("{:16}", row.replace("ΓΑΤΑ", "ГАТА")));
            assert_eq!(screen.to_string(), expected.join("\n"), "{rom:?}");
        }
    }
}

#[test]
fn what_comes_back_is_what_the_glass_would_show() {
    let mut screen = screen(Rom::A00);
    screen.write_str("™ 中");
    screen.write_glyph(&glyph!("#.#.# .#.#.")).unwrap();
    let bar = Area::new(..4, 1..);
    screen.horizontal_bar(bar, Fraction::new(12, 20)).unwrap();
    screen
        .vertical_bar(Area::column(15), Fraction::new(11, 16))
        .unwrap();
    assert_eq!(screen.to_string(), "TM ?▒          ▃\n██▍            █");
}

#[test]
fn each_symbol_shows_as_itself_on_every_rom() {
    for (rom, _) in ROMS {
        for symbol in "←↑→↓▲▶▼◀♥♡♪✓✗●○■□▁▂▃▄▅▆▇▎▍▋▉¼½¾⁴⁵⁶⁷⁸⁹₂₃≤≥".chars()
        {
            let mut glass = Glass::bare(Geometry::C8_R1, rom);
            glass.screen.set_glyphs(alphabets::Symbols);
            glass.screen.write_char(symbol);
            glass.draw().shows(&symbol.to_string());
        }
    }
}
