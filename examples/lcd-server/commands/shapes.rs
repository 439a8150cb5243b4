//! The arguments of `widget_set`, for each kind of widget.

use std::fmt;

use crate::model::{Bounds, Icon, Kind, Motion, Point, Shape, Speed, Text};
use crate::parse::{self, Charset, leading_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Count,
    Coordinates,
    Number,
    Direction,
    IconName,
}

impl Fault {
    /// LCDd answers twice if the values of a bar or a digit are bad.
    pub(super) fn is_followed_by_success(self, kind: Kind) -> bool {
        self != Self::Count
            && matches!(kind, Kind::HorizontalBar | Kind::VerticalBar | Kind::Number)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Count => "Wrong number of arguments",
            Self::Coordinates => "Invalid coordinates",
            Self::Number => "Invalid number",
            Self::Direction => "Invalid direction",
            Self::IconName => "Invalid icon name",
        })
    }
}

pub(super) fn read(kind: Kind, values: &[&str], charset: Charset) -> Result<Shape, Fault> {
    let text = |word| Text::new(&charset.decode(word));
    Ok(match (kind, values) {
        (Kind::String, [x, y, word]) => Shape::String(point(x, y)?, text(word)),
        (Kind::Title, [word]) => Shape::Title(text(word)),
        (Kind::HorizontalBar, [x, y, dots]) => {
            Shape::HorizontalBar(point(x, y)?, leading_number(dots))
        }
        (Kind::VerticalBar, [x, y, dots]) => Shape::VerticalBar(point(x, y)?, leading_number(dots)),
        (Kind::Icon, [x, y, name]) => Shape::Icon(point(x, y)?, icon(name)?),
        (Kind::Number, [x, value]) => Shape::Number {
            x: coordinate(x)?,
            value: parse::coordinate(value).ok_or(Fault::Number)?,
        },
        (Kind::Scroller, [left, top, right, bottom, direction, pace, word]) => Shape::Scroller {
            bounds: bounds([left, top, right, bottom])?,
            motion: motion(direction)?,
            speed: speed(pace),
            text: text(word),
        },
        (Kind::Frame, [left, top, right, bottom, width, height, direction, pace]) => Shape::Frame {
            bounds: bounds([left, top, right, bottom])?,
            rows: point(width, height)?.y,
            speed: match motion(direction)? {
                Motion::Vertical => speed(pace),
                // Such frames never move in LCDd, and clients' layouts rest on that.
                Motion::Horizontal => Speed::Still,
                Motion::Marquee => return Err(Fault::Direction),
            },
        },
        _ => return Err(Fault::Count),
    })
}

fn coordinate(word: &str) -> Result<i64, Fault> {
    parse::coordinate(word).ok_or(Fault::Coordinates)
}

fn point(x: &str, y: &str) -> Result<Point, Fault> {
    Ok(Point {
        x: coordinate(x)?,
        y: coordinate(y)?,
    })
}

fn bounds([left, top, right, bottom]: [&str; 4]) -> Result<Bounds, Fault> {
    Ok(Bounds {
        left: coordinate(left)?,
        top: coordinate(top)?,
        right: coordinate(right)?,
        bottom: coordinate(bottom)?,
    })
}

fn motion(word: &str) -> Result<Motion, Fault> {
    match word.chars().next() {
        Some('h') => Ok(Motion::Horizontal),
        Some('m') => Ok(Motion::Marquee),
        Some('v') => Ok(Motion::Vertical),
        _ => Err(Fault::Direction),
    }
}

fn speed(word: &str) -> Speed {
    match leading_number(word) {
        0 => Speed::Still,
        ticks @ 1.. => Speed::TicksAStep(ticks),
        negative => Speed::StepsATick(-negative),
    }
}

fn icon(name: &str) -> Result<Icon, Fault> {
    Ok(match name.to_ascii_uppercase().as_str() {
        "BLOCK_FILLED" => Icon::BlockFilled,
        "HEART_OPEN" => Icon::HeartOpen,
        "HEART_FILLED" => Icon::HeartFilled,
        "ARROW_UP" => Icon::ArrowUp,
        "ARROW_DOWN" => Icon::ArrowDown,
        "ARROW_LEFT" => Icon::ArrowLeft,
        "ARROW_RIGHT" => Icon::ArrowRight,
        "CHECKBOX_OFF" => Icon::CheckboxOff,
        "CHECKBOX_ON" => Icon::CheckboxOn,
        "CHECKBOX_GRAY" => Icon::CheckboxGray,
        "SELECTOR_AT_LEFT" => Icon::SelectorAtLeft,
        "SELECTOR_AT_RIGHT" => Icon::SelectorAtRight,
        "ELLIPSIS" => Icon::Ellipsis,
        "STOP" => Icon::Stop,
        "PAUSE" => Icon::Pause,
        "PLAY" => Icon::Play,
        "PLAYR" => Icon::PlayBackwards,
        "FF" => Icon::FastForward,
        "FR" => Icon::Rewind,
        "NEXT" => Icon::Next,
        "PREV" => Icon::Previous,
        "REC" => Icon::Record,
        _ => return Err(Fault::IconName),
    })
}
