//! From a scene and a moment to a frame of cells, and from that to the driver's screen.

mod clock;
mod digits;
mod icons;
mod layout;
mod menu;
mod paint;

use hd44780_wo::{CursorStyle, Glyph, Position, Switch};

use crate::model::{Effect, Icon, Light, Point, Scene, Size, Speed, Ticks};
use clock::Clock;
use layout::Layout;
pub use menu::MenuPainter;

/// What one cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cell<'a> {
    /// A character, with its accents.
    Text(&'a str),
    /// So many columns of dots, from the left.
    Across(u8),
    /// So many rows of dots, from the bottom.
    Up(u8),
    /// A code of the ROM, as a client sent it.
    Code(u8),
    Icon(Picture),
    /// A part of a big digit.
    Stroke(Picture),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Picture {
    glyph: Glyph,
    /// What shows when no glyph slot is free.
    stand_in: char,
}

impl Cell<'_> {
    const BLANK: Self = Self::Text(" ");
    const BLOCK: Self = Self::Across(crate::model::CELL_WIDTH);
}

/// The display at one moment.
#[derive(Debug)]
pub struct Frame<'a> {
    rows: Vec<Vec<Cell<'a>>>,
    pub cursor: Option<(Position, CursorStyle)>,
    pub backlight: Switch,
    /// Until this tick the same scene gives the same frame. `None` means for ever.
    pub next_change: Option<Ticks>,
}

/// What a display of `size` shows of `scene` at the tick `now`.
pub fn render(scene: &Scene, size: Size, now: Ticks) -> Frame<'_> {
    let screen = &*scene.screen;
    let mut layout = Layout::new(size, Clock::at(now));
    let speed = Speed::TicksAStep((screen.duration / screen.size.height).max(1));
    layout.screen(screen.widgets(), screen.size.height, speed);
    if scene.heartbeat == Switch::On {
        let heart = match layout.clock.is_in_last(3, 8) {
            true => Icon::HeartOpen,
            false => Icon::HeartFilled,
        };
        let (x, y) = (size.width, 1);
        layout.icon(Point { x, y }, heart);
    }
    if let Some((word, end)) = scene.notice
        && layout.clock.is_before(end)
    {
        layout.corner(word);
    }
    let has_cursor = screen.cursor != CursorStyle::Hidden;
    let cursor_at = layout.position(screen.cursor_at).filter(|_| has_cursor);
    Frame {
        cursor: cursor_at.map(|position| (position, screen.cursor)),
        backlight: backlight(scene.light, &mut layout.clock),
        next_change: layout.clock.next_change(),
        rows: layout.rows,
    }
}

fn backlight(light: Light, clock: &mut Clock) -> Switch {
    let is_inverted = match light.effect {
        Some(Effect::Blink) => clock.is_in_last(2, 16),
        Some(Effect::Flash) => clock.is_in_last(1, 8),
        None => false,
    };
    match is_inverted {
        true => light.inverted(),
        false => light.at_rest(),
    }
}
