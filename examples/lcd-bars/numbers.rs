//! Reading lines of numbers.

use anyhow::{Result, bail, ensure};
use support::flags::parse_number;
use support::text::as_displayed;

/// In bytes.
pub const LONGEST_LINE: usize = 4096;

/// Stands for a tab in `as_displayed`, which would turn an empty field into mere spaces.
const TAB_MARK: &str = "␉";

/// The spaces that typesetters put between the thousands.
const UNBROKEN_SPACES: [char; 3] = ['\u{A0}', '\u{2009}', '\u{202F}'];

/// What a line says.
#[derive(Debug, PartialEq)]
pub struct Line {
    /// An empty field is 0, so that the later ones keep their place.
    pub values: Vec<f64>,
    /// Names both readings, if there is a less likely one.
    pub doubt: Option<String>,
}

/// Reads the lines of one input. An earlier line can settle what a comma means in a later one.
#[derive(Debug, Default)]
pub struct Reader {
    do_commas_part: bool,
}

impl Reader {
    pub fn read(&mut self, line: &str) -> Result<Line> {
        ensure!(
            line.len() <= LONGEST_LINE,
            "it is longer than {LONGEST_LINE} bytes"
        );
        let line = as_displayed(&line.replace('\t', TAB_MARK)).replace(TAB_MARK, "\t");
        let (separator, doubt) = self.separator(line.trim())?;
        let mut fields = Vec::new();
        for field in split(&line, separator) {
            refuse_spaced_thousands(field, separator)?;
            match separator {
                ' ' | '\t' if !field.is_empty() => fields.extend(field.split_whitespace()),
                ' ' => {}
                _ => fields.push(field),
            }
        }
        refuse_mixed_marks(&fields)?;
        let count = fields.iter().rposition(|field| !field.is_empty());
        let value = |&field: &&str| match field {
            "" => Ok(0.0),
            _ => parse_number(field),
        };
        let used = &fields[..count.map_or(0, |last| last + 1)];
        let values: Vec<_> = used.iter().map(value).collect::<Result<_>>()?;
        self.do_commas_part |= separator == ',' && values.len() > 1 && doubt.is_none();
        Ok(Line { values, doubt })
    }

    /// What parts the numbers of `line`, and any doubt about that.
    fn separator(&self, line: &str) -> Result<(char, Option<String>)> {
        // Whatever is in quotes parts nothing.
        let bare = Vec::from_iter(line.split('"').step_by(2)).join("\"");
        let has_spaces = bare.contains(char::is_whitespace);
        let is_apart = |c: char| c.is_whitespace() || c == '"';
        let commas = || {
            bare.match_indices(',')
                .map(|(at, _)| (&bare[..at], &bare[at + 1..]))
        };
        let has_loose_comma = commas().any(|(before, after)| {
            before.ends_with(is_apart) || after.starts_with(is_apart) || after.is_empty()
        });
        if bare.contains(';') {
            return Ok((';', None));
        } else if !bare.contains(',') || (has_spaces && !has_loose_comma) {
            return Ok((if bare.contains('\t') { '\t' } else { ' ' }, None));
        } else if self.do_commas_part {
            return Ok((',', None));
        }

        let parted = Vec::from_iter(split(line, ',')).join(";");
        let both = |other: &str| format!("\"{line:.24}\" may be {parted:.24} or {other:.24}");
        let is_digit = |c: char| c.is_ascii_digit();
        let has_tight_comma = commas()
            .any(|(before, after)| before.ends_with(is_digit) && after.starts_with(is_digit));
        let count = commas().count();
        if has_spaces && has_tight_comma {
            let words = line.split_whitespace().map(|word| word.trim_matches(','));
            let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
            bail!("{}; write one of those", both(&words.join(";")));
        }
        let other = match is_grouped(line, &[',']) {
            // 100,200,300 is more likely three bars, but nobody writes a bar as 050.
            true if count == 1 || line.contains(",0") => {
                bail!("{}; write one of those", both(&line.replace(',', "")))
            }
            true => Some(line.replace(',', "")),
            false if has_tight_comma && count == 1 => Some(line.replace(',', ".")),
            false => None,
        };
        let other = other.filter(|other| other.parse::<f64>().is_ok());
        Ok((',', other.map(|other| both(&other))))
    }
}

/// The fields between the `separator`s that are not in quotes, without their quotes.
fn split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let fields = line.split(move |c| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    });
    fields.map(str::trim).map(|field| {
        let inside = field
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        inside.unwrap_or(field).trim()
    })
}

/// Of a point and a comma in one line, only one can be the decimal mark.
fn refuse_mixed_marks(fields: &[&str]) -> Result<()> {
    const MARKS: [char; 2] = [',', '.'];
    if !MARKS
        .iter()
        .all(|&mark| fields.iter().any(|field| field.contains(mark)))
    {
        return Ok(());
    }
    let is_doubtful =
        |field: &&&str| field.matches(MARKS).count() == 1 && is_grouped(field, &MARKS);
    if let Some(field) = fields.iter().find(is_doubtful) {
        let (whole, decimal) = (field.replace(MARKS, ""), field.replace(MARKS, "."));
        bail!(
            "\"{field}\" may be {whole} or {decimal}; use one decimal mark, and none for thousands"
        );
    }
    bail!("numbers have both . and , in them; leave out any mark for thousands")
}

fn refuse_spaced_thousands(field: &str, separator: char) -> Result<()> {
    let is_plainly_spaced = separator != ' ' && is_grouped(field, &[' ']);
    if is_plainly_spaced || is_grouped(field, &UNBROKEN_SPACES) {
        let words = Vec::from_iter(field.split_whitespace());
        let (parted, whole) = (words.join(";"), words.concat());
        bail!("\"{field:.24}\" may be {parted:.24} or {whole:.24}; write one of those");
    }
    Ok(())
}

/// Whether `text` could be one number, with one of `marks` between its thousands.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let is_decimal_mark = |c| matches!(c, '.' | ',') && !marks.contains(&c);
    let (whole, decimals) = text.split_once(is_decimal_mark).unwrap_or((text, ""));
    let are_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = whole.trim_start_matches(['-', '−', '+']).split_once(marks) else {
        return false;
    };
    let mut groups = rest.split(marks);
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && are_digits(first)
        && are_digits(decimals)
        && groups.all(|group| group.len() == 3 && are_digits(group))
}
