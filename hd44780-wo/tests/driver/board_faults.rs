//! A fault at every byte on the wire, and what is left of it after a recovery.

use std::time::Duration;

use hd44780_wo::sim::{Event, Glitch};
use hd44780_wo::*;

use crate::rig::boards::*;
use crate::rig::plan::*;
use crate::rig::*;

const PACES: [Pace; 3] = [
    Pace::untold(400),
    Pace::told(100),
    Pace::told(400).capped(32),
];

type Cure = (&'static str, fn(&mut Scene) -> Outcome);

const RESTORE: Cure = ("restore", |scene| scene.call(Call::Restore));
const HEAL: Cure = ("heal", Scene::heal);
const DRAW: Cure = ("draw", |scene| scene.call(Call::Draw));

/// Each board at each pace, with the runners taking turns so that each meets every board.
fn mixed_plans(boards: &[Board], turn: usize) -> Vec<Plan> {
    let plans = plans(boards, &PACES, &[Runner::Blocking]).into_iter();
    let runners = RUNNERS.into_iter().cycle().skip(turn);
    let with_runner = |(plan, runner): (Plan, _)| plan.with(|settings| settings.runner = runner);
    plans.zip(runners).map(with_runner).collect()
}

/// Brings on `fault` at each byte of `call`, and checks that the `cures`, in turn, undo it.
fn at_every_byte(plan: Plan, call: &Call, fault: Event, cures: &[Cure]) {
    let mut clean = plan.scene();
    let before = clean.bench.writes();
    clean.call(call.clone()).unwrap();
    let bytes = clean.bench.writes() - before;
    clean.call(Call::Draw).unwrap();
    let (expected, mut spoilt) = (clean.state(), 0);
    for (byte, (name, cure)) in (0..bytes).zip(cures.iter().cycle()) {
        let story = (fault, call, byte, name, plan);
        let mut scene = plan.scene();
        scene.bench.inject_after(byte, fault);
        let outcome = scene.call(call.clone());
        if let Event::Glitch(_) = fault {
            // The supply has long been back when the next round of healing is due.
            scene.bench.advance(Duration::from_secs(1));
        } else {
            let is_reported = matches!(outcome, Err(Error::Bus(_) | Error::NoAnswer { .. }));
            assert!(is_reported, "{outcome:?} of {story:?}");
        }
        spoilt += u32::from(scene.state() != expected);
        assert_eq!(cure(&mut scene), Ok(()), "{story:?}");
        assert_eq!(scene.state(), expected, "{story:?}");

        scene.bench.clear_violations();
        scene.call(text("x")).unwrap();
        assert_eq!(scene.bench.module().violations(), [], "{story:?}");
    }
    assert!(spoilt > 0, "{fault:?} never did any harm to {plan:?}");
}

#[test]
fn a_missing_acknowledge_is_reported_and_mended() {
    for plan in mixed_plans(&boards(), 0) {
        at_every_byte(plan, &Call::Draw, Event::BenchError, &[RESTORE, HEAL, DRAW]);
    }
}

#[test]
fn a_byte_that_arrived_without_its_acknowledge_is_reported_and_mended() {
    for plan in mixed_plans(&boards(), 1) {
        at_every_byte(
            plan,
            &Call::Draw,
            Event::LostAcknowledge,
            &[RESTORE, HEAL, DRAW],
        );
    }
}

#[test]
fn a_module_that_lost_its_power_comes_back() {
    for plan in mixed_plans(&boards(), 2) {
        at_every_byte(
            plan,
            &Call::Draw,
            Event::Glitch(Glitch::PowerCycle),
            &[RESTORE, HEAL],
        );
    }
}

#[test]
fn an_expander_that_browned_out_comes_back() {
    for plan in mixed_plans(&backpacks(), 0) {
        at_every_byte(
            plan,
            &Call::Draw,
            Event::Glitch(Glitch::ExpanderReset),
            &[RESTORE, HEAL],
        );
    }
}

/// The expanders are set up, and the controllers go through their other tables of instructions.
#[test]
fn a_recovery_that_broke_off_is_made_again() {
    let small = |board: &Board| !board.has(sim::Line::SecondEnable);
    let boards = Vec::from_iter(boards().into_iter().filter(small));
    for plan in plans(&boards, &[Pace::told(100)], &[Runner::Blocking]) {
        for fault in [Event::BenchError, Event::LostAcknowledge] {
            at_every_byte(plan, &Call::Recover, fault, &[RESTORE, HEAL, DRAW]);
        }
    }
}

#[test]
fn a_setting_that_broke_off_takes_effect_with_the_next_call() {
    let contrast = Call::Contrast(Contrast::from_percent(90));
    let mut cases = vec![(Board::St7032, contrast.clone()), (Board::Us2066, contrast)];
    cases.extend(RGBS.map(|rgb| (Board::Aip31068(Some(rgb)), Call::Color(Color::new(1, 2, 3)))));
    cases.extend(
        backpacks()
            .into_iter()
            .map(|board| (board, Call::Backlight(Switch::Off))),
    );
    for (board, call) in cases {
        for plan in mixed_plans(&[board], 0) {
            for fault in [Event::BenchError, Event::LostAcknowledge] {
                at_every_byte(plan, &call, fault, &[DRAW]);
            }
        }
    }
}

#[test]
fn a_dropped_future_is_mended() {
    let plans = plans(
        &boards(),
        &[Pace::untold(400), Pace::told(100)],
        &[Runner::Async],
    );
    for plan in plans {
        let mut clean = plan.scene();
        clean.call(Call::Draw).unwrap();
        // A shift register's future is pending four times for each of its bytes.
        let stride = if plan.board.address().is_none() { 5 } else { 1 };
        for (polls, (name, cure)) in (0..)
            .step_by(stride)
            .zip([RESTORE, HEAL, DRAW].iter().cycle())
        {
            let mut scene = plan.scene();
            if scene.lcd.abandon(&Call::Draw, &mut scene.screen, polls) {
                assert!(polls > 10);
                break;
            }
            cure(&mut scene).unwrap();
            assert_eq!(
                scene.state(),
                clean.state(),
                "{name} after {polls} polls, {plan:?}"
            );
        }
    }
}
