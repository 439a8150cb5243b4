//! An IP address while the user changes it, digit by digit. It is valid after every key.

use std::net::Ipv6Addr;

use hd44780_wo::input::Key;
use hd44780_wo::menu::Outcome;

use super::editor::Line;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Address {
    form: &'static Form,
    groups: Vec<u32>,
    /// The digits before the cursor.
    cursor: usize,
}

#[derive(Debug, PartialEq, Eq)]
struct Form {
    radix: u32,
    digits: usize,
    highest: u32,
    separator: &'static str,
}

const V4: Form = Form {
    radix: 10,
    digits: 3,
    highest: 0xFF,
    separator: ".",
};
const V6: Form = Form {
    radix: 16,
    digits: 4,
    highest: 0xFFFF,
    separator: ":",
};

impl Address {
    /// What cannot be read is zero.
    pub(super) fn read(text: &str, is_v6: bool) -> Self {
        let (form, groups) = if is_v6 {
            let address = text.trim().parse().unwrap_or(Ipv6Addr::UNSPECIFIED);
            (&V6, address.segments().map(u32::from).into())
        } else {
            // `Ipv4Addr` refuses leading zeros.
            let mut parts = text
                .split('.')
                .map(|part| part.trim().parse().unwrap_or(0_u8));
            (
                &V4,
                [(); 4].map(|()| parts.next().map_or(0, u32::from)).into(),
            )
        };
        Self {
            form,
            groups,
            cursor: 0,
        }
    }

    pub(super) fn handle(&mut self, key: Key) -> Outcome {
        let Form {
            radix,
            digits,
            highest,
            ..
        } = *self.form;
        let last = self.groups.len() * digits - 1;
        let group = &mut self.groups[self.cursor / digits];
        let place = radix.pow((digits - 1 - self.cursor % digits) as u32);
        match key {
            Key::Up if *group + place > highest => *group = 0,
            Key::Up => *group += place,
            Key::Down => *group = group.checked_sub(place).unwrap_or(highest),
            Key::Left => self.cursor = self.cursor.saturating_sub(1),
            Key::Enter if self.cursor == last => return Outcome::Confirmed,
            Key::Enter | Key::Right => self.cursor = last.min(self.cursor + 1),
            Key::Char(typed) if let Some(digit) = typed.to_digit(radix) => {
                *group = highest.min(*group - *group / place % radix * place + digit * place);
                self.cursor = last.min(self.cursor + 1);
            }
            _ => return Outcome::Unchanged,
        }
        Outcome::Changed
    }

    /// As a client gets it: every group, without leading zeros.
    pub(super) fn short(&self) -> String {
        self.written(1)
    }

    pub(super) fn line(&self) -> Line {
        let line = Line::new(&self.written(self.form.digits));
        let mut line = line.expect("an address is shorter than the longest text");
        for _ in 0..self.cursor + self.cursor / self.form.digits {
            line.handle(Key::Right, "".chars(), 0);
        }
        line
    }

    fn written(&self, width: usize) -> String {
        let groups = self.groups.iter().map(|group| match self.form.radix {
            16 => format!("{group:0width$x}"),
            _ => format!("{group:0width$}"),
        });
        Vec::from_iter(groups).join(self.form.separator)
    }
}
