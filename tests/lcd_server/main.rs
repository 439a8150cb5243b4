//! `lcd-server`: its parts without a socket, and then the program. `tests/lcdd` sets LCDd beside it.

#[path = "../common/mod.rs"]
mod common;

#[path = "../../examples/lcd-server/commands/mod.rs"]
mod commands;
#[path = "../../examples/lcd-server/config/mod.rs"]
#[allow(dead_code, reason = "the program uses the rest")]
mod config;
#[path = "../../examples/lcd-server/flags.rs"]
mod flags;
#[path = "../../examples/lcd-server/keys/mod.rs"]
#[allow(dead_code, reason = "the program uses the rest")]
mod keys;
#[path = "../../examples/lcd-server/limits.rs"]
#[allow(dead_code, reason = "the sockets use the rest")]
mod limits;
#[path = "../../examples/lcd-server/listen.rs"]
mod listen;
#[path = "../../examples/lcd-server/model/mod.rs"]
#[allow(dead_code, reason = "the sockets use the rest")]
mod model;
#[path = "../../examples/lcd-server/parse/mod.rs"]
mod parse;
#[path = "../../examples/lcd-server/render/mod.rs"]
mod render;

mod desk;
mod drawing;
mod hardware_keys;
mod harness;
mod lcdd_conf;
mod menus;
mod moving;
mod notices;
mod program;
mod random;
mod replies;
mod scripts;
mod settings;
mod text;
mod turns;
mod walks;
