//! What is particular to the polled and the async runner.

use std::time::Duration;

use hd44780_wo::sim::{Bench, Event, Module, Panel};
use hd44780_wo::*;
use nb::Error::WouldBlock;

use crate::rig::*;

#[test]
fn a_poll_waits_only_for_e_pulses() {
    let bench = Bench::new(Module::new(Panel::new(40, 4)));
    let bus = (bench.four_bit()).with_second_enable(bench.pin(sim::Line::SecondEnable));
    let builder = Lcd::builder(bus, bench.delay()).geometry(Geometry::C40_R4);
    let mut lcd = builder.init_nb().unwrap();
    let mut screen = lcd.screen();
    screen.write_str("é\n2\n3\n€");
    loop {
        let start = bench.now();
        let progress = lcd.draw(&mut screen, start);
        // Two pulses to each of two controllers, at 1.2 µs a cycle.
        assert!(bench.now() - start < Duration::from_micros(5));
        if progress != Err(WouldBlock) {
            break;
        }
        bench.advance(Duration::from_micros(10));
    }
    assert_eq!(shown(&bench), ["é", "2", "3", "€"]);
}

/// Starts a display on a slow I²C bus and writes to it, polling at random against `clock`.
fn run_on_clock(clock: impl Fn(Duration) -> Duration, seed: u64) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let bus = Pcf8574::new(bench.backpack(), 0x27);
    let mut lcd = Lcd::builder(bus, bench.delay()).init_nb().unwrap();
    let mut now = || {
        assert!(bench.now() < Duration::from_secs(60), "it never ends");
        bench.advance(Duration::from_micros(1 << rng.u8(..11)));
        clock(bench.now())
    };
    for character in "abcdefghij".chars() {
        nb::block!(lcd.clear(now())).unwrap();
        nb::block!(lcd.write_char(character, now())).unwrap();
    }
    nb::block!(lcd.poll(now())).unwrap();
    assert_eq!(shown(&bench), ["j", ""]);
}

#[test]
fn a_coarse_clock_never_cuts_a_wait_short() {
    for (seed, tick_us) in (0..30).zip([1_000, 3_000, 20_000].into_iter().cycle()) {
        let ticks = |time: Duration| time.as_micros() as u64 / tick_us;
        run_on_clock(|time| Duration::from_micros(ticks(time) * tick_us), seed);
    }
}

#[test]
fn a_clock_may_wrap_even_within_a_wait() {
    for seed in 0..10 {
        let wrapped = |time: Duration| (time.as_micros() as u64 + 997 * seed) % 10_000;
        run_on_clock(|time| Duration::from_micros(wrapped(time)), seed);
    }
}

#[test]
fn a_polled_start_that_fails_begins_again() {
    for write in 0..60 {
        let (bench, mut earlier) = lcd(Geometry::C16_R2, Rom::A00);
        earlier.write_str("left over").unwrap();
        let (bus, delay) = earlier.release();
        let mut lcd = Lcd::builder(bus, delay).init_nb().unwrap();
        let now = || {
            bench.advance(Duration::from_micros(500));
            bench.now()
        };
        bench.inject_after(write, Event::BenchError);
        assert!(matches!(nb::block!(lcd.poll(now())), Err(Error::Bus(_))));
        nb::block!(lcd.write_char('x', now())).unwrap();
        nb::block!(lcd.poll(now())).unwrap();
        assert_eq!(shown(&bench), ["x", ""]);
    }
}

#[test]
fn a_screen_may_change_while_it_is_drawn() {
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let mut lcd = Lcd::builder(bench.four_bit(), bench.delay())
        .init_nb()
        .unwrap();
    let mut screen = lcd.screen();
    for round in 0..2_000 {
        screen.clear();
        screen.write_str(["àáâãèé\nêë", "\nżółwćę", "ěšč plain"][round / 7 % 3]);
        bench.advance(Duration::from_micros(100));
        assert_ne!(
            lcd.draw(&mut screen, bench.now())
                .map_err(|e| e == WouldBlock),
            Err(false)
        );
    }
    screen.clear();
    screen.write_str("żółw");
    while lcd.draw(&mut screen, bench.now()).is_err() {
        bench.advance(Duration::from_micros(100));
    }
    assert_eq!(shown(&bench), ["żółw", ""]);
}

#[test]
fn async_write_formats_text_of_any_length() {
    for length in [0, 23, 24, 25, 48, 80] {
        let bench = Bench::new(Module::new(Panel::new(40, 2)));
        let builder = Lcd::builder(bench.four_bit(), bench.delay()).geometry(Geometry::C40_R2);
        let mut lcd = block_on(builder.init_async()).unwrap();
        let text: String = "0123456789°".chars().cycle().take(length).collect();
        block_on(async { write!(lcd, "{text}").await }).unwrap();
        assert_eq!(shown(&bench).concat(), text);

        let failing = std::fmt::from_fn(|_| Err(std::fmt::Error));
        let outcome = block_on(async { write!(lcd, "{text}{failing}").await });
        assert_eq!(outcome, Err(Error::Format));
    }
}

#[test]
fn a_cell_that_never_rests_does_not_starve_the_others() {
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let mut lcd = Lcd::builder(bench.four_bit(), bench.delay())
        .init_nb()
        .unwrap();
    let mut screen = lcd.screen();
    let sprite = screen.pin(&pattern(0)).unwrap();
    screen.write_str("\nALARM ");
    screen.write_pinned(&sprite);
    for tick in 0..500_u16 {
        screen
            .text(screen::Area::row(0), screen::Align::Left, tick)
            .unwrap();
        screen.animate(&sprite, &pattern(tick as u8 % 31));
        bench.advance(Duration::from_millis(1));
        assert_eq!(lcd.draw(&mut screen, bench.now()), Err(WouldBlock));
    }
    assert_eq!(shown(&bench)[1], "ALARM ▒");
}

#[test]
fn a_draw_that_was_left_off_notices_a_direct_write() {
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let mut lcd = Lcd::builder(bench.four_bit(), bench.delay())
        .init_nb()
        .unwrap();
    let now = || {
        bench.advance(Duration::from_micros(500));
        bench.now()
    };
    let mut screen = lcd.screen();
    screen.write_str("a screen");
    while !bench.module().rows()[0].starts_with("a sc") {
        assert_eq!(lcd.draw(&mut screen, now()), Err(WouldBlock));
    }
    nb::block!(lcd.write_char('!', now())).unwrap();
    nb::block!(lcd.draw(&mut screen, now())).unwrap();
    assert_eq!(shown(&bench), ["a screen", ""]);
}

#[test]
fn another_task_may_move_rs_whenever_the_async_driver_waits() {
    use embedded_hal::digital::OutputPin;
    use std::task::{Context, Waker};

    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let mut task = std::pin::pin!(async {
        let builder = Lcd::builder(bench.four_bit(), bench.delay());
        let mut lcd = builder.init_async().await.unwrap();
        lcd.write_str("shared\npin").await.unwrap();
    });
    let mut rng = fastrand::Rng::with_seed(14);
    while (task.as_mut().poll(&mut Context::from_waker(Waker::noop()))).is_pending() {
        bench
            .pin(sim::Line::Rs)
            .set_state(rng.bool().into())
            .unwrap();
    }
    assert_eq!(shown(&bench), ["shared", "pin"]);
}
