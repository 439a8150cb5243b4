//! The named pin maps, and the outputs that a map leaves alone.

use embedded_hal::digital::PinState::{self, High, Low};
use hd44780_wo::bus::{PinMap, Polarity};
use hd44780_wo::sim::Line;
use hd44780_wo::*;

use crate::rig::boards::*;
use crate::rig::plan::*;
use crate::rig::*;

fn output(scene: &Scene, number: u8) -> Option<PinState> {
    scene.bench.module().expander().unwrap().output(number)
}

#[test]
fn each_named_map_drives_its_board() {
    let paces = [Pace::untold(100), Pace::told(100)];
    for plan in plans(&NAMED.map(Board::Backpack), &paces, &RUNNERS) {
        let lit = PinState::from(plan.board.backpack().unwrap().lit == Polarity::ActiveHigh);
        let mut scene = plan.blank();
        assert_eq!(scene.bench.level(Line::Backlight), lit, "{plan:?}");
        scene.call(Call::Backlight(Switch::Off)).unwrap();
        scene.call(text("Grüße, 21.5°C\n0123456789:;<=>?")).unwrap();
        assert_eq!(
            shown(&scene.bench),
            ["Grüße, 21.5°C", "0123456789:;<=>?"],
            "{plan:?}"
        );
        assert_eq!(scene.bench.level(Line::Backlight), !lit, "{plan:?}");
    }
}

#[test]
fn the_shield_switches_all_three_colours_and_keeps_its_buttons_inputs() {
    let mut scene = Plan::new(Board::Backpack(SHIELD), Pace::told(400), Runner::Blocking).blank();
    for (switch, level) in [(Switch::Off, High), (Switch::On, Low)] {
        scene.call(Call::Backlight(switch)).unwrap();
        scene.call(Call::Restore).unwrap();
        assert_eq!(
            [6, 7, 8].map(|number| output(&scene, number)),
            [Some(level); 3]
        );
        assert_eq!(
            [0, 1, 2, 3, 4, 5].map(|number| output(&scene, number)),
            [None; 6]
        );
    }
}

#[test]
fn an_output_that_is_not_in_the_map_is_left_as_documented() {
    for (part, left) in [
        (Part::Pcf8574, [Some(High), Some(High), None]),
        (Part::Mcp23008, [None; 3]),
        // GPA7 and GPB7 must not be inputs.
        (Part::Mcp23017, [None, Some(High), Some(High)]),
        (Part::Hc595, [Some(Low), Some(Low), None]),
    ] {
        let map = PinMap::new(1, 2, [3, 4, 5, 6]);
        let board = Board::Backpack(Backpack {
            part,
            map,
            ..ADAFRUIT_I2C
        });
        let mut scene = Plan::new(board, Pace::told(100), Runner::Blocking).blank();
        scene.call(text("Text")).unwrap();
        assert_eq!(shown(&scene.bench), ["Text", ""]);
        assert_eq!(
            [0, 7, 15].map(|number| output(&scene, number)),
            left,
            "{part:?}"
        );
        assert_eq!(
            scene.call(Call::Backlight(Switch::On)),
            Err(Error::NoBacklight)
        );
    }
}

#[test]
fn a_second_enable_drives_the_lower_half_of_a_40x4() {
    let parts = [Part::Pcf8574, Part::Mcp23008, Part::Mcp23017, Part::Hc595];
    let boards = parts.map(|part| Board::Backpack(with_two_enables(part)));
    for plan in plans(&boards, &[Pace::told(100)], &RUNNERS) {
        let mut scene = plan.blank();
        scene.call(text("one\ntwo\nthree\nfour")).unwrap();
        assert_eq!(
            shown(&scene.bench),
            ["one", "two", "three", "four"],
            "{plan:?}"
        );
    }
}

#[test]
fn a_board_is_started_from_whatever_an_earlier_program_left() {
    for plan in plans(&boards(), &[Pace::told(100)], &RUNNERS) {
        let bench = plan.scene().bench;
        let mut scene = Scene::blank(plan.start(&bench).unwrap(), bench);
        scene.call(text("Anew")).unwrap();
        assert_eq!(shown(&scene.bench).concat(), "Anew", "{plan:?}");
    }
}
