//! What the user types, pipes in or has saved.

pub(crate) mod arguments;
mod generate;
mod help;
pub(crate) mod number;
pub(crate) mod prompt;
pub mod text;
