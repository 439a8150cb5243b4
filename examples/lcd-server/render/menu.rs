//! A menu's page, drawn by the library's widgets.

use std::time::Duration;

use hd44780_wo::Screen;
use hd44780_wo::input::Millis;
use hd44780_wo::menu::{List, NumberEditor};
use hd44780_wo::screen::{Area, Fit, ScreenError};

use crate::model::menu::{Node, Page};

/// How often the widgets want to be drawn while a long label runs.
const BEAT: Duration = Duration::from_millis(250);

/// Remembers how far a list has scrolled, and its labels have run.
#[derive(Debug, Default)]
pub struct MenuPainter {
    list: Option<(Node, List)>,
    slider: Option<NumberEditor>,
}

impl MenuPainter {
    /// Paints `page` over a frame, and says how long it will look so.
    pub fn paint(
        &mut self,
        page: Option<&Page>,
        screen: &mut Screen,
        now: Duration,
    ) -> Result<Duration, ScreenError> {
        let now = Millis::new(now.as_millis() as u32);
        let last = std::mem::take(self);
        let fit = match page {
            Some(&Page::List {
                menu,
                top,
                length: length @ 1..,
                selected,
                ref near,
            }) => {
                let last = last.list.filter(|&(shown, _)| shown == menu);
                let (_, list) = self.list.insert(last.unwrap_or((menu, List::new())));
                list.select(selected);
                let items = (0..length).map(|index| {
                    let item = near.iter().find(|item| item.0 == index);
                    item.map_or(("", ""), |(_, label, value)| (&**label, &**value))
                });
                list.render(screen, Area::new(.., top..), now, items)?
            }
            Some(Page::Slider { label, number }) => {
                let scale = number.scale();
                let last = last.slider.filter(|last| last.value() == number.value);
                let editor = last.unwrap_or(NumberEditor::new(number.value, &scale));
                let editor = self.slider.insert(editor);
                editor.render(screen, Area::row(0), now, &**label, &scale)?
            }
            Some(Page::Editor { label, line, mask }) => {
                line.render(screen, Area::new(.., ..), &**label, *mask)?;
                Fit::Whole
            }
            Some(Page::List { .. }) | None => Fit::Whole,
        };
        Ok(if fit == Fit::Whole {
            Duration::MAX
        } else {
            BEAT
        })
    }
}
