//! What the programs share: their flags, connections, files and simulated board.

#[path = "../common/mod.rs"]
mod common;

mod advice;
mod board;
mod command_line;
mod connections;
mod csv_log;
mod every_program;
mod files;
mod flags;
mod k134;
mod live_page;
mod messages;
mod numbers;
mod signals;
mod text;
mod wirings;
