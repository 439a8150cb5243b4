//! The backpack's firmware, with a PCF8574 and the slowest module on its I²C wire.

use std::sync::LazyLock;
use std::time::Duration;

use hd44780_wo::sim::{Glitch, Module, Panel};
use uno_simulator::{Firmware, Project, STACK_MARGIN, Uno, with_backpack};

static FIRMWARE: LazyLock<Firmware> = LazyLock::new(|| {
    let project = Project::build_only("examples/uno", &["backpack"]).unwrap();
    project.firmware("backpack").unwrap()
});

fn bare_module() -> Module {
    Module::new(Panel::new(16, 2))
}

fn switch_on(module: Module) -> Uno {
    Uno::start(&FIRMWARE, module, Duration::from_secs(5)).unwrap()
}

#[track_caller]
fn run_until_it_shows(uno: &mut Uno, round: u32) {
    let rows = ["Hello, Uno!", &format!("Round {round}")].map(|row| format!("{row:16}"));
    if let Err(why) = uno.run_until(|uno| uno.lcd.rows() == rows) {
        panic!("{why}: it shows {:?}", uno.lcd.rows());
    }
}

#[test]
fn it_shows_a_round_a_second_and_keeps_the_rules() {
    let mut uno = switch_on(with_backpack(bare_module()));
    for round in 0..3 {
        run_until_it_shows(&mut uno, round);
        assert_eq!(uno.now.as_secs(), round.into());
    }
    assert_eq!(uno.lcd.violations(), []);
    assert!(uno.free_ram() >= STACK_MARGIN, "{} B", uno.free_ram());
    let (flash, ram, stack) = (FIRMWARE.flash, FIRMWARE.static_ram, uno.stack);
    println!("{flash} B of flash, {ram} B of static RAM and {stack} B of stack");
}

#[test]
fn the_display_heals_after_a_power_cut() {
    let mut uno = switch_on(with_backpack(bare_module()));
    run_until_it_shows(&mut uno, 0);
    uno.lcd.inject(uno.now, Glitch::PowerCycle);
    assert_eq!(uno.lcd.rows().concat().trim(), "");
    run_until_it_shows(&mut uno, 1);
}

#[test]
fn a_display_that_is_plugged_in_late_gets_its_text() {
    let mut uno = switch_on(bare_module());
    uno.run_until(|uno| uno.now.as_secs() >= 1).unwrap();
    uno.lcd = with_backpack(bare_module());
    uno.lcd.inject(uno.now, Glitch::PowerCycle);
    run_until_it_shows(&mut uno, 2);
}
