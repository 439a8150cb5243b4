//! While the program keeps drawing, the glass catches up: any mix of faults, under each runner.
//!
//! The program is the one that the README describes. It draws every 10 ms and heals four times a second.

use std::time::Duration;

use fastrand::Rng;
use hd44780_wo::bus::i2c::{Clock, Supply};
use hd44780_wo::bus::{AsyncBusWith, Bus, PinMap};
use hd44780_wo::sim::{Bench, Event, Glitch, Module, Panel};
use hd44780_wo::*;

use crate::rig::boards::*;
use crate::rig::timeout::*;
use crate::rig::*;

/// The README's promise.
const TIME_TO_CATCH_UP: Duration = Duration::from_secs(20);
const CURSOR: Position = Position::new(7, 2);

#[derive(Debug, Clone, Copy, PartialEq)]
enum Task {
    Draw,
    Heal,
}

/// Makes one call, and says whether it succeeded.
type Program = Box<dyn FnMut(Task, &mut Screen) -> bool>;

fn program<B>(runner: Runner, bus: B, bench: &Bench, seed: u64) -> (Program, Screen)
where
    B: Bus + AsyncBusWith<Interruptible> + 'static,
{
    let (builder, bench) = (on_20x4(bus, bench), bench.clone());
    match runner {
        Runner::Blocking => {
            let mut lcd = builder.init_lazy().unwrap();
            let screen = lcd.screen();
            let call = move |task, screen: &mut Screen| match task {
                Task::Draw => lcd.draw(screen).is_ok(),
                Task::Heal => lcd.heal(screen).is_ok(),
            };
            (Box::new(call), screen)
        }
        Runner::Polled => {
            let mut lcd = builder.init_nb().unwrap();
            let screen = lcd.screen();
            let call = move |task, screen: &mut Screen| match task {
                Task::Draw => lcd.draw(screen, bench.now()).is_ok(),
                Task::Heal => lcd.heal(bench.now()).is_ok(),
            };
            (Box::new(call), screen)
        }
        Runner::Async => {
            let mut lcd = builder.init_lazy_async().unwrap();
            let (screen, mut rng, mut calls) = (lcd.screen(), Rng::with_seed(seed), [0; 2]);
            let call = move |task, screen: &mut Screen| {
                // Every other call of each kind gets its 50 ms. The others get anything less.
                calls[task as usize] += 1;
                let time = match calls[task as usize] % 2 {
                    0 => ms(50),
                    _ => Duration::from_micros(1 << rng.u8(..16)),
                };
                let outcome = match task {
                    Task::Draw => within(time, &bench, lcd.draw(screen)),
                    Task::Heal => within(time, &bench, async { lcd.heal(screen).await.map(drop) }),
                };
                matches!(outcome, Some(Ok(())))
            };
            (Box::new(call), screen)
        }
    }
}

fn random_fault(rng: &mut Rng, bench: &Bench) {
    let events = [
        Event::BenchError,
        Event::LostAcknowledge,
        Event::Unplug,
        Event::PlugIn,
        Event::PlugIn,
        Event::Glitch(Glitch::PowerCycle),
        Event::Glitch(Glitch::ExpanderReset),
        Event::Glitch(Glitch::ExtraPulse),
    ];
    match (rng.choice(events).unwrap(), rng.bool()) {
        (event @ (Event::Unplug | Event::PlugIn), _) | (event, true) => bench.inject(event),
        (event, false) => bench.inject_after(rng.u64(..12), event),
    }
}

fn check<B>(runner: Runner, seed: u64, module: Module, bus: impl Fn(&Bench) -> B)
where
    B: Bus + AsyncBusWith<Interruptible> + 'static,
{
    let (bench, mut rng) = (Bench::new(module), Rng::with_seed(seed));
    if rng.bool() {
        bench.inject(Event::Unplug);
    }
    let (mut call, mut screen) = program(runner, bus(&bench), &bench, seed);
    let mut next_heal = Duration::ZERO;
    let mut pass = |screen: &mut Screen| {
        if bench.now() >= next_heal {
            next_heal = bench.now() + ms(250);
            call(Task::Heal, screen);
        }
        bench.advance(ms(10));
        call(Task::Draw, screen)
    };

    let passes_a_fault = 1 << rng.u8(..7);
    while bench.now() < Duration::from_secs(3) {
        if rng.u8(..passes_a_fault) == 0 {
            random_fault(&mut rng, &bench);
        }
        let cell = Position::new(rng.u8(..20), rng.u8(..4));
        screen.set_position(cell).unwrap();
        screen.write_char(
            rng.choice("ab7 żółwćęšč".chars().collect::<Vec<_>>())
                .unwrap(),
        );
        pass(&mut screen);
    }

    bench.inject(Event::PlugIn);
    screen.clear();
    screen.write_str("żółwćęšč€");
    screen.set_position(Position::new(0, 1)).unwrap();
    screen.write_str(&PAGE[1..].concat());
    screen.set_cursor(CURSOR, CursorStyle::Underline).unwrap();
    // The same screen on a display to which nothing has happened.
    let untroubled = Bench::new(bench.module());
    untroubled.advance(bench.now());
    untroubled.inject(Event::Glitch(Glitch::PowerCycle));
    let mut lcd = on_20x4(bus(&untroubled), &untroubled).init().unwrap();
    lcd.draw(&mut screen.clone()).unwrap();
    let picture = |module: Module| (cells(&module), module.cursors());
    let expected = picture(untroubled.module());
    assert_eq!(untroubled.module().rows()[3], PAGE[3]);

    let deadline = bench.now() + TIME_TO_CATCH_UP;
    while bench.now() < deadline {
        pass(&mut screen);
    }
    // It stays right, though heals and drops go on.
    let mut draws_finished = 0;
    while bench.now() < deadline + Duration::from_secs(6) {
        if pass(&mut screen) {
            draws_finished += 1;
            assert_eq!(picture(bench.module()), expected, "{runner:?}, seed {seed}");
        }
    }
    assert!(draws_finished > 0, "{runner:?}, seed {seed}");
}

fn catches_up(runner: Runner) {
    let panel = Panel::new(20, 4);
    let module = |board: Board| board.module(panel);
    for seed in 0..6 {
        check(runner, seed, module(Board::Backpack(USUAL)), |bench| {
            backpack(wire(bench))
        });
        check(
            runner,
            seed + 100,
            module(Board::Backpack(USUAL)),
            |bench| backpack(wire(bench)).with_clock(Clock::from_khz(100)),
        );
    }
    for seed in 0..3 {
        check(
            runner,
            seed + 200,
            module(Board::Backpack(ADAFRUIT_I2C)),
            |bench| I2cBus::mcp23008(wire(bench), EXPANDER_ADDRESS, PinMap::ADAFRUIT_I2C),
        );
        check(runner, seed + 300, module(Board::St7032), |bench| {
            I2cBus::st7032(wire(bench), Supply::V3_3)
        });
        check(runner, seed + 400, Module::new(panel), Bench::four_bit);
    }
}

#[test]
fn the_blocking_runner_catches_up() {
    catches_up(Runner::Blocking);
}

#[test]
fn the_async_runner_catches_up() {
    catches_up(Runner::Async);
}

#[test]
fn the_polled_runner_catches_up() {
    catches_up(Runner::Polled);
}
