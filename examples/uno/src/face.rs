//! What the thermostat shows: its home page, and the menu behind any key.

use core::convert::Infallible;

use ds1620_3wire::{Error, Limits, Outputs, Temperature};
use hd44780_wo::input::{Key, Millis};
use hd44780_wo::menu::{Label, Menu, Outcome, Text, Ui};
use hd44780_wo::screen::Area;
use hd44780_wo::{Screen, label};

use crate::settings::Settings;

/// What the sensor has said.
pub struct Reading {
    pub now: Temperature,
    pub low: Temperature,
    pub high: Temperature,
}

#[derive(PartialEq)]
enum Page {
    Home,
    Menu,
    /// The sensor did not take a limit. This stays until a key is pressed.
    NotSaved,
}

pub struct Face {
    page: Page,
    menu: Menu,
    pub settings: Settings,
    /// The temperature, or why there is none.
    now: Result<Temperature, Label>,
    /// TCOM is not wired to the Uno, which follows it from the readings.
    outputs: Outputs,
}

impl Face {
    pub fn new() -> Self {
        Self {
            page: Page::Home,
            menu: Menu::new(),
            settings: Settings::default(),
            now: Err(why(Error::NoConversion)),
            outputs: Outputs::default(),
        }
    }

    pub fn note(&mut self, reading: Result<Reading, Error<Infallible>>) {
        match reading {
            Ok(Reading { now, low, high }) => {
                (self.now, self.settings.limits) = (Ok(now), Some((low, high)));
                self.settings.note_reading(now);
                if let Ok(limits) = Limits::new(low, high) {
                    self.outputs = self.outputs.after(now, limits);
                }
            }
            Err(error) => (self.now, self.settings.limits) = (Err(why(error)), None),
        }
    }

    pub fn say_not_saved(&mut self) {
        self.page = Page::NotSaved;
    }

    /// Acts on a key, and fills the screen.
    pub fn show(&mut self, screen: &mut Screen, mut key: Option<Key>, now: Millis) {
        if self.page != Page::Menu && key.take().is_some() {
            self.page = if self.page == Page::Home {
                Page::Menu
            } else {
                Page::Home
            };
        }
        if self.page == Page::Menu {
            let items = |ui: &mut Ui| self.settings.menu(ui);
            if self.menu.run(screen, key, now, items) != Outcome::Cancelled {
                return;
            }
            (self.page, self.menu) = (Page::Home, Menu::new());
        }
        self.show_home(screen);
    }

    #[inline(never)] // so that its variables are off the stack while the menu runs
    fn show_home(&self, screen: &mut Screen) {
        let now = match self.page {
            Page::NotSaved => Err(label!("Limit not saved")),
            _ => self.now,
        };
        let (first, second) = (Area::row(0), Area::row(1));
        // Both rows lie on the display, and hold any temperature.
        let _ = if let (Ok(now), Some((low, high))) = (now, self.settings.limits) {
            let tcom = if self.outputs.com {
                label!(" TCOM on")
            } else {
                label!(" TCOM off")
            };
            let _ = (self.settings.show(now), tcom).render(screen, first);
            let (low, _) = self.settings.show(low);
            ((low, label!(" to ")), self.settings.show(high)).render(screen, second)
        } else {
            now.err().render(screen, Area::ALL)
        };
    }
}

fn why(error: Error<Infallible>) -> Label {
    match error {
        Error::NoConversion => label!("Measuring"),
        Error::NoAnswer => label!("No sensor"),
        _ => label!("Sensor fault"),
    }
}
