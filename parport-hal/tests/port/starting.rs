//! Starting levels, as the model's connector shows them.

use embedded_hal::digital::PinState::{self, High, Low};
use parport_hal::sim::Bench;
use parport_hal::{Error, PinNumber, StartingLevels};

fn outputs() -> impl Iterator<Item = PinNumber> {
    PinNumber::all().filter(|pin| pin.is_output())
}

/// The outputs that are at `level`, once `levels` are on a port that was left in any state.
fn pins_at(level: PinState, levels: StartingLevels, random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bench = Bench::default();
    bench.with_port(|port| {
        port.write_data(random.u8(..));
        port.write_control(random.u8(..));
    });
    levels.write_to(&mut bench).unwrap();
    let is_at_level = |&pin: &PinNumber| bench.with_port(|port| port.level(pin)) == level;
    outputs().filter(is_at_level).map(u8::from).collect()
}

#[test]
fn each_output_starts_at_its_own_level_whatever_was_left_behind() {
    let random = &mut fastrand::Rng::with_seed(25);
    for pin in outputs() {
        for level in [Low, High] {
            let levels = StartingLevels::all(!level).with_pin(pin, level).unwrap();
            assert_eq!(pins_at(level, levels, random), [pin.get()]);
        }
    }
    let levels = StartingLevels::all(Low).with_data(0x83);
    assert_eq!(pins_at(High, levels, random), [2, 3, 9]);
}

#[test]
fn a_status_pin_has_no_starting_level() {
    let levels = StartingLevels::all(Low).with_pin(PinNumber::BUSY, High);
    assert_eq!(levels, Err(Error::NotAnOutput(PinNumber::BUSY)));
}
