//! Where the user is in the menus, and the events that a move sends.

use std::collections::BTreeMap;
use std::iter::successors;

use super::editor::Editor;
use super::{Link, Node};
use crate::model::{ClientId, Server, Ticks};

#[derive(Debug, Default)]
pub(in crate::model) struct Walk {
    /// The menu or the editor that fills the display.
    pub(super) open: Option<Node>,
    pub(super) since: Ticks,
    pub(super) editor: Option<Editor>,
    /// Why the editor's value was refused. It shows until the next key.
    pub(super) complaint: Option<String>,
    /// The selected item of each menu. It stays selected while others come and go.
    pub(super) chosen: BTreeMap<Node, Node>,
    /// What a client has put in the place of the main menu.
    main: Option<Node>,
    has_seen_main: bool,
}

impl Server {
    pub(in crate::model) fn is_in_menu(&self) -> bool {
        self.walk.open.is_some()
    }

    pub(in crate::model) fn open_menu(&mut self) {
        self.go_to(self.main_menu());
    }

    pub fn set_main_menu(&mut self, menu: Option<Node>) {
        self.walk.main = menu;
    }

    /// Opens an item. One that has no page of its own is selected in its menu.
    pub fn go_to(&mut self, node: Node) {
        if self.item(node).is_some_and(|item| item.value.has_page()) {
            return self.open(Some(node));
        }
        if self.walk.open != self.parent(node) {
            self.open(self.parent(node));
        }
        self.select(node);
    }

    /// Drops what the user has edited of `node`, if that is open.
    pub fn restart_edit_of(&mut self, node: Node) {
        if self.walk.open == Some(node) {
            self.walk.editor = self.item(node).and_then(|item| Editor::of(&item.value));
            self.walk.complaint = None;
        }
    }

    /// Removes an item with all that it holds, and the client's top menu with its last item.
    pub fn remove_item(&mut self, id: ClientId, serial: usize) {
        let node = Node::Item(id, serial);
        if successors(self.walk.open, |&each| self.parent(each)).any(|each| each == node) {
            // A menu that a client has opened must not leave ours behind: there may be no keys.
            let parent = self.parent(node);
            self.open(parent.filter(|&menu| menu != Node::Main || self.walk.has_seen_main));
        }
        let Some(client) = self.client(id) else {
            return;
        };
        client.menu.remove(serial);
        if let Some(top) = client.menu.top()
            && client.menu.children(top).next().is_none()
        {
            self.remove_item(id, top);
        }
    }

    /// Goes where a link of the open page, or of an item on it, leads.
    pub(super) fn follow(&mut self, link: Link) -> Option<()> {
        match (link, self.walk.open?) {
            (Link::Stay, _) => {}
            (Link::To(target), Node::Item(id, _))
                if let Some(serial) = self.clients.get(&id)?.menu.find(&target) =>
            {
                self.go_to(Node::Item(id, serial));
                self.select(Node::Item(id, serial));
            }
            (Link::Quit, _) => self.open(None),
            // A link to an item that is gone must not trap the user.
            (Link::Close | Link::To(_), page) => {
                self.open(self.parent(page).filter(|_| page != self.main_menu()));
            }
        }
        Some(())
    }

    pub(super) fn select(&mut self, node: Node) {
        if let Some(menu) = self.parent(node)
            && self.item(node).is_some_and(|item| !item.is_hidden)
            && self.is_in_menu()
        {
            self.walk.chosen.insert(menu, node);
        }
    }

    /// The index of the selected one of a menu's `items`. If that is gone, it is the one before.
    pub(super) fn selection(&self, menu: Node, items: &[Node]) -> usize {
        let up_to = |chosen| items.partition_point(|each| each <= chosen);
        self.walk
            .chosen
            .get(&menu)
            .map_or(0, up_to)
            .saturating_sub(1)
    }

    /// Sends `menuevent` to the client whose item this is.
    pub(super) fn announce(&mut self, event: &str, node: Node) -> Option<()> {
        let Node::Item(id, serial) = node else {
            return None;
        };
        let client = self.client(id)?;
        let item = client.menu.get(serial)?;
        client.tell(match event {
            "enter" | "leave" | "select" => format!("menuevent {event} {}", item.id),
            _ => format!("menuevent {event} {} {}", item.id, item.value.word()),
        });
        Some(())
    }

    fn main_menu(&self) -> Node {
        let chosen = self.walk.main.filter(|&menu| self.item(menu).is_some());
        chosen.unwrap_or(Node::Main)
    }

    fn open(&mut self, new: Option<Node>) {
        let old = std::mem::replace(&mut self.walk.open, new);
        old.and_then(|old| self.announce("leave", old));
        match new {
            Some(new) => {
                if old.and_then(|old| self.parent(old)) != Some(new) {
                    self.walk.chosen.remove(&new);
                }
                self.walk.since = self.now() + 1;
                self.walk.has_seen_main |= new == Node::Main;
                self.restart_edit_of(new);
                self.announce("enter", new);
            }
            None => {
                self.walk = Walk {
                    main: self.walk.main,
                    ..Walk::default()
                };
            }
        }
        if old.is_some() != new.is_some() {
            self.menu_toggled();
        }
    }
}
