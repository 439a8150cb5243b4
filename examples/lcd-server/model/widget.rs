//! The things on a screen.

use super::{Text, Ticks};

/// A cell. The top left one is 1,1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

/// A rectangle of cells, with all four edges in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub left: i64,
    pub top: i64,
    pub right: i64,
    pub bottom: i64,
}

impl Bounds {
    pub fn width(self) -> i64 {
        self.right - self.left + 1
    }

    pub fn height(self) -> i64 {
        self.bottom - self.top + 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    Still,
    TicksAStep(Ticks),
    StepsATick(i64),
}

/// How a scroller's text moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// To its end and back.
    Horizontal,
    /// Leftwards, round and round.
    Marquee,
    /// Cut into rows, down and back.
    Vertical,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    BlockFilled,
    HeartOpen,
    HeartFilled,
    ArrowUp,
    ArrowDown,
    ArrowLeft,
    ArrowRight,
    CheckboxOff,
    CheckboxOn,
    CheckboxGray,
    SelectorAtLeft,
    SelectorAtRight,
    Ellipsis,
    Stop,
    Pause,
    Play,
    PlayBackwards,
    FastForward,
    Rewind,
    Next,
    Previous,
    Record,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    String,
    Title,
    HorizontalBar,
    VerticalBar,
    Icon,
    Number,
    Scroller,
    Frame,
}

/// What a widget has been set to. A bar's length is in dots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    String(Point, Text),
    Title(Text),
    HorizontalBar(Point, i64),
    VerticalBar(Point, i64),
    Icon(Point, Icon),
    /// A big digit, or for 10 a colon.
    Number {
        x: i64,
        value: i64,
    },
    Scroller {
        bounds: Bounds,
        motion: Motion,
        speed: Speed,
        text: Text,
    },
    /// A window on `rows` rows.
    Frame {
        bounds: Bounds,
        rows: i64,
        speed: Speed,
    },
}

impl Shape {
    fn text(&self) -> Option<&Text> {
        match self {
            Self::String(_, text) | Self::Title(text) | Self::Scroller { text, .. } => Some(text),
            _ => None,
        }
    }

    /// What it takes on the heap.
    pub(super) fn bytes(&self) -> usize {
        self.text().map_or(0, Text::bytes)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Widget {
    pub(super) id: String,
    pub(super) kind: Kind,
    /// Until it is set, a widget draws nothing.
    pub shape: Option<Shape>,
    /// The tick from which its text moves.
    pub since: Ticks,
    /// Only a frame has any.
    pub children: Vec<Widget>,
}

impl Widget {
    pub fn new(id: &str, kind: Kind) -> Self {
        Self {
            id: id.into(),
            kind,
            shape: None,
            since: 0,
            children: Vec::new(),
        }
    }

    /// New text starts at its beginning, and stays there for what is left of this tick too.
    pub(super) fn set(&mut self, shape: Shape, now: Ticks) {
        let old = self.shape.as_ref().and_then(Shape::text);
        let is_new = |text: &Text| !old.is_some_and(|old| text.continues(old));
        if matches!(&shape, Shape::Title(text) | Shape::Scroller { text, .. } if is_new(text)) {
            self.since = now + 1;
        }
        self.shape = Some(shape);
    }

    /// This one and those in it.
    pub(super) fn count(&self) -> usize {
        1 + self.children.iter().map(Self::count).sum::<usize>()
    }

    pub(super) fn bytes(&self) -> usize {
        let own = size_of::<Self>() + self.id.len() + self.shape.as_ref().map_or(0, Shape::bytes);
        own + self.children.iter().map(Self::bytes).sum::<usize>()
    }
}
