//! Reading a temperature as people type it.

use core::{fmt, str::FromStr};

use super::{Temperature, Unit};

const PLUS: [char; 2] = ['+', '＋'];
/// Hyphen-minus, the minus sign, and what word processors and input methods put in their place.
const MINUS: [char; 8] = ['-', '−', '‐', '‑', '‒', '–', '—', '－'];
const POINT: [char; 4] = ['.', ',', '．', '，'];
/// The degree sign, and the ordinal indicator and ring that pass for it.
const DEGREE: [char; 3] = ['°', 'º', '˚'];

/// Why a text is no [`Temperature`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ParseTemperatureError {
    /// The text does not start with one decimal number.
    InvalidNumber,
    /// What follows the number is neither Celsius nor Fahrenheit.
    UnknownUnit,
    /// The temperature is outside -55 to 125 °C.
    OutOfRange,
}

impl fmt::Display for ParseTemperatureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidNumber => "expected a temperature such as 21.5, -5 °C or 70F",
            Self::UnknownUnit => "the unit must be C or F, as in 21.5C or 70 °F",
            Self::OutOfRange => "outside the DS1620's range of -55 to 125 °C (-67 to 257 °F)",
        })
    }
}

impl core::error::Error for ParseTemperatureError {}

impl Temperature {
    /// Reads a temperature such as `21.5`, `21,5`, `+21.5 °C`, `70F` or `−5 degrees Celsius`.
    /// One that names no unit is in `default_unit`; for [`str::parse`] that is Celsius.
    ///
    /// It rounds to the nearest half degree Celsius. A tie goes away from 0 °C.
    ///
    /// ```
    /// use ds1620_3wire::{Temperature, Unit};
    ///
    /// assert_eq!(Temperature::parse("70", Unit::Fahrenheit)?.to_string(), "21.0°C");
    /// assert_eq!(Temperature::parse("70 C", Unit::Fahrenheit)?.to_string(), "70.0°C");
    /// # Ok::<(), ds1620_3wire::ParseTemperatureError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is no temperature, or is outside -55 to 125 °C before rounding.
    pub fn parse(text: &str, default_unit: Unit) -> Result<Self, ParseTemperatureError> {
        let text = trim(text);
        let (sign, text) = match text.strip_prefix(MINUS) {
            Some(rest) => (-1, rest),
            None => (1, text.strip_prefix(PLUS).unwrap_or(text)),
        };
        let (whole, rest) = split_digits(trim(text));
        let (decimals, rest) = rest.strip_prefix(POINT).map_or(("", rest), split_digits);
        let rest = trim(rest);
        let second_number = rest.starts_with(|c| digit(c).is_some() || POINT.contains(&c));
        if (whole.is_empty() && decimals.is_empty()) || second_number {
            return Err(ParseTemperatureError::InvalidNumber);
        }
        let unit = unit(rest, default_unit).ok_or(ParseTemperatureError::UnknownUnit)?;
        Self::nearest(sign * thousandths(whole, decimals), unit)
            .ok_or(ParseTemperatureError::OutOfRange)
    }
}

impl FromStr for Temperature {
    type Err = ParseTemperatureError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::parse(text, Unit::Celsius)
    }
}

/// Trims spaces, and the invisible marks that come along with pasted text.
fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
    })
}

fn digit(character: char) -> Option<i32> {
    match character {
        '0'..='9' => Some(character as i32 - '0' as i32),
        '０'..='９' => Some(character as i32 - '０' as i32),
        _ => None,
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c| digit(c).is_some());
    (text.strip_suffix(rest).unwrap_or_default(), rest)
}

/// Every tie and both ends of the range fall on a hundredth, in either unit. So all that matters
/// of the later decimals is whether any is above zero.
fn thousandths(whole: &str, decimals: &str) -> i32 {
    let mut decimals = decimals.chars().filter_map(digit);
    let [tenths, hundredths] = [decimals.next(), decimals.next()].map(Option::unwrap_or_default);
    let beyond = i32::from(decimals.any(|digit| digit != 0));
    let digits = whole.chars().filter_map(digit);
    digits
        .chain([tenths, hundredths, beyond])
        .fold(0, |sum, digit| sum.saturating_mul(10).saturating_add(digit))
}

fn unit(text: &str, default: Unit) -> Option<Unit> {
    let after_word = ["degrees", "degree", "deg.", "deg"]
        .iter()
        .find_map(|word| {
            let (start, rest) = text.split_at_checked(word.len())?;
            start.eq_ignore_ascii_case(word).then_some(rest)
        });
    let name = trim(text.strip_prefix(DEGREE).or(after_word).unwrap_or(text));
    let name = name.strip_suffix(DEGREE).unwrap_or(name);
    let is_any = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
    if name.is_empty() {
        Some(default)
    } else if is_any(&["c", "celsius", "centigrade", "℃", "Ｃ", "ｃ"]) {
        Some(Unit::Celsius)
    } else if is_any(&["f", "fahrenheit", "℉", "Ｆ", "ｆ"]) {
        Some(Unit::Fahrenheit)
    } else {
        None
    }
}
