//! The driver against the models of the display and of the boards.

mod board_faults;
mod board_random_calls;
mod buses;
mod busy_programs;
mod catching_up;
mod draw;
mod faults;
mod glyphs;
mod half_bytes;
mod healing;
mod healing_i2c;
mod instructions;
mod interfaces;
mod lending;
mod maps;
mod polling;
mod random_calls;
mod real_hals;
mod refusals;
mod rig;
mod screen;
mod settings;
mod start;
mod streaming;
mod text;
mod widgets;
