//! The tachometer's switch on ports and contacts that its simulated motor does not have.

#[path = "../../examples/tachometer/bursts.rs"]
mod bursts;
#[path = "../../examples/tachometer/polling.rs"]
mod polling;
#[path = "../../examples/tachometer/sighting.rs"]
mod sighting;
#[path = "../../examples/tachometer/switch.rs"]
mod switch;

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use bursts::Bursts;
use embedded_hal::digital::PinState::{self, High, Low};
use parport_hal::sim::Bench;
use parport_hal::{ParallelPort, PinNumber};
use polling::Polling;
use switch::{Switch, Way};

const DEBOUNCE: Duration = Duration::from_micros(200);

/// The passes that are counted of 100, on a port that interrupts as its pin goes to `active`.
fn passes_counted(active: PinState, changes_of_a_pass: &[(u64, PinState)]) -> usize {
    let changes = (0..100).flat_map(|pass| {
        let at = move |us| Duration::from_micros(10_000 * pass + us);
        changes_of_a_pass.iter().map(move |&(us, to)| (at(us), to))
    });
    let mut changes = Vec::from_iter(changes).into_iter().peekable();
    let (bench, clock) = (Bench::default(), Rc::new(Cell::new(Duration::ZERO)));
    let pin = ParallelPort::boxed(bench.clone()).split().unwrap().ack;
    let now = Rc::clone(&clock);
    let interrupt = Box::new(move |timeout| {
        let end = now.get() + timeout;
        while let Some((time, level)) = changes.next_if(|&(time, _)| time <= end) {
            bench.with_port(|port| port.drive(PinNumber::ACK, level));
            if level == active {
                now.set(time);
                return Ok(1);
            }
        }
        now.set(end);
        Ok(0)
    });
    let mut switch = Switch::new(Way::Interrupts(Bursts::new(pin, DEBOUNCE, interrupt)));
    let passes = switch.watch(Duration::from_secs(2), || clock.get());
    passes.unwrap().len()
}

#[test]
fn a_pass_counts_once_whichever_edge_interrupts_and_whichever_bounces() {
    let closing = [(100, Low), (130, High), (190, Low), (220, High), (300, Low)];
    let opening = [(4000, High), (4030, Low), (4100, High)];
    let short_pulse = vec![(100, Low), (103, High)];
    let contacts = [(1, 1), (5, 1), (1, 3), (5, 3)];
    let contacts = contacts.map(|(a, b)| [&closing[..a], &opening[..b]].concat());
    for changes in contacts.iter().chain([&short_pulse]) {
        assert_eq!(passes_counted(High, changes), 100, "{changes:?}");
        // It takes two passes to learn that a port is of the rarer kind.
        let counted = passes_counted(Low, changes);
        assert!((98..=100).contains(&counted), "{counted} of {changes:?}");
    }
}

#[test]
fn the_complaint_of_short_pulses_comes_when_they_repeat_and_goes_when_they_end() {
    let bench = Bench::default();
    let port = ParallelPort::boxed(bench.clone());
    let pin = port.input(PinNumber::BUSY).unwrap();
    let mut switch = Switch::new(Way::Polling(Polling::new(pin, DEBOUNCE, port.delay())));
    let mut watch = |level, length| {
        bench.with_port(|port| port.drive(PinNumber::BUSY, level));
        assert_eq!(switch.watch(length, || bench.now()).unwrap(), []);
        switch.is_too_quick()
    };
    watch(High, Duration::from_millis(10));
    let complaints = [(); 3].map(|()| {
        watch(Low, DEBOUNCE / 2);
        watch(High, Duration::from_millis(10))
    });
    assert!(!complaints[0] && complaints[2]);
    assert!(!watch(High, Duration::from_secs(4)));
}
