//! The menus: what the clients and the server offer, and where the user is in them.

mod address;
mod editor;
mod item;
mod items;
mod keys;
mod tree;
mod view;
mod walk;

pub use item::{Alpha, Bounded, CHECKBOX_STATES, Item, Link, Value};
pub use items::{Items, TOP};
pub use tree::Node;
pub use view::Page;
pub(super) use walk::Walk;
