//! What a user's own interface is written with: `Show`, `write!` and tasks that are `Send`.

use std::cell::Cell;
use std::convert::Infallible;
use std::fmt;

use fastrand::Rng;
use hd44780_wo::bus::AsyncBusWith;
use hd44780_wo::screen::{Align, Area};
use hd44780_wo::sim::{Bench, Line, Module, Panel};
use hd44780_wo::*;

use crate::rig::timeout::*;
use crate::rig::*;

fn alarm<L: Show>(lcd: &mut L) -> Result<Healing, L::Error> {
    let mut screen = lcd.screen();
    screen.text(Area::row(1), Align::Right, "Door open")?;
    lcd.draw(&mut screen)?;
    lcd.heal(&mut screen)
}

async fn async_alarm<L: AsyncShow>(mut lcd: L) -> Result<Healing, L::Error> {
    let mut screen = lcd.screen();
    screen.text(Area::row(1), Align::Right, "Door open")?;
    lcd.draw(&mut screen).await?;
    lcd.heal(&mut screen).await
}

#[test]
fn one_function_shows_a_screen_on_any_display() {
    let (on_pins, mut lcd) = lcd(Geometry::C20_R4, Rom::A00);
    assert_eq!(alarm(&mut lcd), Ok(Healing::Unfinished));
    let [blocking, awaited] = [(); 2].map(|()| backpack_bench());
    let mut lcd = on_20x4(backpack(wire(&blocking)), &blocking)
        .init()
        .unwrap();
    assert_eq!(alarm(&mut lcd), Ok(Healing::Unfinished));
    let lcd = on_20x4(backpack(wire(&awaited)), &awaited)
        .init_lazy_async()
        .unwrap();
    assert_eq!(block_on(async_alarm(lcd)), Ok(Healing::Unfinished));
    for bench in [on_pins, blocking, awaited] {
        assert_eq!(bench.module().rows()[1], "           Door open");
    }
}

/// An I²C master and a delay that are `Send`, as the bench's are not.
struct Nowhere;

impl embedded_hal_async::i2c::ErrorType for Nowhere {
    type Error = Infallible;
}

impl embedded_hal_async::i2c::I2c for Nowhere {
    async fn transaction(
        &mut self,
        _: u8,
        _: &mut [embedded_hal::i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_hal_async::delay::DelayNs for Nowhere {
    async fn delay_ns(&mut self, _: u32) {}
}

#[test]
fn a_generic_task_runs_on_another_thread() {
    async fn task<B: AsyncBusWith<D>, D>(
        builder: Builder<B, D>,
    ) -> Result<Position, Error<B::Error>> {
        let mut lcd = builder.init_async().await?;
        let written = write!(lcd, "{}°C", 21);
        written.await?;
        let position = lcd.position();
        async_alarm(lcd).await.map(|_| position)
    }

    let task = task(Lcd::builder(backpack(Nowhere), Nowhere));
    let outcome = std::thread::spawn(|| block_on(task)).join().unwrap();
    assert_eq!(outcome, Ok(Position::new(4, 0)));
}

#[test]
fn async_write_formats_once_and_leaves_what_the_blocking_one_does() {
    let mut rng = Rng::with_seed(21);
    let pieces = [
        "x",
        "Y",
        "7",
        "°",
        "€",
        "½",
        "a",
        "\u{308}",
        "\n",
        "\r",
        "\t",
        "0123456789",
    ];
    for (geometry, panel) in displays().into_iter().cycle().take(96) {
        let benches = [(); 2].map(|()| Bench::new(Module::new(panel)));
        let builder = |bench: &Bench| {
            let bus = bench
                .four_bit()
                .with_second_enable(bench.pin(Line::SecondEnable));
            Lcd::builder(bus, bench.delay()).geometry(geometry)
        };
        let mut blocking = builder(&benches[0]).init().unwrap();
        let mut awaited = block_on(builder(&benches[1]).init_async()).unwrap();
        let direction = rng.choice([Direction::Left, Direction::Right]).unwrap();
        let mode = rng
            .choice([EntryMode::MoveCursor, EntryMode::ShiftDisplay])
            .unwrap()(direction);
        blocking.set_entry_mode(mode).unwrap();
        block_on(awaited.set_entry_mode(mode)).unwrap();

        for _ in 0..3 {
            let length = 1 << rng.u8(..8);
            let text: String = (0..length).map(|_| rng.choice(pieces).unwrap()).collect();
            let formattings = Cell::new(0);
            let counted = fmt::from_fn(|f| {
                formattings.set(formattings.get() + 1);
                f.write_str(&text)
            });
            write!(blocking, "{text}").unwrap();
            block_on(write!(awaited, "{counted}")).unwrap();
            assert_eq!(formattings.get(), 1);
            let [expected, got] = benches.each_ref().map(|bench| cells(&bench.module()));
            assert_eq!(got, expected, "{text:?}, {mode:?}, {geometry:?}");
            assert_eq!(awaited.position(), blocking.position());
        }
        assert_eq!(benches[1].module().violations(), []);
    }
}

#[test]
fn a_module_that_is_unplugged_answers_nothing_and_comes_back_blank() {
    let bench = Bench::new(Module::new(Panel::new(16, 2)));
    let mut lcd = Lcd::builder(Pcf8574::new(bench.backpack(), 0x27), bench.delay())
        .init()
        .unwrap();
    lcd.write_str("before").unwrap();
    bench.inject(sim::Event::Unplug);
    assert_eq!(lcd.write_str("!"), Err(Error::Bus(sim::BenchError)));
    bench.inject(sim::Event::PlugIn);
    lcd.write_str("after").unwrap();
    assert_eq!(bench.module().rows()[0], "      after     ");
}
