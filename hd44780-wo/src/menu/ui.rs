//! The passes over a menu's items: which item a call is, and what it has to do now.

use super::canvas::Canvas;
use super::state::Editor;
use super::{Menu, Outcome, Text};
use crate::input::Key;

/// The level of the items that follow the open list in a pass, or follow one that was chosen.
const PAST: u8 = u8::MAX;
/// A row of up to so many cells has none to spare.
const NARROW: u8 = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    /// The selected item is chosen.
    Choose,
    /// The open editor takes the key.
    Edit,
    /// The key may have changed the list, so its length is found before it is laid out.
    Count,
    Draw,
}

/// What an item has to do in a pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    None,
    /// It is in sight, and the canvas is aimed at its row.
    Shown,
    Chosen,
    /// It is in the place of the item whose editor is open.
    Edited,
    /// It is in the place of an item whose list is open.
    Open,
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
    /// How many lists this pass has entered, and how many items it has met in the last.
    level: u8,
    index: u8,
    /// The items that it has met in the innermost open list.
    length: u8,
    /// Whether it has met an item that the open editor suits.
    pub(super) has_met_editor: bool,
}

impl<'a> Ui<'a> {
    #[inline(always)] // so that it is built in its place, with no `memcpy`
    pub(super) fn new(menu: &'a mut Menu, canvas: Canvas<'a>, key: Option<Key>) -> Self {
        Self {
            menu,
            canvas,
            key,
            pass: Pass::Edit,
            outcome: Outcome::Unchanged,
            level: 0,
            index: 0,
            length: 0,
            has_met_editor: false,
        }
    }

    /// Acts on the key, and draws. `items` makes a pass.
    pub(super) fn run(&mut self, items: &mut impl FnMut(&mut Self)) {
        if let Some(key) = self.key {
            self.steer(key);
            self.make_pass(items);
        }
        self.pass = Pass::Count;
        self.make_pass(items);
        // An open list that has gone, or has nothing to show, gives way to the one around it.
        while self.length == 0 && self.menu.ascend() {
            self.make_pass(items);
        }

        self.pass = Pass::Draw;
        self.canvas.scroll = self.menu.list.scroll;
        if self.has_met_editor {
            // Where there is room the label keeps its columns, so that less changes on the glass.
            if self.canvas.width > NARROW {
                self.canvas.indent();
            }
            self.canvas.aim_at_editor();
            self.make_pass(items);
        } else {
            self.menu.editor = Editor::None;
            let arrows = self.menu.list.begin(&mut self.canvas, self.length.into());
            self.make_pass(items);
            self.canvas.lists_arrows(arrows);
        }
        self.canvas.advance(&mut self.menu.list.scroll);
    }

    /// Gives the key to the list, unless an editor is open.
    fn steer(&mut self, key: Key) {
        if let Editor::None = self.menu.editor {
            match self.menu.list.steer(key) {
                Outcome::Confirmed => self.pass = Pass::Choose,
                Outcome::Cancelled => self.leave(),
                _ => {}
            }
        }
    }

    #[inline(never)] // one copy of the items
    fn make_pass(&mut self, items: &mut impl FnMut(&mut Self)) {
        (self.level, self.index, self.length, self.has_met_editor) = (0, 0, 0, false);
        items(self);
    }

    /// Counts an item.
    #[inline(never)] // it has many callers
    pub(super) fn visit(&mut self) -> Role {
        let (menu, index) = (&*self.menu, self.index);
        self.index = index.saturating_add(1);
        if self.level != menu.depth {
            return if menu.open_item(self.level) == Some(index) {
                Role::Open
            } else {
                Role::None
            };
        }
        self.length = self.index;
        let is_selected = index == menu.list.selected as u8;
        match (&menu.editor, self.pass) {
            (Editor::None, Pass::Choose) if is_selected => {
                self.level = PAST;
                Role::Chosen
            }
            (Editor::None, Pass::Draw) => {
                let row = index.wrapping_sub(menu.list.first() as u8);
                if row >= self.canvas.rows {
                    return Role::None;
                }
                self.canvas.aim_at_row(row, row == menu.list.row);
                Role::Shown
            }
            (Editor::Number(_) | Editor::Text(_), _) if is_selected => Role::Edited,
            _ => Role::None,
        }
    }

    /// Counts an item, and draws it if it is in sight.
    #[inline(never)] // it has many callers
    pub(super) fn item(&mut self, label: impl Text, value: impl Text) -> Role {
        let role = self.visit();
        if role == Role::Shown {
            self.canvas.pair(label, value);
        }
        role
    }

    /// An item that holds a list. Returns `true` if that is open: then give its items, and [`close`](Self::close).
    #[inline(never)] // it has many callers
    pub(super) fn open(&mut self, role: Role, selected: u8) -> bool {
        match role {
            Role::Open => (self.level, self.index) = (self.level + 1, 0),
            Role::Chosen => self.menu.descend(selected),
            _ => {}
        }
        role == Role::Open
    }

    pub(super) fn close(&mut self) {
        self.level = PAST;
    }

    pub(super) fn leave(&mut self) {
        if !self.menu.ascend() {
            self.outcome = Outcome::Cancelled;
        }
    }
}

impl core::fmt::Debug for Ui<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Ui").finish_non_exhaustive()
    }
}
