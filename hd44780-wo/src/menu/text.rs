//! What can stand in a menu as a label or a value.

use core::fmt;

use crate::Screen;
use crate::flash::{Flash, Utf8};
use crate::screen::{Area, Field, Fit, Number, ScreenError};

/// What a menu can show: a [`label!`](crate::label), a `&str` or a `&String` of any kind,
/// a [`Number`] or an [`Integer`](super::Integer), `format_args!(..)`, or an `Option` or a pair of them.
///
/// Only `format_args!` links `core::fmt`. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a menu cannot show `{Self}`",
    note = "borrow a string with `&`, and put anything else in `format_args!(\"{{}}\", ..)`"
)]
pub trait Text: Copy + WriteTo {
    /// Replaces `area` with this, in its first row: for the pages around a menu.
    ///
    /// Unlike [`Screen::text`], it shares the menu's code and links nothing of `core::fmt`.
    fn render(self, screen: &mut Screen, area: Area) -> Result<Fit, ScreenError> {
        let mut field = Field::in_first_row(screen, area)?;
        self.write_to(&mut field);
        Ok(if field.end_marking_a_cut() > field.window.width {
            Fit::Cut
        } else {
            Fit::Whole
        })
    }
}

#[diagnostic::do_not_recommend]
impl<T: Copy + WriteTo> Text for T {}

pub trait WriteTo {
    fn write_to(self, field: &mut Field<'_>);
}

/// A text that stays in flash; from [`label!`](crate::label).
#[derive(Debug, Clone, Copy)]
pub struct Label(pub(super) &'static Flash<Utf8<[u8]>>);

/// A [`Label`](crate::menu::Label) with this constant text.
///
/// An AVR copies each `&str` of a program into its RAM, but leaves a label in flash. On other
/// processors the two are as good as each other.
#[macro_export]
macro_rules! label {
    ($text:expr $(,)?) => {{
        $crate::__in_flash! {
            static LABEL_TEXT: $crate::__macros::Utf8<[u8; $text.len()]> = $crate::__macros::Utf8::of($text);
        }
        $crate::__macros::label(&LABEL_TEXT)
    }};
}

/// What [`label!`](crate::label) calls.
pub const fn label(text: &'static Flash<Utf8<[u8]>>) -> Label {
    Label(text)
}

/// Writes the text as it is: a width or a precision has no effect.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut written = Ok(());
        (self.0).for_each_piece(|piece| written = written.and_then(|()| f.write_str(piece)));
        written
    }
}

impl WriteTo for Label {
    #[inline(never)] // it has many callers
    fn write_to(self, field: &mut Field<'_>) {
        self.0.for_each_piece(|piece| field.write(piece));
    }
}

impl<T: AsRef<str> + ?Sized> WriteTo for &T {
    fn write_to(self, field: &mut Field<'_>) {
        field.write(self.as_ref());
    }
}

impl<T: WriteTo> WriteTo for Option<T> {
    fn write_to(self, field: &mut Field<'_>) {
        if let Some(text) = self {
            text.write_to(field);
        }
    }
}

impl<A: WriteTo, B: WriteTo> WriteTo for (A, B) {
    fn write_to(self, field: &mut Field<'_>) {
        self.0.write_to(field);
        self.1.write_to(field);
    }
}

impl WriteTo for Number {
    #[inline(never)] // it has many callers
    fn write_to(self, field: &mut Field<'_>) {
        self.spell(|code| field.write_ascii(code));
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl WriteTo for $type {
            fn write_to(self, field: &mut Field<'_>) {
                Number::from(self).write_to(field);
            }
        }
    )*};
}
integers!(u8 i8 u16 i16 i32);

impl WriteTo for fmt::Arguments<'_> {
    fn write_to(self, field: &mut Field<'_>) {
        struct Writer<'a, 'b>(&'a mut Field<'b>);

        impl fmt::Write for Writer<'_, '_> {
            fn write_str(&mut self, piece: &str) -> fmt::Result {
                self.0.write(piece);
                Ok(())
            }
        }
        if fmt::write(&mut Writer(field), self).is_err() {
            field.write("?");
        }
    }
}
