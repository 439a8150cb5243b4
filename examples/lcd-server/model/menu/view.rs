//! The open menu, as a scene.

use super::editor::Line;
use super::{Bounded, Item, Node, Value};
use crate::model::own_screen::own_scene;
use crate::model::{CELL_WIDTH, Point, Scene, Server, Shape, Size, Text};

/// What one of the library's widgets is to show, over the scene's screen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Page {
    List {
        menu: Node,
        /// The row at which it begins, from 0.
        top: u8,
        length: usize,
        selected: usize,
        /// The index, label and value of each item that may be in sight.
        near: Vec<(usize, String, String)>,
    },
    Slider {
        label: String,
        number: Bounded,
    },
    Editor {
        label: String,
        line: Box<Line>,
        mask: Option<char>,
    },
}

impl Server {
    pub(in crate::model) fn menu_scene(&self) -> Option<Scene> {
        let node = self.walk.open?;
        let item = self.item(node)?;
        let label = self.walk.complaint.as_ref().unwrap_or(&item.text).clone();
        let (shapes, page) = match &item.value {
            Value::Menu => self.list(node, &label),
            Value::Slider {
                number,
                min_text,
                max_text,
                ..
            } => {
                let (shapes, number) = (bar(self.size, *number, min_text, max_text), *number);
                (shapes, Page::Slider { label, number })
            }
            value => {
                let line = self.walk.editor.as_ref()?.line();
                let mask = match value {
                    Value::Alpha(alpha) => alpha.mask,
                    _ => None,
                };
                (Vec::new(), Page::Editor { label, line, mask })
            }
        };
        Some(Scene {
            menu: Some(page),
            ..own_scene(self.size, shapes, self.walk.since, self.users_light())
        })
    }

    /// On two rows the title makes way once the selection has left the first item.
    fn list(&self, menu: Node, title: &str) -> (Vec<Shape>, Page) {
        let nodes = self.children(menu);
        let (selected, rows) = (self.selection(menu, &nodes), self.size.height as usize);
        let has_title = rows > 2 || (rows == 2 && selected == 0) || nodes.is_empty();
        let near = (selected.saturating_sub(rows)..selected + rows).filter_map(|index| {
            let item = self.item(*nodes.get(index)?)?;
            Some((index, item.text.clone(), summary(&item)))
        });
        let page = Page::List {
            menu,
            top: has_title.into(),
            length: nodes.len(),
            selected,
            near: near.collect(),
        };
        let title = match self.size.width {
            ..16 => Shape::String(Point { x: 1, y: 1 }, Text::new(title)),
            _ => Shape::Title(Text::new(title)),
        };
        (Vec::from_iter(has_title.then_some(title)), page)
    }
}

/// What stands at the right of an item's label.
fn summary(item: &Item) -> String {
    match &item.value {
        Value::Menu => ">".into(),
        Value::Action => String::new(),
        Value::Checkbox { state, .. } => ["[ ]", "[x]", "[-]"][*state].into(),
        Value::Ring { index, choices } => choices.split('\t').nth(*index).unwrap_or("").into(),
        Value::Alpha(alpha) => alpha
            .text
            .chars()
            .map(|each| alpha.mask.unwrap_or(each))
            .collect(),
        other => other.word(),
    }
}

/// The second row of a slider. The names of its ends go if they leave the bar too little.
fn bar(size: Size, number: Bounded, min_text: &str, max_text: &str) -> Vec<Shape> {
    let mut ends = [min_text, max_text].map(Text::new);
    if ends[0].length() + ends[1].length() > size.width * 2 / 3 {
        ends = ["", ""].map(Text::new);
    }
    let [low, high] = ends;
    let at = |x| Point { x, y: 2 };
    let (start, end) = (low.length() + 1, size.width + 1 - high.length());
    let above_min = |value| i64::from(value) - i64::from(number.min);
    let dots = (end - start) * i64::from(CELL_WIDTH) * above_min(number.value);
    vec![
        Shape::String(at(1), low),
        Shape::HorizontalBar(at(start), dots / above_min(number.max).max(1)),
        Shape::String(at(end), high),
    ]
}
