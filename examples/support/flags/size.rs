//! `--size`.

use std::str::FromStr;

use anyhow::{Context, Result, bail};
use hd44780_wo::Geometry;
use hd44780_wo::sim::Panel;

use crate::wiring::Controllers;

/// A display's size, as the driver and as the model know it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// What the driver is told.
    pub geometry: Geometry,
    /// The glass of the model.
    pub panel: Panel,
}

impl Size {
    /// How many enable pins it takes.
    pub fn controllers(&self) -> Controllers {
        match self.geometry {
            Geometry::C40_R4 => Controllers::Two,
            _ => Controllers::One,
        }
    }
}

impl FromStr for Size {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.replace(char::is_whitespace, "").to_lowercase();
        let (size, layout) = text.split_once('-').unwrap_or((&text, ""));
        let numbers = size.split_once(['x', '×', '*']);
        let (columns, rows): (u8, u8) = numbers
            .and_then(|(columns, rows)| Some((columns.parse().ok()?, rows.parse().ok()?)))
            .context("write columns x rows, as in 16x2, 20x4, 40x4, 16x1 or 16x1-linear")?;
        let split = |geometry| {
            Ok(Self {
                geometry,
                panel: Panel::split(columns),
            })
        };
        let geometry = match (columns, rows, layout) {
            (16, 1, "" | "split") => return split(Geometry::C16_R1_SPLIT),
            (20, 1, "split") => return split(Geometry::C20_R1_SPLIT),
            (40, 4, "") => Geometry::C40_R4,
            (1..=80, 1, "" | "linear") => Geometry::custom(columns, &[0x00])?,
            (1..=40, 2, "") => Geometry::custom(columns, &[0x00, 0x40])?,
            (1..=20, 4, "") => Geometry::custom(columns, &[0x00, 0x40, columns, 0x40 + columns])?,
            (1..=4, 5.., "") if format!("{rows}x{columns}").parse::<Self>().is_ok() => {
                bail!("columns come first: try {rows}x{columns}")
            }
            (.., "") => bail!("a display has 1, 2 or 4 rows and up to 80 characters, or is a 40x4"),
            _ => bail!("one row can be -linear, and 16x1 and 20x1 can be -split"),
        };
        Ok(Self {
            geometry,
            panel: Panel::new(columns, rows),
        })
    }
}
