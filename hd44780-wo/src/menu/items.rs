//! The kinds of item.

use core::str::FromStr;

use super::number_editor::ending;
use super::scroll::Part;
use super::state::Editor;
use super::ui::{Pass, Role, Ui};
use super::{Integer, Label, Outcome, Scale, Text, TextEditor};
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
        self.item(label, NO_VALUE) == Role::Chosen
    }

    /// Leaves this list, as [`Key::Back`](crate::input::Key::Back) does: for users who know no long press.
    pub fn back(&mut self, label: impl Text) {
        if self.action(label) {
            self.leave();
        }
    }

    /// Opens a list of further items.
    pub fn submenu(&mut self, label: impl Text, items: impl FnOnce(&mut Self)) {
        let role = self.item(label, Some(Label(&MORE)));
        if self.open(role, 0) {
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
        self.item(label, Some(mark)) == Role::Chosen && self.change(value, !*value)
    }

    /// Opens a list of `options`, each a value and its name.
    #[inline(never)] // one copy serves every choice of a type
    pub fn choice<T: Copy + PartialEq>(
        &mut self,
        label: impl Text,
        value: &mut T,
        options: &[(T, impl Text)],
    ) -> bool {
        let current = options.iter().position(|(option, _)| option == value);
        let role = self.item(label, current.and_then(|index| Some(options.get(index)?.1)));
        if !self.open(role, current.unwrap_or(0) as u8) {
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

    /// Opens an editor like [`NumberEditor`](super::NumberEditor).
    ///
    /// `scale` is a range such as `0..=60`, or a [`Scale`].
    #[inline(always)] // or an AVR keeps a constant scale in RAM
    pub fn number<T: Integer>(
        &mut self,
        label: impl Text,
        value: &mut T,
        scale: impl Into<Scale<T>>,
    ) -> bool {
        self.edit_number(label, value, &scale.into())
    }

    #[inline(never)] // one copy serves every number of a type
    fn edit_number<T: Integer>(
        &mut self,
        label: impl Text,
        value: &mut T,
        scale: &Scale<T>,
    ) -> bool {
        let mut shown = *value;
        match (self.visit(), &mut self.menu.editor) {
            (Role::Shown, _) => {}
            (Role::Chosen, editor) => {
                *editor = Editor::Number(shown.into());
                self.menu.list.scroll.restart(Part::Value);
                return false;
            }
            (Role::Edited, Editor::Number(draft)) => {
                self.has_met_editor = true;
                let key = self.key.filter(|_| self.pass == Pass::Edit);
                shown = scale.after(T::narrow(*draft), key);
                *draft = shown.into();
                if self.pass != Pass::Draw {
                    return key.is_some_and(|key| self.conclude(ending(key)))
                        && self.change(value, shown);
                }
                self.canvas.editors_arrows(scale.arrows(shown));
            }
            _ => return false,
        }
        self.canvas.pair(label, scale.show(shown));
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
        let role = self.item(label, value.as_ref());
        if role == Role::Chosen {
            self.menu.editor = TextEditor::new(value.as_ref()).map_or(Editor::None, Editor::Text);
        }
        let (Role::Edited, Editor::Text(editor)) = (role, &mut self.menu.editor) else {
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
        self.menu.list.scroll.restart(Part::Value);
        if let Outcome::Confirmed | Outcome::Cancelled = outcome {
            self.menu.editor = Editor::None;
        }
        outcome == Outcome::Confirmed
    }

    /// Returns `true` if `new` is another value. A row too narrow for both shows it before its label.
    fn change<T: Copy + PartialEq>(&mut self, value: &mut T, new: T) -> bool {
        let has_changed = core::mem::replace(value, new) != new;
        if has_changed {
            self.outcome = Outcome::Changed;
            self.menu.list.scroll.restart(Part::Value);
        }
        has_changed
    }
}
