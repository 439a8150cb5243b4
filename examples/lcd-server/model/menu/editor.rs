//! A number, a text or an address while the user changes it. The keys act as they do in LCDd.

use hd44780_wo::input::Key;
use hd44780_wo::menu::{Outcome, TextEditor};

use super::address::Address;
use super::{Alpha, Value};
use crate::limits;

pub type Line = TextEditor<{ limits::MENU_TEXT * char::MAX_LEN_UTF8 }>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Editor {
    Line(Box<Line>),
    Address(Address),
}

impl Editor {
    /// Only a numeric, an alpha and an IP address have one.
    pub(super) fn of(value: &Value) -> Option<Self> {
        let text = match value {
            Value::Numeric(number) if number.min < 0 => format!("{:+}", number.value),
            Value::Numeric(number) => number.value.to_string(),
            Value::Alpha(alpha) => alpha.text.clone(),
            Value::Ip { address, is_v6 } => {
                return Some(Self::Address(Address::read(address, *is_v6)));
            }
            _ => return None,
        };
        Some(Self::Line(Box::new(Line::new(&text)?)))
    }

    pub(super) fn is_at_start(&self) -> bool {
        let mut line = self.line();
        line.handle(Key::Left, "".chars(), 0) == Outcome::Cancelled
    }

    /// Acts on a key, and says whether that was Enter at the end.
    pub(super) fn handle(&mut self, key: Key, value: &Value) -> bool {
        let is_at_start = self.is_at_start();
        let outcome = match (self, value) {
            (Self::Address(address), _) => address.handle(key),
            (Self::Line(line), Value::Alpha(alpha)) => {
                line.handle(key, characters(alpha).chars(), alpha.max_length)
            }
            (Self::Line(line), Value::Numeric(number)) if number.min < 0 && is_at_start => {
                handle_sign(line, key)
            }
            (Self::Line(line), Value::Numeric(number)) => {
                let digits = |bound: i32| bound.unsigned_abs().to_string().len();
                let sign = usize::from(number.min < 0);
                line.handle(
                    key,
                    '0'..='9',
                    sign + digits(number.min).max(digits(number.max)),
                )
            }
            _ => Outcome::Unchanged,
        };
        outcome == Outcome::Confirmed
    }

    /// Puts the result in `value`, or tells the user why it will not do.
    pub(super) fn finish(&self, value: &mut Value) -> Result<(), String> {
        match (self, value) {
            (Self::Address(edited), Value::Ip { address, .. }) => *address = edited.short(),
            (Self::Line(line), Value::Numeric(number)) => {
                let (min, max) = (number.min, number.max);
                let typed = line.text().parse().ok();
                let typed = typed.filter(|typed| (min..=max).contains(typed));
                number.value = typed.ok_or(format!("Only {min} to {max}"))?;
            }
            (Self::Line(line), Value::Alpha(alpha)) => {
                if line.text().chars().count() < alpha.min_length {
                    return Err(format!("Min. length {}", alpha.min_length));
                }
                alpha.text = line.text().into();
            }
            _ => {}
        }
        Ok(())
    }

    /// The text and the cursor.
    pub(super) fn line(&self) -> Box<Line> {
        match self {
            Self::Line(line) => line.clone(),
            Self::Address(address) => Box::new(address.line()),
        }
    }
}

/// Up and Down swap the sign. A digit that is typed on it goes behind it.
fn handle_sign(line: &mut Line, key: Key) -> Outcome {
    let key = match key {
        Key::Up | Key::Down if line.text().starts_with('-') => Key::Down,
        Key::Up | Key::Down => Key::Up,
        Key::Char('0'..='9') => {
            line.handle(Key::Right, "".chars(), 0);
            return line.handle(key, '0'..='9', 2);
        }
        other => other,
    };
    line.handle(key, "+-".chars(), 1)
}

/// Each is there once, or Up would never get past its second place.
fn characters(alpha: &Alpha) -> String {
    let classes = [
        (alpha.allows_capitals, 'A'..='Z'),
        (alpha.allows_small, 'a'..='z'),
        (alpha.allows_digits, '0'..='9'),
    ];
    let allowed = classes.into_iter().filter(|(is_allowed, _)| *is_allowed);
    let all = allowed
        .flat_map(|(_, class)| class)
        .chain(alpha.extra.chars());
    let mut seen = std::collections::BTreeSet::new();
    all.filter(|&each| seen.insert(each)).collect()
}
