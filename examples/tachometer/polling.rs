//! Edges of a pin that is polled.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use embedded_hal::digital::{ErrorType, InputPin, PinState};
use parport_hal::{Debounced, Delay, Edge, Input};

use super::sighting::Sighting;

/// Debounces a pin, and also notes the changes that the debouncing hides.
pub struct Polling {
    pin: Debounced<NotedPin>,
    notes: Rc<RefCell<Notes>>,
    delay: Delay,
}

#[derive(Default)]
struct Notes {
    debounce: Duration,
    /// The time of the next sample.
    now: Duration,
    level: Option<PinState>,
    last_change: Duration,
    seen: Sighting,
}

impl Polling {
    pub fn new(pin: Input, debounce: Duration, delay: Delay) -> Self {
        let notes = Rc::new(RefCell::new(Notes {
            debounce,
            ..Notes::default()
        }));
        let pin = Debounced::new(NotedPin(pin, Rc::clone(&notes)), debounce);
        Self { pin, notes, delay }
    }

    /// Watches until `end`.
    pub fn watch(&mut self, end: Duration, clock: impl Fn() -> Duration) -> Result<Sighting> {
        let noted_clock = || {
            let now = clock();
            self.notes.borrow_mut().now = now;
            now
        };
        while let Some(left) = end.checked_sub(clock())
            && let Some(time) = self
                .pin
                .wait(Edge::Either, left, &mut self.delay, noted_clock)?
        {
            let notes = &mut *self.notes.borrow_mut();
            notes
                .seen
                .edges
                .extend(notes.level.map(|level| (time, level)));
        }
        Ok(std::mem::take(&mut self.notes.borrow_mut().seen))
    }
}

impl Notes {
    fn add_sample(&mut self, level: PinState) {
        if self.level.replace(level) == Some(!level) {
            self.seen.has_changed = true;
            let held = self.now - std::mem::replace(&mut self.last_change, self.now);
            if held < self.debounce {
                self.seen.unrest += held;
            }
        }
    }
}

struct NotedPin(Input, Rc<RefCell<Notes>>);

impl ErrorType for NotedPin {
    type Error = <Input as ErrorType>::Error;
}

impl InputPin for NotedPin {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        let Self(pin, notes) = self;
        let is_high = pin.is_high()?;
        notes.borrow_mut().add_sample(is_high.into());
        Ok(is_high)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}
