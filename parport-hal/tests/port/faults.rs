//! A back end that fails.

use std::error::Error as _;
use std::sync::{Arc, Mutex};
use std::{fmt, io};

use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use parport_hal::sim::{self, Bench, Port};
use parport_hal::{Error, ParallelPort, PinNumber, Registers};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    BeforeTheAccess,
    AfterTheAccess,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unplugged")
    }
}

impl std::error::Error for Fault {}

#[derive(Clone, Default)]
struct Flaky {
    bench: Bench,
    next_fault: Arc<Mutex<Option<Fault>>>,
    /// Flips status bits that have no pin.
    noise: u8,
}

impl Flaky {
    fn plan(&self, fault: Option<Fault>) {
        *self.next_fault.lock().unwrap() = fault;
    }

    fn access<T>(&self, action: impl FnOnce(&mut Port) -> T) -> Result<T, Fault> {
        let fault = self.next_fault.lock().unwrap().take();
        if fault == Some(Fault::BeforeTheAccess) {
            return Err(Fault::BeforeTheAccess);
        }
        let value = self.bench.with_port(action);
        fault.map_or(Ok(value), Err)
    }
}

impl Registers for Flaky {
    type Error = Fault;
    type Delay = sim::Delay;

    fn read_data(&mut self) -> Result<u8, Fault> {
        self.access(|port| port.read_data())
    }

    fn write_data(&mut self, value: u8) -> Result<(), Fault> {
        self.access(|port| port.write_data(value))
    }

    fn read_status(&mut self) -> Result<u8, Fault> {
        self.access(|port| port.read_status() ^ self.noise)
    }

    fn read_control(&mut self) -> Result<u8, Fault> {
        self.access(|port| port.read_control())
    }

    fn write_control(&mut self, value: u8) -> Result<(), Fault> {
        self.access(|port| port.write_control(value))
    }

    fn can_tristate(&mut self) -> Result<bool, Fault> {
        self.access(|port| port.can_tristate())
    }

    fn delay(&self) -> sim::Delay {
        self.bench.delay()
    }
}

#[test]
fn the_shadow_stays_true_whether_a_failed_write_landed_or_not() {
    let mut random = fastrand::Rng::with_seed(1);
    let flaky = Flaky::default();
    let mut registers = flaky.clone();
    let port = ParallelPort::new(&mut registers);
    let numbers = PinNumber::all().filter(|pin| pin.is_output());
    let mut outputs: Vec<_> = numbers.map(|pin| port.output(pin).unwrap()).collect();
    let wire = |pin| flaky.bench.with_port(|port| port.level(pin));
    let mut failures = 0;
    for _ in 0..5000 {
        let before: Vec<_> = PinNumber::all().map(wire).collect();
        let (output, level) = (&mut outputs[random.usize(..12)], random.bool().into());
        flaky.plan(
            [
                None,
                Some(Fault::BeforeTheAccess),
                Some(Fault::AfterTheAccess),
            ][random.usize(..3)],
        );
        match output.set_state(level) {
            Ok(()) => assert_eq!(wire(output.number()), level),
            Err(_) => failures += 1,
        }
        flaky.plan(None);
        if random.bool() {
            assert_eq!(
                output.is_set_high().unwrap(),
                bool::from(wire(output.number()))
            );
        }
        for (pin, old) in PinNumber::all().zip(before) {
            assert!(
                pin == output.number() || wire(pin) == old,
                "pin {pin} moved"
            );
        }
    }
    assert!(failures > 1000);
}

#[test]
fn a_boxed_port_keeps_the_cause() {
    let flaky = Flaky::default();
    let mut busy = ParallelPort::boxed(Box::new(flaky.clone()))
        .split()
        .unwrap()
        .busy;
    flaky.plan(Some(Fault::BeforeTheAccess));
    let error: Error<io::Error> = busy.is_high().unwrap_err();
    assert!(error.to_string().contains("BeforeTheAccess"), "{error}");
    assert_eq!(error.source().unwrap().to_string(), "unplugged");
    let Error::Registers(cause) = error else {
        panic!("{error}")
    };
    assert_eq!(cause.downcast::<Fault>().unwrap(), Fault::BeforeTheAccess);
}

#[test]
fn data_pins_that_fail_to_turn_back_can_be_taken_again() {
    let flaky = Flaky::default();
    let port = ParallelPort::new(flaky.clone());
    let inputs = port.data().unwrap().into_inputs().unwrap();
    flaky.plan(Some(Fault::BeforeTheAccess));
    assert_eq!(
        inputs.into_outputs().unwrap_err(),
        Error::Registers(Fault::BeforeTheAccess)
    );
    port.data().unwrap().write(0x12).unwrap();
    assert_eq!(flaky.bench.with_port(|port| port.read_data()), 0x12);
}

#[test]
fn an_output_knows_its_level_without_asking_the_port() {
    let flaky = Flaky::default();
    let port = ParallelPort::new(flaky.clone());
    for number in [PinNumber::DATA[0], PinNumber::SELECT_IN] {
        let mut output = port.output(number).unwrap();
        output.set_high().unwrap();
        flaky.plan(Some(Fault::BeforeTheAccess));
        assert_eq!(output.is_set_high(), Ok(true));
        flaky.plan(None);
    }
}

#[test]
fn snapshots_are_equal_whenever_their_pins_are() {
    let levels = |control, noise| {
        let flaky = Flaky {
            noise,
            ..Flaky::default()
        };
        flaky.bench.with_port(|port| port.write_control(control));
        ParallelPort::new(flaky).levels().unwrap()
    };
    assert_eq!(levels(0x0C, 0x00), levels(0x1C, 0x07));
    assert_ne!(levels(0x0C, 0x00), levels(0x0D, 0x00));
}

#[test]
fn the_back_end_lives_as_long_as_the_last_pin() {
    let flaky = Flaky::default();
    let strobe = ParallelPort::boxed(flaky.clone()).split().unwrap().strobe;
    assert_eq!(Arc::strong_count(&flaky.next_fault), 2);
    drop(strobe);
    assert_eq!(Arc::strong_count(&flaky.next_fault), 1);
}

#[test]
fn the_bench_fails_one_access_on_cue() {
    let bench = parport_hal::sim::Bench::default();
    let port = ParallelPort::new(bench.clone());
    let mut data = port.data().unwrap();
    data.write(1).unwrap();

    bench.fail_after(1);
    data.write(2).unwrap();
    let error = data.write(3).unwrap_err();
    assert_eq!(error, Error::Registers(parport_hal::sim::BenchError));
    assert_eq!(bench.with_port(|port| port.read_data()), 2);
    data.write(3).unwrap();
    assert_eq!(bench.with_port(|port| port.read_data()), 3);
}
