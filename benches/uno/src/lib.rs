//! An Arduino Uno in simavr, with the chips' models on its pins. Every rule is judged on the
//! processor's own cycles.

mod backpack;
mod controls;
mod firmware;
mod simavr;
mod uno;

pub use backpack::with_backpack;
pub use firmware::{Firmware, Project, Symbol};
pub use uno::{STACK_MARGIN, Uno};
