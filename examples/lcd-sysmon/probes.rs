//! Reading the machine's figures from `/proc`, and the mail from a maildir.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

/// How much of something is in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    pub used: u64,
    pub total: u64,
}

impl Usage {
    /// To the nearest percent, or `None` for a part of nothing.
    pub fn percent(self) -> Option<u32> {
        let [used, total] = [self.used.min(self.total), self.total].map(u128::from);
        u32::try_from((100 * used + total / 2).checked_div(total)?).ok()
    }

    /// What two readings of a counter differ by.
    pub fn since(self, earlier: Self) -> Self {
        Self {
            used: self.used.saturating_sub(earlier.used),
            total: self.total.saturating_sub(earlier.total),
        }
    }
}

/// The time of all processors since the machine started.
pub fn processor_time(proc: &Path) -> Result<Usage> {
    read(&proc.join("stat"), parse_stat)
}

/// The memory that programs could not get without swapping.
pub fn memory(proc: &Path) -> Result<Usage> {
    read(&proc.join("meminfo"), parse_meminfo)
}

/// How many messages no mail reader has picked up yet.
pub fn new_mail(maildir: &Path) -> Result<usize> {
    let folder = maildir.join("new");
    let count = fs::read_dir(&folder).and_then(|mut entries| {
        entries.try_fold(0, |count, entry| {
            let entry = entry?;
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            Ok(count + usize::from(!is_hidden && !entry.file_type()?.is_dir()))
        })
    });
    count.with_context(|| format!("cannot read {}", folder.display()))
}

fn read(path: &Path, parse: fn(&str) -> Option<Usage>) -> Result<Usage> {
    let name = path.display();
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {name}"))?;
    parse(&text).with_context(|| format!("{name} is not as Linux writes it"))
}

pub fn parse_stat(text: &str) -> Option<Usage> {
    // The two columns after these eight, for guests, are part of the first two already.
    let columns = words_after("cpu", text)?.take(8);
    let ticks: Vec<u64> = columns
        .map(|word| word.parse().ok())
        .collect::<Option<_>>()?;
    let [_user, _nice, _system, idle, waiting, ..] = ticks[..] else {
        return None;
    };
    let total = ticks.into_iter().try_fold(0, u64::checked_add)?;
    let used = total - idle - waiting;
    Some(Usage { used, total })
}

pub fn parse_meminfo(text: &str) -> Option<Usage> {
    let field = |name| words_after(name, text)?.next()?.parse::<u64>().ok();
    let total = field("MemTotal:")?;
    let used = total.saturating_sub(field("MemAvailable:")?);
    Some(Usage { used, total })
}

fn words_after<'a>(name: &str, text: &'a str) -> Option<impl Iterator<Item = &'a str>> {
    let mut lines = text.lines().map(str::split_whitespace);
    lines.find_map(|mut words| (words.next()? == name).then_some(words))
}
