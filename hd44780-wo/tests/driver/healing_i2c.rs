//! `heal` on I²C: a round of short calls that waits for the supplies.

use std::time::Duration;

use hd44780_wo::sim::{Cell, Event, Glitch};
use hd44780_wo::*;

use crate::rig::boards::*;
use crate::rig::plan::*;
use crate::rig::timeout::{PAGE, ms};
use crate::rig::*;

fn on_i2c() -> Vec<Board> {
    Vec::from_iter(
        boards()
            .into_iter()
            .filter(|board| board.address().is_some()),
    )
}

/// The time of each call of a round.
fn round(scene: &mut Scene) -> Vec<Duration> {
    let mut times = Vec::new();
    loop {
        let start = scene.bench.now();
        let healing = scene.lcd.heal(&mut scene.screen).unwrap();
        times.push(scene.bench.now() - start);
        if healing == Healing::Finished {
            return times;
        }
    }
}

fn use_every_glyph(screen: &mut Screen) {
    (0..8).for_each(|number| screen.write_glyph(&pattern(number)).unwrap());
}

#[test]
fn no_call_takes_20_ms_even_after_an_error_or_with_the_furthest_shift() {
    let paces = [Pace::untold(100), Pace::told(100), Pace::told(400)];
    for plan in plans(&on_i2c(), &paces, &[Runner::Blocking]) {
        let mut scene = plan.scene();
        scene.screen.clear();
        use_every_glyph(&mut scene.screen);
        (0..39).for_each(|_| scene.call(Call::Shift(Direction::Right)).unwrap());
        scene.call(Call::Draw).unwrap();
        let expected = scene.state();
        for fails in [false, true] {
            if fails {
                scene.bench.inject_after(3, Event::BenchError);
                scene.call(Call::Recover).unwrap_err();
            }
            let longest = round(&mut scene).into_iter().max().unwrap();
            assert!(longest < ms(20), "{longest:?}, {fails}, {plan:?}");
            assert_eq!(scene.state(), expected, "{plan:?}");
        }
    }
}

#[test]
fn a_round_has_as_many_calls_as_is_documented() {
    let mut counted = Vec::new();
    for (board, has_glyphs) in [
        (Board::Backpack(USUAL), false),
        (Board::Backpack(USUAL), true),
        (Board::St7032, false),
    ] {
        let mut scene = Plan::new(board, Pace::untold(100), Runner::Blocking).blank();
        if has_glyphs {
            use_every_glyph(&mut scene.screen);
        }
        counted.push(round(&mut scene).len());
    }
    assert_eq!(counted, [13, 19, 19]);
}

#[test]
fn a_round_that_begins_as_the_power_returns_waits_for_the_module_and_its_booster() {
    for plan in plans(&on_i2c(), &[Pace::untold(400)], &RUNNERS) {
        let mut scene = plan.scene();
        scene.call(Call::Draw).unwrap();
        let expected = scene.state();
        scene.bench.inject(Event::Glitch(Glitch::PowerCycle));
        scene.heal().unwrap();
        assert_eq!(scene.state(), expected, "{plan:?}");
        // An expander's outputs come up with E high, and its fall may come too close to R/W's.
        let module = scene.bench.module();
        let mut broken = module.violations().iter().map(|each| each.rule());
        assert!(
            !broken.any(|rule| matches!(rule, sim::Rule::PowerUp | sim::Rule::Settling)),
            "{plan:?}"
        );
    }
}

#[test]
fn a_power_cut_in_the_middle_of_a_round_brings_no_garbage_and_the_next_round_mends_it() {
    let plan = Plan::new(Board::Backpack(USUAL), Pace::untold(100), Runner::Blocking);
    let plan = plan.with(|settings| settings.geometry = Geometry::C20_R4);
    for calls_before in 0..13 {
        let mut scene = plan.blank();
        scene.screen.write_str(&PAGE.concat());
        scene.call(Call::Draw).unwrap();
        let expected = cells(&scene.bench.module()).concat();
        for _ in 0..calls_before {
            scene.lcd.heal(&mut scene.screen).unwrap();
        }
        scene.bench.inject(Event::Glitch(Glitch::PowerCycle));
        scene.bench.advance(ms(1_000));

        round(&mut scene);
        let glass = cells(&scene.bench.module()).concat();
        let mut pairs = glass.iter().zip(&expected);
        assert!(
            pairs.all(|(cell, right)| cell == right || *cell == Cell::Rom(b' ')),
            "{calls_before}"
        );
        // Up to here, the round has yet to send any text.
        if calls_before > 5 {
            round(&mut scene);
        }
        assert_eq!(scene.bench.module().rows(), PAGE, "{calls_before}");
    }
}

#[test]
fn on_pins_the_last_call_of_a_round_mends_a_power_cut_before_it() {
    let (bench, mut lcd) = lcd(Geometry::C20_R4, Rom::A00);
    let mut screen = lcd.screen();
    screen.write_str(&PAGE.concat());
    (0..2).for_each(|_| assert_eq!(lcd.heal(&mut screen), Ok(Healing::Unfinished)));
    bench.inject(Event::Glitch(Glitch::PowerCycle));
    bench.advance(ms(1_000));
    assert_eq!(lcd.heal(&mut screen), Ok(Healing::Finished));
    assert_eq!(shown(&bench), PAGE);
}
