//! A row from a script, as cron would set it.

use std::time::{Duration, Instant};

use crate::SAMPLES;
use crate::common::example;
use crate::harness::Served;

pub const TARGET: Duration = Duration::from_millis(20);

/// The median time from the start of `lcd-print` to its exit.
pub fn update() -> Duration {
    let server = Served::ours(&mut example("lcd-server"));
    let sample = |count| {
        let text = format!("sample {count}");
        let mut print = example("lcd-print");
        print.args([
            "--server",
            &server.address().to_string(),
            "--row",
            "2",
            &text,
        ]);
        let start = Instant::now();
        assert!(print.status().unwrap().success());
        let time = start.elapsed();
        server.wait_until_shown(&text);
        time
    };
    let mut times = Vec::from_iter((0..SAMPLES).map(sample));
    times.sort();
    times[SAMPLES / 2]
}
