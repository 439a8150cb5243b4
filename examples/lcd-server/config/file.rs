//! The syntax of LCDd.conf: sections, settings, quotes and comments.

use std::cell::{Cell, RefCell};
use std::fmt::Display;

use anyhow::{Context, Error, Result, anyhow, bail};

/// A file's settings, and which of them have been dealt with.
#[derive(Debug)]
pub struct File {
    entries: Vec<Entry>,
}

/// A line that is neither empty, nor a comment, nor the head of a section.
#[derive(Debug)]
pub struct Entry {
    /// The file and the line.
    place: String,
    section: String,
    pub key: String,
    pub value: String,
    /// What is wrong with the line. It matters only in a section that is read.
    fault: Option<&'static str>,
    is_settled: Cell<bool>,
    remark: RefCell<Option<String>>,
}

/// The settings of all sections with one name.
#[derive(Debug)]
pub struct Section<'a>(Vec<&'a Entry>);

impl File {
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        let (mut entries, mut section) = (Vec::new(), None);
        let text = text.replace("\r\n", "\n");
        for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
            let place = format!("{name}:{number}");
            // The last of these ends a file that DOS has written.
            let line = line.trim_matches(|each: char| {
                each.is_whitespace() || matches!(each, '\u{FEFF}' | '\u{200B}' | '\x1A')
            });
            if line.is_empty() || line.starts_with(['#', ';']) {
                continue;
            }
            if let Some(rest) = line.strip_prefix('[') {
                let head = rest.split_once(']');
                let (head, _) = head.with_context(|| format!("{place}: this [ has no ]"))?;
                section = Some(head.trim().to_lowercase());
                continue;
            }
            let Some(section) = section.clone() else {
                bail!("{place}: this is in no section; an LCDd.conf begins with [server]");
            };
            let (key, value) = match line.split_once('=') {
                Some((key, value)) => (key.trim(), unquoted(value)),
                None => (line, Err("write Name=value, or begin a comment with #")),
            };
            entries.push(Entry {
                place,
                section,
                key: key.into(),
                fault: value.as_ref().err().copied(),
                value: value.unwrap_or_default(),
                is_settled: Cell::new(false),
                remark: RefCell::default(),
            });
        }
        if section.is_none() {
            bail!("{name} has no settings; an LCDd.conf begins with [server]");
        }
        Ok(Self { entries })
    }

    /// Fails if one of its lines cannot be read.
    pub fn section(&self, name: &str) -> Result<Section<'_>> {
        let is_in = |entry: &&Entry| entry.section.eq_ignore_ascii_case(name);
        let entries = Vec::from_iter(self.entries.iter().filter(is_in));
        match entries.iter().find_map(|each| Some((each, each.fault?))) {
            Some((entry, fault)) => bail!("{}: {}: {fault}", entry.place, entry.key),
            None => Ok(Section(entries)),
        }
    }

    /// One line for each setting that is not honoured, in the file's order.
    pub fn remarks(&self) -> Vec<String> {
        let remarks = self.entries.iter().filter_map(|entry| entry.remark.take());
        remarks.collect()
    }
}

/// A value without its quotes, and without the comment after it.
fn unquoted(text: &str) -> Result<String, &'static str> {
    let (mut value, mut blanks) = (String::new(), String::new());
    let (mut characters, mut is_quoted) = (text.trim_start().chars(), false);
    while let Some(mut character) = characters.next() {
        match (character, is_quoted) {
            ('#' | ';', false) => break,
            (_, false) if character.is_whitespace() => {
                blanks.push(character);
                continue;
            }
            ('\\', true) => {
                character = match characters.next().unwrap_or('\\') {
                    // These are control characters, which a display cannot show.
                    'a' | 'b' | 'f' | 'n' | 'r' | 't' | 'v' => ' ',
                    other => other,
                };
            }
            ('"', _) => {
                is_quoted = !is_quoted;
                value.extend(blanks.drain(..));
                continue;
            }
            _ => {}
        }
        value.extend(blanks.drain(..).chain([character]));
    }
    match is_quoted {
        true => Err("its \" is not closed"),
        false => Ok(value),
    }
}

impl<'a> Section<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// All settings called `key`, for one that is a list.
    pub fn all(&self, key: &str) -> Vec<&'a Entry> {
        self.matching(|name| name == key.to_lowercase())
    }

    /// Those whose key in lower case meets `condition`. They count as honoured.
    pub fn matching(&self, condition: impl Fn(&str) -> bool) -> Vec<&'a Entry> {
        let all = self.0.iter().copied();
        let found = Vec::from_iter(all.filter(|entry| condition(&entry.key.to_lowercase())));
        found.iter().for_each(|entry| entry.is_settled.set(true));
        found
    }

    /// The first setting called `key`, as in LCDd.
    pub fn get(&self, key: &str) -> Option<&'a Entry> {
        let all = self.all(key);
        let (first, later) = all.split_first()?;
        for entry in later.iter().filter(|entry| entry.value != first.value) {
            entry.ignore(format_args!("{} comes first", first.place));
        }
        Some(first)
    }

    /// What `read` makes of a setting. One that it refuses is ignored, as in LCDd.
    pub fn lenient<T>(&self, key: &str, read: impl FnOnce(&Entry) -> Result<T>) -> Option<T> {
        let entry = self.get(key)?;
        read(entry).map_err(|cause| entry.ignore(cause)).ok()
    }

    /// The same for a setting that must not be guessed.
    pub fn strict<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Entry) -> Result<T>,
    ) -> Result<Option<T>> {
        let read = |entry| read(entry).map_err(|cause| entry.refuse(cause));
        self.get(key).map(read).transpose()
    }

    /// Settings that make no difference here.
    pub fn pass_over(&self, keys: &[&str]) {
        keys.iter().for_each(|key| drop(self.all(key)));
    }

    /// Remarks on all that have not been asked for.
    pub fn ignore_the_rest(&self) {
        let rest = self.0.iter().filter(|entry| !entry.is_settled.get());
        rest.for_each(|entry| entry.ignore("lcd-server has no such setting"));
    }
}

impl Entry {
    pub fn ignore(&self, reason: impl Display) {
        let Self {
            place, key, value, ..
        } = self;
        let remark = format!("{place}: {key}={value} is ignored: {reason}");
        self.remark.replace(Some(remark));
    }

    pub fn refuse(&self, reason: impl Display) -> Error {
        anyhow!("{}: {}={}: {reason}", self.place, self.key, self.value)
    }

    /// The value in lower case.
    pub fn word(&self) -> String {
        self.value.trim().to_lowercase()
    }

    pub fn boolean(&self) -> Result<bool> {
        match &*self.word() {
            "1" | "true" | "y" | "yes" | "on" => Ok(true),
            "0" | "false" | "n" | "no" | "off" => Ok(false),
            _ => bail!("write yes or no"),
        }
    }

    pub fn integer<T: TryFrom<u32>>(&self) -> Result<T> {
        integer(&self.value)
    }
}

/// Decimal, hexadecimal after `0x`, or octal after `0`.
pub fn integer<T: TryFrom<u32>>(text: &str) -> Result<T> {
    let text = text.trim().to_lowercase();
    let number = match (text.strip_prefix("0x"), text.starts_with('0')) {
        (Some(digits), _) => u32::from_str_radix(digits, 16),
        (None, true) => u32::from_str_radix(&text, 8),
        (None, false) => text.parse(),
    };
    let number = number
        .ok()
        .context("write a number such as 17 or 0x27; a leading 0 means octal")?;
    number.try_into().ok().context("that is too large")
}
