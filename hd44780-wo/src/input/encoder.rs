//! A rotary encoder's two contacts.

use embedded_hal::digital::PinState;

use super::Key;

/// How often an encoder's contacts change from one click to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Detent {
    /// It rests with both contacts open or both closed: half as many pulses as clicks.
    TwoSteps,
    /// It rests with both contacts open: as many pulses as clicks.
    FourSteps,
}

/// Counts the clicks of a rotary encoder whose contacts pull two pins low.
///
/// Drawing can take longer than a click. So call [`update`](Self::update) from the interrupt of both
/// pins, or from a timer's every millisecond, and [`take_key`](Self::take_key) from your loop.
/// Bounce is a step forth and a step back, and counts for nothing.
#[derive(Debug, Clone)]
pub struct Encoder {
    detent: Detent,
    /// Where the contacts are in their round of four steps. At 0 both are open.
    phase: u8,
    /// Clockwise steps since the last rest.
    steps: i8,
    /// Clockwise clicks that have not been taken.
    clicks: i8,
}

impl Encoder {
    /// An encoder at rest.
    pub const fn new(detent: Detent) -> Self {
        Self {
            detent,
            phase: 0,
            steps: 0,
            clicks: 0,
        }
    }

    /// Takes the levels of the pins. Clockwise, `a` changes first; swap them to reverse the knob.
    ///
    /// Call it once at the start too, since an encoder of two steps may rest either way.
    pub fn update(&mut self, a: PinState, b: PinState) {
        let phase: u8 = match (a, b) {
            (PinState::High, PinState::High) => 0,
            (PinState::Low, PinState::High) => 1,
            (PinState::Low, PinState::Low) => 2,
            (PinState::High, PinState::Low) => 3,
        };
        self.steps = match phase.wrapping_sub(self.phase) % 4 {
            1 => self.steps.saturating_add(1),
            3 => self.steps.saturating_sub(1),
            // No step, or two in a direction that cannot be known.
            _ => self.steps,
        };
        self.phase = phase;
        if phase == 0 || (phase == 2 && self.detent == Detent::TwoSteps) {
            self.clicks = match core::mem::take(&mut self.steps) {
                2.. => self.clicks.saturating_add(1),
                ..=-2 => self.clicks.saturating_sub(1),
                _ => self.clicks,
            };
        }
    }

    /// The next click, as [`Key::Clockwise`] or [`Key::Anticlockwise`]. Up to 127 can wait.
    pub fn take_key(&mut self) -> Option<Key> {
        let key = match self.clicks {
            0 => return None,
            1.. => Key::Clockwise,
            _ => Key::Anticlockwise,
        };
        self.clicks -= self.clicks.signum();
        Some(key)
    }
}
