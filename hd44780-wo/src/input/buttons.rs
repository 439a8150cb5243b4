//! From the key that is down to presses: debouncing, repeating and the long press.

use super::Key;

/// A contact has settled once it has not changed for this long.
const DEBOUNCE_MS: u16 = 10;
/// How long a key is held before it repeats or becomes another.
const HOLD_MS: u16 = 500;
const SLOWEST_REPEAT_MS: u16 = 200;
const FASTEST_REPEAT_MS: u16 = 30;

/// A reading of any clock that counts milliseconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millis(u16);

impl Millis {
    /// The clock may start anywhere, and may wrap at 16 bits or more.
    pub const fn new(milliseconds: u32) -> Self {
        Self(milliseconds as u16)
    }

    /// A count that goes up every 256 ms.
    pub(crate) fn beat(self) -> u8 {
        self.0.to_be_bytes()[0]
    }

    fn since(self, earlier: Self) -> u16 {
        self.0.wrapping_sub(earlier.0)
    }
}

/// What a key does when it is held for half a second.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Hold<K> {
    /// Nothing more.
    Once,
    /// It repeats: five times a second at first, and 33 times after a second and a half.
    Repeat,
    /// It gives this key instead. A short press is then known only when it ends.
    Become(K),
}

/// Turns the key that is down into presses, each once it has been steady for 10 ms.
///
/// `K` is [`Key`], or whatever else tells your keys apart.
#[derive(Debug, Clone)]
pub struct Buttons<K = Key> {
    hold: fn(K) -> Hold<K>,
    /// What the contacts said last, and since when.
    seen: Option<K>,
    seen_at: Millis,
    down: Option<K>,
    /// When `down` was pressed, or last repeated.
    acted_at: Millis,
    /// From then until it acts again, if it will.
    wait_ms: Option<u16>,
}

impl Buttons {
    /// Up and Down repeat, and a long press of Enter is [`Key::Back`]: so three buttons work a menu.
    pub const fn new() -> Self {
        Self::with_hold(|key| match key {
            Key::Up | Key::Down => Hold::Repeat,
            Key::Enter => Hold::Become(Key::Back),
            _ => Hold::Once,
        })
    }
}

impl Default for Buttons {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Copy + PartialEq> Buttons<K> {
    /// Buttons that do what `hold` says when they are held, as in `with_hold(|_| Hold::Repeat)`.
    pub const fn with_hold(hold: fn(K) -> Hold<K>) -> Self {
        Self {
            hold,
            seen: None,
            seen_at: Millis(0),
            down: None,
            acted_at: Millis(0),
            wait_ms: None,
        }
    }

    /// Takes the key that is down at this moment, and gives a press if one is due.
    ///
    /// Call it every 20 ms or more often. Repeats that a pause has missed are dropped.
    #[inline(never)] // in a frame that holds a `Screen`, an AVR reaches its variables the long way
    pub fn update(&mut self, pressed: Option<K>, now: Millis) -> Option<K> {
        if pressed != self.seen {
            (self.seen, self.seen_at) = (pressed, now);
        }
        let is_steady = pressed == self.down;
        if !is_steady && now.since(self.seen_at) < DEBOUNCE_MS {
            return None;
        }
        let key = self.down.or(pressed)?;
        let hold = (self.hold)(key);
        let has_long_press = matches!(hold, Hold::Become(_));
        let acts = if is_steady {
            let waited = self.wait_ms.take_if(|ms| now.since(self.acted_at) >= *ms)?;
            match hold {
                Hold::Once => return None,
                Hold::Become(other) => return Some(other),
                Hold::Repeat => self.repeat_after(waited, now),
            }
            true
        } else if self.down.take().is_some() {
            // It has been let go. If another has taken its place, the next call finds that.
            has_long_press && self.wait_ms.is_some()
        } else {
            (self.down, self.acted_at, self.wait_ms) = (pressed, now, Some(HOLD_MS));
            !has_long_press
        };
        acts.then_some(key)
    }

    fn repeat_after(&mut self, waited_ms: u16, now: Millis) {
        let shorter = waited_ms - waited_ms / 8;
        self.wait_ms = Some(shorter.clamp(FASTEST_REPEAT_MS, SLOWEST_REPEAT_MS));
        self.acted_at = now;
    }
}
