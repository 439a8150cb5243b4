//! Bars, big digits and the marquee.

use hd44780_wo::screen::{Align, Area, Fit, Fraction, Marquee};
use hd44780_wo::sim::{Bench, Cell, Module, Panel};
use hd44780_wo::*;

use crate::rig::*;
use crate::screen::drawn;

/// The dots of a 5x8 glass that shows only glyphs, spaces and full blocks, as rows of art.
fn dots(bench: &Bench) -> Vec<String> {
    let line = |row: &[Cell], line: usize| {
        let bits = row.iter().map(|cell| match cell {
            Cell::Custom(rows) => rows[line],
            Cell::Rom(0xFF) if bench.module().mask() == sim::Mask::A00 => 0x1F,
            Cell::Rom(b' ') => 0,
            other => panic!("{other:?} is no block"),
        });
        bits.map(|bits| format!("{bits:05b}"))
            .collect::<String>()
            .replace('0', ".")
            .replace('1', "#")
    };
    let rows = cells(&bench.module());
    rows.iter()
        .flat_map(|row| (0..8).map(|each| line(row, each)))
        .collect()
}

#[test]
fn a_horizontal_bar_grows_dot_by_dot() {
    for rom in [Rom::A00, Rom::A02] {
        let (bench, mut lcd) = lcd(Geometry::C8_R2, rom);
        let mut screen = lcd.screen();
        for lit in 0..=30 {
            screen
                .horizontal_bar(Area::new(1..7, ..), Fraction::new(lit, 30))
                .unwrap();
            lcd.draw(&mut screen).unwrap();
            let expected = format!(".....{:.<35}", "#".repeat(lit as usize));
            assert_eq!(dots(&bench), [expected.as_str(); 16]);
        }
    }
}

#[test]
fn vertical_bars_of_every_height_fit_the_slots_at_once() {
    for rom in [Rom::A00, Rom::A02] {
        let (bench, mut lcd) = lcd(Geometry::C20_R4, rom);
        let mut screen = lcd.screen();
        for frame in 0..25 {
            let height = |column: usize| (column * 7 + frame * 3) % 25;
            for column in 0..20 {
                let level = Fraction::new(height(column.into()) as u32, 24);
                screen
                    .vertical_bar(Area::new(column..=column, 1..), level)
                    .unwrap();
            }
            lcd.draw(&mut screen).unwrap();
            for (above_base, line) in dots(&bench).iter().rev().enumerate() {
                let cell = |column| {
                    if height(column) > above_base {
                        "#####"
                    } else {
                        "....."
                    }
                };
                assert_eq!(*line, (0..20).map(cell).collect::<String>());
            }
        }
    }
}

#[test]
fn a_fraction_rounds_to_the_nearest_dot_and_never_overflows() {
    let (bench, mut lcd) = lcd(Geometry::C40_R2, Rom::A00);
    let mut screen = lcd.screen();
    for (part, whole, lit) in [
        (1, 3, 67),
        (2, 3, 133),
        (9, 5, 200),
        (5, 0, 0),
        (u32::MAX / 4, u32::MAX, 50),
        (u32::MAX, u32::MAX, 200),
    ] {
        screen
            .horizontal_bar(Area::row(0), Fraction::new(part, whole))
            .unwrap();
        lcd.draw(&mut screen).unwrap();
        assert_eq!(dots(&bench)[0].matches('#').count(), lit);
    }
}

#[test]
fn without_a_free_slot_a_bar_is_rounded_to_whole_cells() {
    for (rom, lit, bar) in [
        (Rom::A00, 12, "██"),
        (Rom::A00, 13, "███"),
        (Rom::A02, 13, "###"),
    ] {
        let (bench, mut lcd) = lcd(Geometry::C8_R2, rom);
        let mut screen = lcd.screen();
        screen.write_str("ąćęłńśźż");
        screen
            .horizontal_bar(Area::row(1), Fraction::new(lit, 40))
            .unwrap();
        lcd.draw(&mut screen).unwrap();
        assert_eq!(shown(&bench), ["ąćęłńśźż", bar]);
    }
}

#[test]
fn a_bar_in_the_tall_font_has_ten_dots() {
    let bench = Bench::new(Module::new(Panel::new(8, 1)));
    let builder = Lcd::builder(bench.four_bit(), bench.delay()).font(Font::Dots5x10);
    let mut lcd = builder.geometry(Geometry::C8_R1).init().unwrap();
    let mut screen = lcd.screen();
    screen
        .vertical_bar(Area::column(0), Fraction::new(3, 10))
        .unwrap();
    lcd.draw(&mut screen).unwrap();
    let expected = Cell::Custom(vec![0, 0, 0, 0, 0, 0, 0, 31, 31, 31, 0]);
    assert_eq!(bench.module().cell(Position::new(0, 0)), expected);
}

#[test]
fn each_big_digit_lights_its_segments() {
    let digits = [
        ("0", "abcdef"),
        ("1", "bc"),
        ("2", "abdeg"),
        ("3", "abcdg"),
        ("4", "bcfg"),
        ("5", "acdfg"),
        ("6", "acdefg"),
        ("7", "abc"),
        ("8", "abcdefg"),
        ("9", "abcdfg"),
        ("-", "g"),
    ];
    // For each height: the first row of dots of the middle segment.
    for (rows, middle) in [(2, 6), (3, 11), (4, 14)] {
        let (bench, mut lcd) = lcd(Geometry::C16_R4, Rom::A02);
        let mut screen = lcd.screen();
        let (top, end) = (32 - 8 * usize::from(rows), 32);
        let middle = top + middle;
        for (digit, lit) in digits {
            screen
                .big_text(Area::new(1.., 4 - rows..), Align::Left, digit)
                .unwrap();
            lcd.draw(&mut screen).unwrap();
            let segments = [
                ('a', 5..20, top..top + 2),
                ('b', 15..20, top..middle + 2),
                ('c', 15..20, middle..end),
                ('d', 5..20, end - 2..end),
                ('e', 5..10, middle..end),
                ('f', 5..10, top..middle + 2),
                ('g', 5..20, middle..middle + 2),
            ];
            let is_lit = |x, y| {
                let mut all = segments.iter();
                all.any(|(name, xs, ys)| lit.contains(*name) && xs.contains(&x) && ys.contains(&y))
            };
            let line = |y| {
                (0..80)
                    .map(|x| if is_lit(x, y) { '#' } else { '.' })
                    .collect()
            };
            assert_eq!(
                dots(&bench),
                (0..32).map(line).collect::<Vec<String>>(),
                "{digit}"
            );
        }
    }
}

#[test]
fn big_text_places_its_small_characters_and_is_aligned() {
    let big = |geometry, align, text: &str, fit| {
        drawn(geometry, |screen| {
            assert_eq!(screen.big_text(Area::ALL, align, text), Ok(fit))
        })
    };
    assert_eq!(
        big(Geometry::C16_R2, Align::Right, "11:11", Fit::Whole),
        ["   █   █･  █   █"; 2]
    );
    assert_eq!(
        big(
            Geometry::C16_R4,
            Align::Center,
            "1.1°e\u{301}\t:",
            Fit::Whole
        ),
        [
            "    █   █°",
            "    █   █   ･",
            "    █   █   ･",
            "    █.  █ é"
        ]
    );
    assert_eq!(
        big(Geometry::C8_R2, Align::Left, "11   ", Fit::Whole),
        ["  █   █"; 2]
    );
    assert_eq!(
        big(Geometry::C8_R2, Align::Left, "111.\u{301}", Fit::Cut),
        ["#######"; 2]
    );
    assert_eq!(
        big(Geometry::C8_R1, Align::Right, "12:34", Fit::Whole),
        ["   12:34"]
    );
}

/// The frames of a marquee in six cells, until it is back at its start.
fn round(text: &str, direction: Direction) -> Vec<String> {
    let (bench, mut lcd) = lcd(Geometry::C8_R2, Rom::A00);
    let (mut screen, mut marquee) = (lcd.screen(), Marquee::new());
    screen.write_str("title\n[      ]");
    let mut frames = Vec::new();
    while frames.is_empty() || !marquee.is_at_start() {
        screen
            .marquee(Area::new(1..7, 1..), text, &mut marquee)
            .unwrap();
        lcd.draw(&mut screen).unwrap();
        let [title, frame] = shown(&bench).try_into().unwrap();
        assert_eq!(title, "title");
        frames.push(frame);
        marquee.step(direction);
        assert!(frames.len() < 99);
    }
    frames
}

#[test]
fn a_marquee_runs_round_a_cell_at_a_time_in_either_direction() {
    for (text, ring) in [
        ("ab", "ab    "),
        ("a", "a     "),
        ("àáâã\nèe\u{301}êë €™ ąćę", "àáâã èéêë €TM ąćę    "),
    ] {
        let ring: Vec<char> = ring.chars().collect();
        let frame = |at| {
            format!(
                "[{}]",
                String::from_iter(ring.iter().cycle().skip(at).take(6))
            )
        };
        let mut expected: Vec<_> = (0..ring.len()).map(frame).collect();
        assert_eq!(round(text, Direction::Left), expected);
        expected[1..].reverse();
        assert_eq!(round(text, Direction::Right), expected);
    }
}

#[test]
fn a_marquee_says_whether_it_has_to_run_and_starts_again_for_a_shorter_text() {
    let rows = drawn(Geometry::C8_R2, |screen| {
        let mut marquee = Marquee::new();
        marquee.step(Direction::Right);
        assert!(marquee.is_at_start());
        assert_eq!(
            screen.marquee(Area::row(0), "123456789", &mut marquee),
            Ok(Fit::Cut)
        );
        marquee.step(Direction::Right);
        assert_eq!(
            screen.marquee(Area::row(0), "abcdefgh", &mut marquee),
            Ok(Fit::Whole)
        );
    });
    assert_eq!(rows, ["abcdefgh", ""]);
}
