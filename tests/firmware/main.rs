//! The micro:bit firmwares in QEMU, with a modelled display on their pins: `cargo test --test firmware`.

mod board;
#[path = "../../examples/firmware/face/src/face.rs"]
mod face;
mod qemu;
mod trace;

use ds1620_3wire::Error;
use hd44780_wo::Lcd;
use hd44780_wo::sim::{Bench, Glitch, Module, Panel};

use board::Board;
use face::Face;
use qemu::Qemu;
use trace::Clock;

/// Nothing in QEMU can answer on DQ.
const NO_SENSOR: [&str; 2] = ["No sensor       ", "Check its wires "];

#[test]
fn the_blocking_firmware_reports_its_absent_sensor_and_heals_its_display() {
    check(Qemu::boot("thermostat-blocking", Clock::Timers));
}

#[test]
fn the_embassy_firmware_reports_its_absent_sensor_and_heals_its_display() {
    check(Qemu::boot("thermostat-embassy", Clock::Host));
}

fn check(mut qemu: Qemu) {
    let mut board = Board::new();
    run_until(&mut qemu, &mut board, |board| {
        assert_eq!(board.lcd.violations(), []);
        board.lcd.rows() == NO_SENSOR
    });

    // The next rounds rewrite the text. Bringing a 4-bit bus into step passes through one-line
    // mode, so the second row goes dark for a moment; but no wrong text may ever show.
    for _ in 0..2 {
        run_to_next_round(&mut qemu, &mut board, |board| {
            let rows = board.lcd.rows();
            assert_eq!(rows[0], NO_SENSOR[0]);
            assert!(
                [NO_SENSOR[1].trim(), ""].contains(&rows[1].trim()),
                "{rows:?}"
            );
        });
        assert_eq!(board.lcd.rows(), NO_SENSOR);
    }
    assert_eq!(board.lcd.violations(), []);
    assert_eq!(board.sensor.violations(), []);

    board.lcd.inject(board.now, Glitch::PowerCycle);
    assert_ne!(board.lcd.rows(), NO_SENSOR);
    run_until(&mut qemu, &mut board, |board| board.lcd.rows() == NO_SENSOR);
}

/// A round begins when the firmware turns from the display to the sensor.
fn run_to_next_round(qemu: &mut Qemu, board: &mut Board, mut watch: impl FnMut(&Board)) {
    let round = board.rounds;
    run_until(qemu, board, |board| {
        watch(board);
        board.rounds > round
    });
}

#[track_caller]
fn run_until(qemu: &mut Qemu, board: &mut Board, mut is_done: impl FnMut(&Board) -> bool) {
    while !is_done(board) {
        match qemu.next_change() {
            Ok(change) => board.apply(change),
            Err(why) => panic!(
                "{why}\nThe display shows {:?}, and the first broken rule is {:?}",
                board.lcd.rows(),
                board.lcd.violations().first(),
            ),
        }
    }
}

/// What QEMU cannot reach: the firmwares' display code, given readings.
#[test]
fn the_face_shows_readings_hysteresis_and_faults() {
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let mut lcd = Lcd::builder(bench.four_bit(), bench.delay())
        .init()
        .unwrap();
    let (mut face, mut screen) = (Face::default(), lcd.screen());
    let limits = "20.0 to 24.0°C";
    for (reading, rows) in [
        (Ok("23.5"), ["23.5°C  TCOM off", limits]),
        (Ok("24"), ["24.0°C  TCOM on", limits]),
        (Ok("125"), ["125.0°C TCOM on", limits]),
        (Err(Error::Garbled), ["Sensor fault", "See the log"]),
        (Ok("20.5"), ["20.5°C  TCOM on", limits]),
        (Ok("-55"), ["-55.0°C TCOM off", limits]),
        (
            Err(Error::DqStuckLow),
            ["DQ is stuck low", "Check its wires"],
        ),
    ] {
        let reading = reading.map(|text| text.parse().unwrap());
        face.show(&mut screen, reading).unwrap();
        lcd.draw(&mut screen).unwrap();
        assert_eq!(bench.module().rows(), rows.map(|row| format!("{row:16}")));
    }
}
