//! `screen_add`, `screen_set` and `screen_del`.

use hd44780_wo::{CursorStyle, Switch};

use super::general::light_after;
use super::{Call, Outcome, Refusal, refuse, undashed};
use crate::model::{Light, Priority, Screen};
use crate::parse::leading_number;

pub(super) const UNKNOWN_SCREEN: &str = "Unknown screen id";

const SET_USAGE: &str = "Usage: screen_set <id> [-name <name>] [-wid <width>] [-hgt <height>] \
    [-priority <prio>] [-duration <int>] [-timeout <int>] [-heartbeat <type>] \
    [-backlight <type>] [-cursor <type>] [-cursor_x <xpos>] [-cursor_y <ypos>]";

pub(super) fn add(call: &mut Call, args: &[&str]) -> Outcome {
    let [id] = args else {
        return refuse("Usage: screen_add <screenid>");
    };
    if call.client().screen(id).is_some() {
        return refuse("Screen already exists");
    }
    let screen = call.server.new_screen(id);
    call.client().add_screen(screen)?;
    call.server.screens_changed();
    call.succeed()
}

pub(super) fn delete(call: &mut Call, args: &[&str]) -> Outcome {
    let [id] = args else {
        return refuse("Usage: screen_del <screenid>");
    };
    call.client().remove_screen(id).ok_or(UNKNOWN_SCREEN)?;
    call.server.screens_changed();
    call.succeed()
}

/// Each option gets a reply of its own.
pub(super) fn set(call: &mut Call, args: &[&str]) -> Outcome {
    let (id, mut words) = match args {
        [] => return refuse(SET_USAGE),
        [_] => return refuse("What do you want to set?"),
        [id, words @ ..] => (id, words.iter().copied()),
    };
    let charset = call.server.settings.charset;
    while let Some(option) = words.next().map(undashed) {
        let screen = call.client().screen(id).ok_or(UNKNOWN_SCREEN)?;
        let outcome = match setter(option) {
            Some(set) => match words.next() {
                Some(name) if option == "name" => set(screen, &charset.label(name)),
                Some(value) => set(screen, value),
                None => refuse(format_args!("-{option} requires a parameter")),
            },
            None => refuse("invalid parameter"),
        };
        let is_followed_by_success = match outcome {
            Ok(()) => true,
            Err(Refusal(reason)) => {
                call.complain(&reason);
                reason == UNKNOWN_LIGHT
            }
        };
        if is_followed_by_success {
            call.succeed()?;
        }
    }
    call.server.screens_changed();
    Ok(())
}

const UNKNOWN_LIGHT: &str = "unknown backlight mode";

type Setter = fn(&mut Screen, &str) -> Outcome;

fn setter(option: &str) -> Option<Setter> {
    Some(match option {
        "name" => |screen, name| store(&mut screen.name, Some(Screen::cut_name(name))),
        "priority" => |screen, word| store(&mut screen.priority, Some(priority(word)?)),
        "duration" => |screen, word| store(&mut screen.duration, positive(word)),
        "timeout" => |screen, word| store(&mut screen.timeout, positive(word).map(Some)),
        "wid" => |screen, word| store(&mut screen.size.width, positive(word)),
        "hgt" => |screen, word| store(&mut screen.size.height, positive(word)),
        "heartbeat" => |screen, word| store(&mut screen.heartbeat, heartbeat(word)),
        "backlight" => backlight,
        "cursor" => |screen, word| store(&mut screen.cursor, cursor(word)),
        "cursor_x" => |screen, word| place_cursor(&mut screen.cursor_at.x, word, screen.size.width),
        "cursor_y" => {
            |screen, word| place_cursor(&mut screen.cursor_at.y, word, screen.size.height)
        }
        _ => return None,
    })
}

/// Most options pass over a value that they cannot use, and still succeed.
fn store<T>(setting: &mut T, value: Option<T>) -> Outcome {
    if let Some(value) = value {
        *setting = value;
    }
    Ok(())
}

fn positive(word: &str) -> Option<i64> {
    Some(leading_number(word)).filter(|&number| number > 0)
}

fn priority(word: &str) -> Outcome<Priority> {
    Ok(match (word, leading_number(word)) {
        ("hidden", _) => Priority::Hidden,
        ("background", _) | (_, 192..) => Priority::Background,
        ("info", _) | (_, 65..192) => Priority::Info,
        ("foreground", _) | (_, 1..65) => Priority::Foreground,
        ("alert", _) => Priority::Alert,
        ("input", _) => Priority::Input,
        _ => return refuse("invalid argument at -priority"),
    })
}

fn heartbeat(word: &str) -> Option<Switch> {
    match word {
        "on" | "open" => Some(Switch::On),
        "off" => Some(Switch::Off),
        _ => None,
    }
}

fn backlight(screen: &mut Screen, word: &str) -> Outcome {
    screen.light = match word {
        "open" => Light::OPEN,
        mode => light_after(mode, screen.light).ok_or(UNKNOWN_LIGHT)?,
    };
    Ok(())
}

fn cursor(word: &str) -> Option<CursorStyle> {
    match word {
        "off" => Some(CursorStyle::Hidden),
        "on" => Some(CursorStyle::UnderlineAndBlink),
        "under" => Some(CursorStyle::Underline),
        "block" => Some(CursorStyle::Blink),
        _ => None,
    }
}

fn place_cursor(coordinate: &mut i64, word: &str, last: i64) -> Outcome {
    let place = positive(word).filter(|&place| place <= last);
    *coordinate = place.ok_or("Cursor position outside screen")?;
    Ok(())
}
