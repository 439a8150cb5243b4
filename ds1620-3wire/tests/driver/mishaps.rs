//! Strikes a call with each fault, at each of its pin operations.

use std::fmt::Debug;

use ds1620_3wire::Error;
use ds1620_3wire::sim::{Bench, Chip, Event, Fault};

use crate::common::*;

/// What strikes, and after how many pin operations it is mended, if ever.
const MISHAPS: [(Event, Option<u64>); 8] = [
    (Event::Fault(Fault::Absent), None),
    (Event::Fault(Fault::Absent), Some(2)),
    (Event::Fault(Fault::Absent), Some(150)),
    (Event::Fault(Fault::DqStuckLow), None),
    (Event::Fault(Fault::DqStuckLow), Some(2)),
    (Event::Fault(Fault::DqStuckLow), Some(45)),
    (Event::PowerCycle, None),
    (Event::BenchError, None),
];

/// A call with more pin operations than this spends them on looking at DONE again and again.
const MOST_POINTS: u64 = 3_000;

/// Runs `call` on a copy of `chip` for each mishap at each of its pin operations. Of a very long
/// call it takes a seeded sample.
pub(crate) fn at_every_point<T: Debug>(
    chip: &Chip,
    call: impl Fn(&mut Sensor) -> Outcome<T>,
    check: impl Fn(&Bench, &mut Sensor, Event, &Outcome<T>) -> bool,
) {
    let start = || {
        let bench = Bench::new(chip.clone());
        (connect(&bench), bench)
    };
    let (mut sensor, bench) = start();
    let before = bench.pin_operations();
    call(&mut sensor).unwrap();
    let operations = bench.pin_operations() - before;
    let mut random = fastrand::Rng::with_seed(1620);
    let is_tried = |_: &u64| operations <= MOST_POINTS || random.u64(..operations) < 60;
    for point in (0..operations).filter(is_tried) {
        for (event, lasting) in MISHAPS {
            let (mut sensor, bench) = start();
            bench.inject_after(point, event);
            if let Some(operations) = lasting {
                bench.inject_after(point + operations, Event::Mend);
            }
            let outcome = call(&mut sensor);
            assert_idle(&bench);
            let case = || format!("{event:?} at {point} for {lasting:?} gave {outcome:?}");
            if event == Event::BenchError {
                assert!(matches!(outcome, Err(Error::Pin(_))), "{}", case());
                assert_eq!(bench.chip().violations(), [], "{}", case());
            }
            assert!(check(&bench, &mut sensor, event, &outcome), "{}", case());
        }
    }
}

/// `read` gives `truth` or an error, and leaves the EEPROM alone.
pub(crate) fn assert_never_false<T: Debug + PartialEq>(
    chip: &Chip,
    read: impl Fn(&mut Sensor) -> Outcome<T>,
    truth: T,
) {
    at_every_point(chip, read, |bench, _, _, outcome| {
        outcome.iter().all(|value| *value == truth)
            && bench.chip().eeprom_writes() == chip.eeprom_writes()
    });
}
