//! Polled keys, on the simulator's port.

use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::Result;
use clap::Parser;
use embedded_hal::digital::PinState;
use parport_hal::PinNumber;
use support::{Flags, Start};

use crate::harness::{Client, Served};
use crate::{common, keys, model, net, row};

const DEBOUNCE: Duration = Duration::from_millis(10);
const SAMPLES: usize = 101;
const IDLE_WINDOW: Duration = Duration::from_secs(9);

#[derive(Parser)]
struct Args {
    #[command(flatten)]
    flags: Flags,
}

/// LCDd has no simulator, so its column is empty.
pub fn print_rows() -> Result<()> {
    let mut delays = delays()?;
    delays.sort();
    for (measure, index) in [
        ("median", SAMPLES / 2),
        ("95th percentile", SAMPLES * 95 / 100),
    ] {
        let delay = delays[index];
        row(
            &format!("A key's edge to the client, beyond the debounce, {measure}"),
            [String::new(), format!("{delay:.1?}")],
            "≤ 5 ms",
            delay <= Duration::from_millis(5),
        );
    }
    let idle = idle_percent()?;
    let texts = [String::new(), format!("{idle:.2} % of a core")];
    row("Idle with polled keys", texts, "< 1 %", idle < 1.0);
    Ok(())
}

/// Grounds pin 10 at random moments, and waits for the client's event.
fn delays() -> Result<Vec<Duration>> {
    let flags = Args::parse_from(["keys", "--wiring", "winamp"]).flags;
    let keys = vec!["port,1=Enter".parse()?];
    let (keys, connection) = keys::Hardware::new(keys, &flags.port.port(), flags.connection()?)?;
    let board = connection.board();
    let _lcd = connection.open(&board, Start::Blank)?;

    let listener = net::listen("127.0.0.1:0".parse()?)?;
    let address = listener.local_addr()?;
    let size = model::Size {
        width: 16,
        height: 2,
    };
    let server = model::Server::new(size, model::Settings::default());
    let network = net::Network::start(listener, server, || {})?;
    let keypad = network.keypad();
    keys.start(move |key| keypad.press(key), || {});
    let mut client = Client::greeted(address, Duration::from_secs(60))?;
    client.order("client_add_key -exclusively Enter");

    let mut random = fastrand::Rng::with_seed(44780);
    let delays = (0..SAMPLES).map(|_| {
        board.drive(PinNumber::ACK, |_| PinState::High);
        sleep(Duration::from_micros(random.u64(60_000..70_000)));
        let edge = Instant::now();
        board.drive(PinNumber::ACK, |_| PinState::Low);
        assert_eq!(client.event(), "key Enter");
        edge.elapsed().saturating_sub(DEBOUNCE)
    });
    Ok(delays.collect())
}

/// The time on a processor of all the program's threads.
fn idle_percent() -> Result<f64> {
    let mut command = common::example("lcd-server");
    let served = Served::ours(command.args(["--wiring", "winamp", "--keys", "port"]));
    let busy_ns = || -> Result<f64> {
        let mut sum = 0.0;
        for thread in std::fs::read_dir(format!("/proc/{}/task", served.process.0.id()))? {
            let figures = std::fs::read_to_string(thread?.path().join("schedstat"))?;
            sum += figures
                .split(' ')
                .next()
                .unwrap_or_default()
                .parse::<f64>()?;
        }
        Ok(sum)
    };
    let before = busy_ns()?;
    sleep(IDLE_WINDOW);
    Ok(100.0 * (busy_ns()? - before) / IDLE_WINDOW.as_nanos() as f64)
}
