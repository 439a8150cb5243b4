//! What the display shows while no client has a screen for it, and once the server has stopped.

use std::sync::Arc;

use hd44780_wo::Switch;

use super::{Idle, Kind, Light, Point, Scene, Screen, Server, Shape, Size, Text, Ticks, Widget};

const NAME: &str = "lcd-server";

impl Server {
    /// Nothing on it moves, so an idle server sleeps.
    pub(super) fn idle_scene(&self) -> Scene {
        let light = self.users_light();
        let (shapes, light) = match self.settings.idle {
            _ if !self.settings.hello.is_empty() => (strings(1, &self.settings.hello), light),
            Idle::Status => (self.status(), light),
            Idle::Blank => (Vec::new(), light),
            Idle::Dark => (Vec::new(), Light::steady(Switch::Off)),
        };
        own_scene(self.size, shapes, 0, light)
    }

    /// What to leave on the display. No client's screen may stay, as it would look alive.
    pub fn last_scene(&self) -> Scene {
        let light = match self.settings.goodbye[..] {
            [] => Light::steady(Switch::Off),
            _ => self.users_light(),
        };
        own_scene(self.size, strings(1, &self.settings.goodbye), 0, light)
    }

    fn status(&self) -> Vec<Shape> {
        let clients = self.clients.len();
        let screens: usize = self.clients.values().map(|each| each.screens.len()).sum();
        let counts = match self.size.height {
            ..=2 => vec![format!("Cli: {clients}  Scr: {screens}")],
            _ => vec![format!("Clients: {clients}"), format!("Screens: {screens}")],
        };
        let heading = match self.size.width {
            ..16 => strings(1, &[NAME.into()]),
            _ => vec![Shape::Title(Text::new(NAME))],
        };
        [heading, strings(2, &counts)].concat()
    }
}

fn strings(first_row: i64, rows: &[String]) -> Vec<Shape> {
    let string = |(y, text): (_, &String)| Shape::String(Point { x: 1, y }, Text::new(text));
    (first_row..).zip(rows).map(string).collect()
}

/// A scene with no heartbeat. A long title moves from the tick `since`.
pub(super) fn own_scene(size: Size, shapes: Vec<Shape>, since: Ticks, light: Light) -> Scene {
    let widget = |shape| Widget {
        shape: Some(shape),
        since,
        ..Widget::new("", Kind::String)
    };
    let mut screen = Screen::new(NAME, 0, size);
    screen.widgets = shapes.into_iter().map(widget).collect();
    Scene {
        screen: Arc::new(screen),
        light,
        heartbeat: Switch::Off,
        notice: None,
        menu: None,
    }
}
