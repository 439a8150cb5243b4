//! Counting the pulses on pin 10, on the model. The workspace's kernel test does it on Linux.

use std::time::Duration;

use embedded_hal::digital::InputPin;
use embedded_hal::digital::PinState::{High, Low};
use parport_hal::sim::{Bench, Port};
use parport_hal::{Error, ParallelPort, PinNumber};

const SECOND: Duration = Duration::from_secs(1);

fn pulse(bench: &Bench, pin: PinNumber, times: u32) {
    for level in (0..times).flat_map(|_| [Low, High]) {
        bench.with_port(|port| port.drive(pin, level));
    }
}

#[test]
fn every_pulse_counts_once_however_short() {
    let bench = Bench::default();
    let mut counter = ParallelPort::boxed(bench.clone()).ack_counter().unwrap();
    pulse(&bench, PinNumber::ACK, 100);
    assert_eq!(counter.wait(SECOND).unwrap(), 100);
    assert_eq!(bench.now(), Duration::ZERO);

    assert_eq!(counter.wait(SECOND).unwrap(), 0);
    assert_eq!(bench.now(), SECOND);
}

#[test]
fn earlier_pulses_and_other_pins_do_not_count() {
    let bench = Bench::default();
    let port = ParallelPort::boxed(bench.clone());
    pulse(&bench, PinNumber::ACK, 3);
    let mut counter = port.ack_counter().unwrap();
    pulse(&bench, PinNumber::BUSY, 3);
    assert_eq!(counter.wait(Duration::ZERO).unwrap(), 0);
}

#[test]
fn the_counter_is_handed_out_once_and_beside_its_pin() {
    let bench = Bench::default();
    let port = ParallelPort::boxed(Box::new(bench.clone()));
    let mut ack = port.split().unwrap().ack;
    let mut counter = port.ack_counter().unwrap();
    assert!(matches!(
        port.ack_counter(),
        Err(Error::Taken(PinNumber::ACK))
    ));

    bench.with_port(|port| port.drive(PinNumber::ACK, Low));
    assert!(ack.is_low().unwrap());
    bench.with_port(|port| port.float(PinNumber::ACK));
    assert_eq!(counter.wait(SECOND).unwrap(), 1);
}

#[test]
fn a_port_without_an_interrupt_says_so() {
    let port = ParallelPort::boxed(Bench::new(Port::without_interrupt()));
    for _ in 0..2 {
        let error = port.ack_counter().unwrap_err();
        assert!(matches!(error, Error::NoInterrupt));
        assert!(error.to_string().contains("give it an IRQ"));
    }
}

#[test]
fn a_failed_wait_loses_no_pulse() {
    let bench = Bench::default();
    let mut counter = ParallelPort::boxed(bench.clone()).ack_counter().unwrap();
    pulse(&bench, PinNumber::ACK, 2);
    bench.fail_after(0);
    assert!(matches!(counter.wait(SECOND), Err(Error::Registers(_))));
    assert_eq!(counter.wait(SECOND).unwrap(), 2);
}
