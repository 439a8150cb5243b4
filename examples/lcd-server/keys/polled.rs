//! When to look at contacts, and which presses they make.

use std::time::Duration;

use hd44780_wo::input::{Buttons, Hold, Millis};

use super::names::{Keys, Name, Place};

/// Between looks while no key is down, and so the most that a press waits beyond its debounce.
const IDLE: Duration = Duration::from_millis(4);
/// The library's. A look before it is over could decide nothing.
const DEBOUNCE: Duration = Duration::from_millis(10);

/// A key, and whether it has been held.
type Press<'a> = (&'a Name, bool);

pub struct Poller<'a> {
    keys: &'a Keys,
    buttons: Buttons<Press<'a>>,
    was_down: bool,
}

impl<'a> Poller<'a> {
    pub fn new(keys: &'a Keys) -> Self {
        let buttons = Buttons::with_hold(|(name, _): Press| match name.long {
            Some(_) => Hold::Become((name, true)),
            None if name.repeats() => Hold::Repeat,
            None => Hold::Once,
        });
        let was_down = false;
        Self {
            keys,
            buttons,
            was_down,
        }
    }

    /// Takes the contact that is closed. Gives a key if one is due, and the pause until the next look.
    pub fn update(&mut self, closed: Option<Place>, now: Duration) -> (Option<&'a str>, Duration) {
        let down = closed.and_then(|place| Some((self.keys.names.get(&place)?, false)));
        let press = self
            .buttons
            .update(down, Millis::new(now.as_millis() as u32));
        let was_down = std::mem::replace(&mut self.was_down, down.is_some());
        let pause = if was_down || self.was_down {
            DEBOUNCE
        } else {
            IDLE
        };
        (press.map(|(name, is_long)| name.of_press(is_long)), pause)
    }
}
