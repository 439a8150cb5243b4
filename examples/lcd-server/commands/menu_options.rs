//! The options of a menu item.

use super::Call;
use crate::limits;
use crate::model::menu::{Bounded, CHECKBOX_STATES, Item, Link, Value};
use crate::parse::{Spelling, whole_number};

/// Those that only some kinds of item take.
const OPTIONS: &str = "-menu_result -value -allow_gray -strings -minvalue -maxvalue -stepsize \
    -mintext -maxtext -minlength -maxlength -password_char -allow_caps -allow_noncaps \
    -allow_numbers -allowed_extra -v6";

/// What an option sets.
enum Field<'a> {
    Text(&'a mut String),
    /// Text that may go back to the client.
    Editable(&'a mut String, &'a mut Spelling),
    Choices(&'a mut String),
    Mask(&'a mut Option<char>),
    Flag(&'a mut bool),
    Number(&'a mut i32),
    Index(&'a mut usize),
    Length(&'a mut usize),
    State(&'a mut usize),
    Result(&'a mut Option<Link>),
    Previous(&'a mut Option<Link>),
    Next(&'a mut Option<Link>),
    /// A menu has no use for one.
    NextOfMenu,
}

/// Sets the options in `words`, and complains of each bad one.
pub(super) fn apply(call: &mut Call, item: &mut Item, words: &[&str]) {
    let id = item.id.clone();
    let mut words = words.iter().copied().peekable();
    while let Some(option) = words.next() {
        let Some(field) = field(item, option) else {
            let reason = match OPTIONS.split(' ').any(|each| each == option) {
                true => "Option not valid for menuitem type",
                false if option.starts_with('-') => "Unknown option",
                false => "Found non-option",
            };
            call.complain_of(reason, option);
            continue;
        };
        let Some(&word) = words.peek() else {
            return call.complain_of("Missing value at option", option);
        };
        let is_result = matches!(field, Field::Result(_));
        let outcome = set(call, &id, field, word);
        if let Err(reason) = outcome {
            call.complain_of(reason, option);
        }
        // LCDd reads a bad result once more, as an option.
        words.next_if(|_| outcome.is_ok() || !is_result);
    }
}

/// The link from the item `id` to `target`, or a complaint.
fn link(call: &mut Call, id: &str, role: &str, target: &str) -> Option<Link> {
    Some(match target {
        "_none_" => Link::Stay,
        "_close_" => Link::Close,
        "_quit_" => Link::Quit,
        _ if call.client().menu.find(target).is_some() => Link::To(target.into()),
        _ => {
            call.complain(format_args!(
                "Cannot find {role} '{target}' for item '{id}'"
            ));
            return None;
        }
    })
}

fn field<'a>(item: &'a mut Item, option: &str) -> Option<Field<'a>> {
    Some(match (option, &mut item.value) {
        ("-text", _) => Field::Text(&mut item.text),
        ("-is_hidden", _) => Field::Flag(&mut item.is_hidden),
        ("-prev", _) => Field::Previous(&mut item.previous),
        ("-next", Value::Menu) => Field::NextOfMenu,
        ("-next", _) => Field::Next(&mut item.next),
        ("-menu_result", Value::Action) => Field::Result(&mut item.next),
        ("-value", Value::Checkbox { state, .. }) => Field::State(state),
        ("-allow_gray", Value::Checkbox { allows_gray, .. }) => Field::Flag(allows_gray),
        ("-value", Value::Ring { index, .. }) => Field::Index(index),
        ("-strings", Value::Ring { choices, .. }) => Field::Choices(choices),
        ("-stepsize", Value::Slider { step, .. }) => Field::Number(step),
        ("-mintext", Value::Slider { min_text, .. }) => Field::Text(min_text),
        ("-maxtext", Value::Slider { max_text, .. }) => Field::Text(max_text),
        (_, Value::Slider { number, .. } | Value::Numeric(number)) => {
            let Bounded { value, min, max } = number;
            match option {
                "-value" => Field::Number(value),
                "-minvalue" => Field::Number(min),
                "-maxvalue" => Field::Number(max),
                _ => return None,
            }
        }
        (_, Value::Alpha(alpha)) => match option {
            "-value" => Field::Editable(&mut alpha.text, &mut alpha.spelling),
            "-allowed_extra" => Field::Editable(&mut alpha.extra, &mut alpha.spelling),
            "-minlength" => Field::Length(&mut alpha.min_length),
            "-maxlength" => Field::Length(&mut alpha.max_length),
            "-password_char" => Field::Mask(&mut alpha.mask),
            "-allow_caps" => Field::Flag(&mut alpha.allows_capitals),
            "-allow_noncaps" => Field::Flag(&mut alpha.allows_small),
            "-allow_numbers" => Field::Flag(&mut alpha.allows_digits),
            _ => return None,
        },
        ("-value", Value::Ip { address, .. }) => Field::Text(address),
        ("-v6", Value::Ip { is_v6, .. }) => Field::Flag(is_v6),
        _ => return None,
    })
}

fn set(call: &mut Call, id: &str, field: Field, word: &str) -> Result<(), &'static str> {
    const UNREADABLE: &str = "Could not interpret value at option";
    let one_of = |words: &[&str]| {
        words
            .iter()
            .position(|&each| each == word)
            .ok_or(UNREADABLE)
    };
    let number_in = |least: i32, most: i32| {
        let number = whole_number(word).ok_or(UNREADABLE)?;
        let is_in_range = (least.into()..=most.into()).contains(&number);
        is_in_range
            .then_some(number as i32)
            .ok_or("Value out of range at option")
    };
    let spelling = call.server.settings.charset.spelling_of(word);
    match field {
        Field::Text(text) => *text = call.label(word),
        Field::Editable(text, own) => {
            *text = call.label(word);
            if !word.is_ascii() {
                *own = spelling;
            }
        }
        Field::Choices(choices) => {
            *choices = Vec::from_iter(word.split('\t').map(|each| spelling.label(each))).join("\t");
        }
        Field::Mask(mask) => *mask = call.label(word).chars().next(),
        Field::Flag(flag) => *flag = one_of(&["false", "true"])? == 1,
        Field::Number(number) => *number = number_in(i32::MIN, i32::MAX)?,
        Field::Index(index) => *index = number_in(0, i32::MAX)? as usize,
        Field::Length(length) => *length = number_in(0, limits::MENU_TEXT as i32)? as usize,
        Field::State(state) => *state = one_of(&CHECKBOX_STATES)?,
        Field::Result(next) => {
            let links = [Link::Stay, Link::Close, Link::Quit];
            *next = Some(links[one_of(&["none", "close", "quit"])?].clone());
        }
        Field::Previous(old) => *old = link(call, id, "predecessor", word).or(old.take()),
        Field::Next(old) => *old = link(call, id, "successor", word).or(old.take()),
        Field::NextOfMenu => {
            if link(call, id, "successor", word).is_some() {
                call.complain(format_args!(
                    "Cannot set successor of '{id}': wrong type 'menu'"
                ));
            }
        }
    }
    Ok(())
}
