//! Reading the machine's figures from `/proc` and `/sys`, and the mail from a maildir.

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

/// The file system that a path is on.
#[derive(Clone, Copy, Debug)]
pub struct Disk {
    /// As `df` counts it: the blocks that are kept for root are no part of the total.
    pub usage: Usage,
    /// In bytes.
    pub free: u64,
}

pub fn disk(path: &Path) -> Result<Disk> {
    let figures = rustix::fs::statvfs(path).map_err(std::io::Error::from);
    let figures = figures.with_context(|| format!("cannot read the disk of {}", path.display()))?;
    let used = figures.f_blocks.saturating_sub(figures.f_bfree);
    let total = used.saturating_add(figures.f_bavail);
    Ok(Disk {
        usage: Usage { used, total },
        free: figures.f_bavail.saturating_mul(figures.f_frsize),
    })
}

/// In °C: the hottest of a PC's processor sensors, or else of the thermal zones, as on a Pi.
pub fn temperature(sys: &Path) -> Result<f64> {
    let devices = |class| {
        let entries = fs::read_dir(sys.join("class").join(class));
        entries
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
    };
    let text = |path| fs::read_to_string(path).unwrap_or_default();
    let millidegrees = |path| text(path).trim().parse::<i32>().ok();
    // Others are left alone, since reading a disk's sensor can keep it from sleeping.
    let processors = devices("hwmon")
        .filter(|device| matches!(text(device.join("name")).trim(), "coretemp" | "k10temp"));
    let hottest = processors
        .filter_map(|device| millidegrees(device.join("temp1_input")))
        .max();
    let hottest = hottest.or_else(|| {
        devices("thermal")
            .filter_map(|zone| millidegrees(zone.join("temp")))
            .max()
    });
    let hottest =
        hottest.with_context(|| format!("{}/class has no sensor of temperature", sys.display()))?;
    Ok(f64::from(hottest) / 1000.0)
}

pub fn read<T>(path: &Path, parse: fn(&str) -> Option<T>) -> Result<T> {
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
