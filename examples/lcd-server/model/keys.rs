//! Who has claimed a key, and who gets it.

use super::rotation::Step;
use super::{Client, Limit, Server};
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

impl Server {
    /// An exclusive claim conflicts with any other, even one of the same client.
    pub fn can_grant(&self, key: &str, claim: Claim) -> bool {
        let mut held = self.clients.values().filter_map(|each| each.keys.get(key));
        held.all(|&other| claim == Claim::Shared && other == Claim::Shared)
    }

    /// Gives `key` to its client. Without one, three keys steer the rotation.
    pub fn press(&mut self, key: &str) {
        let on_show = self.rotation.client();
        let mut clients = self.clients.iter_mut();
        let owner = clients.find(|(id, client)| match client.keys.get(key) {
            Some(Claim::Exclusive) => true,
            Some(Claim::Shared) => Some(**id) == on_show,
            None => false,
        });
        let keys = &self.settings.keys;
        match owner {
            Some((_, client)) => client.tell(format!("key {key}")),
            None if key == keys.hold => self.toggle_hold(),
            None if key == keys.previous => self.step(Step::Back),
            None if key == keys.next => self.step(Step::Forward),
            None => {}
        }
    }
}
