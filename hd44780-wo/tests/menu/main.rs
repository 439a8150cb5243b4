//! Keys, widgets and menus, judged by what the modelled display shows.

mod desk;
mod items;
mod keys;
mod layout;
mod plate;
mod random;
mod widgets;
