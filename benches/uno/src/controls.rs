//! A hand on the keypad shield's keys, and on a knob. Every contact bounces.

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::Result;
use hd44780_wo::input::Key;

use crate::Uno;

const KNOB_A: u16 = 1 << 2;
const KNOB_B: u16 = 1 << 3;
const KNOB_BUTTON: u16 = 1 << 4;
const SUPPLY_MILLIVOLTS: u16 = 5000;

const BUTTON_BOUNCE: Duration = Duration::from_millis(9);
const KNOB_BOUNCE: Duration = Duration::from_millis(3);
/// After a key, until the firmware has surely drawn.
const PAUSE: Duration = Duration::from_millis(60);

/// What the contacts do, and from when.
pub(crate) struct Controls {
    a0_millivolts: BTreeMap<Duration, u16>,
    /// Sets of the digital pins that are joined to ground.
    grounded: BTreeMap<Duration, u16>,
    random: fastrand::Rng,
}

impl Controls {
    pub(crate) fn new() -> Self {
        Self {
            a0_millivolts: [(Duration::ZERO, SUPPLY_MILLIVOLTS)].into(),
            grounded: [(Duration::ZERO, 0)].into(),
            random: fastrand::Rng::with_seed(1620),
        }
    }

    pub(crate) fn a0_millivolts(&self, now: Duration) -> u16 {
        latest(&self.a0_millivolts, now)
    }

    pub(crate) fn grounded(&self, now: Duration) -> u16 {
        latest(&self.grounded, now)
    }

    /// When a contact changes. It stays for up to a third of the time, so that a slow look sees it too.
    fn bounces(&mut self, at: Duration, length: Duration) -> Vec<Duration> {
        let later = |&time: &Duration| Some(time + length.mul_f64(self.random.f64() / 3.0));
        let times = std::iter::successors(Some(at), later);
        times.take_while(|&time| time < at + length).collect()
    }

    /// A poor contact adds to the ladder's resistance, and so feigns the keys further up.
    fn move_key(&mut self, at: Duration, closed: u16, settled: u16) {
        for time in self.bounces(at, BUTTON_BOUNCE) {
            let between = self.random.u16(closed..=SUPPLY_MILLIVOLTS);
            let levels = [closed, between, SUPPLY_MILLIVOLTS];
            self.a0_millivolts
                .insert(time, levels[self.random.usize(..3)]);
        }
        self.a0_millivolts.insert(at + BUTTON_BOUNCE, settled);
    }

    fn move_contact(&mut self, at: Duration, pin: u16, bounce: Duration) {
        let before = self.grounded(at);
        for time in self.bounces(at, bounce) {
            self.grounded
                .insert(time, before ^ (pin & self.random.u16(..)));
        }
        self.grounded.insert(at + bounce, before ^ pin);
    }
}

fn latest(changes: &BTreeMap<Duration, u16>, now: Duration) -> u16 {
    changes.range(..=now).next_back().map_or(0, |(_, &it)| it)
}

/// The shield has 2 kΩ from A0 to 5 V, and each key grounds a tap of a chain of resistors below that.
fn millivolts_of(key: Key) -> u16 {
    let ohms = match key {
        Key::Right => 0,
        Key::Up => 330,
        Key::Down => 330 + 620,
        Key::Left => 330 + 620 + 1000,
        Key::Enter => 330 + 620 + 1000 + 3300,
        other => panic!("the shield has no {other:?}"),
    };
    (u32::from(SUPPLY_MILLIVOLTS) * ohms / (ohms + 2000)) as u16
}

impl Uno {
    /// Runs the firmware for so long.
    pub fn wait(&mut self, time: Duration) -> Result<()> {
        let end = self.now + time;
        self.run_until(|uno| uno.now >= end)
    }

    /// Presses one of the shield's keys briefly. Select is [`Key::Enter`].
    pub fn press(&mut self, key: Key) -> Result<()> {
        self.hold(key, Duration::from_millis(60))
    }

    /// Holds one of the shield's keys for so long.
    pub fn hold(&mut self, key: Key, time: Duration) -> Result<()> {
        let closed = millivolts_of(key);
        self.controls.move_key(self.now, closed, closed);
        (self.controls).move_key(self.now + time, closed, SUPPLY_MILLIVOLTS);
        self.wait(time + PAUSE)
    }

    /// Holds the knob's button, on D4, for so long.
    pub fn push_knob(&mut self, time: Duration) -> Result<()> {
        for at in [self.now, self.now + time] {
            self.controls.move_contact(at, KNOB_BUTTON, BUTTON_BOUNCE);
        }
        self.wait(time + PAUSE)
    }

    /// Turns the knob on D2 and D3 at 20 clicks a second, clockwise if `clicks` is positive.
    pub fn turn_knob(&mut self, clicks: i32) -> Result<()> {
        const STEP: Duration = Duration::from_micros(1_000_000 / 20 / 4);
        let order = if clicks > 0 {
            [KNOB_A, KNOB_B]
        } else {
            [KNOB_B, KNOB_A]
        };
        let steps = 4 * clicks.unsigned_abs();
        for (step, pin) in (0..steps).zip(order.into_iter().cycle()) {
            (self.controls).move_contact(self.now + STEP * step, pin, KNOB_BOUNCE);
        }
        self.wait(STEP * steps + PAUSE)
    }
}
