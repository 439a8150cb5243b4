//! What is particular to each bus.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use hd44780_wo::bus::{DataLines, Polarity};
use hd44780_wo::sim::{Backpack, Bench, BenchError, Line, Module, Panel};
use hd44780_wo::*;

use crate::rig::*;

fn bench() -> Bench {
    Bench::new(Module::new(Panel::new(16, 2)))
}

#[test]
fn the_backlight_starts_lit_and_keeps_its_state_through_text_and_recovery() {
    let wirings = [Wiring::FourPins, Wiring::FourBitWords, Wiring::Backpack];
    for (wiring, runner) in wirings.into_iter().flat_map(|w| RUNNERS.map(|r| (w, r))) {
        let (bench, setup) = (bench(), Setup::new(Geometry::C16_R2, wiring, runner));
        let (mut lcd, mut screen) = (setup.init(&bench), setup.screen());
        assert_eq!(bench.level(Line::Backlight), High);
        for (switch, level) in [(Switch::Off, Low), (Switch::On, High)] {
            for call in [
                Call::Backlight(switch),
                Call::Text("x".into()),
                Call::Recover,
            ] {
                lcd.call(&call, &mut screen).unwrap();
                assert_eq!(bench.level(Line::Backlight), level, "{call:?} {setup:?}");
            }
        }
        assert_eq!(shown(&bench), ["xx", ""]);
    }
}

#[test]
fn a_backlight_may_be_active_low() {
    let bench = bench();
    let bus = (bench.four_bit()).with_backlight(bench.pin(Line::Backlight), Polarity::ActiveLow);
    let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
    assert_eq!(bench.level(Line::Backlight), Low);
    lcd.set_backlight(Switch::Off).unwrap();
    assert_eq!(bench.level(Line::Backlight), High);

    let parts = lcd.release().0.release();
    parts.backlight.release().set_low().unwrap();
    assert_eq!(bench.level(Line::Backlight), Low);
}

#[test]
fn a_bus_without_a_backlight_says_so() {
    let (_, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    assert_eq!(lcd.set_backlight(Switch::On), Err(Error::NoBacklight));
}

#[test]
fn a_module_is_powered_from_its_pin_and_then_waited_for() {
    let bench = bench();
    bench.pin(Line::Power).set_low().unwrap();
    bench.advance(Duration::from_secs(1));
    let bus = bench.eight_bit().with_power(bench.pin(Line::Power));
    let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
    lcd.write_str("awake").unwrap();
    assert_eq!(shown(&bench), ["awake", ""]);
}

#[test]
fn lines_that_were_left_high_are_taken_over_in_order() {
    let bench = Bench::new(Module::new(Panel::new(40, 4)));
    bench.advance(Duration::from_secs(1));
    for line in [Line::Rs, Line::ReadWrite, Line::Enable, Line::SecondEnable] {
        bench.pin(line).set_high().unwrap();
    }
    bench.advance(Duration::from_secs(1));
    bench.clear_violations();
    let setup = Setup::new(Geometry::C40_R4, Wiring::FourPins, Runner::Blocking);
    let text = Call::Text("a\nb\nc\nd".into());
    setup.init(&bench).call(&text, &mut setup.screen()).unwrap();
    assert_eq!(shown(&bench), ["a", "b", "c", "d"]);
    assert_eq!(bench.level(Line::ReadWrite), Low);
}

#[test]
fn rs_and_the_data_lines_may_serve_another_device_between_calls() {
    use Line::*;
    let mut rng = fastrand::Rng::with_seed(14);
    for wiring in WIRINGS.into_iter().filter(|&each| each != Wiring::Backpack) {
        let (bench, setup) = (
            bench(),
            Setup::new(Geometry::C16_R2, wiring, Runner::Blocking),
        );
        let (mut lcd, mut screen) = (setup.init(&bench), setup.screen());
        let mut shared = [Rs, Db0, Db2, Db3, Db4, Db5, Db6, Db7].map(|line| bench.pin(line));
        for character in "aaaa\nbbbb".chars() {
            shared.write(rng.u8(..)).unwrap();
            lcd.call(&Call::Text(character.into()), &mut screen)
                .unwrap();
        }
        assert_eq!(shown(&bench), ["aaaa", "bbbb"]);
    }
}

struct Counting(Backpack, u64);

impl ErrorType for Counting {
    type Error = BenchError;
}

impl I2c for Counting {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), BenchError> {
        self.1 += 1;
        self.0.transaction(address, all)
    }
}

#[test]
fn a_backpack_takes_one_transaction_a_byte() {
    let transactions = |text| {
        let bench = bench();
        // Long after power-up, so that the chip heeds how E and R/W come down.
        bench.advance(Duration::from_secs(1));
        let bus = Pcf8574::new(Counting(bench.backpack(), 0), 0x27);
        let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
        lcd.write_str(text).unwrap();
        assert_eq!(shown(&bench), [text, ""]);
        lcd.release().0.release().1
    };
    assert_eq!(transactions("ten bytes.") - transactions(""), 10);
}

#[test]
fn a_lent_i2c_bus_can_be_tried_at_another_address() {
    let bench = bench();
    let mut i2c = bench.backpack();
    let mut try_at = |address| {
        let bus = Pcf8574::new(&mut i2c, address);
        Lcd::builder(bus, bench.delay()).init()?.write_str("found")
    };
    assert!(matches!(try_at(0x3F), Err(Error::Bus(_))));
    assert_eq!(try_at(0x27), Ok(()));
    assert_eq!(shown(&bench), ["found", ""]);
}

#[test]
fn raw_bytes_reach_the_controller_and_typed_calls_go_on_as_before() {
    for runner in RUNNERS {
        let bench = Bench::new(Module::new(Panel::new(40, 4)));
        let setup = Setup::new(Geometry::C40_R4, Wiring::EightPins, runner);
        let (mut lcd, mut screen) = (setup.init(&bench), setup.screen());
        for call in [
            Call::Text("gone\n\n".into()),
            Call::RawCommand(0x01),
            Call::RawCommand(0x03),
            Call::RawCommand(0x04),
            Call::RawCommand(0xC1),
            Call::RawData(b'b'),
            Call::RawData(b'a'),
            Call::Text("typed".into()),
        ] {
            lcd.call(&call, &mut screen).unwrap();
        }
        assert_eq!(shown(&bench), ["", "", "typed", "ab"]);
    }
}

#[test]
fn a_position_off_the_display_is_an_error_and_moves_nothing() {
    for runner in RUNNERS {
        let (bench, setup) = (
            bench(),
            Setup::new(Geometry::C16_R2, Wiring::FourPins, runner),
        );
        let (mut lcd, mut screen) = (setup.init(&bench), setup.screen());
        for (column, row) in [(16, 0), (0, 2), (255, 255)] {
            let call = Call::Position(Position::new(column, row));
            assert_eq!(lcd.call(&call, &mut screen), Err(Error::OffDisplay));
            lcd.call(&Call::Text("x".into()), &mut screen).unwrap();
        }
        assert_eq!(shown(&bench), ["xxx", ""]);
    }
}

#[test]
fn a_full_display_of_text_takes_one_address_for_each_further_row() {
    let (bench, mut lcd) = lcd(Geometry::C20_R4, Rom::A00);
    let text = "x".repeat(80);
    assert_eq!(bytes_sent(&bench, || lcd.write_str(&text).unwrap()), 83);
}

#[test]
fn each_profile_is_as_fast_as_it_says_in_virtual_time() {
    // On four bits, a byte adds a setup of 60 ns, one E cycle and a pulse of 460 ns to its wait.
    for (timing, cycle_ns, byte_us, clear_us) in [
        (Timing::SAFE, 1200, 62, 3000),
        (Timing::NOMINAL, 1000, 37, 2000),
        (Timing::HD44780U, 1000, 53, 3000),
        (Timing::KS0066U, 1000, 62, 3000),
        (Timing::ST7066U, 1200, 53, 3000),
    ] {
        let bench = bench();
        let builder = Lcd::builder(bench.four_bit(), bench.delay());
        let mut lcd = builder.timing(timing).init().unwrap();
        for (instruction, wait_us) in [(0x80, byte_us), (0x01, clear_us)] {
            let start = bench.now();
            lcd.raw_command(instruction).unwrap();
            let expected = Duration::from_nanos(520 + cycle_ns + 1000 * wait_us);
            assert_eq!(bench.now() - start, expected, "{timing:?}");
        }
    }
}
