//! One client: what it has made, and what it is yet to be told.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::menu::Items;
use super::{Claim, Light, Screen};
use crate::limits;

/// The limit that a request would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Clients,
    Screens,
    Widgets,
    FrameDepth,
    Keys,
    MenuItems,
    Memory,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, limit) = match self {
            Self::Clients => ("clients", limits::CLIENTS),
            Self::Screens => ("screens", limits::SCREENS),
            Self::Widgets => ("widgets on this screen", limits::WIDGETS),
            Self::FrameDepth => ("nested frames", limits::FRAME_DEPTH),
            Self::Keys => ("keys", limits::KEYS),
            Self::MenuItems => ("menu items", limits::MENU_ITEMS),
            Self::Memory => ("bytes held for this client", limits::MEMORY),
        };
        write!(f, "Too many {what}: the limit is {limit}")
    }
}

#[derive(Debug, Default)]
pub struct Client {
    pub is_greeted: bool,
    pub name: Option<String>,
    pub light: Light,
    pub menu: Items,
    pub(super) keys: BTreeMap<String, Claim>,
    /// A scene shares the one on show, which is therefore copied when it changes.
    pub(super) screens: Vec<Arc<Screen>>,
    unsent: Vec<String>,
}

impl Client {
    /// Queues a reply or an event.
    pub fn tell(&mut self, line: String) {
        self.unsent.push(line);
    }

    /// Takes the lines that are queued.
    pub fn take_lines(&mut self) -> Vec<String> {
        std::mem::take(&mut self.unsent)
    }

    pub fn screen(&mut self, id: &str) -> Option<&mut Screen> {
        let screen = self.screens.iter_mut().find(|screen| screen.id == id);
        screen.map(Arc::make_mut)
    }

    pub fn add_screen(&mut self, screen: Screen) -> Result<(), Limit> {
        if self.screens.len() == limits::SCREENS {
            return Err(Limit::Screens);
        }
        self.room().check(screen.bytes())?;
        self.screens.push(Arc::new(screen));
        Ok(())
    }

    pub fn remove_screen(&mut self, id: &str) -> Option<Arc<Screen>> {
        let index = self.screens.iter().position(|screen| screen.id == id)?;
        Some(self.screens.remove(index))
    }

    /// What is left of the client's memory.
    pub fn room(&self) -> Room {
        let screens: usize = self.screens.iter().map(|screen| screen.bytes()).sum();
        let keys: usize = self.keys.keys().map(String::capacity).sum();
        Room(limits::MEMORY.saturating_sub(screens + keys + self.menu.bytes()))
    }
}

/// The bytes that a client may still take.
#[derive(Clone, Copy, Debug)]
pub struct Room(usize);

impl Room {
    pub(super) fn check(self, bytes: usize) -> Result<(), Limit> {
        (bytes <= self.0).then_some(()).ok_or(Limit::Memory)
    }
}
