//! The simulated board, driven by hand: it is a fair witness only if it can say no.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, PinState};
use hd44780_wo::sim::{Module, Panel};
use parport_hal::PinNumber;
use support::Board;
use support::wiring::{Controllers, Wiring};

fn board(wiring: &str) -> Board {
    let wiring = Wiring::parse(wiring, Controllers::One).unwrap();
    Board::simulated().with_chips(&wiring, Module::new(Panel::new(16, 2)))
}

#[test]
fn dq_falls_with_pin_14_and_takes_two_microseconds_to_rise() {
    let port = board("k134").port();
    let mut pins = port.split().unwrap();
    pins.auto_feed.set_low().unwrap();
    assert!(pins.ack.is_low().unwrap());

    pins.auto_feed.set_high().unwrap();
    port.delay().delay_ns(1900);
    assert!(pins.ack.is_low().unwrap());
    port.delay().delay_ns(100);
    assert!(pins.ack.is_high().unwrap());
}

#[test]
fn a_short_pulse_on_e_is_reported_once() {
    let board = board("k134");
    let port = board.port();
    let mut e = port.split().unwrap().strobe;
    e.set_low().unwrap();
    port.delay().delay_ms(50);
    assert_eq!(board.take_broken_rules(), [""; 0]);

    e.set_high().unwrap();
    e.set_low().unwrap();
    assert!(board.take_broken_rules()[0].contains("E pulse too short"));
    assert_eq!(board.take_broken_rules(), [""; 0]);
}

#[test]
fn a_hasty_clock_on_the_sensor_is_reported_once() {
    let board = board("k134");
    let mut clk = board.port().split().unwrap().select_in;
    clk.set_high().unwrap();
    clk.set_low().unwrap();
    assert!(
        board
            .take_broken_rules()
            .iter()
            .any(|rule| rule.starts_with("DS1620"))
    );
    assert_eq!(board.take_broken_rules(), [""; 0]);
}

#[test]
fn a_module_powered_from_a_pin_needs_its_time_after_that_pin_rises() {
    let board = board("hantronix");
    let port = board.port();
    let mut pins = port.split().unwrap();
    pins.strobe.set_low().unwrap();
    pins.init.set_low().unwrap();
    assert_eq!(board.module().unwrap().chips().count(), 0);

    port.delay().delay_ms(100);
    pins.init.set_high().unwrap();
    port.delay().delay_ms(30);
    pins.strobe.set_high().unwrap();
    assert!(board.take_broken_rules()[0].contains("too soon after power-up"));
}

#[test]
fn a_source_drives_a_status_pin_in_virtual_time() {
    let board = Board::simulated();
    board.drive(PinNumber::BUSY, |now| PinState::from(now.as_millis() >= 5));
    let port = board.port();
    let mut busy = port.input(PinNumber::BUSY).unwrap();
    assert!(busy.is_low().unwrap());
    port.delay().delay_ms(5);
    assert!(busy.is_high().unwrap());
}
