//! `widget_add`, `widget_set` and `widget_del`.

use super::screens::UNKNOWN_SCREEN;
use super::{Call, Outcome, refuse, shapes, undashed};
use crate::model::{Kind, Widget};

/// Adding and deleting have their own words for it.
const INVALID_SCREEN: &str = "Invalid screen id";

pub(super) fn add(call: &mut Call, args: &[&str]) -> Outcome {
    let ([screen, id, kind, rest @ ..], ..=5) = (args, args.len()) else {
        return refuse("Usage: widget_add <screenid> <widgetid> <widgettype> [-in <id>]");
    };
    let room = call.client().room();
    let screen = call.client().screen(screen).ok_or(INVALID_SCREEN)?;
    let kind = kind_named(kind).ok_or("Invalid widget type")?;
    let frame = match rest {
        [option] if undashed(option) == "in" => {
            return refuse("Specify a frame to place widget in");
        }
        [option, frame] if undashed(option) == "in" => {
            let frame = screen.find(frame).filter(|found| found.kind == Kind::Frame);
            Some(frame.ok_or("Error finding frame")?)
        }
        _ => None,
    };
    screen.add(Widget::new(id, kind), frame, room)?;
    call.succeed()
}

pub(super) fn set(call: &mut Call, args: &[&str]) -> Outcome {
    let [screen, id, values @ ..] = args else {
        return set_usage();
    };
    if values.is_empty() {
        return set_usage();
    }
    let room = call.client().room();
    let (charset, now) = (call.server.settings.charset, call.server.now());
    let screen = call.client().screen(screen).ok_or(UNKNOWN_SCREEN)?;
    let place = screen.find(id).ok_or("Unknown widget id")?;
    match shapes::read(place.kind, values, charset) {
        Ok(shape) => screen.set(place, shape, room, now)?,
        Err(fault) if fault.is_followed_by_success(place.kind) => call.complain(fault),
        Err(fault) => return refuse(fault),
    }
    call.succeed()
}

pub(super) fn delete(call: &mut Call, args: &[&str]) -> Outcome {
    let [screen, id] = args else {
        return refuse("Usage: widget_del <screenid> <widgetid>");
    };
    let screen = call.client().screen(screen).ok_or(INVALID_SCREEN)?;
    screen.remove(screen.find(id).ok_or("Invalid widget id")?);
    call.succeed()
}

fn set_usage() -> Outcome {
    refuse("Usage: widget_set <screenid> <widgetid> <widget-SPECIFIC-data>")
}

fn kind_named(name: &str) -> Option<Kind> {
    Some(match name {
        "string" => Kind::String,
        "title" => Kind::Title,
        "hbar" => Kind::HorizontalBar,
        "vbar" => Kind::VerticalBar,
        "icon" => Kind::Icon,
        "num" => Kind::Number,
        "scroller" => Kind::Scroller,
        "frame" => Kind::Frame,
        _ => return None,
    })
}
