//! A screen: its settings, and its widgets.

use hd44780_wo::{CursorStyle, Switch};

use super::client::Room;
use super::{Kind, Light, Limit, Point, Shape, Size, Ticks, Widget};
use crate::limits;

/// Lowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    Hidden,
    Background,
    Info,
    Foreground,
    Alert,
    Input,
}

impl Priority {
    /// Whether screens of this priority take turns as time passes.
    pub(super) fn rotates(self) -> bool {
        matches!(self, Self::Info | Self::Foreground)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    pub(super) id: String,
    pub(super) serial: usize,
    /// For the server's menu, where the user can switch it off.
    pub name: String,
    pub(super) switch: Switch,
    pub priority: Priority,
    /// The length of a turn.
    pub duration: Ticks,
    /// The time on show that it has left.
    pub timeout: Option<Ticks>,
    /// One that is taller than the display scrolls.
    pub size: Size,
    pub heartbeat: Switch,
    pub light: Light,
    pub cursor: CursorStyle,
    pub cursor_at: Point,
    pub(super) widgets: Vec<Widget>,
    widget_bytes: usize,
}

impl Screen {
    pub(super) fn new(id: &str, serial: usize, size: Size) -> Self {
        Self {
            id: id.into(),
            serial,
            name: String::new(),
            switch: Switch::On,
            priority: Priority::Info,
            duration: 32,
            timeout: None,
            size,
            heartbeat: Switch::On,
            light: Light::OPEN,
            cursor: CursorStyle::Hidden,
            cursor_at: Point { x: 1, y: 1 },
            widgets: Vec::new(),
            widget_bytes: 0,
        }
    }

    /// As much of `name` as the widest display shows.
    pub fn cut_name(name: &str) -> String {
        name.chars().take(40).collect()
    }

    /// Those that are in no frame, in the order in which they are drawn.
    pub fn widgets(&self) -> &[Widget] {
        &self.widgets
    }

    /// The first widget of that id, in a frame or not.
    pub fn find(&self, id: &str) -> Option<Place> {
        let mut path = Vec::new();
        let kind = search(&self.widgets, id, &mut path)?;
        let index = path.pop()?;
        Some(Place {
            kind,
            frames: path,
            index,
        })
    }

    pub fn add(&mut self, widget: Widget, frame: Option<Place>, room: Room) -> Result<(), Limit> {
        let frames = frame.map_or(Vec::new(), |at| [at.frames, vec![at.index]].concat());
        if widget.kind == Kind::Frame && frames.len() == limits::FRAME_DEPTH {
            return Err(Limit::FrameDepth);
        }
        if self.widgets.iter().map(Widget::count).sum::<usize>() == limits::WIDGETS {
            return Err(Limit::Widgets);
        }
        room.check(widget.bytes())?;
        self.widget_bytes += widget.bytes();
        self.inside(&frames).push(widget);
        Ok(())
    }

    pub fn set(&mut self, place: Place, shape: Shape, room: Room, now: Ticks) -> Result<(), Limit> {
        let widget = &mut self.inside(&place.frames)[place.index];
        let (old, new) = (widget.shape.as_ref().map_or(0, Shape::bytes), shape.bytes());
        room.check(new.saturating_sub(old))?;
        widget.set(shape, now);
        self.widget_bytes = self.widget_bytes - old + new;
        Ok(())
    }

    /// Removes a widget, and those in it.
    pub fn remove(&mut self, place: Place) {
        let siblings = self.inside(&place.frames);
        let widget = siblings.remove(place.index);
        // Spare capacity would be memory that no limit counts.
        siblings.shrink_to_fit();
        self.widget_bytes -= widget.bytes();
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + self.id.len() + self.name.len() + self.widget_bytes
    }

    fn inside(&mut self, frames: &[usize]) -> &mut Vec<Widget> {
        frames.iter().fold(&mut self.widgets, |widgets, &index| {
            &mut widgets[index].children
        })
    }
}

/// Where a widget is on its screen, until that next changes.
#[derive(Debug)]
pub struct Place {
    pub kind: Kind,
    /// The index of each frame around it, outermost first.
    frames: Vec<usize>,
    index: usize,
}

/// Searches depth first, and leaves the indices that lead to the widget in `path`.
fn search(widgets: &[Widget], id: &str, path: &mut Vec<usize>) -> Option<Kind> {
    for (index, widget) in widgets.iter().enumerate() {
        path.push(index);
        let own = (widget.id == id).then_some(widget.kind);
        if let Some(kind) = own.or_else(|| search(&widget.children, id, path)) {
            return Some(kind);
        }
        path.pop();
    }
    None
}
