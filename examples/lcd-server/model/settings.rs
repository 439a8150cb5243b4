//! What the user has chosen, with flags or in a file.

use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use hd44780_wo::Switch;

use crate::parse::Charset;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub listen: SocketAddr,
    /// The turn of a screen that has no duration of its own.
    pub turn: Duration,
    /// Whether screens take turns from the start. The hold key changes it.
    pub rotation: Switch,
    /// `None` leaves it to the clients.
    pub heartbeat: Option<Switch>,
    /// `None` leaves it to the clients.
    pub backlight: Option<Switch>,
    pub idle: Idle,
    /// Rows that replace the idle screen until a client has shown one.
    pub hello: Vec<String>,
    /// Rows that stay when the server has stopped. With none, the display is left blank and dark.
    pub goodbye: Vec<String>,
    pub keys: KeyNames,
    pub charset: Charset,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            listen: (Ipv4Addr::LOCALHOST, 13666).into(),
            turn: Duration::from_secs(4),
            rotation: Switch::On,
            heartbeat: None,
            backlight: None,
            idle: Idle::Status,
            hello: Vec::new(),
            goodbye: Vec::new(),
            keys: KeyNames::default(),
            charset: Charset::default(),
        }
    }
}

/// What shows while no client has a screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Idle {
    /// The counts of clients and screens
    Status,
    /// Nothing
    Blank,
    /// Nothing, and the backlight is off
    Dark,
}

/// The keys that the server itself acts on. An empty name is no key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyNames {
    /// Opens the menu, and leaves or cancels in it.
    pub menu: String,
    // In the menu.
    pub enter: String,
    pub up: String,
    pub down: String,
    pub left: String,
    pub right: String,
    // Outside it.
    pub hold: String,
    pub previous: String,
    pub next: String,
    /// Whether clients are refused the menu's keys, as by LCDd. Otherwise a claim comes first.
    pub is_menu_reserved: bool,
}

impl Default for KeyNames {
    fn default() -> Self {
        Self {
            menu: "Escape".into(),
            enter: "Enter".into(),
            up: "Up".into(),
            down: "Down".into(),
            left: "Left".into(),
            right: "Right".into(),
            hold: "Enter".into(),
            previous: "Left".into(),
            next: "Right".into(),
            is_menu_reserved: false,
        }
    }
}
