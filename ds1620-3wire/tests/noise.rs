//! Noise between DQ and the host's input.

mod common;

use common::*;
use ds1620_3wire::sim::{Bench, BenchError, Delay, Event, Fault, Pin};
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

/// A sensor that has read 40 °C.
fn noisy(inverted: &[usize]) -> (Bench, Ds1620<Pin, Pin, SplitDq<Pin, Noisy>, Delay>) {
    let bench = State::Idle(Mode::OneShot).prepare(quick_chip());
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
