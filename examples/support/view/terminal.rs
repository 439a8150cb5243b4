//! The display in a terminal's characters.

use super::Picture;

/// A way to put several dots into one character.
struct Mosaic {
    across: usize,
    down: usize,
    /// From the dots, one bit each, column by column from the top left.
    character: fn(usize) -> char,
}

/// Both give square dots. The larger comes first.
const MOSAICS: [Mosaic; 2] = [
    Mosaic {
        across: 1,
        down: 2,
        character: |bits| [' ', '▀', '▄', '█'][bits],
    },
    Mosaic {
        across: 2,
        down: 4,
        character: braille,
    },
];

/// Braille numbers the bottom row last.
fn braille(bits: usize) -> char {
    let cell = bits & 0x87 | (bits & 0x70) >> 1 | (bits & 0x08) << 3;
    char::from_u32(0x2800 + cell as u32).unwrap_or(' ')
}

impl Picture {
    /// Lines for a terminal: the dots if they fit into `columns` and `rows`, then the plain text.
    pub(crate) fn for_terminal(&self, columns: usize, rows: usize) -> Vec<String> {
        let (dots, plain) = (self.dots(), self.plain());
        // The frame takes four columns and two rows.
        let fits = |mosaic: &&Mosaic| {
            dots[0].len().div_ceil(mosaic.across) + 4 <= columns
                && dots.len().div_ceil(mosaic.down) + 2 + plain.len() <= rows
        };
        let framed = MOSAICS
            .iter()
            .find(fits)
            .map(|mosaic| self.framed(&mosaic.draw(&dots)));
        [framed.unwrap_or_default(), plain].concat()
    }

    fn framed(&self, lines: &[String]) -> Vec<String> {
        let (mut start, mut end) = (String::new(), "");
        if std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) {
            let palette = self.palette();
            start = format!(
                "\x1B[38;5;{};48;5;{}m",
                nearest(palette.ink),
                nearest(palette.glass)
            );
            end = "\x1B[0m";
        }
        let rule = "─".repeat(lines[0].chars().count() + 2);
        let mut framed = vec![format!("╭{rule}╮")];
        framed.extend(lines.iter().map(|line| format!("│ {line} │")));
        framed.push(format!("╰{rule}╯"));
        framed
            .iter()
            .map(|line| format!("{start}{line}{end}"))
            .collect()
    }
}

impl Mosaic {
    fn draw(&self, dots: &[Vec<Option<bool>>]) -> Vec<String> {
        let character = |band: &[Vec<Option<bool>>], left: usize| {
            let shows = |&bit: &usize| {
                let dot = band
                    .get(bit % self.down)
                    .and_then(|line| line.get(left + bit / self.down));
                dot == Some(&Some(true))
            };
            (self.character)(
                (0..self.across * self.down)
                    .filter(shows)
                    .map(|bit| 1 << bit)
                    .sum(),
            )
        };
        let lefts = (0..dots[0].len()).step_by(self.across);
        let line = |band| lefts.clone().map(|left| character(band, left)).collect();
        dots.chunks(self.down).map(line).collect()
    }
}

/// The nearest of the 216 colours that every colour terminal has.
fn nearest(colour: [u8; 3]) -> u8 {
    let step = |value: u8| value.saturating_sub(35) / 40;
    16 + colour
        .into_iter()
        .fold(0, |index, value| index * 6 + step(value))
}
