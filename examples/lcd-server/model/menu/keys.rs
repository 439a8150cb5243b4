//! What a key does in the menus.

use hd44780_wo::input::Key;
use hd44780_wo::menu::NumberEditor;

use super::{Item, Link, Node, Value};
use crate::model::Server;

impl Server {
    /// Acts on a key while the menus are open. The menu key is [`Key::Back`].
    pub(in crate::model) fn press_in_menu(&mut self, key: Key) -> Option<()> {
        let page = self.walk.open?;
        let item = self.item(page)?.into_owned();
        match item.value {
            Value::Menu => self.press_in_list(page, item, key),
            Value::Slider { .. } => self.press_on_slider(page, item, key),
            _ => self.press_in_editor(page, item, key),
        }
    }

    fn press_in_list(&mut self, page: Node, menu: Item, key: Key) -> Option<()> {
        let nodes = self.children(page);
        let index = self.selection(page, &nodes);
        let item = nodes.get(index).and_then(|&node| self.item(node));
        let item = item.map(|item| item.into_owned());
        if key == Key::Back {
            let own = item.and_then(|item| item.previous.filter(|_| !item.value.has_page()));
            return self.follow(own.or(menu.previous).unwrap_or(Link::Close));
        }
        let (mut item, node) = (item?, nodes[index]);
        let next = item.next.clone().filter(|_| key == Key::Enter);
        match (key, &item.value) {
            (Key::Up, _) => self.select(nodes[(index + nodes.len() - 1) % nodes.len()]),
            (Key::Down, _) => self.select(nodes[(index + 1) % nodes.len()]),
            (Key::Enter, Value::Action) => {
                self.announce("select", node);
                self.follow(next?);
            }
            (Key::Enter | Key::Left | Key::Right, Value::Checkbox { .. } | Value::Ring { .. }) => {
                item.value.turn(if key == Key::Left { -1 } else { 1 });
                self.change("update", node, item);
                self.follow(next?);
            }
            (Key::Enter, _) | (Key::Right, Value::Menu) => {
                self.select(node);
                self.go_to(node);
            }
            _ => {}
        }
        Some(())
    }

    /// On a keypad that can move it only one way, a slider goes round.
    fn press_on_slider(&mut self, page: Node, mut item: Item, key: Key) -> Option<()> {
        let Value::Slider { number, step, .. } = &mut item.value else {
            return None;
        };
        let keys = &self.settings.keys;
        let can_rise = !(keys.up.is_empty() && keys.right.is_empty());
        let can_fall = !(keys.down.is_empty() && keys.left.is_empty());
        let scale = number.scale().with_step(*step);
        let mut editor = NumberEditor::new(number.value, &scale);
        let mut after = |key| {
            editor.handle(key, &scale);
            editor.value()
        };
        let (event, value) = match key {
            Key::Back => return self.follow(item.previous.unwrap_or(Link::Close)),
            Key::Enter => return self.follow(item.next.unwrap_or(Link::Close)),
            Key::Up | Key::Right if !can_fall && number.value == number.max => ("plus", number.min),
            Key::Down | Key::Left if !can_rise && number.value == number.min => {
                ("minus", number.max)
            }
            Key::Up | Key::Right => ("plus", after(Key::Up)),
            Key::Down | Key::Left => ("minus", after(Key::Down)),
            _ => return None,
        };
        number.set(value);
        self.change(event, page, item)
    }

    /// Without a Right key, Enter moves the cursor, and confirms only at the end.
    fn press_in_editor(&mut self, page: Node, mut item: Item, key: Key) -> Option<()> {
        self.walk.complaint = None;
        let editor = self.walk.editor.as_mut()?;
        match key {
            Key::Back if editor.is_at_start() => {
                return self.follow(item.previous.unwrap_or(Link::Close));
            }
            Key::Back => {
                self.restart_edit_of(page);
                return None;
            }
            Key::Enter if !self.settings.keys.right.is_empty() => {}
            _ => editor.handle(key, &item.value).then_some(())?,
        }
        if let Err(complaint) = editor.finish(&mut item.value) {
            // Without a Left key there is no other way back to a number's first digit.
            if matches!(item.value, Value::Numeric(_)) {
                while !editor.is_at_start() {
                    editor.handle(Key::Left, &item.value);
                }
            }
            self.walk.complaint = Some(complaint);
            return None;
        }
        let next = item.next.clone();
        self.change("update", page, item);
        self.follow(next.unwrap_or(Link::Close))
    }

    fn change(&mut self, event: &str, node: Node, item: Item) -> Option<()> {
        self.store(node, item);
        self.announce(event, node)
    }
}
