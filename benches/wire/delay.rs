//! How long the wait after an LCD's byte really takes on this host.

use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;

use crate::micros;
use crate::table::{Table, Target};

const WANTED: Duration = Duration::from_micros(62);
const SAMPLES: usize = 5000;

pub fn measure(table: &mut Table) {
    // They take turns, so that both meet the same load.
    let pairs = (0..SAMPLES).map(|_| {
        let ours = time(parport_hal::linux::Delay::new());
        (ours, time(linux_embedded_hal::Delay))
    });
    let (mut ours, mut theirs): (Vec<_>, Vec<_>) = pairs.unzip();
    ours.sort();
    theirs.sort();
    assert!(ours[0] >= WANTED, "a delay ended after {:?}", ours[0]);

    let is_met = micros(ours[SAMPLES / 2]) <= 65.0;
    table.row(
        "A 62 µs delay on Linux, median",
        &summary(&ours),
        &format!("`linux_embedded_hal::Delay` {}", summary(&theirs)),
        Some(Target::new("≤ 65 µs, never early", is_met).on_host()),
    );
}

fn time(mut delay: impl DelayNs) -> Duration {
    let start = Instant::now();
    delay.delay_ns(WANTED.subsec_nanos());
    start.elapsed()
}

fn summary(sorted: &[Duration]) -> String {
    let [median, least, slow] = [50, 0, 99].map(|rank| micros(sorted[SAMPLES * rank / 100]));
    format!("{median:.1} µs (least {least:.1}, 99th percentile {slow:.1})")
}
