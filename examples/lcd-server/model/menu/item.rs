//! One item of a menu.

use hd44780_wo::menu::Scale;

use crate::parse::Spelling;

/// The protocol's names for the states of a checkbox, in the order in which they follow.
pub const CHECKBOX_STATES: [&str; 3] = ["off", "on", "gray"];

#[derive(Clone, Debug)]
pub struct Item {
    pub id: String,
    pub text: String,
    pub is_hidden: bool,
    /// Where the menu key leads. Without one, that is up a level.
    pub previous: Option<Link>,
    /// Where Enter leads, once it has done its work.
    pub next: Option<Link>,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Link {
    Stay,
    Close,
    Quit,
    /// The id of an item of the same client. It may have been deleted since.
    To(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Menu,
    Action,
    /// An index into [`CHECKBOX_STATES`].
    Checkbox {
        state: usize,
        allows_gray: bool,
    },
    /// Tabs part the choices.
    Ring {
        index: usize,
        choices: String,
    },
    Slider {
        number: Bounded,
        step: i32,
        min_text: String,
        max_text: String,
    },
    Numeric(Bounded),
    Alpha(Alpha),
    Ip {
        address: String,
        is_v6: bool,
    },
}

/// A client may put `min` above `max`, or a numeric's value outside them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounded {
    pub value: i32,
    pub min: i32,
    pub max: i32,
}

impl Bounded {
    pub fn scale(self) -> Scale {
        Scale::new(self.min..=self.max.max(self.min))
    }

    pub(super) fn set(&mut self, value: i32) {
        self.value = value.min(self.max).max(self.min);
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alpha {
    pub text: String,
    pub min_length: usize,
    pub max_length: usize,
    /// What shows in place of each character.
    pub mask: Option<char>,
    pub allows_capitals: bool,
    pub allows_small: bool,
    pub allows_digits: bool,
    pub extra: String,
    /// The client gets the text back as it writes text itself.
    pub spelling: Spelling,
}

impl Item {
    pub fn new(id: &str, text: &str, value: Value) -> Self {
        Self {
            id: id.into(),
            text: text.into(),
            is_hidden: false,
            previous: None,
            next: None,
            value,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let link = |link: &Option<Link>| match link {
            Some(Link::To(id)) => id.len(),
            _ => 0,
        };
        let value = match &self.value {
            Value::Ring { choices: text, .. } | Value::Ip { address: text, .. } => text.capacity(),
            Value::Slider {
                min_text, max_text, ..
            } => min_text.capacity() + max_text.capacity(),
            Value::Alpha(alpha) => alpha.text.capacity() + alpha.extra.capacity(),
            _ => 0,
        };
        let links = link(&self.previous) + link(&self.next);
        size_of::<Self>() + self.id.len() + self.text.capacity() + links + value
    }
}

impl Value {
    /// The item that the protocol calls `kind`, with LCDd's defaults.
    pub fn named(kind: &str) -> Option<Self> {
        let percentage = |value| Bounded {
            value,
            min: 0,
            max: 100,
        };
        Some(match kind {
            "menu" => Self::Menu,
            "action" => Self::Action,
            "checkbox" => Self::Checkbox {
                state: 0,
                allows_gray: false,
            },
            "ring" => Self::Ring {
                index: 0,
                choices: String::new(),
            },
            "slider" => Self::Slider {
                number: percentage(25),
                step: 1,
                min_text: String::new(),
                max_text: String::new(),
            },
            "numeric" => Self::Numeric(percentage(0)),
            "alpha" => Self::Alpha(Alpha {
                text: String::new(),
                min_length: 0,
                max_length: 10,
                mask: None,
                allows_capitals: true,
                allows_small: false,
                allows_digits: true,
                extra: "-./".into(),
                spelling: Spelling::UTF_8,
            }),
            "ip" => Self::Ip {
                address: "192.168.1.245".into(),
                is_v6: false,
            },
            _ => return None,
        })
    }

    /// Whether it fills the display when chosen. The others are worked in their menu's list.
    pub(super) fn has_page(&self) -> bool {
        !matches!(
            self,
            Self::Action | Self::Checkbox { .. } | Self::Ring { .. }
        )
    }

    /// Takes a checkbox or a ring `steps` on, round its end. Says whether it is one.
    pub(super) fn turn(&mut self, steps: isize) -> bool {
        let (index, count) = match self {
            Self::Checkbox { state, allows_gray } => (state, 2 + usize::from(*allows_gray)),
            Self::Ring { index, choices } => (index, choices.split('\t').count()),
            _ => return false,
        };
        *index = (*index as isize + steps).rem_euclid(count as isize) as usize;
        true
    }

    /// Brings it within its bounds, once a command has set all of them.
    pub(super) fn settle(&mut self) {
        match self {
            Self::Ring { .. } => _ = self.turn(0),
            Self::Slider { number, .. } => number.set(number.value),
            Self::Alpha(alpha) => alpha.text = alpha.text.chars().take(alpha.max_length).collect(),
            _ => {}
        }
    }

    /// What an event says of it.
    pub(super) fn word(&self) -> String {
        match self {
            Self::Menu | Self::Action => String::new(),
            Self::Checkbox { state, .. } => CHECKBOX_STATES[*state].into(),
            Self::Ring { index, .. } => index.to_string(),
            Self::Slider { number, .. } | Self::Numeric(number) => number.value.to_string(),
            Self::Alpha(alpha) => alpha.spelling.write(&alpha.text),
            Self::Ip { address, .. } => address.clone(),
        }
    }
}
