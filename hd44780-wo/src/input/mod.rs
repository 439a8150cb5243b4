//! Buttons, keypads and rotary encoders, as [`Key`]s.
//!
//! The decoders own no pin and no timer, so they serve a loop, an interrupt and a task alike. First
//! find out which key is down, with [`keypad_shield`], [`matrix`], [`ExpanderButtons`] or an `if` of
//! your own. [`Buttons`] then turns that into presses. An [`Encoder`] needs no debouncing.
//!
//! ```
//! use hd44780_wo::input::{Buttons, Key, Millis, keypad_shield};
//!
//! let mut buttons = Buttons::new();
//! let a0 = |ms| if ms < 100 { 144 } else { 1023 };
//! let keys = (0..200).filter_map(|ms| buttons.update(keypad_shield(a0(ms)), Millis::new(ms)));
//! assert!(keys.eq([Key::Up]));
//! ```

mod buttons;
mod encoder;
mod expander;
mod keypad;

pub use buttons::{Buttons, Hold, Millis};
pub use encoder::{Detent, Encoder};
pub use expander::ExpanderButtons;
pub use keypad::{keypad_shield, matrix};

/// What the user pressed or turned.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)] // or each match on an AVR compares the 32 bits of a `char`
pub enum Key {
    /// The item above, or a higher value.
    Up,
    /// The item below, or a lower value.
    Down,
    /// Out of a menu, or back through a text.
    Left,
    /// Into an item, or on through a text.
    Right,
    /// Chooses, or confirms.
    Enter,
    /// Leaves, or cancels.
    Back,
    /// One detent of a knob: the item below, but a higher value.
    Clockwise,
    /// One detent of a knob: the item above, but a lower value.
    Anticlockwise,
    /// A key that types.
    Char(char),
}
