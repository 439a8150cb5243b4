//! Contrast, booster, brightness, colour, ROM and backlight, and that they outlast a power cut.

use std::cell::Cell;
use std::time::Duration;

use embedded_hal::digital::PinState;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use hd44780_wo::bus::Polarity;
use hd44780_wo::bus::i2c::Supply;
use hd44780_wo::sim::{Bench, Chip, Event, Glitch, Line, Mask, Panel};
use hd44780_wo::*;

use crate::rig::boards::*;
use crate::rig::plan::*;
use crate::rig::*;

fn under_each_runner(board: Board) -> Vec<Plan> {
    plans(&[board], &[Pace::told(400)], &RUNNERS)
}

fn chip(bench: &Bench) -> Chip {
    bench.module().chips().next().unwrap().clone()
}

/// Checks a setting now, and after each way of bringing back a module that lost power.
#[track_caller]
fn assert_lasts<T: PartialEq + std::fmt::Debug>(
    scene: &mut Scene,
    read: impl Fn(&Bench) -> T,
    expected: T,
) {
    assert_eq!(read(&scene.bench), expected);
    for call in [
        Some(Call::Recover),
        Some(Call::Restore),
        Some(Call::Reset),
        None,
    ] {
        assert_eq!(scene.bench.module().violations(), []);
        scene.bench.inject(Event::Glitch(Glitch::PowerCycle));
        scene.bench.advance(Duration::from_secs(1));
        match &call {
            Some(call) => scene.call(call.clone()).unwrap(),
            None => scene.heal().unwrap(),
        }
        assert_eq!(read(&scene.bench), expected, "after {call:?}");
    }
    // Healing does not wait for an ST7032 to settle.
    scene.bench.advance(Duration::from_secs(1));
    scene.bench.clear_violations();
}

#[test]
fn the_contrast_spans_the_range_of_each_chip() {
    for (board, first, levels) in [
        (Board::St7032, 35, [(0, 0), (30, 19), (100, 63), (255, 63)]),
        (
            Board::Us2066,
            128,
            [(0, 0), (20, 51), (100, 255), (255, 255)],
        ),
    ] {
        for plan in under_each_runner(board) {
            let mut scene = plan.blank();
            assert_eq!(chip(&scene.bench).contrast_register(), Some(first));
            for (percent, level) in levels {
                scene.call(text("a")).unwrap();
                scene
                    .call(Call::Contrast(Contrast::from_percent(percent)))
                    .unwrap();
                scene.call(text("b")).unwrap();
                assert_eq!(shown(&scene.bench)[0], "ab");
                assert_lasts(
                    &mut scene,
                    |bench| chip(bench).contrast_register(),
                    Some(level),
                );
            }
        }
    }
}

#[test]
fn a_us2066_takes_a_brightness() {
    use Brightness::*;
    for plan in under_each_runner(Board::Us2066) {
        let mut scene = plan.blank();
        for (brightness, level) in [
            (Quarter, 64),
            (Half, 128),
            (ThreeQuarters, 191),
            (Full, 255),
        ] {
            scene.call(Call::Brightness(brightness)).unwrap();
            assert_lasts(
                &mut scene,
                |bench| chip(bench).contrast_register(),
                Some(level),
            );
        }
    }
}

#[test]
fn the_bus_says_what_contrast_and_booster_to_start_with() {
    let (contrast, clock) = (Contrast::from_percent(20), sim::Clock::from_khz(400));
    let settings = Settings::new(Geometry::C16_R2, Runner::Blocking);
    let read = |bench: &Bench| (chip(bench).contrast_register(), chip(bench).booster());
    for (supply, booster) in [(Supply::V3_3, Switch::On), (Supply::V5, Switch::Off)] {
        let bench = Bench::new(Board::St7032.module(Panel::new(16, 2)));
        let bus = I2cBus::st7032(bench.i2c(clock), supply).with_contrast(contrast);
        let mut scene = Scene::blank(settings.start(bus, bench.delay(), &bench).unwrap(), bench);
        assert_lasts(&mut scene, read, (Some(13), Some(booster)));
        scene
            .call(Call::Contrast(Contrast::from_percent(100)))
            .unwrap();
        assert_eq!(read(&scene.bench), (Some(63), Some(booster)));
    }

    let bench = Bench::new(Board::Us2066.module(Panel::new(16, 2)));
    let bus = I2cBus::us2066(bench.i2c(clock), 0x3D).with_contrast(contrast);
    let mut scene = Scene::blank(settings.start(bus, bench.delay(), &bench).unwrap(), bench);
    assert_lasts(&mut scene, read, (Some(51), None));
}

#[test]
fn a_us2066_is_switched_to_the_rom_that_is_named() {
    for (rom, mask, sample) in [
        (None, Mask::Us2066A, "$5 @ [a_b] ñ"),
        (Some(Rom::Us2066A), Mask::Us2066A, "$5 @ [a_b] ñ"),
        (Some(Rom::Us2066B), Mask::Us2066B, "$5 @ ЖЯ é"),
        (Some(Rom::Us2066C), Mask::Us2066C, "$5 @ ｱｲ ä"),
    ] {
        for plan in under_each_runner(Board::Us2066) {
            let mut scene = plan.with(|settings| settings.rom = rom).blank();
            scene.call(text(sample)).unwrap();
            assert_eq!(shown(&scene.bench)[0], sample);
            assert_lasts(&mut scene, |bench| bench.module().mask(), mask);
        }
    }
}

#[test]
fn an_st7032_is_written_in_its_own_rom() {
    let mut scene = under_each_runner(Board::St7032)[0].blank();
    scene.call(text("Çà, é ½°")).unwrap();
    assert_eq!(shown(&scene.bench)[0], "Çà, é ½°");
}

#[test]
fn an_rgb_backlight_keeps_its_colour_while_it_is_off() {
    let color = |bench: &Bench| bench.module().color().unwrap();
    for plan in RGBS
        .into_iter()
        .flat_map(|rgb| under_each_runner(Board::Aip31068(Some(rgb))))
    {
        let mut scene = plan.blank();
        assert_lasts(&mut scene, color, FIRST_COLOR);
        for (call, [red, green, blue]) in [
            (Call::Color(Color::new(1, 128, 255)), [1, 128, 255]),
            (Call::Backlight(Switch::Off), [0; 3]),
            (Call::Color(Color::new(9, 7, 5)), [0; 3]),
            (Call::Backlight(Switch::On), [9, 7, 5]),
        ] {
            scene.call(call).unwrap();
            assert_lasts(&mut scene, color, Color::new(red, green, blue));
        }
    }
}

fn is_lit(board: Board, bench: &Bench) -> bool {
    match board.backpack() {
        Some(backpack) => {
            bench.level(Line::Backlight) == PinState::from(backpack.lit == Polarity::ActiveHigh)
        }
        None => bench.module().color() != Some(Color::new(0, 0, 0)),
    }
}

fn boards_with_a_backlight() -> Vec<Board> {
    let coloured = RGBS.map(|rgb| Board::Aip31068(Some(rgb)));
    [&NAMED.map(Board::Backpack)[..], &backpacks(), &coloured].concat()
}

#[test]
fn reset_and_recovery_leave_the_backlight_as_it_is() {
    for plan in boards_with_a_backlight()
        .into_iter()
        .flat_map(under_each_runner)
    {
        let mut scene = plan
            .with(|settings| settings.backlight = Switch::Off)
            .blank();
        assert_lasts(&mut scene, |bench| is_lit(plan.board, bench), false);
        scene.call(Call::Backlight(Switch::On)).unwrap();
        assert_lasts(&mut scene, |bench| is_lit(plan.board, bench), true);
    }
}

/// Cuts the start off after each byte in turn, which shows every state that the light goes through.
#[test]
fn a_dark_start_never_lights_the_backlight() {
    for plan in plans(
        &boards_with_a_backlight(),
        &[Pace::told(100)],
        &[Runner::Blocking],
    ) {
        let plan = plan.with(|settings| settings.backlight = Switch::Off);
        // Some expanders light it from power-up until they are first written.
        let mut has_been_dark = false;
        for byte in 0.. {
            let bench = plan.bench();
            bench.inject_after(byte, Event::LostAcknowledge);
            let has_started = plan.start(&bench).is_ok();
            let is_lit = is_lit(plan.board, &bench);
            assert!(!(is_lit && has_been_dark), "at byte {byte}, {plan:?}");
            has_been_dark |= !is_lit;
            assert!(has_been_dark || byte < 20, "{plan:?}");
            if has_started {
                break;
            }
        }
    }
}

#[test]
fn a_dark_start_on_pins_never_lights_the_backlight() {
    for write in 0.. {
        let bench = Bench::new(sim::Module::new(Panel::new(16, 2)));
        bench.inject_after(write, Event::LostAcknowledge);
        let bus =
            (bench.four_bit()).with_backlight(bench.pin(Line::Backlight), Polarity::ActiveHigh);
        let started = Lcd::builder(bus, bench.delay())
            .backlight(Switch::Off)
            .init();
        assert_eq!(bench.level(Line::Backlight), PinState::Low);
        if let Ok(mut lcd) = started {
            // The fault that the start did not get to is met by the first of these.
            lcd.reset().unwrap_err();
            lcd.reset().unwrap();
            assert_eq!(bench.level(Line::Backlight), PinState::Low);
            break;
        }
    }
}

/// Looks at the colour after each transaction.
struct Watching<'a>(&'a Bench, &'a Cell<Option<Color>>);

impl ErrorType for Watching<'_> {
    type Error = ErrorKind;
}

impl I2c for Watching<'_> {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        self.0
            .i2c(sim::Clock::from_khz(400))
            .transaction(address, all)?;
        assert!(
            self.1
                .get()
                .is_none_or(|steady| self.0.module().color() == Some(steady))
        );
        Ok(())
    }
}

#[test]
fn healing_does_not_make_an_rgb_backlight_flicker() {
    for rgb in RGBS {
        let bench = Bench::new(Board::Aip31068(Some(rgb)).module(Panel::new(16, 2)));
        let steady = Cell::new(None);
        let bus = I2cBus::aip31068(Watching(&bench, &steady)).with_rgb(rgb.backlight, Color::WHITE);
        let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
        let mut screen = lcd.screen();
        steady.set(Some(Color::WHITE));
        while lcd.heal(&mut screen).unwrap() == Healing::Unfinished {}
    }
}
