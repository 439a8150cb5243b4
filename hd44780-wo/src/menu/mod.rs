//! Menus on a [`Screen`](crate::Screen), which edit your own variables.
//!
//! A menu is the code that names its items, so it needs no tree, no heap and no RAM for an item. It
//! only writes to the screen, so any of the three runners can draw it.
//!
//! ```text
//! |>Blink      [ ] |
//! | Period   1.0 s↓|
//! ```
//!
//! ```
//! use hd44780_wo::input::{Buttons, Millis, keypad_shield};
//! use hd44780_wo::menu::{Menu, Outcome, Scale};
//! use hd44780_wo::{Show, label};
//!
//! /// Lets the user change the settings on a keypad shield, until Left leaves the menu.
//! fn set_up<L: Show>(
//!     lcd: &mut L,
//!     (blinks, tenths, pin): &mut (bool, u8, u8),
//!     mut read_a0: impl FnMut() -> u16,
//!     millis: impl Fn() -> u32,
//! ) -> Result<(), L::Error> {
//!     let (mut screen, mut buttons, mut menu) = (lcd.screen(), Buttons::new(), Menu::new());
//!     let seconds = Scale::new(2..=100).with_decimals(1).with_unit(label!(" s"));
//!     loop {
//!         let now = Millis::new(millis());
//!         let key = buttons.update(keypad_shield(read_a0()), now);
//!         let outcome = menu.run(&mut screen, key, now, |ui| {
//!             ui.toggle(label!("Blink"), blinks);
//!             ui.number(label!("Period"), tenths, seconds);
//!             ui.choice(label!("Lamp"), pin, &[(12, label!("red")), (13, label!("green"))]);
//!         });
//!         if outcome == Outcome::Cancelled {
//!             return Ok(());
//!         }
//!         lcd.draw(&mut screen)?;
//!     }
//! }
//! # use hd44780_wo::sim::{Bench, Module, Panel};
//! # let bench = Bench::new(Module::new(Panel::new(16, 2)));
//! # let mut lcd = hd44780_wo::Lcd::builder(bench.four_bit(), bench.delay()).init()?;
//! # let mut settings = (false, 10, 13);
//! # let mut press = |settings: &mut _, readings: &[u16]| {
//! #     let mut a0 = readings.iter().flat_map(|&down| [1023, 1023, down, down, 1023]);
//! #     let millis = || { bench.advance(core::time::Duration::from_millis(20)); bench.now().as_millis() as u32 };
//! #     set_up(&mut lcd, settings, || a0.next().unwrap(), millis)
//! # };
//! # let (up, down, left, select) = (144, 329, 504, 741);
//! # press(&mut settings, &[left])?;
//! # assert_eq!(bench.module().rows(), [">Blink      [ ] ", " Period   1.0 s▒"]);
//! # press(&mut settings, &[select, down, select, up, select, down, select, up, select, left])?;
//! # assert_eq!(settings, (true, 11, 12));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Ui`] has the kinds of item. For menus that are made at run time, as a server's are, keep the
//! widgets yourself: [`List`], [`NumberEditor`] and [`TextEditor`].

mod canvas;
mod items;
mod list;
mod number_editor;
mod scale;
mod scroll;
mod state;
pub(crate) mod text;
mod text_editor;
mod ui;

pub use list::List;
pub use number_editor::NumberEditor;
pub use scale::{Integer, Scale};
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
    /// The user has chosen a list's selected item, or wants what an editor holds. A [`Menu`] never says so.
    Confirmed,
    /// The user has left: an editor without wanting what it holds, or a list. What a [`Menu`] has changed stays.
    Cancelled,
}
