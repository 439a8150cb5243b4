//! All menus as one tree: the server's own, with the clients' in it.

use std::borrow::Cow;

use hd44780_wo::Switch;

use super::{Item, Value};
use crate::model::{ClientId, Screen, Server};

/// The choices for a setting that overrules the clients.
const OVERRULINGS: [Option<Switch>; 3] = [None, Some(Switch::Off), Some(Switch::On)];
const OVERRULING_NAMES: &str = "Auto\tOff\tOn";

/// Names an item. It never comes to name another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Main,
    Options,
    Heartbeat,
    Backlight,
    Rotation,
    Screens,
    /// The switch of a client's screen, by the screen's serial.
    Screen(ClientId, usize),
    /// A client's item, by its serial.
    Item(ClientId, usize),
}

impl Server {
    /// The server's own items are made from its settings, whenever they are looked at.
    pub(super) fn item(&self, node: Node) -> Option<Cow<'_, Item>> {
        let checkbox = |switch| Value::Checkbox {
            state: usize::from(switch == Switch::On),
            allows_gray: false,
        };
        let ring = |setting| Value::Ring {
            index: OVERRULINGS
                .iter()
                .position(|&each| each == setting)
                .unwrap_or(0),
            choices: OVERRULING_NAMES.into(),
        };
        let (text, value) = match node {
            Node::Main => ("Menu", Value::Menu),
            Node::Options => ("Options", Value::Menu),
            Node::Heartbeat => ("Heartbeat", ring(self.settings.heartbeat)),
            Node::Backlight => ("Backlight", ring(self.settings.backlight)),
            Node::Rotation => ("Rotate", checkbox(self.settings.rotation)),
            Node::Screens => ("Screens", Value::Menu),
            Node::Screen(client, serial) => {
                let screen = self.screen_of(client, serial)?;
                (screen.name.as_str(), checkbox(screen.switch))
            }
            Node::Item(client, serial) => {
                return self
                    .clients
                    .get(&client)?
                    .menu
                    .get(serial)
                    .map(Cow::Borrowed);
            }
        };
        Some(Cow::Owned(Item::new("", text, value)))
    }

    /// Keeps what the user has made of an item.
    pub(super) fn store(&mut self, node: Node, item: Item) -> Option<()> {
        let (switch, overruling) = match item.value {
            Value::Checkbox { state: 1, .. } => (Switch::On, None),
            Value::Ring { index, .. } => (Switch::Off, OVERRULINGS.get(index).copied().flatten()),
            _ => (Switch::Off, None),
        };
        match node {
            Node::Main | Node::Options | Node::Screens => {}
            Node::Heartbeat => self.settings.heartbeat = overruling,
            Node::Backlight => self.settings.backlight = overruling,
            Node::Rotation => self.settings.rotation = switch,
            Node::Screen(client, serial) => {
                let id = self.screen_of(client, serial)?.id.clone();
                self.client(client)?.screen(&id)?.switch = switch;
            }
            Node::Item(client, serial) => self.client(client)?.menu.replace(serial, item),
        }
        Some(())
    }

    /// What the list of `menu` shows. The main menu's items are in LCDd's places.
    pub(super) fn children(&self, menu: Node) -> Vec<Node> {
        let clients = self.clients.iter();
        match menu {
            Node::Main => {
                let tops = clients.filter_map(|(&id, each)| Some(Node::Item(id, each.menu.top()?)));
                let is_shown = |&node: &Node| self.item(node).is_some_and(|item| !item.is_hidden);
                [Node::Options]
                    .into_iter()
                    .chain(tops.filter(is_shown))
                    .collect()
            }
            Node::Options => vec![
                Node::Heartbeat,
                Node::Backlight,
                Node::Rotation,
                Node::Screens,
            ],
            Node::Screens => clients
                .flat_map(|(&id, each)| {
                    each.screens.iter().map(move |s| Node::Screen(id, s.serial))
                })
                .collect(),
            Node::Item(id, serial) => {
                let client = self.clients.get(&id).into_iter();
                let items = client.flat_map(|client| client.menu.children(serial));
                let shown = items.filter(|(_, item)| !item.is_hidden);
                shown.map(|(serial, _)| Node::Item(id, serial)).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn parent(&self, node: Node) -> Option<Node> {
        Some(match node {
            Node::Main => return None,
            Node::Options => Node::Main,
            Node::Heartbeat | Node::Backlight | Node::Rotation | Node::Screens => Node::Options,
            Node::Screen(..) => Node::Screens,
            Node::Item(id, serial) => match self.clients.get(&id)?.menu.parent(serial) {
                Some(menu) => Node::Item(id, menu),
                None => Node::Main,
            },
        })
    }

    fn screen_of(&self, client: ClientId, serial: usize) -> Option<&Screen> {
        let mut screens = self.clients.get(&client)?.screens.iter();
        screens
            .find(|each| each.serial == serial)
            .map(|each| &**each)
    }
}
