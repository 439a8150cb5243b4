//! The menu items of one client.

use std::collections::{BTreeMap, BTreeSet};

use super::{Item, Value};
use crate::limits;
use crate::model::Limit;
use crate::model::client::Room;

/// The id of a client's top menu, which commands also name with an empty id.
pub const TOP: &str = "_client_menu_";

/// Each item has a serial number, which is higher than that of its menu.
#[derive(Debug, Default)]
pub struct Items {
    /// With each, the serial of its menu. The top menu has none, and exists while it has an item.
    items: BTreeMap<usize, (Option<usize>, Item)>,
    created: usize,
    bytes: usize,
}

impl Items {
    pub fn find(&self, id: &str) -> Option<usize> {
        let found = self.items.iter().find(|(_, (_, item))| item.id == id);
        found.map(|(&serial, _)| serial)
    }

    pub fn top(&self) -> Option<usize> {
        self.items.keys().next().copied()
    }

    pub fn get(&self, serial: usize) -> Option<&Item> {
        self.items.get(&serial).map(|(_, item)| item)
    }

    pub(super) fn parent(&self, serial: usize) -> Option<usize> {
        self.items.get(&serial)?.0
    }

    /// The items of a menu, oldest first, with the hidden ones.
    pub(super) fn children(&self, menu: usize) -> impl Iterator<Item = (usize, &Item)> {
        let later = self.items.range(menu..);
        let own = later.filter(move |(_, (parent, _))| *parent == Some(menu));
        own.map(|(&serial, (_, item))| (serial, item))
    }

    /// Adds `item` to `menu`. With none, it first makes the top menu, whose text is `title`.
    pub fn add(
        &mut self,
        menu: Option<usize>,
        title: &str,
        item: Item,
        room: Room,
    ) -> Result<usize, Limit> {
        if self.items.len() > limits::MENU_ITEMS {
            return Err(Limit::MenuItems);
        }
        let top = Item::new(TOP, title, Value::Menu);
        room.check(item.bytes() + menu.map_or(top.bytes(), |_| 0))?;
        let menu = menu.unwrap_or_else(|| self.insert(None, top));
        Ok(self.insert(Some(menu), item))
    }

    /// Replaces an item, if there is room for what the new one takes more.
    pub fn set(&mut self, serial: usize, mut item: Item, room: Room) -> Result<(), Limit> {
        item.value.settle();
        room.check(
            item.bytes()
                .saturating_sub(self.get(serial).map_or(0, Item::bytes)),
        )?;
        self.replace(serial, item);
        Ok(())
    }

    pub(super) fn replace(&mut self, serial: usize, item: Item) {
        if let Some((_, old)) = self.items.get_mut(&serial) {
            self.bytes = self.bytes - old.bytes() + item.bytes();
            *old = item;
        }
    }

    /// Removes an item, and all that it holds.
    pub(super) fn remove(&mut self, serial: usize) {
        let mut gone = BTreeSet::new();
        self.items.retain(|&own, (parent, item)| {
            let goes = own == serial || parent.is_some_and(|parent| gone.contains(&parent));
            if goes {
                gone.insert(own);
                self.bytes -= item.bytes();
            }
            !goes
        });
    }

    pub(in crate::model) fn bytes(&self) -> usize {
        self.bytes
    }

    fn insert(&mut self, menu: Option<usize>, item: Item) -> usize {
        self.created += 1;
        self.bytes += item.bytes();
        self.items.insert(self.created, (menu, item));
        self.created
    }
}
