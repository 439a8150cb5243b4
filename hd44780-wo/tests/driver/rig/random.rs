//! Random calls, each compared with the reference grid.

use std::fmt::Debug;

use fastrand::Rng;
use hd44780_wo::sim::{Bench, Module};
use hd44780_wo::*;

use super::{Call, Driver, Reference, pattern};

const CALLS: usize = 30;

fn random_call(rng: &mut Rng, geometry: Geometry, reference: &Reference) -> Call {
    let direction = rng.choice([Direction::Left, Direction::Right]).unwrap();
    let slot = rng.choice(Slot::ALL).unwrap();
    let length = rng.u8(..geometry.columns() + 3);
    let pieces = [
        "x", "Y", "7", "#", "°", "€", "a\u{308}", "\n", "\r", "\r\n", "\t", "\x03",
    ];
    let piece = |rng: &mut Rng| pieces[rng.usize(..pieces.len()).min(rng.usize(..20))];
    match rng.u8(..24) {
        0..=6 => Call::Text((0..length).map(|_| piece(rng)).collect()),
        7..=8 => Call::Bytes((0..length).map(|_| rng.u8(16..)).collect()),
        9..=10 if reference.is_defined(slot) => Call::Glyph(slot),
        9..=11 if !reference.has_drawn_glyphs() => Call::Define(slot, pattern(rng.u8(..32))),
        9..=12 => rng
            .choice([Call::Clear, Call::Home, Call::Recover, Call::Reset])
            .unwrap(),
        13..=14 => Call::Position(Position {
            // The ends of a row are where things go wrong.
            column: (rng.u8(..geometry.columns() + 6).saturating_sub(3))
                .min(geometry.columns() - 1),
            row: rng.u8(..geometry.rows()),
        }),
        15..=16 => Call::Move(direction),
        17 => Call::Shift(direction),
        18 => Call::Entry(match rng.bool() {
            true => EntryMode::MoveCursor(direction),
            false => EntryMode::ShiftDisplay(direction),
        }),
        19 => Call::Display(rng.choice([Switch::On, Switch::On, Switch::Off]).unwrap()),
        20..=21 => {
            use CursorStyle::*;
            Call::Cursor(
                rng.choice([Hidden, Underline, Blink, UnderlineAndBlink])
                    .unwrap(),
            )
        }
        _ => rng.choice([Call::Draw, Call::Draw, Call::Restore]).unwrap(),
    }
}

/// Changes a few cells of the screen, and of the plain frame that mirrors it.
fn scribble(rng: &mut Rng, screen: &mut Screen, frame: &mut [Vec<Result<Glyph, u8>>]) {
    for _ in 0..rng.u8(..12) {
        let (column, row) = (rng.usize(..frame[0].len()), rng.usize(..frame.len()));
        let cell = match rng.u8(..3) {
            0 => Ok(pattern(rng.u8(..8))),
            _ => Err(rng.u8(16..)),
        };
        screen
            .set_position(Position::new(column as u8, row as u8))
            .unwrap();
        match cell {
            Ok(glyph) => screen.write_glyph(&glyph).unwrap(),
            Err(code) => screen.write_bytes(&[code]),
        }
        frame[row][column] = cell;
    }
}

/// Calls a display that has just been started, with calls of `heal` in between.
///
/// `shift_right` shifts a copy of the module by so many places. The grid reappears only if the
/// shift was as expected.
pub(crate) fn make_random_calls(
    mut lcd: Box<dyn Driver>,
    bench: &Bench,
    shift_right: impl Fn(Module, i32) -> Module,
    seed: u64,
    setup: &dyn Debug,
) {
    let (mut rng, mut screen) = (Rng::with_seed(seed), lcd.screen());
    let geometry = screen.geometry();
    let mut frame = vec![vec![Err(b' '); geometry.columns().into()]; geometry.rows().into()];
    let mut reference = Reference::new(geometry);
    let (mut calls, mut heals) = (Vec::new(), 0);
    for _ in 0..CALLS {
        if rng.u8(..8) == 0 {
            let mut healing = lcd.heal(&mut screen).unwrap();
            heals += 1;
            // From the third on, a call may write a part of the screen, which the grid cannot follow.
            while heals >= 3 && healing == Healing::Unfinished {
                healing = lcd.heal(&mut screen).unwrap();
            }
            if healing == Healing::Finished {
                reference.draw(&frame);
                heals = 0;
            }
            calls.push(Err(healing));
        }
        let call = random_call(&mut rng, geometry, &reference);
        if let Call::Draw | Call::Restore = call {
            scribble(&mut rng, &mut screen, &mut frame);
            reference.draw(&frame);
        } else {
            reference.apply(&call);
        }
        lcd.call(&call, &mut screen).unwrap();
        calls.push(Ok(call));
        let module = shift_right(bench.module(), reference.shift);
        reference.check(&module, lcd.position(), &(seed, setup, &calls));
    }
}
