//! The kinds of item.

use core::str::FromStr;

use super::canvas::Scroll;
use super::state::Editor;
use super::ui::{Pass, Ui};
use super::{Label, NumberEditor, Outcome, Scale, Text, TextEditor};
use crate::flash::{Utf8, in_flash};

in_flash! {
    static MORE: Utf8<[u8; 1]> = Utf8::of(">");
    static ON: Utf8<[u8; 3]> = Utf8::of("[x]");
    static OFF: Utf8<[u8; 3]> = Utf8::of("[ ]");
}

/// Of the same type as the other values, so that one copy of the code draws them all.
const NO_VALUE: Option<Label> = None;

impl Ui<'_> {
    /// Returns `true` once, when the user chooses it.
    pub fn action(&mut self, label: impl Text) -> bool {
        self.item(label, NO_VALUE)
    }

    /// Leaves this list, as [`Key::Back`](crate::input::Key::Back) does: for users who know no long press.
    pub fn back(&mut self, label: impl Text) {
        if self.action(label) && !self.menu.ascend() {
            self.outcome = Outcome::Cancelled;
        }
    }

    /// Opens a list of further items.
    pub fn submenu(&mut self, label: impl Text, items: impl FnOnce(&mut Self)) {
        if self.open(label, Some(Label(&MORE)), 0) {
            items(self);
            self.close();
        }
    }

    /// Shows a value that the user cannot change.
    pub fn value(&mut self, label: impl Text, value: impl Text) {
        self.item(label, value);
    }

    /// Shows `[x]` or `[ ]`, and changes at once.
    #[inline(never)] // one copy serves every toggle
    pub fn toggle(&mut self, label: impl Text, value: &mut bool) -> bool {
        let mark = Label(if *value { &ON } else { &OFF });
        self.item(label, Some(mark)) && self.change(value, !*value)
    }

    /// Opens a list of `options`, each a value and its name.
    pub fn choice<T: Copy + PartialEq>(
        &mut self,
        label: impl Text,
        value: &mut T,
        options: &[(T, impl Text)],
    ) -> bool {
        let current = (0..=u8::MAX)
            .zip(options)
            .find(|(_, (option, _))| option == value);
        let name = current.map(|(_, &(_, name))| name);
        if !self.open(label, name, current.map_or(0, |(index, _)| index)) {
            return false;
        }
        let mut has_changed = false;
        for &(option, name) in options {
            if self.action(name) {
                self.menu.ascend();
                has_changed = self.change(value, option);
            }
        }
        self.close();
        has_changed
    }

    /// Opens a [`NumberEditor`]. `scale` is a range such as `0..=60`, or a [`Scale`].
    #[inline(always)] // or an AVR keeps a constant scale in RAM
    pub fn number<T: Copy + PartialEq + Into<i32> + TryFrom<i32>>(
        &mut self,
        label: impl Text,
        value: &mut T,
        scale: impl Into<Scale<T>>,
    ) -> bool {
        let mut number = (*value).into();
        let has_changed = self.edit_number(label, &mut number, &scale.into().widened());
        // It is as it was, or lies between two values of `T`.
        *value = T::try_from(number).unwrap_or(*value);
        has_changed
    }

    #[inline(never)] // one copy serves every number
    fn edit_number(&mut self, label: impl Text, value: &mut i32, scale: &Scale) -> bool {
        let is_selected = self.is_at_selection();
        if self.item(label, scale.show(*value)) {
            self.menu.editor = Editor::Number(NumberEditor::new(*value, scale));
        }
        let (true, Editor::Number(editor)) = (is_selected, &mut self.menu.editor) else {
            return false;
        };
        self.has_met_editor = true;
        match (self.pass, self.key) {
            (Pass::Draw, _) => editor.draw(&mut self.canvas, label, scale),
            (Pass::Edit, Some(key)) => {
                let (outcome, number) = (editor.handle(key, scale), editor.value());
                return self.conclude(outcome) && self.change(value, number);
            }
            _ => {}
        }
        false
    }

    /// Opens a [`TextEditor`] that offers `characters`, such as `'A'..='Z'` or `"01".chars()`.
    ///
    /// `value` is a `heapless::String`, a `String` or the like. It grows as far as it can hold, up to
    /// 16 bytes. One that is longer is shown, but does not open.
    pub fn text<T: AsRef<str> + FromStr>(
        &mut self,
        label: impl Text,
        value: &mut T,
        characters: impl DoubleEndedIterator<Item = char> + Clone,
    ) -> bool {
        let is_selected = self.is_at_selection();
        if self.item(label, value.as_ref()) {
            self.menu.editor = TextEditor::new(value.as_ref()).map_or(Editor::None, Editor::Text);
        }
        let (true, Editor::Text(editor)) = (is_selected, &mut self.menu.editor) else {
            return false;
        };
        self.has_met_editor = true;
        match (self.pass, self.key) {
            (Pass::Draw, _) => editor.draw(&mut self.canvas, label, None),
            (Pass::Edit, Some(key)) => {
                let mut edited = editor.clone();
                let outcome = edited.handle(key, characters, usize::MAX);
                let text = edited.text().parse::<T>().ok();
                if text.is_some() {
                    *editor = edited;
                }
                let is_confirmed = self.conclude(outcome);
                if let Some(text) =
                    text.filter(|text| is_confirmed && text.as_ref() != value.as_ref())
                {
                    (*value, self.outcome) = (text, Outcome::Changed);
                    return true;
                }
            }
            _ => {}
        }
        false
    }

    /// Closes the editor if the edit is over. Returns `true` if it was confirmed.
    fn conclude(&mut self, outcome: Outcome) -> bool {
        if let Outcome::Confirmed | Outcome::Cancelled = outcome {
            (self.menu.editor, self.menu.list.scroll) = (Editor::None, Scroll::VALUE);
        }
        outcome == Outcome::Confirmed
    }

    /// Returns `true` if `new` is another value. A row too narrow for both shows it before its label.
    fn change<T: Copy + PartialEq>(&mut self, value: &mut T, new: T) -> bool {
        let has_changed = core::mem::replace(value, new) != new;
        if has_changed {
            (self.outcome, self.menu.list.scroll) = (Outcome::Changed, Scroll::VALUE);
        }
        has_changed
    }
}
