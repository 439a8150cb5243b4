//! The driver against the model of the display.

mod buses;
mod draw;
mod faults;
mod glyphs;
mod polling;
mod random_calls;
mod rig;
mod screen;
mod start;
mod text;
mod widgets;
