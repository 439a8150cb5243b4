//! The way in which a CSV file is written.

use std::fmt::Display;
use std::io::{self, Read};

use anyhow::{Result, bail};

use crate::text::{Encoding, harmless};

/// A whole number of characters in UTF-16 and UTF-32.
const PIECE_BYTES: u64 = 64 * 1024;

#[derive(Debug)]
pub(super) struct Dialect {
    pub(super) encoding: Encoding,
    pub(super) newline: &'static str,
    pub(super) delimiter: u8,
    decimal_mark: &'static str,
}

impl Dialect {
    pub(super) fn new(encoding: Encoding, text: &str) -> Self {
        let newline = ["\r\n", "\r"].into_iter().find(|end| text.contains(end));
        Self {
            encoding,
            newline: newline.unwrap_or("\n"),
            delimiter: b',',
            decimal_mark: ".",
        }
    }

    /// Finds `header` in `text`, below a title if need be, and adopts the way it is written.
    ///
    /// Returns, for each of the file's columns, which name of `header` it has.
    pub(super) fn follow(&mut self, text: &str, header: &[String]) -> Result<Vec<Option<usize>>> {
        for delimiter in *b",;\t|" {
            let mut rows = csv::ReaderBuilder::new()
                .delimiter(delimiter)
                .has_headers(false)
                .flexible(true)
                .trim(csv::Trim::All)
                .from_reader(text.as_bytes())
                .into_records()
                .flatten();
            if let Some(layout) = rows.find_map(|row| layout_of(&row, header)) {
                self.delimiter = delimiter;
                // Spreadsheets choose the semicolon where the comma is the decimal mark.
                let usual = if delimiter == b';' { "," } else { "." };
                let seen = rows.find_map(|row| {
                    let mut ours = row.iter().zip(&layout).filter(|(_, place)| place.is_some());
                    ours.find_map(|(field, _)| decimal_mark(field))
                });
                self.decimal_mark = seen.unwrap_or(usual);
                return Ok(layout);
            }
        }
        let first_line = harmless(text.trim_start().lines().next().unwrap_or_default());
        bail!(
            "it starts with \"{first_line:.60}\" and lacks the header \"{}\"; name another file",
            header.join(",")
        )
    }

    pub(super) fn field(&self, value: &dyn Display) -> String {
        let text = harmless(&value.to_string());
        if text.parse::<f64>().is_ok() {
            text.replace('.', self.decimal_mark)
        } else if text.trim_start().starts_with(['=', '+', '-', '@']) {
            // A spreadsheet would run it as a formula.
            format!("'{text}")
        } else {
            text
        }
    }

    /// What `file` lacks of ending with a whole row: a closing quote, a line end, or nothing.
    pub(super) fn missing_end(&self, file: impl Read) -> io::Result<String> {
        let [quote, feed, carriage_return, delimiter] =
            ['"', '\n', '\r', self.delimiter.into()].map(|c| self.encoding.encode(&c.to_string()));
        let after = |place, unit: &[u8]| match place {
            Place::Quoted if unit == quote => Place::AfterQuote,
            Place::Quoted => Place::Quoted,
            _ if unit == feed || unit == carriage_return => Place::RowStart,
            _ if unit == delimiter => Place::FieldStart,
            // Within a field, a quote is an ordinary character.
            Place::Plain => Place::Plain,
            _ if unit == quote => Place::Quoted,
            _ => Place::Plain,
        };
        let (mut file, mut place, mut piece) = (file.take(0), Place::RowStart, Vec::new());
        loop {
            piece.clear();
            file.set_limit(PIECE_BYTES);
            if file.read_to_end(&mut piece)? == 0 {
                break;
            }
            let units = piece.chunks(quote.len());
            // A year's log is long. Without a quote, only the last character counts.
            let passed = if piece.contains(&b'"') {
                0
            } else {
                units.len() - 1
            };
            place = units.skip(passed).fold(place, after);
        }
        Ok(match place {
            Place::RowStart => String::new(),
            Place::Quoted => format!("\"{}", self.newline),
            _ => self.newline.into(),
        })
    }
}

/// Where in its row a reader of CSV is.
#[derive(Clone, Copy)]
enum Place {
    RowStart,
    FieldStart,
    Plain,
    Quoted,
    /// The field is over, unless another quote doubles this one.
    AfterQuote,
}

/// Which name of `header` each field of `row` is, if it has them all.
fn layout_of(row: &csv::StringRecord, header: &[String]) -> Option<Vec<Option<usize>>> {
    let named: Vec<_> = row.iter().collect();
    let mut layout = vec![None; named.iter().rposition(|name| !name.is_empty())? + 1];
    for (index, name) in header.iter().enumerate() {
        layout[named
            .iter()
            .position(|each| each.eq_ignore_ascii_case(name))?] = Some(index);
    }
    Some(layout)
}

fn decimal_mark(field: &str) -> Option<&'static str> {
    let is_mark =
        |mark: &&str| field.contains(mark) && field.replace(mark, ".").parse::<f64>().is_ok();
    [".", ","].into_iter().find(is_mark)
}
