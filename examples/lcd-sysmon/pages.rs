//! What each page looks like, on any size of display.

use std::net::IpAddr;

use anyhow::Result;
use hd44780_wo::screen::{Align, Fit};
use hd44780_wo::{Glyph, Position, glyph};
use jiff::ZonedDateTime;
use support::canvas::Canvas;

use crate::probes::Disk;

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
pub fn gauges(screen: &mut dyn Canvas, gauges: &[(&str, Option<u32>)]) -> Result<()> {
    let (columns, rows) = (screen.columns(), screen.rows());
    let height = if rows >= 4 { 2 } else { 1 };
    let longest = gauges.iter().map(|(label, _)| label.len() as u8).max();
    let label_width = if columns >= 12 || height == 2 {
        longest.unwrap_or(0) + 1
    } else {
        1
    };
    for (row, &(label, percent)) in (0..rows).step_by(height).zip(gauges) {
        let figure = percent.map_or("?".into(), |percent| format!("{percent}%"));
        let figure_at = columns.saturating_sub(FIGURE);
        screen.row(row, Align::Right, &figure)?;
        screen.text(0..label_width.min(figure_at), row, Align::Left, label)?;
        let share = f64::from(percent.unwrap_or(0)) / 100.0;
        match height {
            1 => screen.horizontal_bar(label_width..figure_at, row, share)?,
            _ => screen.horizontal_bar(0..columns, row + 1, share)?,
        }
    }
    Ok(())
}

/// Big digits, or small ones where those do not fit.
pub fn clock(screen: &mut dyn Canvas, now: &ZonedDateTime) -> Result<()> {
    let time = format!("{:02}:{:02}", now.hour(), now.minute());
    if screen.big_text(&time)? == Fit::Cut {
        screen.clear();
        screen.row(0, Align::Center, &time)?;
    }
    Ok(())
}

/// `new` is `None` while the maildir cannot be read.
pub fn mail(screen: &mut dyn Canvas, new: Option<usize>) -> Result<()> {
    let count = match new {
        Some(0) => "no new".into(),
        Some(count) => format!("{count} new"),
        None => "? new".into(),
    };
    let (after_icon, row) = (2..screen.columns(), middle_row(screen));
    if screen.text(
        after_icon.clone(),
        row,
        Align::Left,
        &format!("{count} mail"),
    )? == Fit::Cut
    {
        screen.text(after_icon, row, Align::Left, &count)?;
    }
    screen.glyph(Position::new(0, row), &ENVELOPE, '@')
}

/// An address goes on in the next row, and pushes the name off if it has to.
pub fn address(screen: &mut dyn Canvas, name: &str, addresses: &[IpAddr]) -> Result<()> {
    let (columns, rows) = (usize::from(screen.columns()), usize::from(screen.rows()));
    let mut lines: Vec<String> = Vec::new();
    for address in addresses {
        let address = Vec::from_iter(address.to_string().chars());
        let pieces = address.chunks(columns).map(String::from_iter);
        // A part of an address could pass for a whole one.
        if lines.len() + pieces.len() <= rows - usize::from(!lines.is_empty()) {
            lines.extend(pieces);
        }
    }
    if lines.is_empty() {
        lines.push(
            if addresses.is_empty() {
                "offline"
            } else {
                "no room"
            }
            .into(),
        );
    }
    if lines.len() < rows {
        lines.insert(0, name.into());
    }
    (0..)
        .zip(lines)
        .try_for_each(|(row, line)| screen.row(row, Align::Left, &line).map(drop))
}

pub fn temperature(screen: &mut dyn Canvas, celsius: Option<f64>) -> Result<()> {
    let figure = celsius.map_or("?".into(), |celsius| format!("{celsius:.1}°C"));
    let row = middle_row(screen);
    labelled(screen, row, "Temp", &figure)
}

pub fn disk(screen: &mut dyn Canvas, disk: Option<Disk>) -> Result<()> {
    gauges(
        screen,
        &[("Disk", disk.and_then(|disk| disk.usage.percent()))],
    )?;
    let free = disk.map_or("?".into(), |disk| bytes(disk.free as f64));
    match screen.rows() {
        1 => Ok(()),
        rows => labelled(screen, rows / 2, "Free", &free),
    }
}

/// `rates` are the bytes a second that come in, and that go out.
pub fn network(screen: &mut dyn Canvas, interface: &str, rates: Option<[f64; 2]>) -> Result<()> {
    let [down, up] = rates.map_or(["?".into(), "?".into()], |rates| rates.map(bytes));
    if screen.rows() == 1 {
        return labelled(screen, 0, &format!("In {down}"), &format!("Out {up}"));
    }
    let top = u8::from(screen.rows() > 2);
    screen.row(0, Align::Left, interface)?;
    labelled(screen, top, "In", &format!("{down}/s"))?;
    labelled(screen, top + 1, "Out", &format!("{up}/s"))
}

/// The figure at the right, and as much of the label as leaves a gap before it.
fn labelled(screen: &mut dyn Canvas, row: u8, label: &str, figure: &str) -> Result<()> {
    screen.row(row, Align::Right, figure)?;
    let room = screen
        .columns()
        .saturating_sub(figure.chars().count() as u8 + 1);
    screen.text(0..room, row, Align::Left, label).map(drop)
}

fn middle_row(screen: &dyn Canvas) -> u8 {
    (screen.rows() - 1) / 2
}

/// In at most four cells and in powers of 1024, as `df -h` has it: `0B`, `9.5K`, `120G`.
fn bytes(mut count: f64) -> String {
    let mut units = "BKMGTPE".chars().peekable();
    while count >= 999.5 && units.next_if(|&unit| unit != 'E').is_some() {
        count /= 1024.0;
    }
    let unit = units.next().unwrap_or('E');
    let decimals = usize::from(unit != 'B' && count < 9.95);
    format!("{count:.decimals$}{unit}")
}
