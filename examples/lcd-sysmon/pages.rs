//! What each page looks like, on any size of display.

use anyhow::Result;
use hd44780_wo::screen::{Align, Area, Fit, Fraction};
use hd44780_wo::{Glyph, Position, Screen, glyph};
use jiff::ZonedDateTime;

const ENVELOPE: Glyph = glyph!(
    ".....
     #####
     ##.##
     #.#.#
     #...#
     #####"
);

/// The cells of `100%`.
const FIGURE: u8 = 4;

/// A label, a bar and a figure for each gauge. With rows to spare, the bar has one to itself.
pub fn gauges(screen: &mut Screen, gauges: &[(&str, Option<u32>)]) -> Result<()> {
    let (columns, rows) = (screen.geometry().columns(), screen.geometry().rows());
    let height = if rows >= 4 { 2 } else { 1 };
    let label_width = if columns >= 12 || height == 2 { 4 } else { 1 };
    for (row, &(label, percent)) in (0..rows).step_by(height).zip(gauges) {
        let figure = percent.map_or("?".into(), |percent| format!("{percent}%"));
        screen.text(Area::row(row), Align::Right, figure)?;
        screen.text(Area::new(..label_width, row..=row), Align::Left, label)?;
        let bar = match height {
            1 => Area::new(label_width..columns - FIGURE, row..=row),
            _ => Area::row(row + 1),
        };
        screen.horizontal_bar(bar, Fraction::new(percent.unwrap_or(0), 100))?;
    }
    Ok(())
}

/// Big digits, or small ones where those do not fit.
pub fn clock(screen: &mut Screen, now: &ZonedDateTime) -> Result<()> {
    let time = format!("{:02}:{:02}", now.hour(), now.minute());
    if screen.big_text(Area::ALL, Align::Center, &time)? == Fit::Cut {
        screen.text(Area::ALL, Align::Center, &time)?;
    }
    Ok(())
}

/// `new` is `None` while the maildir cannot be read.
pub fn mail(screen: &mut Screen, new: Option<usize>) -> Result<()> {
    let count = match new {
        Some(0) => "no new".into(),
        Some(count) => format!("{count} new"),
        None => "? new".into(),
    };
    let row = (screen.geometry().rows() - 1) / 2;
    let after_icon = Area::new(2.., row..=row);
    if screen.text(after_icon, Align::Left, format_args!("{count} mail"))? == Fit::Cut {
        screen.text(after_icon, Align::Left, count)?;
    }
    screen.set_position(Position::new(0, row))?;
    Ok(screen.write_glyph(&ENVELOPE)?)
}
