//! The clients, their screens, and which of those is on show. Time is given from outside.

mod client;
mod keys;
mod light;
pub mod menu;
mod mistakes;
mod notices;
mod own_screen;
mod rotation;
mod screen;
mod settings;
mod text;
mod widget;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use hd44780_wo::Switch;

pub use client::{Client, Limit};
pub use keys::Claim;
pub use light::{Effect, Light};
pub use screen::{Priority, Screen};
pub use settings::{Idle, KeyNames, Settings};
pub use text::Text;
pub use widget::{Bounds, Icon, Kind, Motion, Point, Shape, Speed, Widget};

use menu::{Page, Walk};
use mistakes::Mistakes;
use rotation::Rotation;

/// The protocol's unit of time.
pub const TICK: Duration = Duration::from_millis(125);

/// A number of [`TICK`]s. As a moment, it counts from the start.
pub type Ticks = i64;

/// The whole ticks in `time`.
pub fn ticks_in(time: Duration) -> Ticks {
    (time.as_millis() / TICK.as_millis()) as Ticks
}

/// The time from `now` to the start of `tick`.
pub fn time_until(tick: Ticks, now: Duration) -> Duration {
    let millis = u64::try_from(tick).unwrap_or(0) * TICK.as_millis() as u64;
    Duration::from_millis(millis).saturating_sub(now)
}

/// Dots across a cell, and down it.
pub const CELL_WIDTH: u8 = 5;
pub const CELL_HEIGHT: u8 = 8;

/// Columns and rows of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: i64,
    pub height: i64,
}

/// Names a connection. No two are ever the same, and none is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClientId(pub usize);

/// All that decides what the display shows, apart from the time. It is cheap to copy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scene {
    pub screen: Arc<Screen>,
    pub light: Light,
    pub heartbeat: Switch,
    /// A word for the corner, and the tick at which it goes.
    pub notice: Option<(&'static str, Ticks)>,
    pub menu: Option<Page>,
}

#[derive(Debug)]
pub struct Server {
    /// The keys and the menu change some of them.
    pub settings: Settings,
    size: Size,
    clients: BTreeMap<ClientId, Client>,
    rotation: Rotation,
    walk: Walk,
    deadlines: notices::Deadlines,
    mistakes: Mistakes,
    /// Counts clients and screens, to give each a number of its own.
    created: usize,
}

impl Server {
    pub fn new(size: Size, settings: Settings) -> Self {
        Self {
            settings,
            size,
            clients: BTreeMap::new(),
            rotation: Rotation::default(),
            walk: Walk::default(),
            deadlines: notices::Deadlines::default(),
            mistakes: Mistakes::default(),
            created: 0,
        }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn connect(&mut self) -> ClientId {
        let id = ClientId(self.next_serial());
        self.clients.insert(id, Client::default());
        id
    }

    /// Forgets a client, with its screens, keys and menu.
    pub fn disconnect(&mut self, id: ClientId) {
        if let Some(top) = self.client(id).and_then(|client| client.menu.top()) {
            self.remove_item(id, top);
        }
        if self.clients.remove(&id).is_some() {
            self.screens_changed();
        }
    }

    pub fn client(&mut self, id: ClientId) -> Option<&mut Client> {
        self.clients.get_mut(&id)
    }

    /// A blank screen, whose turn comes after those of all earlier ones.
    pub fn new_screen(&mut self, id: &str) -> Screen {
        let mut screen = Screen::new(id, self.next_serial(), self.size);
        screen.name = Screen::cut_name(&self.settings.charset.label(id));
        screen.duration = ticks_in(self.settings.turn).max(1);
        screen
    }

    /// The screen whose turn it is, or else the menu or the server's own.
    pub fn scene(&self) -> Scene {
        match self.shown() {
            Some((client, screen)) => Scene {
                screen: Arc::clone(screen),
                light: self.users_light().or(client.light).or(screen.light),
                heartbeat: self.settings.heartbeat.unwrap_or(screen.heartbeat),
                notice: self.rotation.notice,
                menu: None,
            },
            None => self.menu_scene().unwrap_or_else(|| self.idle_scene()),
        }
    }

    /// It comes before any client's wish.
    fn users_light(&self) -> Light {
        self.settings.backlight.map_or(Light::OPEN, Light::steady)
    }

    fn next_serial(&mut self) -> usize {
        self.created += 1;
        self.created
    }
}
