//! What a draw costs.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;
use hd44780_wo::screen::{Align, Area};
use hd44780_wo::*;

use crate::rig::*;

fn put(screen: &mut Screen, column: u8, row: u8, text: &str) {
    screen.set_position(Position::new(column, row)).unwrap();
    screen.write_str(text);
}

/// The fewest bytes that fix the `wrong` addresses in ascending order, by trying every sequence.
///
/// A byte either sets the counter to any of the `cells`, or writes the right code where it points.
fn fewest_bytes(cells: &[u8], wrong: &[u8], counter: u8) -> u64 {
    let mut queue = VecDeque::from([(0, counter, 0)]);
    let mut seen = HashSet::new();
    while let Some((fixed, counter, bytes)) = queue.pop_front() {
        if fixed == wrong.len() {
            return bytes;
        }
        let next = if counter == 0x27 { 0x40 } else { counter + 1 };
        let written = (fixed + usize::from(counter == wrong[fixed]), next);
        let moves = cells.iter().map(|&address| (fixed, address));
        for state in moves.chain((counter <= 0x67).then_some(written)) {
            if seen.insert(state) {
                queue.push_back((state.0, state.1, bytes + 1));
            }
        }
    }
    unreachable!()
}

#[test]
fn a_draw_takes_the_fewest_bytes_possible() {
    let mut rng = Rng::with_seed(3);
    for (geometry, starts) in [
        (Geometry::C8_R2, &[0x00, 0x40][..]),
        (Geometry::C20_R4, &[0x00, 0x40, 0x14, 0x54]),
    ] {
        let (bench, mut lcd) = lcd(geometry, Rom::A00);
        let mut screen = lcd.screen();
        let row = |(row, start)| (0..geometry.columns()).map(move |x| (start + x, x, row));
        let places: Vec<(u8, u8, u8)> = (0..).zip(starts).flat_map(row).collect();
        let addresses: Vec<_> = places.iter().map(|place| place.0).collect();
        let (mut frame, mut counter) = ([' '; 128], 0);
        for _ in 0..300 {
            let (before, density) = (frame, rng.u8(1..8));
            for &(address, column, row) in &places {
                if rng.u8(..8) < density {
                    frame[usize::from(address)] = rng.choice(['a', 'b']).unwrap();
                    put(
                        &mut screen,
                        column,
                        row,
                        &frame[usize::from(address)].to_string(),
                    );
                }
            }
            let differs = |&at: &u8| before[usize::from(at)] != frame[usize::from(at)];
            let wrong: Vec<u8> = (0..128).filter(differs).collect();
            let sent = bytes_sent(&bench, || lcd.draw(&mut screen).unwrap());
            assert_eq!(
                sent,
                fewest_bytes(&addresses, &wrong, counter),
                "{wrong:x?}"
            );
            counter = wrong
                .last()
                .map_or(counter, |&at| if at == 0x27 { 0x40 } else { at + 1 });

            let rows = bench.module().rows();
            for &(address, column, row) in &places {
                let shown = rows[usize::from(row)].chars().nth(column.into());
                assert_eq!(shown, Some(frame[usize::from(address)]));
            }
        }
    }
}

#[test]
fn the_ends_of_a_row_take_four_bytes_and_no_change_takes_none() {
    let (bench, mut lcd) = lcd(Geometry::C20_R4, Rom::A00);
    let mut screen = lcd.screen();
    put(&mut screen, 0, 2, "a row of 20 with é €");
    lcd.draw(&mut screen).unwrap();

    put(&mut screen, 0, 2, "A");
    put(&mut screen, 19, 2, "!");
    assert_eq!(bytes_sent(&bench, || lcd.draw(&mut screen).unwrap()), 4);

    screen.clear();
    put(&mut screen, 0, 2, "A row of 20 with é !");
    let writes = bench.writes();
    lcd.draw(&mut screen).unwrap();
    assert_eq!(bench.writes(), writes);
    assert_eq!(shown(&bench), ["", "", "A row of 20 with é !", ""]);
}

#[test]
fn a_frame_of_an_animation_costs_only_its_changed_rows() {
    let (bench, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    let mut screen = lcd.screen();
    let sprite = screen.pin(&Glyph::from_rows([1, 2, 3, 4])).unwrap();
    (0..20).for_each(|_| screen.write_pinned(&sprite));
    lcd.draw(&mut screen).unwrap();

    screen.animate(&sprite, &Glyph::from_rows([1, 9, 9, 4]));
    assert_eq!(bytes_sent(&bench, || lcd.draw(&mut screen).unwrap()), 3);
}

#[test]
fn one_controller_is_fed_while_the_other_is_busy() {
    let time_for = |rows: std::ops::Range<u8>| {
        let (bench, mut lcd) = lcd(Geometry::C40_R4, Rom::A00);
        let mut screen = lcd.screen();
        let text = ["x".repeat(40).as_str(); 4].join("\n");
        screen
            .text(Area::new(.., rows.clone()), Align::Left, text)
            .unwrap();
        let start = bench.now();
        lcd.draw(&mut screen).unwrap();
        assert_eq!(shown(&bench).concat().len(), 40 * rows.len());
        bench.now() - start
    };
    assert!(time_for(0..4) * 100 <= (time_for(0..2) + time_for(2..4)) * 55);
}

#[test]
fn a_screen_notices_what_others_have_written() {
    let (bench, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    let (mut one, mut two) = (lcd.screen(), lcd.screen());
    one.write_str("één");
    two.write_str("\nżółw");
    let intrusions: [fn(&mut PinLcd, &mut Screen) -> Outcome; 7] = [
        |lcd, other| lcd.draw(other),
        |lcd, _| lcd.write_str("direct"),
        |lcd, _| lcd.clear(),
        |lcd, _| lcd.reset(),
        |lcd, _| lcd.raw_command(0x01),
        |lcd, _| lcd.home().and_then(|()| lcd.raw_data(b'!')),
        |lcd, _| lcd.define_glyph(Slot::S0, &pattern(0)),
    ];
    for intrude in intrusions {
        lcd.draw(&mut one).unwrap();
        intrude(&mut lcd, &mut two).unwrap();
        lcd.draw(&mut one).unwrap();
        assert_eq!(shown(&bench), ["één", ""]);
    }
}

#[test]
fn screens_that_differ_only_in_place_or_content_are_told_apart() {
    for (column, text) in [(1, "a"), (0, "b")] {
        let (bench, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
        let (mut one, mut two) = (lcd.screen(), lcd.screen());
        put(&mut one, 0, 0, "a");
        put(&mut two, column, 0, text);
        lcd.draw(&mut one).unwrap();
        lcd.clear().unwrap();
        lcd.draw(&mut two).unwrap();
        lcd.draw(&mut one).unwrap();
        assert_eq!(shown(&bench), ["a", ""]);
    }
}

#[test]
fn a_screen_for_another_display_is_refused() {
    let (bench, mut lcd) = lcd(Geometry::C16_R1_LINEAR, Rom::A00);
    let writes = bench.writes();
    for mut screen in [
        Screen::new(Geometry::C16_R2, Rom::A00, Font::Dots5x8),
        Screen::new(Geometry::C16_R1_LINEAR, Rom::A02, Font::Dots5x8),
        Screen::new(Geometry::C16_R1_LINEAR, Rom::A00, Font::Dots5x10),
    ] {
        assert_eq!(lcd.draw(&mut screen), Err(Error::WrongScreen));
        assert_eq!(lcd.restore(&mut screen), Err(Error::WrongScreen));
    }
    assert_eq!(bench.writes(), writes);
}
