//! The arrows of the menus. One cell can hold both.

use crate::Glyph;

/// Which ways there is more to see, or a value can go.
#[derive(Clone, Copy)]
pub(crate) struct Arrows {
    pub(crate) up: bool,
    pub(crate) down: bool,
}

impl Arrows {
    /// The character that `is_shown` knows by its glyph, if that is one of these.
    pub(super) fn character(is_shown: impl Fn(&Glyph) -> bool) -> Option<char> {
        let legend = [(true, false, '↑'), (false, true, '↓'), (true, true, '↕')];
        legend.into_iter().find_map(|(up, down, character)| {
            let mut glyph = Glyph::default();
            Self { up, down }.draw(&mut glyph);
            is_shown(&glyph).then_some(character)
        })
    }

    /// Draws on a blank glyph. Gives the code that stands in for it when no slot is free.
    pub(crate) fn draw(self, glyph: &mut Glyph) -> u8 {
        let (dots, mut stand_in) = (glyph.rows_mut(), b'v');
        if self.down {
            (dots[4], dots[5], dots[6]) = (0b11111, 0b01110, 0b00100);
        }
        if self.up {
            (dots[0], dots[1], dots[2]) = (0b00100, 0b01110, 0b11111);
            stand_in = if self.down { b':' } else { b'^' };
        }
        stand_in
    }
}
