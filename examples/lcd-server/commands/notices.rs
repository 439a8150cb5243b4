//! `row_set` and `alert`, which LCDd does not have.

use std::time::Duration;

use hd44780_wo::Switch;

use super::{Call, Outcome, refuse};
use crate::model::{Effect, Light, Text, Ticks, ticks_in};

/// Thirty years.
const MOST_SECONDS: f64 = 1e9;

pub(super) fn set_row(call: &mut Call, args: &[&str]) -> Outcome {
    let ([screen, row, word, seconds @ ..], ..=4) = (args, args.len()) else {
        return refuse("Usage: row_set <screen> <row> <text> [<seconds>]");
    };
    let height = call.server.size().height;
    let Some(row) = row.parse().ok().filter(|row| (1..=height).contains(row)) else {
        return refuse(format_args!("Invalid row: the display has {height}"));
    };
    let lifetime = seconds.first().copied().map(ticks).transpose()?;
    let text = text(call, word);
    call.server.set_row(screen, row, text, lifetime)?;
    call.succeed()
}

pub(super) fn alert(call: &mut Call, args: &[&str]) -> Outcome {
    let lit = Light::steady(Switch::On);
    let (seconds, light, rows) = match args {
        [seconds, "on", rows @ ..] => (seconds, lit, rows),
        [seconds, "flash", rows @ ..] => (seconds, lit.with(Effect::Flash), rows),
        _ => return refuse("Usage: alert <seconds> on|flash [<text>...]"),
    };
    let height = call.server.size().height;
    if rows.len() as i64 > height {
        return refuse(format_args!("Too many rows: the display has {height}"));
    }
    let rows = rows.iter().map(|word| text(call, word)).collect();
    call.server.alert(rows, ticks(seconds)?, light)?;
    call.succeed()
}

fn text(call: &Call, word: &str) -> Text {
    Text::new(&call.server.settings.charset.decode(word))
}

fn ticks(seconds: &str) -> Outcome<Ticks> {
    let seconds = seconds.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("Invalid seconds")?.min(MOST_SECONDS);
    Ok(ticks_in(Duration::from_secs_f64(seconds)).max(1))
}
