//! Numbers as people type them. Each function here is, or makes, a `value_parser`.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

/// Reads any finite number, with a decimal point or comma.
///
/// `1,500` is refused, because its comma may also mark the thousands.
pub fn parse_number(text: &str) -> Result<f64> {
    let number = Typed::read(text, "")?;
    ensure!(number.as_thousands(',').is_none(), number.ambiguity());
    Ok(number.value)
}

/// Reads a number in `range`, which `unit` may follow: `2.5`, `2,5` or `2,5 rpm`.
///
/// `1,500` is refused if 1500 is in the range too.
pub fn number_in(
    range: RangeInclusive<f64>,
    unit: &'static str,
) -> impl Fn(&str) -> Result<f64> + Clone {
    move |text| {
        let wanted = format!("give a number from {} to {}", range.start(), range.end());
        let number = Typed::read(text, unit).context(wanted.clone())?;
        if number.as_thousands(',').is_some_and(|n| range.contains(&n)) {
            bail!("{wanted}: {}", number.ambiguity());
        }
        ensure!(range.contains(&number.value), wanted);
        Ok(number.value)
    }
}

/// Reads a whole number in `range`, which `unit` may follow: `200`, `200,0` or `200 ns`.
pub fn whole_number_in<T>(
    range: RangeInclusive<T>,
    unit: &'static str,
) -> impl Fn(&str) -> Result<T> + Clone
where
    T: TryFrom<i64> + PartialOrd + Display + Clone,
{
    move |text| {
        let (least, most) = (range.start(), range.end());
        let wanted = format!("give a whole number from {least} to {most}");
        let number = Typed::read(text, unit).context(wanted.clone())?;
        if number
            .as_thousands(',')
            .or(number.as_thousands('.'))
            .is_some()
        {
            bail!("{wanted}, with no mark for the thousands");
        }
        let whole = T::try_from(number.value as i64).ok();
        whole
            .filter(|whole| number.value.fract() == 0.0 && range.contains(whole))
            .context(wanted)
    }
}

/// Reads a length of time: `2`, `0.5`, `0,5` or `2s`. `1,500` is refused.
pub fn parse_seconds(text: &str) -> Result<Duration> {
    const WANTED: &str = "give a number of seconds that is not negative, such as 10 or 0.5";
    let number = Typed::read(text, "s").context(WANTED)?;
    ensure!(number.as_thousands(',').is_none(), number.ambiguity());
    Duration::try_from_secs_f64(number.value).context(WANTED)
}

/// Reads a scrolling speed in characters a second.
pub fn parse_speed(text: &str) -> Result<f64> {
    number_in(0.1..=50.0, "")(text).context("give the characters a second, from 0.1 to 50")
}

/// Reads how often something is done, which is at most once a second.
pub fn parse_interval(text: &str) -> Result<Duration> {
    const WANTED: &str = "give a number of seconds, 1 or more";
    let number = Typed::read(text, "s").context(WANTED)?;
    ensure!(number.value >= 1.0, WANTED);
    parse_seconds(text)
}

/// A number as it was written, and its value if the mark in it is a decimal one.
struct Typed {
    digits: String,
    value: f64,
}

impl Typed {
    fn read(text: &str, unit: &str) -> Result<Self> {
        let plain = text.trim().to_lowercase().replace(['−', '–'], "-");
        let digits = plain.strip_suffix(unit).unwrap_or(&plain).trim_end();
        let value = digits.replace(',', ".").parse().ok();
        let value = value.filter(|value: &f64| value.is_finite());
        Ok(Self {
            value: value.with_context(|| format!("\"{text:.24}\" is not a number"))?,
            digits: digits.into(),
        })
    }

    /// Its other value, if `mark` stands where a mark for the thousands would.
    fn as_thousands(&self, mark: char) -> Option<f64> {
        let (_, group) = self.digits.split_once(mark)?;
        let is_group = group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        (is_group && (1.0..1000.0).contains(&self.value.abs()))
            .then(|| (self.value * 1000.0).round())
    }

    fn ambiguity(&self) -> String {
        let digits = &self.digits;
        let (whole, decimal) = (digits.replace(',', ""), digits.replace(',', "."));
        format!("\"{digits:.24}\" is ambiguous; write {whole:.24} or {decimal:.24}")
    }
}
