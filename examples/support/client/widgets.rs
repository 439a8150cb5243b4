//! From a frame to the commands that make a server show it.

use super::link::Greeting;
use crate::canvas::{Canvas, Grid, Shape};

/// The id of a client's own screen.
pub(super) const SCREEN: &str = "main";

#[derive(Debug, PartialEq)]
pub(super) struct Widget {
    kind: &'static str,
    values: Vec<u8>,
}

/// A string for each row, and then the shapes. The protocol counts cells from 1.
pub(super) fn of(grid: &Grid, greeting: Greeting) -> Vec<Widget> {
    let string = |row| Widget {
        kind: "string",
        values: [
            format!("1 {}", row + 1).into(),
            greeting.word(&grid.line(row)),
        ]
        .concat(),
    };
    let dots = |share: f64, cells: usize, dots_a_cell: u8| {
        (share.clamp(0.0, 1.0) * cells as f64 * f64::from(dots_a_cell)).round() as u32
    };
    let shape = |shape: &Shape| {
        let (kind, values) = match *shape {
            Shape::HorizontalBar {
                ref columns,
                row,
                share,
            } => {
                let dots = dots(share, columns.len(), greeting.cell_width);
                ("hbar", format!("{} {} {dots}", columns.start + 1, row + 1))
            }
            Shape::VerticalBar { column, share } => {
                let dots = dots(share, grid.rows().into(), greeting.cell_height);
                ("vbar", format!("{} {} {dots}", column + 1, grid.rows()))
            }
            Shape::BigDigit { column, value } => ("num", format!("{} {value}", column + 1)),
        };
        let values = values.into();
        Widget { kind, values }
    };
    let strings = (0..grid.rows()).map(string);
    strings.chain(grid.shapes.iter().map(shape)).collect()
}

/// The commands that turn `old` into `new`. A widget's id is its index.
pub(super) fn changes(old: &[Widget], new: &[Widget]) -> Vec<Vec<u8>> {
    let mut commands = Vec::new();
    for id in 0..old.len().max(new.len()) {
        let (old, new) = (old.get(id), new.get(id));
        if old.map(|old| old.kind) != new.map(|new| new.kind) {
            commands.extend(old.map(|_| format!("widget_del {SCREEN} {id}").into()));
            commands.extend(new.map(|new| format!("widget_add {SCREEN} {id} {}", new.kind).into()));
        }
        if let Some(new) = new.filter(|_| old != new) {
            commands.push([format!("widget_set {SCREEN} {id} ").as_bytes(), &new.values].concat());
        }
    }
    commands
}
