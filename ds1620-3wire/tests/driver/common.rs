//! What the tests of the driver share.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use ds1620_3wire::sim::{Bench, BenchError, Chip, Delay, MilliCelsius, Pin};
use ds1620_3wire::{AsyncDs1620, Ds1620, Error, Limits, Mode, Temperature};
use embedded_hal::digital::PinState::{High, Low};

pub(crate) type Sensor = Ds1620<Pin, Pin, Pin, Delay>;
pub(crate) type AsyncSensor = AsyncDs1620<Pin, Pin, Pin, Delay>;
pub(crate) type Outcome<T> = Result<T, Error<BenchError>>;

pub(crate) const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

pub(crate) fn celsius(degrees: f32) -> Temperature {
    Temperature::from_half_degrees((degrees * 2.0) as i16).unwrap()
}

pub(crate) fn milli(degrees: f32) -> MilliCelsius {
    MilliCelsius((degrees * 1000.0).round() as i32)
}

pub(crate) fn limits(low: f32, high: f32) -> Limits {
    Limits::new(celsius(low), celsius(high)).unwrap()
}

pub(crate) fn stored_limits(bench: &Bench) -> (f32, f32) {
    let eeprom = bench.chip().eeprom();
    (eeprom.low.0 as f32 / 1000.0, eeprom.high.0 as f32 / 1000.0)
}

pub(crate) fn connect(bench: &Bench) -> Sensor {
    Ds1620::new(bench.rst(), bench.clk(), bench.dq(), bench.delay()).unwrap()
}

pub(crate) fn connect_async(bench: &Bench) -> AsyncSensor {
    AsyncDs1620::new(bench.rst(), bench.clk(), bench.dq(), bench.delay()).unwrap()
}

/// A chip from the factory, and its driver.
pub(crate) fn factory() -> (Bench, Sensor) {
    let bench = Bench::default();
    let sensor = connect(&bench);
    (bench, sensor)
}

/// What a chip may be doing when a driver first meets it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum State {
    Idle(Mode),
    Converting(Mode),
}

impl State {
    pub(crate) const ALL: [Self; 4] = [
        Self::Idle(Mode::Continuous),
        Self::Idle(Mode::OneShot),
        Self::Converting(Mode::Continuous),
        Self::Converting(Mode::OneShot),
    ];
    pub(crate) const RUNNING: Self = Self::Converting(Mode::Continuous);

    pub(crate) fn mode(self) -> Mode {
        let (Self::Idle(mode) | Self::Converting(mode)) = self;
        mode
    }

    /// Whether a measurement should leave a chip in this state converting for ever.
    pub(crate) fn is_continuous(self) -> bool {
        self.mode() == Mode::Continuous
    }

    /// `chip` in this state, left so by another driver, with a reading of 40 °C in its register.
    pub(crate) fn prepare(self, chip: Chip) -> Bench {
        let bench = Bench::new(chip);
        let mut sensor = connect(&bench);
        sensor.set_mode(self.mode()).unwrap();
        sensor.stop_conversion().unwrap();
        bench.set_temperature(milli(40.0));
        sensor.measure().unwrap();
        if let Self::Converting(_) = self {
            sensor.start_conversion().unwrap();
        }
        bench
    }
}

/// Every value of the configuration's bits 3 and 2.
pub(crate) const RESERVED_BITS: [u8; 4] = [0b00, 0b01, 0b10, 0b11];

/// A chip that converts in 75 ms, for tests that try something at every pin operation.
pub(crate) fn quick_chip() -> Chip {
    Chip::new().with_conversion_time(ms(75))
}

/// Whether the chip converts for ever if left alone.
pub(crate) fn keeps_converting(bench: &Bench) -> bool {
    let mut chip = bench.chip();
    chip.advance(bench.now() + ms(60_000));
    chip.is_converting()
}

#[track_caller]
pub(crate) fn assert_idle(bench: &Bench) {
    let wires = bench.chip().inputs();
    assert_eq!((wires.rst, wires.clk, wires.dq), (Low, High, High));
}

#[track_caller]
pub(crate) fn assert_idle_and_lawful(bench: &Bench) {
    assert_idle(bench);
    assert_eq!(bench.chip().violations(), []);
}

/// Polls `future` so many times at most, then drops it.
pub(crate) fn poll_times<F: Future>(times: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..times).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub(crate) fn block_on<F: Future>(future: F) -> F::Output {
    poll_times(10_000, future).expect("the future never ends")
}

/// Calls `poll` every millisecond until it has a result.
pub(crate) fn poll_until<T, E>(
    bench: &Bench,
    mut poll: impl FnMut(Duration) -> nb::Result<T, E>,
) -> Result<T, E> {
    for _ in 0..100_000 {
        match poll(bench.now()) {
            Ok(value) => return Ok(value),
            Err(nb::Error::Other(error)) => return Err(error),
            Err(nb::Error::WouldBlock) => bench.advance(ms(1)),
        }
    }
    panic!("the poll never ends")
}

/// The three ways to measure.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Runner {
    Blocking,
    Polled,
    Async,
}

impl Runner {
    pub(crate) const ALL: [Self; 3] = [Self::Blocking, Self::Polled, Self::Async];

    pub(crate) fn measure(self, bench: &Bench) -> Outcome<Temperature> {
        match self {
            Self::Blocking => connect(bench).measure(),
            Self::Polled => {
                let mut sensor = connect(bench);
                poll_until(bench, |now| sensor.poll_measure(now))
            }
            Self::Async => block_on(connect_async(bench).measure()),
        }
    }

    pub(crate) fn measure_millicelsius(self, bench: &Bench) -> Outcome<i32> {
        let reading = match self {
            Self::Blocking => connect(bench).measure_precise(),
            Self::Polled => {
                let mut sensor = connect(bench);
                poll_until(bench, |now| sensor.poll_measure_precise(now))
            }
            Self::Async => block_on(connect_async(bench).measure_precise()),
        };
        reading.map(|reading| reading.millicelsius())
    }
}
