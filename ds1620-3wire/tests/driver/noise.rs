//! Noise between DQ and the host's input.

use crate::common::*;
use ds1620_3wire::sim::{Bench, BenchError, Chip, Delay, Event, Fault, Pin};
use ds1620_3wire::{Ds1620, Error, Mode, SplitDq};
use embedded_hal::digital::{ErrorType, InputPin};

/// Inverts some samples of DQ, counted from 0.
struct Noisy {
    pin: Pin,
    samples: usize,
    inverted: Vec<usize>,
}

impl ErrorType for Noisy {
    type Error = BenchError;
}

impl InputPin for Noisy {
    fn is_high(&mut self) -> Result<bool, BenchError> {
        self.samples += 1;
        Ok(self.pin.is_high()? != self.inverted.contains(&(self.samples - 1)))
    }

    fn is_low(&mut self) -> Result<bool, BenchError> {
        self.is_high().map(|high| !high)
    }
}

type NoisySensor = Ds1620<Pin, Pin, SplitDq<Pin, Noisy>, Delay>;

/// A sensor that has read 40 °C.
fn noisy(inverted: &[usize]) -> (Bench, NoisySensor) {
    noisy_die(quick_chip(), inverted)
}

fn noisy_die(die: Chip, inverted: &[usize]) -> (Bench, NoisySensor) {
    let bench = State::Idle(Mode::OneShot).prepare(die);
    let input = Noisy {
        pin: bench.dq(),
        samples: 0,
        inverted: inverted.to_vec(),
    };
    let dq = SplitDq::new(bench.dq(), input);
    let sensor = Ds1620::new(bench.rst(), bench.clk(), dq, bench.delay()).unwrap();
    (bench, sensor)
}

// A frame samples the four ones of its command, then its data: 14 samples for the temperature, and
// 12 for the configuration.

#[test]
fn one_wrong_bit_of_the_temperature_is_outvoted() {
    for sample in (4..13).chain(30..39) {
        assert_eq!(noisy(&[sample]).1.temperature(), Ok(celsius(40.0)));
    }
}

#[test]
fn a_wrong_fixed_bit_is_an_error() {
    // The temperature's tenth bit, and bits 2 and 3 of the configuration.
    for sample in [13, 20, 21] {
        assert_eq!(noisy(&[sample]).1.temperature(), Err(Error::Garbled));
    }
}

#[test]
fn reads_that_never_agree_are_an_error() {
    assert_eq!(noisy(&[30, 58]).1.temperature(), Err(Error::Garbled));
    assert_eq!(noisy(&[16, 40]).1.status(), Err(Error::Garbled));
}

#[test]
fn a_short_is_noticed_through_a_split_dq() {
    let (bench, mut sensor) = noisy(&[]);
    bench.inject(Event::Fault(Fault::DqStuckLow));
    assert_eq!(sensor.temperature(), Err(Error::DqStuckLow));
}

#[test]
fn no_flipped_bit_gives_a_false_reading_or_a_write_whatever_the_reserved_bits() {
    for bits in RESERVED_BITS {
        let die = quick_chip().with_reserved_bits(bits);
        // More than the calls below take.
        for sample in 0..300 {
            let (bench, mut sensor) = noisy_die(die.clone(), &[sample]);
            assert!(sensor.temperature().iter().all(|it| *it == celsius(40.0)));
            let _ = sensor.program_standalone(limits(10.0, 15.0));
            assert_eq!(bench.chip().eeprom_writes(), 1, "{bits:02b}, {sample}");
        }
    }
}

#[test]
fn no_flipped_bit_brings_an_absent_or_shorted_chip_to_life() {
    let calls: [fn(&mut NoisySensor) -> bool; 4] = [
        |it| it.temperature().is_ok(),
        |it| it.status().is_ok(),
        |it| it.start_conversion().is_ok(),
        |it| it.measure_precise().is_ok(),
    ];
    for fault in [Fault::Absent, Fault::DqStuckLow] {
        for (sample, call) in (0..40).flat_map(|sample| calls.map(|call| (sample, call))) {
            let (bench, mut sensor) = noisy(&[sample]);
            bench.inject(Event::Fault(fault));
            assert!(!call(&mut sensor), "{fault:?}, {sample}");
        }
    }
}
