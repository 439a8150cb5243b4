//! Glyphs: their art, and the slots that a screen hands out.

use hd44780_wo::bus::DataLines;
use hd44780_wo::screen::{Align, Area, ScreenError};
use hd44780_wo::sim::{Bench, Cell, Line, Module, Panel};
use hd44780_wo::*;

use crate::rig::*;

#[test]
fn art_becomes_rows_however_it_is_spaced() {
    let expected = Ok(Glyph::from_rows([0b10001, 0b01110]));
    for art in [
        "#...# .###.",
        "\n  #...#\r\n\t.###.\r\n",
        "\u{FEFF}\n#...#\r.###.",
    ] {
        assert_eq!(Glyph::from_art(art), expected);
    }
    assert_eq!(Glyph::from_art(""), Ok(Glyph::default()));
    assert_eq!(Glyph::from_rows([0xFF]), glyph!("#####"));
}

#[test]
fn bad_art_is_refused_with_its_cause() {
    for (art, error) in [
        ("#.x.#", GlyphError::Symbol),
        ("█████", GlyphError::Symbol),
        ("#### #####", GlyphError::Width),
        ("##### ####", GlyphError::Width),
        ("######", GlyphError::Width),
        (&"##### ".repeat(12), GlyphError::Height),
    ] {
        assert_eq!(Glyph::from_art(art), Err(error), "{art}");
    }
}

#[test]
fn random_art_is_read_as_a_plain_split_reads_it() {
    let mut rng = fastrand::Rng::with_seed(5);
    let pieces = [
        "#...# ", ".#.#.\n", "##### ", "..#.. ", "..... ", " ", "#", "é",
    ];
    for _ in 0..5_000 {
        let art: String = (0..rng.u8(..15))
            .map(|_| pieces[rng.usize(..8).min(rng.usize(..9))])
            .collect();
        let row = |dots: &str| {
            let bits = dots.replace('#', "1").replace('.', "0");
            u8::from_str_radix(&bits, 2)
                .ok()
                .filter(|_| dots.len() == 5)
        };
        let rows: Option<Vec<u8>> = art.split_whitespace().map(row).collect();
        let expected = rows.filter(|rows| rows.len() <= 11).map(|mut rows| {
            rows.resize(11, 0);
            rows
        });
        let parsed = Glyph::from_art(&art).ok();
        assert_eq!(
            parsed.map(|glyph| glyph.rows().to_vec()),
            expected,
            "{art:?}"
        );
    }
}

#[test]
fn the_tall_font_has_four_slots_of_eleven_rows() {
    let tall = |number| Cell::Custom(pattern(number).rows().to_vec());
    for runner in RUNNERS {
        let bench = Bench::new(Module::new(Panel::new(8, 1)));
        let setup = Setup {
            font: Font::Dots5x10,
            ..Setup::new(Geometry::C8_R1, Wiring::FourPins, runner)
        };
        let (mut lcd, mut screen) = (setup.init(&bench), setup.screen());
        for (number, slot) in (0..).zip(Slot::ALL) {
            let expected = if number < 4 {
                Ok(())
            } else {
                Err(Error::NoSuchSlot)
            };
            assert_eq!(
                lcd.call(&Call::Define(slot, pattern(number)), &mut screen),
                expected
            );
            assert_eq!(lcd.call(&Call::Glyph(slot), &mut screen), expected);
        }
        assert_eq!(cells(&bench.module())[0][..4], [0, 1, 2, 3].map(tall));

        (10..14).for_each(|number| screen.write_glyph(&pattern(number)).unwrap());
        assert_eq!(
            screen.write_glyph(&pattern(14)),
            Err(ScreenError::NoFreeSlot)
        );
        let sent = bytes_sent(&bench, || lcd.call(&Call::Draw, &mut screen).unwrap());
        assert_eq!(cells(&bench.module())[0][..4], [10, 11, 12, 13].map(tall));
        assert_eq!(sent, 4 * (1 + 11) + 1 + 80);
    }
}

#[test]
fn equal_glyphs_share_a_slot_and_a_ninth_is_refused() {
    let (bench, mut lcd) = lcd(Geometry::C20_R2, Rom::A00);
    let mut screen = lcd.screen();
    screen.write_str("................kept\r");
    let numbers = [0, 1, 2, 3, 4, 5, 6, 7, 7, 6, 5, 4, 3, 2, 1, 0];
    for number in numbers {
        screen.write_glyph(&pattern(number)).unwrap();
    }
    assert_eq!(
        screen.write_glyph(&pattern(8)),
        Err(ScreenError::NoFreeSlot)
    );
    assert_eq!(screen.pin(&pattern(8)), Err(ScreenError::NoFreeSlot));
    screen.write_str("\né€\\~中");
    lcd.draw(&mut screen).unwrap();
    assert_eq!(
        cells(&bench.module())[0][..16],
        numbers.map(|each| custom(&pattern(each)))
    );
    assert_eq!(shown(&bench), ["▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒kept", "eEUR/=?"]);
}

#[test]
fn a_slot_is_free_again_once_its_last_cell_is_overwritten() {
    let (bench, mut lcd) = lcd(Geometry::C8_R2, Rom::A00);
    let mut screen = lcd.screen();
    for row in ["àáâãèéêë", "ąćęłńóśź", "čďěňřšťů"] {
        screen.write_str(row);
        screen.write_str("\r");
        lcd.draw(&mut screen).unwrap();
        assert_eq!(shown(&bench), [row, ""]);
    }
    screen.write_glyph(&pattern(0)).unwrap();
    lcd.draw(&mut screen).unwrap();
    assert_eq!(shown(&bench), ["▒ďěňřšťů", ""]);
}

#[test]
fn a_pinned_slot_is_never_taken_and_animates_without_end() {
    let (bench, mut lcd) = lcd(Geometry::C40_R4, Rom::A00);
    let mut screen = lcd.screen();
    let spare = screen.pin(&pattern(30)).unwrap();
    let sprite = screen.pin(&pattern(0)).unwrap();
    screen.write_glyph(&pattern(0)).unwrap();
    screen.write_str("àáâãèéêë\n\n\n");
    screen.write_pinned(&sprite);
    for frame in 1..20 {
        screen.animate(&sprite, &pattern(frame));
        lcd.draw(&mut screen).unwrap();
        let cells = cells(&bench.module());
        assert_eq!(cells[3][0], custom(&pattern(frame)));
        assert_eq!(cells[0][0], custom(&pattern(0)));
    }
    assert_eq!(shown(&bench)[0], "▒àáâãèeee");

    // One is on show, so only the other comes free.
    screen.unpin(sprite);
    screen.unpin(spare);
    screen.write_str("ąć");
    lcd.draw(&mut screen).unwrap();
    assert_eq!(shown(&bench)[3], "▒ąc");
}

#[test]
fn a_cell_that_loses_its_glyph_never_shows_the_next_one_in_that_slot() {
    use Line::*;
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let seen = std::cell::RefCell::new(Vec::new());
    let mut data = [Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7].map(|line| bench.pin(line));
    let watched_data = |byte| {
        seen.borrow_mut().push(cells(&bench.module()));
        data.write(byte)
    };
    let bus = EightBit::new(bench.pin(Rs), bench.pin(Enable), watched_data);
    let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
    let mut screen = lcd.screen();
    for text in ["àáâãèéêë\nx", "y\nąćęłńóśź", "čďě\nz", "\nňř", "šťůžąćęł\n"]
    {
        let before = cells(&bench.module());
        seen.borrow_mut().clear();
        screen.text(Area::ALL, Align::Left, text).unwrap();
        lcd.draw(&mut screen).unwrap();
        let after = cells(&bench.module());
        for moment in seen.borrow().iter() {
            let [now, old, new] = [moment, &before, &after].map(|rows| rows.concat());
            assert!(
                (0..32).all(|at| now[at] == old[at] || now[at] == new[at]),
                "{text}"
            );
        }
    }
}

#[test]
fn a_slot_that_is_off_the_glass_is_taken_before_one_that_is_on_it() {
    let (bench, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    let mut screen = lcd.screen();
    screen.write_str("é");
    lcd.draw(&mut screen).unwrap();
    screen.write_str("\rà");
    lcd.draw(&mut screen).unwrap();

    // The first glyph is still stored, so its return costs an address and a code.
    screen.write_str("\ré");
    assert_eq!(bytes_sent(&bench, || lcd.draw(&mut screen).unwrap()), 2);
}

#[test]
fn a_glyph_that_is_refused_scrolls_nothing_away() {
    let (bench, mut lcd) = lcd(Geometry::C8_R2, Rom::A00);
    let mut screen = lcd.screen();
    screen.write_str("top\n1234567a");
    let _pinned = Slot::ALL.map(|_| screen.pin(&pattern(0)).unwrap());
    assert_eq!(
        screen.write_glyph(&pattern(1)),
        Err(ScreenError::NoFreeSlot)
    );
    screen.write_str("\u{308}");
    lcd.draw(&mut screen).unwrap();
    assert_eq!(shown(&bench), ["top", "1234567ä"]);
}

#[test]
fn a_slot_that_is_both_pinned_and_on_show_is_not_taken() {
    let (bench, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    let mut screen = lcd.screen();
    let sprite = screen.pin(&pattern(0)).unwrap();
    screen.write_pinned(&sprite);
    screen.write_str("àáâãèéêë");
    lcd.draw(&mut screen).unwrap();
    assert_eq!(shown(&bench)[0], "▒àáâãèéêe");
}
