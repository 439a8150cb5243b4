//! What scripts leave behind: named screens and alerts.
//!
//! All belong to one client that has no connection, and so share one client's limits.

use std::collections::BTreeMap;

use hd44780_wo::Switch;

use super::{
    Client, ClientId, Kind, Light, Limit, Point, Priority, Screen, Server, Shape, Text, Ticks,
    Widget,
};

/// No connection has this id. It is among the clients only while it has a screen.
const KEEPER: ClientId = ClientId(0);

/// When each row's time is up, by the serial of its screen and its number.
#[derive(Debug, Default)]
pub(super) struct Deadlines(BTreeMap<(usize, i64), Ticks>);

impl Deadlines {
    pub(super) fn first(&self) -> Option<Ticks> {
        self.0.values().copied().min()
    }
}

impl Server {
    /// Sets row `y` of the screen `name`. A blank row is removed, and with the last one its screen.
    pub fn set_row(
        &mut self,
        name: &str,
        y: i64,
        text: Text,
        lifetime: Option<Ticks>,
    ) -> Result<(), Limit> {
        if text.cells(0, text.length()).all(|cell| cell == " ") {
            self.remove_row(name, y);
            return Ok(());
        }
        let (now, room) = (self.now(), self.keeper().room());
        let serial = if let Some(screen) = self.keeper().screen(name) {
            match screen.find(&y.to_string()) {
                Some(place) => screen.set(place, string(y, text), room, now)?,
                None => screen.add(row(y, text), None, room)?,
            }
            screen.serial
        } else {
            let screen = self.screen_with(name, [row(y, text)])?;
            let serial = screen.serial;
            self.keeper().add_screen(screen)?;
            self.screens_changed();
            serial
        };
        match lifetime {
            // A part of this tick has passed already.
            Some(lifetime) => self.deadlines.0.insert((serial, y), now + 1 + lifetime),
            None => self.deadlines.0.remove(&(serial, y)),
        };
        Ok(())
    }

    /// Shows `rows` for `length`, after any earlier alerts. The same text again only renews its time.
    pub fn alert(&mut self, rows: Vec<Text>, length: Ticks, light: Light) -> Result<(), Limit> {
        let words = rows
            .iter()
            .map(|text| String::from_iter(text.cells(0, text.length())));
        // A word of the protocol cannot hold this sign, so no named screen has such an id.
        let id = format!("⚠{}", Vec::from_iter(words).join("\n"));
        if self.keeper().screen(&id).is_none() {
            let screen = self.screen_with(&id, (1..).zip(rows).map(|(y, text)| row(y, text)))?;
            self.keeper().add_screen(screen)?;
        }
        if let Some(screen) = self.keeper().screen(&id) {
            (screen.priority, screen.timeout, screen.light) =
                (Priority::Alert, Some(length), light);
        }
        self.screens_changed();
        Ok(())
    }

    /// Removes the rows whose time is up, and the events that nobody will read.
    pub(super) fn tidy_notices(&mut self) {
        let now = self.now();
        let due = self
            .deadlines
            .0
            .extract_if(.., |_, deadline| *deadline <= now);
        for ((serial, y), _) in Vec::from_iter(due) {
            let screen = self
                .keeper()
                .screens
                .iter()
                .find(|each| each.serial == serial);
            if let Some(name) = screen.map(|screen| screen.id.clone()) {
                self.remove_row(&name, y);
            }
        }
        if let Some(keeper) = self.clients.get_mut(&KEEPER) {
            keeper.take_lines();
            if keeper.screens.is_empty() {
                self.clients.remove(&KEEPER);
            }
        }
    }

    fn remove_row(&mut self, name: &str, y: i64) -> Option<()> {
        let screen = self.clients.get_mut(&KEEPER)?.screen(name)?;
        screen.remove(screen.find(&y.to_string())?);
        self.deadlines.0.remove(&(screen.serial, y));
        if screen.widgets().is_empty() {
            self.keeper().remove_screen(name);
            self.screens_changed();
            self.tidy_notices();
        }
        Some(())
    }

    fn screen_with(
        &mut self,
        id: &str,
        rows: impl IntoIterator<Item = Widget>,
    ) -> Result<Screen, Limit> {
        let mut screen = self.new_screen(id);
        // The heart would hide the end of the first row.
        screen.heartbeat = Switch::Off;
        let room = self.keeper().room();
        rows.into_iter()
            .try_for_each(|row| screen.add(row, None, room))?;
        Ok(screen)
    }

    fn keeper(&mut self) -> &mut Client {
        self.clients.entry(KEEPER).or_default()
    }
}

fn row(y: i64, text: Text) -> Widget {
    let mut widget = Widget::new(&y.to_string(), Kind::String);
    widget.shape = Some(string(y, text));
    widget
}

fn string(y: i64, text: Text) -> Shape {
    Shape::String(Point { x: 1, y }, text)
}
