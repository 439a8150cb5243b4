//! `lcd-server` beside Debian's LCDd: `cargo bench --bench lcd_server`.
//!
//! Both print a 20x4 display to a pipe: LCDd by its text driver, ours from the simulator's model.

#![allow(dead_code, unused_imports, reason = "it uses a part of the server")]

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "../tests/lcdd/debian.rs"]
mod debian;
#[path = "../tests/lcd_server/harness.rs"]
mod harness;
#[path = "lcd_server/one_line.rs"]
mod one_line;
#[path = "lcd_server/keys.rs"]
mod polled_keys;

// A key's edge is made on a simulated port, so for that the server runs in this process.
#[path = "../examples/lcd-server/commands/mod.rs"]
mod commands;
#[path = "../examples/lcd-server/keys/mod.rs"]
mod keys;
#[path = "../examples/lcd-server/limits.rs"]
mod limits;
#[path = "../examples/lcd-server/model/mod.rs"]
mod model;
#[path = "../examples/lcd-server/net/mod.rs"]
mod net;
#[path = "../examples/lcd-server/parse/mod.rs"]
mod parse;

use std::sync::Barrier;
use std::thread;
use std::time::{Duration, Instant};

use harness::{Client, Served};

const SAMPLES: usize = 61;
const CROWD: usize = 200;
const CROWD_PATIENCE: Duration = Duration::from_secs(20);
const RATE_WINDOW: Duration = Duration::from_secs(3);
const IDLE_WINDOW: Duration = Duration::from_secs(9);
/// What Kodi allows for a reply.
const REPLY_PATIENCE: Duration = Duration::from_secs(3);

fn main() {
    println!("| Measure | LCDd | lcd-server | Target | |\n|---|---|---|---|---|");

    polled_keys::print_rows().unwrap();

    let times = both(latency);
    let texts = times.map(|time| format!("{:.2} ms", time.as_secs_f64() * 1e3));
    let is_met = times[1] <= times[0] / 10;
    row(
        "`widget_set` to the frame, median",
        texts,
        "≤ 0.1 of it",
        is_met,
    );

    let time = one_line::update();
    let texts = ["none".into(), format!("{time:.2?}")];
    row(
        "A row from a script, start to exit, median",
        texts,
        "< 20 ms",
        time < one_line::TARGET,
    );

    let rates = both(commands_a_second);
    let texts = rates.map(|rate| format!("{rate:.0}"));
    let is_met = rates[1] >= 100.0 * rates[0];
    row(
        "Commands a second, each reply awaited",
        texts,
        "≥ 100 times",
        is_met,
    );

    let crowds = both(crowd);
    let texts = crowds.map(|(count, last)| format!("{count} greeted, the last after {last:.2?}"));
    let is_met = crowds[1].0 == CROWD && crowds[1].1 < Duration::from_secs(1);
    row(
        "200 clients connect at once",
        texts,
        "all within 1 s",
        is_met,
    );

    for (measure, heartbeat) in [
        ("Wake-ups a second on a still screen", "off"),
        ("The same with the heartbeat", "on"),
    ] {
        let rates = both(|server| wake_ups(server, heartbeat));
        row(
            measure,
            rates.map(|rate| format!("{rate:.1}")),
            "≤ 4",
            rates[1] <= 4.0,
        );
    }

    let outcomes = both(deaf_client);
    let texts = outcomes.map(|(goes_on, growth)| {
        let others = if goes_on { "go on" } else { "freeze" };
        format!("the others {others}; memory grows by {growth} KiB")
    });
    let is_met = outcomes[1].0 && outcomes[1].1 < 4096;
    row(
        "A client that never reads",
        texts,
        "they go on; bounded",
        is_met,
    );
}

/// Measures a fresh LCDd, and then a fresh server of ours.
fn both<T>(measure: impl Fn(&Served) -> T) -> [T; 2] {
    let ours = || Served::ours(&mut common::example("lcd-server"));
    let theirs = measure(&debian::lcdd());
    [theirs, measure(&ours())]
}

fn row(measure: &str, [theirs, ours]: [String; 2], target: &str, is_met: bool) {
    let verdict = if is_met { "met" } else { "**missed**" };
    println!("| {measure} | {theirs} | {ours} | {target} | {verdict} |");
}

/// A client whose one string is on show.
fn showing(server: &Served) -> Client {
    let mut client = server.client();
    client.show("", &["string 1 2 start"]);
    server.wait_until_shown("start");
    client
}

/// Each command comes at a random moment of a tick.
fn latency(server: &Served) -> Duration {
    let mut client = showing(server);
    let mut random = fastrand::Rng::with_seed(44780);
    let sample = |count| {
        thread::sleep(Duration::from_micros(random.u64(..125_000)));
        let text = format!("sample {count}");
        let start = Instant::now();
        client
            .write(format!("widget_set s 0 1 2 {{{text}}}\n"))
            .unwrap();
        assert_eq!(client.reply(), "success");
        server.wait_for(&text, |rows| rows[1] == text).time - start
    };
    let mut times = Vec::from_iter((0..SAMPLES).map(sample));
    times.sort();
    times[SAMPLES / 2]
}

/// Each command changes the text on show.
fn commands_a_second(server: &Served) -> f64 {
    let mut client = showing(server);
    let (start, mut count) = (Instant::now(), 0);
    while start.elapsed() < RATE_WINDOW {
        client
            .write(format!("widget_set s 0 1 2 {count}\n"))
            .unwrap();
        assert_eq!(client.reply(), "success");
        count += 1;
    }
    f64::from(count) / start.elapsed().as_secs_f64()
}

/// How many are greeted in time, and when the last of those was. All stay connected meanwhile.
fn crowd(server: &Served) -> (usize, Duration) {
    let (address, gate) = (server.address(), Barrier::new(CROWD));
    let arrive = || {
        gate.wait();
        let start = Instant::now();
        let client = Client::greeted(address, CROWD_PATIENCE);
        (start, client.map(|client| (client, Instant::now())))
    };
    let arrivals: Vec<_> = thread::scope(|scope| {
        let threads = Vec::from_iter((0..CROWD).map(|_| scope.spawn(arrive)));
        let joined = threads.into_iter().map(|thread| thread.join().unwrap());
        joined.collect()
    });
    let start = arrivals.iter().map(|(start, _)| *start).min().unwrap();
    let greeted = arrivals.iter().filter_map(|(_, each)| each.as_ref().ok());
    let times = greeted.map(|(_, time)| *time - start);
    let times = times.filter(|&time| time <= CROWD_PATIENCE);
    (times.clone().count(), times.max().unwrap_or_default())
}

fn wake_ups(server: &Served, heartbeat: &str) -> f64 {
    let mut client = showing(server);
    client.order(&format!("screen_set s heartbeat {heartbeat}"));
    thread::sleep(Duration::from_secs(1));
    let (start, before) = (Instant::now(), server.sleeps());
    thread::sleep(IDLE_WINDOW);
    (server.sleeps() - before) as f64 / start.elapsed().as_secs_f64()
}

/// Whether another client is still answered, and by how many KiB the peak of memory has grown.
fn deaf_client(server: &Served) -> (bool, u64) {
    let [mut polite, mut deaf] =
        [(); 2].map(|()| Client::greeted(server.address(), REPLY_PATIENCE).unwrap());
    let before = server.peak_memory();
    deaf.flood();
    polite.write("noop\n").unwrap();
    (polite.read().is_ok(), server.peak_memory() - before)
}
