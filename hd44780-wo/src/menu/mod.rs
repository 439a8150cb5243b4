//! Menus on a [`Screen`](crate::Screen).

mod canvas;
mod items;
mod list;
mod number;
mod state;
pub(crate) mod text;
mod text_editor;
mod ui;

pub use list::List;
pub use number::{NumberEditor, Scale};
pub use state::Menu;
pub use text::{Label, Text};
pub use text_editor::TextEditor;
pub use ui::Ui;

/// What a key has done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Outcome {
    /// Nothing that you need to know of.
    Unchanged,
    /// A widget's selection, number, text or cursor has changed; or a [`Menu`] has changed a variable.
    Changed,
    /// The user has chosen a list's selected item, or wants what an editor holds.
    Confirmed,
    /// The user has left.
    Cancelled,
}
