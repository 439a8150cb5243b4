//! The thermostat's firmware, with a DS1620 and two displays on its pins: our model of the slowest
//! module, and simavr's own HD44780.

use std::sync::LazyLock;
use std::time::Duration;

use ds1620_3wire::sim::{Chip, Fault, MilliCelsius};
use embedded_hal::digital::PinState;
use hd44780_wo::input::Key::{self, Down, Enter, Left, Right, Up};
use hd44780_wo::sim::{Glitch, Module, Panel};
use uno_simulator::{Firmware, Project, STACK_MARGIN, Uno};

/// Those of a sensor from the factory.
const LIMITS: &str = "10.0 to 15.0°C";
const AT_FIRST: [&str; 2] = ["21.5°C TCOM on", LIMITS];
const LONGEST_RUN: Duration = Duration::from_secs(20);

static FIRMWARE: LazyLock<Firmware> = LazyLock::new(|| {
    let project = Project::build_only("examples/uno", &["thermostat-uno"]).unwrap();
    project.firmware("thermostat-uno").unwrap()
});

fn switch_on(sensor: Chip) -> Uno {
    let module = Module::new(Panel::new(16, 2));
    let mut uno = Uno::start(&FIRMWARE, module, LONGEST_RUN).unwrap();
    uno.sensor = sensor;
    run_until_both_show(&mut uno, AT_FIRST);
    uno
}

#[track_caller]
fn run_until_both_show(uno: &mut Uno, rows: [&str; 2]) {
    let rows = rows.map(|row| format!("{row:16}"));
    let code_in_rom_a00 = |character| {
        if character == '°' {
            0xDF
        } else {
            character as u8
        }
    };
    let codes = (rows.each_ref()).map(|row| row.chars().map(code_in_rom_a00).collect::<Vec<_>>());
    if let Err(why) = uno.run_until(|uno| codes == uno.witness_rows() && uno.lcd.rows() == rows) {
        let witness = uno.witness_rows().map(String::from_utf8_lossy);
        panic!(
            "{why}: ours shows {:?}, and simavr's {witness:?}",
            uno.lcd.rows()
        );
    }
}

#[track_caller]
fn assert_kept_the_rules(uno: &Uno) {
    assert_eq!(uno.lcd.violations(), []);
    assert_eq!(uno.sensor.violations(), []);
    assert!(uno.free_ram() >= STACK_MARGIN, "{} B", uno.free_ram());
}

#[test]
fn it_shows_each_temperature_and_what_the_sensors_own_output_does() {
    let mut uno = switch_on(Chip::new());
    for (millicelsius, row, tcom) in [
        (125_000, "125.0°C TCOM on", PinState::High),
        (10_500, "10.5°C TCOM on", PinState::High),
        (-500, "-0.5°C TCOM off", PinState::Low),
        (-55_000, "-55.0°C TCOM off", PinState::Low),
        (14_500, "14.5°C TCOM off", PinState::Low),
        (15_000, "15.0°C TCOM on", PinState::High),
    ] {
        (uno.sensor).set_temperature(uno.now, MilliCelsius(millicelsius));
        run_until_both_show(&mut uno, [row, LIMITS]);
        assert_eq!(uno.sensor.outputs().com, tcom, "{row}");
    }
    assert_eq!(uno.sensor.eeprom_writes(), 0, "the EEPROM wears");
    assert_kept_the_rules(&uno);
}

#[test]
fn a_fault_of_the_sensor_replaces_the_temperature_until_it_is_mended() {
    let mut uno = switch_on(Chip::new());
    for (fault, row) in [
        (Fault::Absent, "No sensor"),
        (Fault::DqStuckLow, "Sensor fault"),
    ] {
        uno.sensor.set_fault(uno.now, Some(fault));
        run_until_both_show(&mut uno, [row, ""]);
        uno.sensor.set_fault(uno.now, None);
        run_until_both_show(&mut uno, AT_FIRST);
    }
    assert_kept_the_rules(&uno);
}

#[test]
fn the_display_heals_after_a_power_cut() {
    let mut uno = switch_on(Chip::new());
    uno.lcd.inject(uno.now, Glitch::PowerCycle);
    assert_eq!(uno.lcd.rows().concat().trim(), "");
    run_until_both_show(&mut uno, AT_FIRST);
}

#[test]
fn it_waits_for_the_slowest_sensor() {
    let sensor = Chip::new().with_conversion_time(Duration::from_secs(1));
    assert_kept_the_rules(&switch_on(sensor));
}

fn press(uno: &mut Uno, keys: &[Key]) {
    keys.iter().for_each(|&key| uno.press(key).unwrap());
}

/// The low limit and the high one, and the writes so far.
fn eeprom(uno: &Uno) -> (i32, i32, u32) {
    let eeprom = uno.sensor.eeprom();
    (eeprom.low.0, eeprom.high.0, uno.sensor.eeprom_writes())
}

#[test]
fn a_limit_that_is_set_with_bouncing_keys_is_stored_once_and_outlives_a_power_cut() {
    let mut uno = switch_on(Chip::new());
    press(&mut uno, &[Enter, Down]);
    assert_eq!(uno.lcd.rows(), [" Low     10.0°C ", ">High    15.0°C▒"]);
    press(&mut uno, &[Enter, Up, Up, Up, Up, Down]);
    assert_eq!(uno.lcd.rows(), [" High           ", "         16.5°C▒"]);
    assert_eq!(eeprom(&uno), (10_000, 15_000, 0));
    press(&mut uno, &[Enter]);
    assert_eq!(eeprom(&uno), (10_000, 16_500, 1));
    assert_kept_the_rules(&uno);

    // This edit is never confirmed.
    press(&mut uno, &[Enter, Up]);
    uno.cut_power(&FIRMWARE, LONGEST_RUN).unwrap();
    assert_eq!(uno.lcd.rows().concat().trim(), "");
    run_until_both_show(&mut uno, ["21.5°C TCOM on", "10.0 to 16.5°C"]);
    assert_eq!(eeprom(&uno), (10_000, 16_500, 1));
    assert_kept_the_rules(&uno);
}

#[test]
fn a_held_key_stops_each_limit_at_the_other_and_a_cancelled_edit_writes_nothing() {
    let mut uno = switch_on(Chip::new());
    press(&mut uno, &[Right, Right, Down, Left, Enter, Down]);
    uno.hold(Enter, Duration::from_millis(600)).unwrap();
    press(&mut uno, &[Enter, Enter]);
    assert_eq!(eeprom(&uno), (10_000, 15_000, 0));

    press(&mut uno, &[Enter]);
    uno.hold(Up, Duration::from_secs(2)).unwrap();
    press(&mut uno, &[Enter, Down, Enter, Down, Enter, Left]);
    run_until_both_show(&mut uno, ["21.5°C TCOM on", "15.0 to 15.0°C"]);
    assert_eq!(eeprom(&uno), (15_000, 15_000, 1));
    assert_kept_the_rules(&uno);
}

#[test]
fn in_fahrenheit_it_shows_the_extremes_and_stores_a_limit_exactly() {
    let mut uno = switch_on(Chip::new());
    uno.sensor.set_temperature(uno.now, MilliCelsius(-20_000));
    run_until_both_show(&mut uno, ["-20.0°C TCOM off", LIMITS]);
    press(
        &mut uno,
        &[Enter, Down, Down, Enter, Down, Enter, Down, Down],
    );
    assert_eq!(uno.lcd.rows(), [" Lowest  -4.0°F▒", ">Highest 70.7°F▒"]);
    press(&mut uno, &[Left, Enter, Enter, Down, Enter, Left]);
    run_until_both_show(&mut uno, ["-4.0°F TCOM off", "49.1 to 59.0°F"]);
    assert_eq!(eeprom(&uno), (9_500, 15_000, 1));
}

#[test]
fn a_limit_that_the_sensor_does_not_take_is_said_not_to_be_saved() {
    let mut uno = switch_on(Chip::new());
    // A reading has just been made, so the next comes only after these keys.
    press(&mut uno, &[Enter, Enter, Up]);
    uno.sensor.set_fault(uno.now, Some(Fault::Absent));
    press(&mut uno, &[Enter]);
    uno.sensor.set_fault(uno.now, None);
    uno.wait(Duration::from_millis(1500)).unwrap();
    run_until_both_show(&mut uno, ["Limit not saved", ""]);
    press(&mut uno, &[Enter]);
    run_until_both_show(&mut uno, AT_FIRST);
    assert_eq!(eeprom(&uno), (10_000, 15_000, 0));
}
