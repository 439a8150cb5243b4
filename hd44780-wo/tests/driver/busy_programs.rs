//! Programs that heal, time out or change their minds all the time, on a backpack that is not told its clock.

use std::time::Duration;

use hd44780_wo::bus::AsyncBusWith;
use hd44780_wo::bus::i2c::{RgbBacklight, Supply};
use hd44780_wo::sim::{Bench, Event, Line, Panel};
use hd44780_wo::*;
use nb::Error::WouldBlock;

use crate::rig::boards::*;
use crate::rig::plan::*;
use crate::rig::timeout::*;
use crate::rig::*;

fn polled(bench: &Bench) -> (NbLcd<UsualBus, Interruptible>, Screen) {
    let lcd = on_20x4(backpack(wire(bench)), bench).init_nb().unwrap();
    let mut screen = lcd.screen();
    screen.write_str(&PAGE.concat());
    (lcd, screen)
}

fn awaited(bench: &Bench) -> (AsyncLcd<UsualBus, Interruptible>, Screen) {
    let mut lcd = block_on(on_20x4(backpack(wire(bench)), bench).init_async()).unwrap();
    let mut screen = lcd.screen();
    screen.write_str("the first frame");
    block_on(lcd.draw(&mut screen)).unwrap();
    screen.clear();
    screen.write_str(&PAGE.concat());
    (lcd, screen)
}

#[test]
fn no_rate_of_heals_keeps_a_slow_loop_from_finishing_its_draw() {
    for (passes_a_heal, also_polls) in [(1, false), (1, true), (25, true), (100, false)] {
        let bench = backpack_bench();
        let (mut lcd, mut screen) = polled(&bench);
        let finished = (0..400).any(|pass| {
            bench.advance(ms(10));
            if pass % passes_a_heal == 0 {
                lcd.heal(bench.now()).unwrap();
            }
            if also_polls {
                let _ = lcd.poll(bench.now());
            }
            lcd.draw(&mut screen, bench.now()).is_ok()
        });
        assert!(finished, "{passes_a_heal}");
        assert_eq!(shown(&bench), PAGE);
    }
}

#[test]
fn draws_that_time_out_go_on_where_the_last_one_stopped() {
    for mishap in [None, Some(Event::BenchError)] {
        let bench = backpack_bench();
        let (mut lcd, mut screen) = awaited(&bench);
        mishap.inspect(|&event| bench.inject(event));
        let first = within(Duration::from_micros(50), &bench, lcd.draw(&mut screen));
        assert_ne!(first, Some(Ok(())));
        // After an error, the display is also given the time to power up.
        let most = if mishap.is_some() { 4 } else { 2 };
        assert!((0..most).any(|_| within(ms(50), &bench, lcd.draw(&mut screen)) == Some(Ok(()))));
        assert_eq!(bench.module().rows(), PAGE);
    }
}

/// Draws with the same time-out, again and again, on a display that has yet to be started.
fn assert_starts_within<B>(time: Duration, board: Board, bus: impl Fn(sim::I2c) -> B)
where
    B: AsyncBusWith<Interruptible>,
{
    let bench = Bench::new(board.module(Panel::new(20, 4)));
    let mut lcd = on_20x4(bus(wire(&bench)), &bench)
        .init_lazy_async()
        .unwrap();
    let mut screen = lcd.screen();
    screen.write_str(&PAGE.concat());
    within(Duration::from_micros(51_500), &bench, lcd.draw(&mut screen));
    let mut draws = (0..10).map(|_| within(time, &bench, lcd.draw(&mut screen)));
    assert!(
        draws.any(|outcome| matches!(outcome, Some(Ok(())))),
        "{time:?}, {board:?}"
    );
    assert_eq!(bench.module().rows(), PAGE);
}

#[test]
fn no_time_out_from_50_ms_up_cuts_a_start_at_the_same_place_for_ever() {
    for time in (50..76).chain(200..212).map(ms) {
        assert_starts_within(time, Board::St7032, |i2c| I2cBus::st7032(i2c, Supply::V3_3));
        assert_starts_within(time, Board::Aip31068(Some(RGBS[0])), |i2c| {
            I2cBus::aip31068(i2c).with_rgb(RgbBacklight::GROVE, Color::WHITE)
        });
    }
}

#[test]
fn a_setting_whose_future_is_dropped_during_a_start_takes_effect_with_the_next_call() {
    let bench = backpack_bench();
    let mut lcd = on_20x4(backpack(wire(&bench)), &bench)
        .init_lazy_async()
        .unwrap();
    assert_eq!(within(ms(20), &bench, lcd.write_str("a")), None);
    assert_eq!(within(ms(20), &bench, lcd.set_backlight(Switch::Off)), None);
    block_on(lcd.write_str("b")).unwrap();
    assert_eq!(bench.level(Line::Backlight), false.into());
}

#[test]
fn a_mere_drop_is_no_reason_to_wait_for_power_or_to_send_everything() {
    let bench = backpack_bench();
    let (mut lcd, mut screen) = awaited(&bench);
    block_on(lcd.draw(&mut screen)).unwrap();
    screen.set_position(Position::new(0, 0)).unwrap();
    screen.write_str("W");
    assert_eq!(
        within(Duration::from_micros(300), &bench, lcd.draw(&mut screen)),
        None
    );
    assert_eq!(within(ms(25), &bench, lcd.draw(&mut screen)), Some(Ok(())));
    assert_eq!(bench.module().rows()[0], PAGE[0].replace('F', "W"));
}

#[test]
fn rows_that_change_faster_than_they_are_drawn_do_not_starve_the_last() {
    let bench = backpack_bench();
    let (mut lcd, mut screen) = awaited(&bench);
    for letter in "ABCDEF".chars() {
        screen.set_position(Position::new(0, 0)).unwrap();
        screen.write_str(&letter.to_string().repeat(60));
        within(ms(35), &bench, lcd.draw(&mut screen));
    }
    assert_eq!(bench.module().rows()[3], PAGE[3]);
}

#[test]
fn a_clear_that_was_dropped_is_not_counted_on() {
    for microseconds in (50..700).step_by(50) {
        let bench = backpack_bench();
        let (mut lcd, mut screen) = awaited(&bench);
        assert_eq!(
            within(Duration::from_micros(microseconds), &bench, lcd.clear()),
            None
        );
        screen.clear();
        block_on(lcd.draw(&mut screen)).unwrap();
        assert_eq!(bench.module().rows().concat().trim(), "");
    }
}

#[test]
fn one_draw_shows_the_cursor_and_the_backlight_and_the_cursor_never_wanders() {
    let bench = backpack_bench();
    let (mut lcd, mut screen) = polled(&bench);
    let mut resting = Vec::new();
    for (cell, backlight) in [
        (Position::new(3, 1), Switch::Off),
        (Position::new(19, 3), Switch::On),
    ] {
        screen.set_cursor(cell, CursorStyle::Blink).unwrap();
        screen.set_backlight(backlight);
        let mut seen = Vec::new();
        while lcd.draw(&mut screen, bench.now()) == Err(WouldBlock) {
            bench.advance(ms(1));
            seen.push(bench.module().cursors());
        }
        let before = std::mem::replace(&mut resting, bench.module().cursors());
        assert_eq!(Vec::from_iter(resting.iter().map(|it| it.position)), [cell]);
        assert!(
            seen.iter()
                .all(|it| it.is_empty() || *it == before || *it == resting)
        );
        assert_eq!(
            bench.level(Line::Backlight),
            (backlight == Switch::On).into()
        );
        screen.clear();
        screen.write_str("Another page, of two rows");
    }
}

#[test]
fn a_screen_carries_the_cursor_and_the_backlight_on_every_board() {
    for plan in plans(&boards(), &[Pace::told(100)], &RUNNERS) {
        let (mut carried, mut called) = (plan.blank(), plan.blank());
        let cell = Position::new(5, plan.settings.geometry.rows() - 1);
        carried
            .screen
            .set_cursor(cell, CursorStyle::Underline)
            .unwrap();
        carried.screen.set_backlight(Switch::Off);
        carried.call(Call::Draw).unwrap();
        called.call(Call::Position(cell)).unwrap();
        called.call(Call::Cursor(CursorStyle::Underline)).unwrap();
        let _has_no_backlight = called.call(Call::Backlight(Switch::Off));
        assert_eq!(carried.state(), called.state(), "{plan:?}");

        carried.screen.clear();
        carried.call(Call::Draw).unwrap();
        assert_eq!(carried.bench.module().cursors(), [], "{plan:?}");
    }
}

#[test]
fn a_loop_that_sets_the_same_modes_on_each_pass_comes_to_its_end() {
    let bench = backpack_bench();
    let (mut lcd, mut screen) = polled(&bench);
    let mut pass = |now| {
        lcd.draw(&mut screen, now)?;
        lcd.set_position(Position::new(2, 2), now)?;
        lcd.set_cursor_style(CursorStyle::Blink, now)?;
        lcd.set_backlight(Switch::On, now)
    };
    assert!((0..400).any(|_| {
        bench.advance(ms(10));
        pass(bench.now()).is_ok()
    }));
    assert_eq!(shown(&bench), PAGE);
}

#[test]
fn a_recovery_that_failed_does_not_lose_the_shift() {
    for plan in plans(&[Board::Backpack(USUAL)], &[Pace::untold(100)], &RUNNERS) {
        let mut clean = plan.scene();
        clean.call(Call::Draw).unwrap();
        for (byte, heals) in (0..60).zip((1..6).cycle()) {
            let mut scene = plan.scene();
            scene.bench.inject_after(byte, Event::BenchError);
            if scene.call(Call::Recover).is_ok() {
                assert!(byte > 40);
                break;
            }
            for _ in 0..heals {
                scene.lcd.heal(&mut scene.screen).unwrap();
            }
            scene.call(Call::Draw).unwrap();
            assert_eq!(scene.state(), clean.state(), "at byte {byte}, {plan:?}");
        }
    }
}

/// Draws until that works. The display is plugged in `after` so long, even in the middle of a wait.
fn draw_until_plugged_in(bench: &Bench, after: Duration, mut draw: impl FnMut() -> bool) {
    bench.inject(Event::Unplug);
    while !draw() {
        assert!(bench.now() < after + ms(2_000));
        bench.advance(ms(1));
        if bench.now() >= after {
            bench.inject(Event::PlugIn);
        }
    }
    assert!(bench.now() > after);
    assert_eq!(bench.module().rows(), PAGE);
}

#[test]
fn a_display_that_is_plugged_in_late_shows_the_screen() {
    let mut screen = Screen::new(Geometry::C20_R4, Rom::A00, Font::Dots5x8);
    screen.write_str(&PAGE.concat());
    for after in [ms(1), ms(130)] {
        let bench = backpack_bench();
        let mut lcd = on_20x4(backpack(wire(&bench)), &bench).init_lazy().unwrap();
        draw_until_plugged_in(&bench, after, || lcd.draw(&mut screen).is_ok());

        let bench = backpack_bench();
        let mut lcd = on_20x4(backpack(wire(&bench)), &bench)
            .init_lazy_async()
            .unwrap();
        draw_until_plugged_in(&bench, after, || block_on(lcd.draw(&mut screen)).is_ok());

        let bench = backpack_bench();
        let (mut lcd, _) = polled(&bench);
        draw_until_plugged_in(&bench, after, || lcd.draw(&mut screen, bench.now()).is_ok());
    }
}

#[test]
fn a_controller_has_to_answer_before_it_is_waited_for() {
    let bench = Bench::new(Board::St7032.module(Panel::new(20, 4)));
    let mut lcd = on_20x4(I2cBus::st7032(wire(&bench), Supply::V5), &bench)
        .init_lazy()
        .unwrap();
    bench.inject(Event::Unplug);
    assert!(matches!(
        lcd.write_str("lost"),
        Err(Error::NoAnswer { address: 0x3E, .. })
    ));
    // So no call blocks for long, and no module is plugged in during a wait.
    assert!(bench.now() < ms(1));
    bench.inject(Event::PlugIn);
    lcd.write_str("found").unwrap();
    assert_eq!(shown(&bench)[0], "found");
}
