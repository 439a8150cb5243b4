//! The latest readings as columns of blocks.

use std::collections::VecDeque;

/// From empty to full, in eighths.
const BLOCKS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const AXIS_WIDTH: usize = 9;
/// The rows of the page that are not the plot's.
const OTHER_ROWS: usize = 9;
const MOST_ROWS: usize = 20;
const MOST_READINGS: usize = 500;

#[derive(Default)]
pub struct Plot {
    /// The newest comes first.
    readings: VecDeque<Option<f64>>,
}

impl Plot {
    pub fn push(&mut self, rpm: Option<f64>) {
        self.readings.push_front(rpm);
        self.readings.truncate(MOST_READINGS);
    }

    /// As large as the terminal allows, with the newest reading on the right.
    pub fn draw(&self) -> String {
        let size = crossterm::terminal::size()
            .ok()
            .filter(|&(columns, _)| columns > 0);
        let (columns, rows) = size.unwrap_or((80, 24));
        let width = usize::from(columns).saturating_sub(AXIS_WIDTH);
        // An even number, so that half of the scale is the top of a row.
        let height = usize::from(rows)
            .saturating_sub(OTHER_ROWS)
            .clamp(2, MOST_ROWS)
            / 2
            * 2;
        let shown = || {
            self.readings
                .iter()
                .take(width)
                .rev()
                .map(|rpm| rpm.unwrap_or(0.0))
        };
        let top = round_up(shown().fold(0.0, f64::max));

        let mut text = String::new();
        for row in (1..=height).rev() {
            let block = |rpm: f64| {
                let eighths = (rpm / top * (8 * height) as f64).round() as usize;
                BLOCKS[eighths.saturating_sub(8 * (row - 1)).min(8)]
            };
            let axis = match row % (height / 2) {
                0 => format!("{:7.0}┐", top * row as f64 / height as f64),
                _ => format!("{:7}│", ""),
            };
            text += &format!("{axis}{:>width$}\n", shown().map(block).collect::<String>());
        }
        text + &format!("{:7}└{}", 0, "─".repeat(width))
    }
}

/// The next of 100, 200, 500, 1000 and so on, unless `rpm` is only just above one.
fn round_up(rpm: f64) -> f64 {
    let tops = (2..9).flat_map(|power| [1.0, 2.0, 5.0].map(|step| step * 10_f64.powi(power)));
    tops.into_iter()
        .find(|top| top * 1.01 >= rpm)
        .unwrap_or(rpm)
}
