//! All three crates together, on the simulated K134 board.

use std::time::Duration;

use ds1620_3wire::sim::{Chip, Fault, MilliCelsius};
use ds1620_3wire::{Error, Limits, Standalone, Temperature, Timing};
use embedded_hal::digital::PinState::{High, Low};
use hd44780_wo::sim::{Module, Panel};
use hd44780_wo::{Lcd, Position};
use parport_hal::Delay;
use support::wiring::{Controllers, Wiring};
use support::{Board, Lines, PortBus, PortSensor};

fn wiring() -> Wiring {
    Wiring::parse("k134", Controllers::One).unwrap()
}

fn board() -> Board {
    Board::simulated().with_chips(&wiring(), Module::new(Panel::new(16, 2)))
}

/// What a program does when it starts.
fn start(board: &Board) -> (Lcd<PortBus, Delay>, PortSensor) {
    let lines = Lines::take_over(&board.port(), &wiring()).unwrap();
    let lcd = Lcd::builder(lines.bus, lines.delay).init().unwrap();
    (lcd, lines.sensor.unwrap().into_driver().unwrap())
}

fn halves(half_degrees: i16) -> Temperature {
    Temperature::from_half_degrees(half_degrees).unwrap()
}

fn limits(low: &str, high: &str) -> Limits {
    Limits::new(low.parse().unwrap(), high.parse().unwrap()).unwrap()
}

fn warm(board: &Board, millicelsius: i32) {
    board.with_sensor(|chip, now| chip.set_temperature(now, MilliCelsius(millicelsius)));
}

fn look<T>(board: &Board, at: impl FnOnce(&Chip) -> T) -> T {
    board.with_sensor(|chip, _| at(chip)).unwrap()
}

#[track_caller]
fn assert_no_rule_broken(board: &Board) {
    assert_eq!(board.take_broken_rules(), [""; 0]);
}

#[test]
fn all_361_temperatures_get_from_the_sensor_to_the_glass() {
    let board = board();
    let (mut lcd, mut sensor) = start(&board);
    sensor.start_conversion().unwrap();
    for half_degrees in -110..=250 {
        warm(&board, half_degrees * 500);
        board.advance_to(board.now() + Duration::from_secs(2));
        let reading = sensor.temperature().unwrap();
        lcd.clear().unwrap();
        write!(lcd, "{reading}").unwrap();
        let expected = format!("{:.1}°C", f64::from(half_degrees) / 2.0);
        assert_eq!(board.picture().unwrap().rows()[0].trim_end(), expected);
    }
    assert_no_rule_broken(&board);
}

#[test]
fn many_starts_write_the_eeprom_only_the_first_time() {
    let board = board();
    for _ in 0..20 {
        start(&board)
            .1
            .program_standalone(limits("-5.5", "30"))
            .unwrap();
        assert_eq!(look(&board, Chip::eeprom_writes), 2);
    }
    let eeprom = look(&board, Chip::eeprom);
    assert_eq!(
        [eeprom.low, eeprom.high],
        [MilliCelsius(-5_500), MilliCelsius(30_000)]
    );
    assert_no_rule_broken(&board);
}

#[test]
fn programmed_unplugged_and_power_cycled_it_is_a_thermostat() {
    let board = board();
    let (_, mut sensor) = start(&board);
    sensor.set_standalone(Standalone::Disabled).unwrap();
    sensor.program_standalone(limits("18", "22")).unwrap();
    board.pull_cable();
    board.with_sensor(Chip::power_off);
    board.with_sensor(Chip::power_on);

    // THIGH, TLOW, TCOM.
    for (millicelsius, expected) in [
        (21_500, [Low, Low, Low]),
        (22_000, [High, Low, High]),
        (21_500, [Low, Low, High]),
        (18_500, [Low, Low, High]),
        (18_000, [Low, High, Low]),
        (18_500, [Low, Low, Low]),
    ] {
        warm(&board, millicelsius);
        board.advance_to(board.now() + Duration::from_secs(2));
        let outputs = look(&board, Chip::outputs);
        assert_eq!(
            [outputs.high, outputs.low, outputs.com],
            expected,
            "at {millicelsius}"
        );
    }
    assert!(matches!(sensor.status(), Err(Error::NoAnswer)));
    assert_no_rule_broken(&board);
}

#[test]
fn display_and_sensor_never_disturb_each_other_on_pin_14() {
    let board = board();
    let (mut lcd, mut sensor) = start(&board);
    let mut random = fastrand::Rng::with_seed(134);
    let mut grid = [[' '; 16]; 2];
    let mut stored = sensor.limits().unwrap();
    let mut measured = sensor.measure().unwrap();
    for _ in 0..500 {
        match random.u8(..10) {
            0 => {
                let low = random.i16(-110..=250);
                stored = Limits::new(halves(low), halves(random.i16(low..=250))).unwrap();
                sensor.set_limits(stored).unwrap();
            }
            1 => {
                measured = halves(random.i16(-110..=250));
                warm(&board, measured.millicelsius());
                assert_eq!(sensor.measure().unwrap(), measured);
            }
            2 | 3 => assert_eq!(sensor.temperature().unwrap(), measured),
            4 => assert_eq!(sensor.limits().unwrap(), stored),
            5 => lcd.recover().unwrap(),
            _ => {
                let at = Position::new(random.u8(..16), random.u8(..2));
                let character = random.alphanumeric();
                grid[usize::from(at.row)][usize::from(at.column)] = character;
                lcd.set_position(at).unwrap();
                // Between the address and the data is where a stale RS would show.
                if random.bool() {
                    sensor.status().unwrap();
                }
                lcd.write_char(character).unwrap();
            }
        }
        assert_eq!(board.picture().unwrap().rows(), grid.map(String::from_iter));
        let eeprom = look(&board, Chip::eeprom);
        assert_eq!(
            [eeprom.low.0, eeprom.high.0],
            [stored.low(), stored.high()].map(Temperature::millicelsius)
        );
    }
    assert_no_rule_broken(&board);
}

#[test]
fn the_pull_up_is_too_slow_for_the_datasheets_clock_and_no_false_reading_results() {
    let board = board();
    let mut sensor = start(&board).1.with_timing(Timing::DATASHEET);
    assert!(sensor.measure().is_err());
}

#[test]
fn faults_of_the_sensor_are_errors_and_leave_the_display_working() {
    for (fault, expected) in [
        (Fault::Absent, "no DS1620 answers"),
        (Fault::DqStuckLow, "stuck low"),
        (Fault::EndlessConversion, "timed out"),
    ] {
        let board = board();
        let (mut lcd, mut sensor) = start(&board);
        board.with_sensor(|chip, now| chip.set_fault(now, Some(fault)));
        let error = sensor.measure().unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
        lcd.write_str("still here").unwrap();
        assert_eq!(board.picture().unwrap().rows()[0].trim_end(), "still here");
    }
}
