//! Who has claimed a key, and who gets it.

use hd44780_wo::input::Key;

use super::rotation::Step;
use super::{Client, KeyNames, Limit, Server};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The key comes while one of the client's screens is on show.
    Shared,
    /// The key always comes, and nobody else can claim it.
    Exclusive,
}

impl Client {
    /// Notes a claim that [`Server::can_grant`].
    pub fn claim_key(&mut self, key: &str, claim: Claim) -> Result<(), Limit> {
        if !self.keys.contains_key(key) {
            if self.keys.len() == limits::KEYS {
                return Err(Limit::Keys);
            }
            self.room().check(key.len())?;
        }
        self.keys.insert(key.into(), claim);
        Ok(())
    }

    pub fn release_key(&mut self, key: &str) {
        self.keys.remove(key);
    }
}

impl KeyNames {
    /// What `name` does in the menu, if it is one of the menu's keys.
    fn in_menu(&self, name: &str) -> Option<Key> {
        let keys = [
            (&self.menu, Key::Back),
            (&self.enter, Key::Enter),
            (&self.up, Key::Up),
            (&self.down, Key::Down),
            (&self.left, Key::Left),
            (&self.right, Key::Right),
        ];
        let found = keys
            .into_iter()
            .find(|(own, _)| *own == name && !own.is_empty());
        found.map(|(_, key)| key)
    }
}

impl Server {
    /// An exclusive claim conflicts with any other, even one of the same client or of the menu.
    pub fn can_grant(&self, key: &str, claim: Claim) -> bool {
        let names = &self.settings.keys;
        let reserved = names.in_menu(key).filter(|_| names.is_menu_reserved);
        let own = reserved.map(|key| match key {
            Key::Back => Claim::Exclusive,
            _ => Claim::Shared,
        });
        let held = self.clients.values().filter_map(|each| each.keys.get(key));
        held.chain(&own)
            .all(|&other| claim == Claim::Shared && other == Claim::Shared)
    }

    /// Gives `key` to the open menu if it is one of its keys, or else to the client that has
    /// claimed it. What is left types in the menu, opens it, or steers the rotation.
    pub fn press(&mut self, key: &str) {
        let (on_show, is_in_menu) = (self.rotation.client(), self.is_in_menu());
        let mut clients = self.clients.iter_mut();
        let owner = clients.find(|(id, client)| match client.keys.get(key) {
            Some(Claim::Exclusive) => true,
            Some(Claim::Shared) => Some(**id) == on_show,
            None => false,
        });
        let keys = &self.settings.keys;
        match (keys.in_menu(key), owner) {
            _ if key.is_empty() => {}
            (Some(key), _) if is_in_menu => _ = self.press_in_menu(key),
            (_, Some((_, client))) => client.tell(format!("key {key}")),
            _ if is_in_menu => {
                _ = key
                    .parse()
                    .map(|typed| self.press_in_menu(Key::Char(typed)))
            }
            (Some(Key::Back), _) => self.open_menu(),
            _ if key == keys.hold => self.toggle_hold(),
            _ if key == keys.previous => self.step(Step::Back),
            _ if key == keys.next => self.step(Step::Forward),
            _ => {}
        }
    }
}
