//! What the display shows while no client has a screen for it, and once the server has stopped.

use std::sync::Arc;

use hd44780_wo::Switch;

use super::{Idle, Kind, Light, Point, Scene, Screen, Server, Shape, Size, Text, Widget};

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
        still(self.size, shapes, light)
    }

    /// What to leave on the display. No client's screen may stay, as it would look alive.
    pub fn last_scene(&self) -> Scene {
        let light = match self.settings.goodbye[..] {
            [] => Light::steady(Switch::Off),
            _ => self.users_light(),
        };
        still(self.size, strings(1, &self.settings.goodbye), light)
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

fn still(size: Size, shapes: Vec<Shape>, light: Light) -> Scene {
    let widget = |shape| Widget {
        shape: Some(shape),
        ..Widget::new("", Kind::String)
    };
    let mut screen = Screen::new(NAME, 0, size);
    screen.widgets = shapes.into_iter().map(widget).collect();
    Scene {
        screen: Arc::new(screen),
        light,
        heartbeat: Switch::Off,
        notice: None,
    }
}
