//! What a menu remembers between two runs.

use super::canvas::Canvas;
use super::ui::Ui;
use super::{List, Outcome, TextEditor};
use crate::Screen;
use crate::input::{Key, Millis};

/// How many submenus and choices can be open, one within the other.
const DEEPEST: usize = 4;
/// The longest text that can be edited.
const TEXT_BYTES: usize = 16;

/// Where the user is in a menu, and any edit that is under way. It holds no item and no value.
///
/// A list has up to 255 items. Submenus and choices nest four deep: a fifth does not open.
#[derive(Debug, Clone)]
pub struct Menu {
    /// The innermost list that is open.
    pub(super) list: List,
    pub(super) depth: u8,
    /// The open item of each list around it, from the top.
    path: [u8; DEEPEST],
    /// The rows of those items, two bits each, with the innermost lowest.
    path_rows: u8,
    /// The editor of the selected item.
    pub(super) editor: Editor,
}

#[derive(Debug, Clone)]
pub(super) enum Editor {
    None,
    Number(i32),
    Text(TextEditor<TEXT_BYTES>),
}

impl Menu {
    /// At the first item of the top list.
    pub const fn new() -> Self {
        Self {
            list: List::new(),
            depth: 0,
            path: [0; DEEPEST],
            path_rows: 0,
            editor: Editor::None,
        }
    }

    /// Acts on `key`, if there is one, and replaces all of `screen` with the menu that `items` describes.
    ///
    /// Call it for each key, and four times a second for long labels and live values. It calls
    /// `items` a few times, so change things there only where an item has returned `true`. Items may
    /// come and go, but keep those above an open item as they are: it is known by its place.
    ///
    /// - [`Outcome::Changed`]: an item has changed its variable.
    /// - [`Outcome::Cancelled`]: the user has left the top list. This is the normal way out, and
    ///   undoes nothing: each confirmed edit is already in its variable.
    /// - [`Outcome::Unchanged`]: anything else, even a chosen action, which only [`Ui::action`] reports.
    ///
    /// It never gives [`Outcome::Confirmed`].
    #[inline(never)] // in a frame that holds a `Screen`, an AVR reaches its variables the long way
    pub fn run(
        &mut self,
        screen: &mut Screen,
        key: Option<Key>,
        now: Millis,
        mut items: impl FnMut(&mut Ui<'_>),
    ) -> Outcome {
        let mut ui = Ui::new(self, Canvas::whole(screen, now), key);
        ui.run(&mut items);
        ui.outcome
    }

    /// The open item of a list around the innermost.
    pub(super) fn open_item(&self, level: u8) -> Option<u8> {
        self.path.get(usize::from(level)).copied()
    }

    /// Opens the selected item as a list, and selects one of that.
    pub(super) fn descend(&mut self, selected: u8) {
        if let Some(item) = self.path.get_mut(usize::from(self.depth)) {
            *item = self.list.selected as u8;
            self.path_rows = (self.path_rows << 2) | self.list.row.min(3);
            self.depth += 1;
            self.list = List::at(selected.into(), selected);
        }
    }

    /// Closes the innermost list. Returns `false` if that is the top one, which stays.
    #[inline(never)] // it has several callers
    pub(super) fn ascend(&mut self) -> bool {
        let Some(item) = self.open_item(self.depth.wrapping_sub(1)) else {
            return false;
        };
        self.list = List::at(item.into(), self.path_rows & 0b11);
        self.path_rows >>= 2;
        (self.depth, self.editor) = (self.depth - 1, Editor::None);
        true
    }
}

impl Default for Menu {
    fn default() -> Self {
        Self::new()
    }
}
