//! The passes over a menu's items: which item a call is, and what it has to do now.

use super::canvas::Canvas;
use super::state::Editor;
use super::{Menu, Outcome, Text};
use crate::input::Key;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    /// The selected item has been chosen.
    Choose,
    /// The open editor takes the key.
    Edit,
    /// The key may have changed the list, so its length is found before it is laid out.
    Count,
    Draw,
    Over,
}

/// Takes the items of a menu, one call each; from [`Menu::run`].
///
/// An item that edits a variable returns `true` once, when the user has given it another value.
pub struct Ui<'a> {
    pub(super) menu: &'a mut Menu,
    pub(super) canvas: Canvas<'a>,
    pub(super) key: Option<Key>,
    pub(super) pass: Pass,
    pub(super) outcome: Outcome,
    /// How many open lists this pass has entered, and how many items it has met in the last.
    level: u8,
    items: u8,
    /// The rest of this pass lies outside the open list.
    is_past: bool,
    /// Whether the open editor's item has been met.
    pub(super) has_met_editor: bool,
}

impl<'a> Ui<'a> {
    pub(super) fn new(menu: &'a mut Menu, canvas: Canvas<'a>, key: Option<Key>) -> Self {
        let (mut pass, mut outcome) = (Pass::Count, Outcome::Unchanged);
        match (key, &menu.editor) {
            (None, _) => {}
            // The length is not known yet. Drawing brings the selection back into the list.
            (Some(key), Editor::None) => match menu.list.handle(key, u8::MAX.into()) {
                Outcome::Confirmed => pass = Pass::Choose,
                Outcome::Cancelled if !menu.ascend() => outcome = Outcome::Cancelled,
                _ => {}
            },
            (Some(_), _) => pass = Pass::Edit,
        }
        Self {
            menu,
            canvas,
            key,
            pass,
            outcome,
            level: 0,
            items: 0,
            is_past: false,
            has_met_editor: false,
        }
    }

    #[inline(never)] // one copy serves every menu
    pub(super) fn next_pass(&mut self) {
        let (menu, length) = (&mut *self.menu, usize::from(self.items));
        self.pass = match self.pass {
            Pass::Choose | Pass::Edit => Pass::Count,
            // The open submenu is gone.
            Pass::Count if self.level < menu.depth => {
                menu.ascend();
                menu.editor = Editor::None;
                Pass::Count
            }
            Pass::Count => {
                if !self.has_met_editor {
                    menu.editor = Editor::None;
                    menu.list.begin(&mut self.canvas, length);
                }
                Pass::Draw
            }
            Pass::Draw | Pass::Over => {
                if let Editor::None = menu.editor {
                    menu.list.finish(&mut self.canvas, length);
                }
                Pass::Over
            }
        };
        (self.level, self.items, self.is_past, self.has_met_editor) = (0, 0, false, false);
    }

    /// Whether the item that comes next is the selected one.
    #[inline(never)] // it has many callers
    pub(super) fn is_at_selection(&self) -> bool {
        self.is_in_open_list() && usize::from(self.items) == self.menu.list.selected
    }

    fn is_in_open_list(&self) -> bool {
        !self.is_past && self.level == self.menu.depth && self.items < u8::MAX
    }

    /// Counts an item, and draws it if it is in sight. Returns `true` if it has been chosen.
    #[inline(never)] // it has many callers
    pub(super) fn item(&mut self, label: impl Text, value: impl Text) -> bool {
        if let Some(row) = self.row_to_draw() {
            (self.menu.list).draw_item(&mut self.canvas, row, label, value);
        }
        self.pass_item()
    }

    #[inline(never)] // one copy serves every type of item
    fn row_to_draw(&self) -> Option<u8> {
        let is_list_shown = self.pass == Pass::Draw && matches!(self.menu.editor, Editor::None);
        if !is_list_shown || !self.is_in_open_list() {
            return None;
        }
        let row = self.items.checked_sub(self.menu.list.first() as u8)?;
        (row < self.canvas.rows).then_some(row)
    }

    #[inline(never)] // one copy serves every type of item
    fn pass_item(&mut self) -> bool {
        let is_chosen = self.pass == Pass::Choose && self.is_at_selection();
        if !self.is_past {
            self.items = self.items.saturating_add(1);
        }
        self.is_past |= is_chosen;
        is_chosen
    }

    /// An item that holds a list. Returns `true` if that is open: then give its items, and [`close`](Self::close).
    #[inline(never)] // it has many callers
    pub(super) fn open(&mut self, label: impl Text, value: impl Text, selected: u8) -> bool {
        let is_open = !self.is_past && self.menu.open_item(self.level) == Some(self.items);
        if is_open {
            (self.level, self.items) = (self.level + 1, 0);
        } else if self.item(label, value) {
            self.menu.descend(selected);
        }
        is_open
    }

    pub(super) fn close(&mut self) {
        self.is_past = true;
    }
}

impl core::fmt::Debug for Ui<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Ui").finish_non_exhaustive()
    }
}
