//! Whose turn it is: priorities, rotation and time-outs.

use std::sync::Arc;

use hd44780_wo::Switch;

use super::{Client, ClientId, Priority, Screen, Server, Ticks};

/// How long the display says what the hold key did.
const NOTICE: Ticks = 8;

#[derive(Debug, Default)]
pub(super) struct Rotation {
    now: Ticks,
    turn: Option<Turn>,
    /// The turn cannot end before this.
    next_review: Option<Ticks>,
    /// The screen that the menu has covered.
    covered: Option<usize>,
    /// What the hold key last did.
    pub(super) notice: Option<(&'static str, Ticks)>,
}

/// A screen's time on show. It remembers enough to outlive the screen.
#[derive(Clone, Debug)]
struct Turn {
    client: ClientId,
    id: String,
    serial: usize,
    priority: Priority,
    since: Ticks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Forward,
    Back,
}

impl Rotation {
    pub(super) fn client(&self) -> Option<ClientId> {
        self.turn.as_ref().map(|turn| turn.client)
    }
}

impl Server {
    pub fn now(&self) -> Ticks {
        self.rotation.now
    }

    /// The tick by which [`advance`](Self::advance) is due. Until then, time changes nothing.
    pub fn next_review(&self) -> Option<Ticks> {
        self.rotation
            .next_review
            .into_iter()
            .chain(self.deadlines.first())
            .min()
    }

    /// Lets time pass.
    pub fn advance(&mut self, now: Ticks) {
        let elapsed = now - std::mem::replace(&mut self.rotation.now, now);
        self.count_down(elapsed);
        self.tidy_notices();
        if self.next_review().is_some_and(|review| review <= now) {
            self.review();
        }
    }

    /// Call this after adding, deleting or setting a screen.
    ///
    /// Most changes wait for the next tick, by when a client has usually finished its screen.
    pub fn screens_changed(&mut self) {
        if self.rotation.turn.is_some() && self.shown().is_none() {
            self.step(Step::Forward);
        }
        self.rotation.next_review = Some(self.rotation.now + 1);
    }

    pub(super) fn shown(&self) -> Option<(&Client, &Arc<Screen>)> {
        let turn = self.rotation.turn.as_ref()?;
        let client = self.clients.get(&turn.client)?;
        let mut screens = client.screens.iter();
        Some((client, screens.find(|each| each.serial == turn.serial)?))
    }

    pub(super) fn toggle_hold(&mut self) {
        let (rotation, word) = match self.settings.rotation {
            Switch::On => (Switch::Off, " Hold"),
            Switch::Off => (Switch::On, " Rotate"),
        };
        self.settings.rotation = rotation;
        self.rotation.notice = Some((word, self.now() + NOTICE));
        self.screens_changed();
    }

    /// The menu takes the display at once, and gives it back to the screen that had it.
    pub(super) fn menu_toggled(&mut self) {
        if self.is_in_menu() {
            self.rotation.covered = self.rotation.turn.as_ref().map(|turn| turn.serial);
        }
        self.step(Step::Forward);
    }

    /// Gives the turn to a neighbour of the same priority, or to the first screen of another.
    pub(super) fn step(&mut self, step: Step) {
        let mut ring = self.contenders();
        if step == Step::Back {
            ring.reverse();
        }
        let is_beyond = |(_, screen): &&(ClientId, &Screen)| match &self.rotation.turn {
            Some(turn) if turn.priority != screen.priority => false,
            Some(turn) if step == Step::Forward => screen.serial > turn.serial,
            Some(turn) => screen.serial < turn.serial,
            None => Some(screen.serial) == self.rotation.covered,
        };
        let next = ring.iter().find(is_beyond).or(ring.first());
        self.switch_to(next.map(|&(client, screen)| Turn {
            client,
            id: screen.id.clone(),
            serial: screen.serial,
            priority: screen.priority,
            since: self.rotation.now,
        }));
        self.rotation.next_review = Some(self.rotation.now + 1);
    }

    /// Takes `elapsed` off the time-out of the screen on show, and deletes it at zero.
    fn count_down(&mut self, elapsed: Ticks) -> Option<()> {
        let left = self.shown()?.1.timeout? - elapsed;
        let turn = self.rotation.turn.as_ref()?;
        let client = self.clients.get_mut(&turn.client)?;
        client.screen(&turn.id)?.timeout = Some(left);
        if left <= 0 {
            client.remove_screen(&turn.id);
            self.screens_changed();
        }
        Some(())
    }

    fn review(&mut self) {
        let top = self.contenders().first().map(|(_, screen)| screen.priority);
        let own = self.shown().map(|(_, screen)| screen.priority);
        if let Some((turn, own)) = self.rotation.turn.as_mut().zip(own) {
            turn.priority = own;
        }
        let now = self.rotation.now;
        if own != top || self.end_of_turn().is_some_and(|end| end <= now) {
            self.step(Step::Forward);
        }
        let expiry = self
            .shown()
            .and_then(|(_, shown)| Some(now + shown.timeout?));
        self.rotation.next_review = self.end_of_turn().into_iter().chain(expiry).min();
    }

    /// When the screen on show has to make way for an equal, if it ever has to.
    fn end_of_turn(&self) -> Option<Ticks> {
        let (turn, (_, screen)) = self.rotation.turn.as_ref().zip(self.shown())?;
        let rotates = screen.priority.rotates() && self.settings.rotation == Switch::On;
        (rotates && self.contenders().len() > 1).then_some(turn.since + screen.duration)
    }

    /// The screens of the highest priority present, oldest first. A hidden one never counts.
    fn contenders(&self) -> Vec<(ClientId, &Screen)> {
        let mut screens = Vec::new();
        for (&id, client) in &self.clients {
            screens.extend(client.screens.iter().map(|screen| (id, &**screen)));
        }
        screens.retain(|(_, screen)| screen.switch == Switch::On && !self.is_in_menu());
        let top = screens.iter().map(|(_, screen)| screen.priority).max();
        let top = top.filter(|&top| top != Priority::Hidden);
        screens.retain(|(_, screen)| Some(screen.priority) == top);
        screens.sort_by_key(|(_, screen)| screen.serial);
        screens
    }

    fn switch_to(&mut self, new: Option<Turn>) {
        let old = std::mem::replace(&mut self.rotation.turn, new.clone());
        if old.as_ref().map(|turn| turn.serial) == new.as_ref().map(|turn| turn.serial) {
            return;
        }
        // The greeting is over for good.
        self.settings.hello.clear();
        for (event, turn) in [("ignore", old), ("listen", new)] {
            if let Some(turn) = turn
                && let Some(client) = self.client(turn.client)
            {
                client.tell(format!("{event} {}", turn.id));
            }
        }
    }
}
