//! Initialisation, and the profiles for each make of controller.

use std::time::Duration;

use embedded_hal::digital::{OutputPin, PinState};
use hd44780_wo::bus::DataLines;
use hd44780_wo::sim::{Bench, Line, Module, Oscillator, Panel, Rule, Variant};
use hd44780_wo::*;

use crate::rig::*;

/// Strobes the eight data lines by hand, slowly.
fn strobe(bench: &Bench, rs: PinState, byte: u8) {
    use Line::*;
    bench.pin(Rs).set_state(rs).unwrap();
    let mut data = [Db0, Db1, Db2, Db3, Db4, Db5, Db6, Db7].map(|line| bench.pin(line));
    data.write(byte).unwrap();
    for level in [PinState::High, PinState::Low] {
        bench.advance(Duration::from_millis(10));
        bench.pin(Enable).set_state(level).unwrap();
    }
    bench.advance(Duration::from_millis(10));
}

/// A module full of text, shifted, writing backwards and blinking, on an 8-bit bus.
fn dirty(variant: Variant) -> Bench {
    let bench = Bench::new(Module::new(Panel::new(16, 2)).with_variant(variant));
    bench.advance(Duration::from_secs(1));
    for instruction in [0x38, 0x0F, 0x80] {
        strobe(&bench, PinState::Low, instruction);
    }
    (0..79).for_each(|_| strobe(&bench, PinState::High, b'#'));
    for instruction in [0x18, 0x18, 0x05, 0xC7] {
        strobe(&bench, PinState::Low, instruction);
    }
    bench
}

/// 8-bit, 4-bit, and 4-bit with each half byte pending: of an instruction, and also of data.
fn bus_states() -> Vec<Vec<(PinState, u8)>> {
    let four_bit = (PinState::Low, 0x20);
    let mut states = vec![vec![], vec![four_bit]];
    for rs in [PinState::Low, PinState::High] {
        states.extend((0..16).map(|nibble| vec![four_bit, (rs, nibble << 4)]));
    }
    states
}

fn starts_from_every_state(variant: Variant, timing: Timing, wirings: &[Wiring]) {
    for state in bus_states() {
        for (&wiring, runner) in wirings.iter().flat_map(|w| RUNNERS.map(|r| (w, r))) {
            let bench = dirty(variant);
            state
                .iter()
                .for_each(|&(rs, byte)| strobe(&bench, rs, byte));
            let setup = Setup {
                timing,
                ..Setup::new(Geometry::C16_R2, wiring, runner)
            };
            let mut lcd = setup.init(&bench);
            let text = Call::Text("Hello,\nworld".into());
            lcd.call(&text, &mut setup.screen()).unwrap();
            assert_eq!(shown(&bench), ["Hello,", "world"], "{state:?} {setup:?}");
            assert_eq!(bench.module().cursors(), []);
        }
    }
}

#[test]
fn starts_from_every_bus_state_with_dirty_memory_and_modes() {
    let wirings = [Wiring::FourPins, Wiring::EightPins, Wiring::FourBitWords];
    starts_from_every_state(Variant::Ks0066, Timing::SAFE, &wirings);
    starts_from_every_state(Variant::StickyClear, Timing::SAFE, &wirings[..1]);
}

#[test]
fn the_oled_starts_from_every_bus_state() {
    starts_from_every_state(Variant::Ws0010, Timing::WS0010, &[Wiring::FourPins]);
}

/// The rules that a short session breaks.
fn broken_rules(module: Module, timing: Timing) -> Vec<Rule> {
    let bench = Bench::new(module);
    let builder = Lcd::builder(bench.four_bit(), bench.delay());
    let mut lcd = builder.timing(timing).init().unwrap();
    lcd.write_str("one").unwrap();
    lcd.home().unwrap();
    lcd.clear().unwrap();
    lcd.write_str("two").unwrap();
    let module = bench.module();
    assert!(!module.violations().is_empty() || shown(&bench) == ["two", ""]);
    module.violations().iter().map(|each| each.rule()).collect()
}

fn module(variant: Variant) -> Module {
    Module::new(Panel::new(16, 2)).with_variant(variant)
}

#[test]
fn each_profile_suits_the_slowest_chip_of_its_make() {
    for (variant, timing) in [
        (Variant::Hd44780, Timing::HD44780U),
        (Variant::Ks0066, Timing::KS0066U),
        (Variant::St7066, Timing::ST7066U),
        (Variant::NoritakeCuU, Timing::NORITAKE_CU_U),
        (Variant::Pt6314, Timing::PT6314),
        (Variant::Ws0010, Timing::WS0010),
    ] {
        assert_eq!(broken_rules(module(variant), timing), [], "{variant:?}");
    }
}

#[test]
fn the_nominal_profile_needs_a_nominal_chip() {
    let nominal = module(Variant::Hd44780).with_oscillator(Oscillator::NOMINAL);
    assert_eq!(broken_rules(nominal, Timing::NOMINAL), []);
    assert!(broken_rules(module(Variant::Hd44780), Timing::NOMINAL).contains(&Rule::Busy));
}

#[test]
fn each_custom_time_takes_effect() {
    let (ns, us, ms) = (
        Duration::from_nanos,
        Duration::from_micros,
        Duration::from_millis,
    );
    type Setter = fn(Timing, Duration) -> Timing;
    let cases: [(Setter, _, _, _, _); 4] = [
        (
            Timing::with_execution_time,
            us(61),
            ns(61_001),
            Variant::Ks0066,
            Rule::Busy,
        ),
        (
            Timing::with_clear_time,
            us(2400),
            us(2401),
            Variant::Ks0066,
            Rule::Busy,
        ),
        (
            Timing::with_power_up_time,
            ms(250),
            ms(251),
            Variant::NoritakeCuU,
            Rule::PowerUp,
        ),
        (
            Timing::with_enable_cycle,
            ns(1199),
            ns(1200),
            Variant::St7066,
            Rule::EnableCycle,
        ),
    ];
    for (set, too_short, enough, variant, rule) in cases {
        let broken = |time| broken_rules(module(variant), set(Timing::SAFE, time));
        assert_eq!(broken(too_short).first(), Some(&rule), "{too_short:?}");
        assert_eq!(broken(enough), [], "{enough:?}");
    }
}

#[test]
fn a_margin_lengthens_each_of_the_five_waits_of_a_byte() {
    let byte_time = |timing| {
        let bench = Bench::new(module(Variant::Ks0066));
        let builder = Lcd::builder(bench.four_bit(), bench.delay());
        let mut lcd = builder.timing(timing).init().unwrap();
        let start = bench.now();
        lcd.write_str("x").unwrap();
        bench.now() - start
    };
    let margin = Duration::from_micros(2);
    assert_eq!(
        byte_time(Timing::SAFE.with_margin(margin)),
        byte_time(Timing::default()) + 5 * margin
    );
}

#[test]
fn settings_that_cannot_work_are_refused_before_a_pin_moves() {
    let bench = Bench::new(module(Variant::Ks0066));
    let builder = || Lcd::builder(bench.four_bit(), bench.delay());
    let refusal = |builder: Builder<_, _>| builder.init().err();
    assert_eq!(
        refusal(builder().geometry(Geometry::C40_R4)),
        Some(Error::NoSecondEnable)
    );
    for geometry in [Geometry::C16_R2, Geometry::C16_R1_SPLIT] {
        let tall = builder().geometry(geometry).font(Font::Dots5x10);
        assert_eq!(refusal(tall), Some(Error::FontNeedsOneLine));
    }
    for timing in [
        Timing::SAFE.with_margin(Duration::from_micros(66)),
        Timing::SAFE.with_enable_cycle(Duration::from_secs(3)),
        Timing::SAFE.with_execution_time(Duration::from_millis(66)),
        Timing::SAFE.with_clear_time(Duration::MAX),
        Timing::SAFE.with_power_up_time(Duration::from_millis(2570)),
    ] {
        assert_eq!(refusal(builder().timing(timing)), Some(Error::TimeTooLong));
    }
    assert_eq!(bench.writes(), 0);

    let longest = Timing::SAFE.with_power_up_time(Duration::from_millis(2500));
    assert_eq!(refusal(builder().timing(longest)), None);
    assert!(bench.now() > Duration::from_millis(2500));
}

#[test]
fn a_vfd_is_dimmed_and_stays_so_through_a_recovery() {
    use Brightness::*;
    for (variant, timing) in [
        (Variant::NoritakeCuU, Timing::NORITAKE_CU_U),
        (Variant::Pt6314, Timing::PT6314),
    ] {
        for (wiring, runner) in WIRINGS.into_iter().zip(RUNNERS.into_iter().cycle()) {
            let bench = Bench::new(module(variant));
            let setup = Setup {
                timing,
                ..Setup::new(Geometry::C16_R2, wiring, runner)
            };
            let (mut lcd, mut screen) = (setup.init(&bench), setup.screen());
            let brightness = || bench.module().chips().next().unwrap().brightness();
            for level in [Quarter, Full, ThreeQuarters, Half] {
                lcd.call(&Call::Brightness(level), &mut screen).unwrap();
                lcd.call(&Call::Text("x".into()), &mut screen).unwrap();
                assert_eq!(brightness(), level);
            }
            assert_eq!(shown(&bench), ["xxxx", ""]);
            bench.inject(sim::Event::Glitch(sim::Glitch::PowerCycle));
            lcd.call(&Call::Recover, &mut screen).unwrap();
            assert_eq!(brightness(), Half);
        }
    }
}

#[test]
fn an_lcd_has_no_brightness() {
    let (_, mut lcd) = lcd(Geometry::C16_R2, Rom::A00);
    assert_eq!(
        lcd.set_brightness(Brightness::Half),
        Err(Error::NoBrightness)
    );
}

#[test]
fn attaching_sends_nothing_and_a_recovery_keeps_the_text() {
    let (bench, mut earlier) = lcd(Geometry::C16_R2, Rom::A00);
    earlier.write_str("left over").unwrap();
    let (bus, delay) = earlier.release();
    let mut attached = None;
    let attach = || attached = Lcd::builder(bus, delay).attach().ok();
    assert_eq!(bytes_sent(&bench, attach), 0);

    let mut lcd = attached.unwrap();
    lcd.recover().unwrap();
    lcd.write_str("L").unwrap();
    assert_eq!(shown(&bench), ["Left over", ""]);
    lcd.reset().unwrap();
    assert_eq!(shown(&bench), ["", ""]);
}

#[test]
fn custom_geometries_that_cannot_work_are_refused() {
    use GeometryError::*;
    for (columns, rows, error) in [
        (0, &[0][..], Size),
        (8, &[], Size),
        (4, &[0, 4, 8, 12, 16], Size),
        (81, &[0], OutsideMemory),
        (16, &[0x19, 0x40], OutsideMemory),
        (16, &[0x00, 0x59], OutsideMemory),
        (16, &[0x00, 0xFF], OutsideMemory),
        (16, &[0x00, 0x40, 0x0F], Overlap),
        (16, &[0x00, 0x4F, 0x40], Overlap),
    ] {
        assert_eq!(Geometry::custom(columns, rows), Err(error), "{rows:?}");
    }
    assert_eq!(Geometry::custom(40, &[0x00, 0x40]), Ok(Geometry::C40_R2));
}

#[test]
fn the_oled_s_longer_lines_are_restored_and_shifted_rightly() {
    let bench = Bench::new(module(Variant::Ws0010));
    let builder = Lcd::builder(bench.four_bit(), bench.delay());
    let mut lcd = builder.timing(Timing::WS0010).init().unwrap();
    let mut screen = lcd.screen();
    screen.write_str("first\nsecond");
    lcd.shift_display(Direction::Right).unwrap();
    lcd.restore(&mut screen).unwrap();
    assert_eq!(shown(&bench), [" first", " second"]);
}

#[test]
fn each_runner_knows_its_geometry_and_makes_a_screen_for_it() {
    let bench = Bench::new(Module::new(Panel::new(20, 4)));
    let builder = || Lcd::builder(bench.four_bit(), bench.delay()).geometry(Geometry::C20_R4);
    let blocking = builder().init().unwrap();
    let awaited = block_on(builder().init_async()).unwrap();
    let polled = builder().init_nb().unwrap();
    let geometries = [blocking.geometry(), awaited.geometry(), polled.geometry()];
    assert_eq!(geometries, [Geometry::C20_R4; 3]);
    let screens = [blocking.screen(), awaited.screen(), polled.screen()];
    assert_eq!(screens.map(|screen| screen.geometry()), geometries);
}
