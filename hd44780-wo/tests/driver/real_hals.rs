//! Delays and I²C masters that behave as some real HALs do. docs/hals.md names the versions.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{High, Low};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use hd44780_wo::bus::i2c::Clock;
use hd44780_wo::bus::{Bus, Hc595, PinMap};
use hd44780_wo::instruction::{Hd44780, LineMode};
use hd44780_wo::sim::{self, Bench, Event, Module, Panel};
use hd44780_wo::*;

use crate::rig::boards::*;
use crate::rig::plan::*;
use crate::rig::timeout::*;
use crate::rig::*;

/// The timer delay of stm32f1xx-hal: `delay_ns` takes microseconds, and 1 µs is no wait at all.
struct Stm32Timer(Bench);

impl DelayNs for Stm32Timer {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.0
            .advance(Duration::from_micros(if us > 1 { us.into() } else { 0 }));
    }
}

/// rp2040-hal's `Timer` and esp-hal's `Delay`: they count the ticks of a clock that runs all the time.
struct Ticking(Bench);

impl DelayNs for Ticking {
    fn delay_ns(&mut self, ns: u32) {
        let end =
            Duration::from_micros(self.0.now().as_micros() as u64 + u64::from(ns.div_ceil(1_000)));
        self.0.advance(end.saturating_sub(self.0.now()));
    }
}

/// Gives the time of the start, and that of a character.
fn greet(bus: impl Bus, delay: impl DelayNs, bench: &Bench) -> (Duration, Duration) {
    let mut lcd = Lcd::builder(bus, delay).init().unwrap();
    let started = bench.now();
    lcd.write_str("Hello, you").unwrap();
    assert_eq!(shown(bench), ["Hello, you", ""]);
    (started, (bench.now() - started) / 10)
}

#[test]
fn a_delay_that_takes_nanoseconds_for_microseconds_is_usable() {
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let (start, character) = greet(bench.four_bit(), Stm32Timer(bench.clone()), &bench);
    assert!(
        start < ms(80) && character < ms(2),
        "{start:?}, {character:?}"
    );

    // On I²C it costs nothing.
    let [exact, timer] =
        [(); 2].map(|()| Bench::new(Board::Backpack(USUAL).module(Panel::new(16, 2))));
    let expected = greet(backpack(wire(&exact)), exact.delay(), &exact);
    assert_eq!(
        greet(backpack(wire(&timer)), Stm32Timer(timer.clone()), &timer),
        expected
    );
}

#[test]
fn a_delay_that_ends_up_to_a_tick_early_cuts_no_time_short() {
    // The pins' time decides where in a tick each wait begins.
    for pin_ns in (0..1_000).step_by(7) {
        let bench = |module| Bench::new(module).with_pin_time(Duration::from_nanos(pin_ns));
        let [four, eight, bare] = [(); 3].map(|()| bench(Module::new(Panel::new(16, 2))));
        greet(four.four_bit(), Ticking(four.clone()), &four);
        greet(eight.eight_bit(), Ticking(eight.clone()), &eight);
        let mut lcd = Hd44780::init(bare.four_bit(), Ticking(bare.clone()), LineMode::Two).unwrap();
        lcd.write_data(b"Hello").unwrap();
        assert_eq!(shown(&bare), ["Hello", ""]);
    }
    let bench = Bench::new(Board::Backpack(ADAFRUIT_SPI).module(Panel::new(16, 2)));
    let bus = Hc595::new(
        bench.spi(sim::Clock::from_khz(30_000)),
        PinMap::ADAFRUIT_SPI,
    );
    greet(bus, Ticking(bench.clone()), &bench);
}

#[test]
fn a_clock_that_is_a_ninth_faster_than_its_name_overruns_nothing() {
    for khz in [100, 130, 400] {
        let bench = backpack_bench();
        let bus = backpack(bench.i2c(sim::Clock::from_khz(khz * 10 / 9)))
            .with_clock(Clock::from_khz(khz));
        on_20x4(bus, &bench)
            .init()
            .unwrap()
            .write_str(&PAGE.concat())
            .unwrap();
        assert_eq!(shown(&bench), PAGE, "{khz}");

        let bench = Bench::new(Board::Aip31068(None).module(Panel::new(20, 4)));
        let bus = I2cBus::aip31068(bench.i2c(sim::Clock::from_khz(khz * 10 / 9)));
        let mut lcd = on_20x4(bus.with_clock(Clock::from_khz(khz)), &bench)
            .init()
            .unwrap();
        lcd.write_str(&PAGE.concat()).unwrap();
        assert_eq!(shown(&bench), PAGE, "{khz}");
    }
}

/// What every model of a master here is made of: a function from a write to its outcome.
struct Master<F>(F);

impl<F> ErrorType for Master<F> {
    type Error = ErrorKind;
}

impl<F: FnMut(u8, &[u8]) -> Result<(), ErrorKind>> I2c for Master<F> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = operations else {
            panic!("the driver never reads");
        };
        self.0(address, bytes)
    }
}

impl<F: FnMut(u8, &[u8]) -> Result<(), ErrorKind>> embedded_hal_async::i2c::I2c for Master<F> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        // A master that is to be cut off here never comes back.
        match I2c::transaction(self, address, operations) {
            Err(ErrorKind::Other) => std::future::pending().await,
            outcome => outcome,
        }
    }
}

/// rp2040-hal reports a missing acknowledge on no write, so no error tells of a display that was away.
#[test]
fn on_a_master_that_reports_no_error_healing_finds_a_display() {
    let bench = backpack_bench();
    let mut i2c = wire(&bench);
    let deaf = Master(move |address, bytes: &[u8]| i2c.write(address, bytes).or(Ok(())));
    bench.inject(Event::Unplug);
    let mut lcd = on_20x4(backpack(deaf), &bench).init().unwrap();
    let mut screen = lcd.screen();
    screen.write_str(&PAGE.concat());
    lcd.draw(&mut screen).unwrap();
    bench.inject(Event::PlugIn);
    while lcd.heal(&mut screen).unwrap() == Healing::Unfinished {}
    assert_eq!(bench.module().rows(), PAGE);
}

/// Cuts a glyph of rows 0x01 off after each of its values, with an error or by a drop.
#[test]
fn wherever_a_write_breaks_off_and_whatever_is_said_of_it_rs_never_moves_as_e_falls() {
    use NoAcknowledgeSource::{Address, Data};
    const RS: u8 = 0x01;
    const E: u8 = 0x04;

    // esp-hal can blame the address for a byte in mid-row.
    for error in [
        ErrorKind::NoAcknowledge(Address),
        ErrorKind::NoAcknowledge(Data),
        ErrorKind::Other,
    ] {
        for (khz, values) in [0, 100]
            .into_iter()
            .flat_map(|khz| (0..24).map(move |values| (khz, values)))
        {
            let bench = backpack_bench();
            let (left, arrived) = (
                Rc::new(Cell::new(usize::MAX)),
                Rc::new(RefCell::new(Vec::new())),
            );
            let (mut i2c, budget, log) = (wire(&bench), left.clone(), arrived.clone());
            let master = Master(move |address, bytes: &[u8]| {
                let sent = &bytes[..bytes.len().min(budget.get())];
                log.borrow_mut().extend_from_slice(sent);
                i2c.write(address, sent)?;
                let is_cut = sent.len() < bytes.len();
                budget.set(if is_cut {
                    usize::MAX
                } else {
                    budget.get() - sent.len()
                });
                if is_cut { Err(error) } else { Ok(()) }
            });
            let bus = backpack(master).with_clock(Clock::from_khz(khz));
            let mut lcd = block_on(on_20x4(bus, &bench).init_async()).unwrap();
            block_on(lcd.write_str("Kept")).unwrap();

            left.set(values);
            let rows = Glyph::from_rows([0x01; 8]);
            let outcome = poll_times(lcd.define_glyph(Slot::ALL[0], &rows), 500);
            assert_ne!(outcome, Some(Ok(())));
            block_on(lcd.write_str("!")).unwrap();

            let story = format!("{error:?} after {values} values at {khz} kHz");
            for pair in arrived.borrow().windows(2) {
                let falls = pair[0] & E != 0 && pair[1] & E == 0;
                assert!(!falls || pair[0] & RS == pair[1] & RS, "{story}");
            }
            assert_eq!(
                bench.module().rows().concat().trim_end(),
                "Kept!",
                "{story}"
            );
        }
    }
}

/// embassy-nrf's DMA goes on reading a write's bytes after its future has been dropped.
#[test]
fn a_dropped_write_keeps_its_buffer_and_the_wire_until_it_must_have_ended() {
    let bench = backpack_bench();
    let (hangs, buffer) = (Rc::new(Cell::new(false)), Rc::new(Cell::new(0)));
    let (mut i2c, clock, mut busy_until) = (wire(&bench), bench.clone(), Duration::ZERO);
    let (must_hang, seen) = (hangs.clone(), buffer.clone());
    let master = Master(move |address, bytes: &[u8]| {
        assert!(clock.now() >= busy_until, "the DMA is still running");
        if !must_hang.take() {
            return i2c.write(address, bytes);
        }
        seen.set(bytes.as_ptr().addr());
        busy_until = clock.now() + Duration::from_micros(90) * (1 + bytes.len() as u32);
        Err(ErrorKind::Other)
    });
    let bus = backpack(master).with_clock(Clock::from_khz(100));
    let mut lcd = block_on(on_20x4(bus, &bench).init_async()).unwrap();
    let mut screen = lcd.screen();
    screen.write_str(&PAGE.concat());

    hangs.set(true);
    assert_eq!(poll_times(lcd.draw(&mut screen), 10), None);
    let driver = std::ptr::from_ref(&lcd).addr();
    assert!((driver..driver + size_of_val(&lcd)).contains(&buffer.get()));
    block_on(lcd.draw(&mut screen)).unwrap();
    assert_eq!(bench.module().rows(), PAGE);
}

#[test]
fn an_mcp23017_is_left_with_its_registers_where_other_software_expects_them() {
    const IOCON: u8 = 0x0A;
    const BANK: u8 = 0x80;
    const GPIOA: u8 = 0x12;

    for backpack in [SHIELD, with_two_enables(Part::Mcp23017), E_AFTER_DATA] {
        let plan = Plan::new(Board::Backpack(backpack), Pace::told(100), Runner::Blocking);
        let bench = plan.bench();
        // As an earlier program may have left it.
        wire(&bench)
            .write(EXPANDER_ADDRESS, &[IOCON, BANK])
            .unwrap();
        let mut scene = Scene::blank(plan.start(&bench).unwrap(), bench);
        scene.call(text("Ours")).unwrap();
        assert_eq!(shown(&scene.bench)[0], "Ours");

        for (levels, expected) in [(0x80, High), (0x00, Low)] {
            wire(&scene.bench)
                .write(EXPANDER_ADDRESS, &[GPIOA, levels])
                .unwrap();
            assert_eq!(
                scene.bench.module().expander().unwrap().output(7),
                Some(expected)
            );
        }
    }
}
