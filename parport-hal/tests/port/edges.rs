//! Edges of a bouncing contact, in virtual time.

use std::convert::Infallible;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_hal::digital::{ErrorType, InputPin};
use parport_hal::sim::Bench;
use parport_hal::{Debounced, Edge, Registers};

const fn us(micros: u64) -> Duration {
    Duration::from_micros(micros)
}

/// Starts high, and changes level at each of `changes` on the bench's clock.
struct Contact {
    bench: Bench,
    changes: Vec<Duration>,
}

impl ErrorType for Contact {
    type Error = Infallible;
}

impl InputPin for Contact {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let now = self.bench.now();
        assert!(now < Duration::from_secs(5), "the wait does not end");
        Ok(self.changes.partition_point(|&change| change <= now) % 2 == 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

fn contact(changes: Vec<Duration>, settling: Duration) -> (Bench, Debounced<Contact>) {
    let bench = Bench::default();
    (
        bench.clone(),
        Debounced::new(Contact { bench, changes }, settling),
    )
}

fn all_edges(changes: Vec<Duration>, settling: Duration, edge: Edge) -> Vec<Duration> {
    let end = *changes.last().unwrap() + 3 * settling + us(100);
    let too_many = changes.len() + 1;
    let (bench, mut pin) = contact(changes, settling);
    let mut wait = || pin.wait(edge, end - bench.now(), &mut bench.delay(), || bench.now());
    std::iter::from_fn(|| wait().unwrap())
        .take(too_many)
        .collect()
}

#[test]
fn an_edge_is_dated_to_its_first_contact_and_glitches_are_ignored() {
    // A glitch, low from 2000 with one bounce, another glitch, and high from 4000 with one bounce.
    let bouncing = [500, 540, 2000, 2020, 2040, 3000, 3030, 4000, 4020, 4050]
        .map(us)
        .to_vec();
    assert_eq!(
        all_edges(bouncing.clone(), us(80), Edge::Falling),
        [us(2000)]
    );
    assert_eq!(
        all_edges(bouncing.clone(), us(80), Edge::Rising),
        [us(4000)]
    );
    assert_eq!(
        all_edges(bouncing, us(80), Edge::Either),
        [us(2000), us(4000)]
    );
}

#[test]
fn without_a_settling_time_every_change_is_an_edge() {
    let changes = [10, 15, 40].map(us).to_vec();
    assert_eq!(
        all_edges(changes.clone(), Duration::ZERO, Edge::Either),
        changes
    );
}

#[test]
fn a_bouncing_reed_switch_gives_the_speed_within_half_a_percent() {
    let mut random = fastrand::Rng::with_seed(1);
    for rpm in [60.0, 61.0, 500.0, 3000.0, 3777.0, 9999.0, 10_000.0] {
        for magnets in [2.0, 4.0] {
            let period = Duration::from_secs_f64(60.0 / rpm / magnets);
            let passes = if rpm < 100.0 { 3 } else { 40 };
            let mut changes = Vec::new();
            for pass in 1..=passes {
                for mut time in [period * pass, period * pass + period * 3 / 10] {
                    for _ in 0..1 + 2 * random.u8(..4) {
                        changes.push(time);
                        time += us(random.u64(5..40));
                    }
                }
            }
            let edges = all_edges(changes, us(100), Edge::Falling);
            assert_eq!(edges.len(), passes as usize, "{rpm} rpm, {magnets} magnets");
            let span = (edges[edges.len() - 1] - edges[0]).as_secs_f64();
            let measured = 60.0 * f64::from(passes - 1) / span / magnets;
            assert!((measured / rpm - 1.0).abs() < 0.005, "{measured} for {rpm}");
        }
    }
}

#[test]
fn a_time_out_is_exact_and_loses_no_edge() {
    let (bench, mut pin) = contact(vec![us(1000)], us(800));
    let mut wait = |timeout| pin.wait(Edge::Falling, timeout, &mut bench.delay(), || bench.now());
    assert_eq!((wait(us(1234)), bench.now()), (Ok(None), us(1234)));
    assert_eq!(wait(Duration::MAX), Ok(Some(us(1000))));
}

#[test]
fn a_clock_that_stands_still_does_not_hang_a_wait() {
    let (bench, mut pin) = contact(vec![], us(100));
    assert_eq!(
        pin.wait(Edge::Either, us(5000), &mut bench.delay(), || us(7)),
        Ok(None)
    );
    assert_eq!(bench.now(), us(5000));
}

#[test]
fn a_coarse_clock_never_shortens_the_settling_time() {
    for start in (100..1100).step_by(10) {
        let changes = [start, start + 990, 5000].map(us).to_vec();
        let (bench, mut pin) = contact(changes, us(1000));
        let mut edges = Vec::new();
        while bench.now() < us(9000) {
            let ticks = Duration::from_millis(bench.now().as_millis() as u64);
            edges.extend(pin.poll(Edge::Either, ticks).ok());
            embedded_hal::delay::DelayNs::delay_us(&mut bench.delay(), 10);
        }
        assert_eq!(edges, [us(5000)], "a short pulse at {start} µs");
        assert_eq!(pin.release().is_low(), Ok(true));
    }
}

#[test]
fn the_async_wait_finds_the_same_edge() {
    let (bench, mut pin) = contact([300, 320, 340].map(us).to_vec(), us(80));
    let mut delay = bench.delay();
    for expected in [Some(us(300)), None] {
        let wait =
            std::pin::pin!(pin.wait_async(Edge::Falling, us(1000), &mut delay, || bench.now()));
        assert_eq!(
            wait.poll(&mut Context::from_waker(Waker::noop())),
            Poll::Ready(Ok(expected))
        );
    }
}
