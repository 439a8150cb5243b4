//! Runs the menus of the Uno's firmware with the keyboard. To design your own, edit either file.

#[path = "../uno/src/bin/blinker/settings.rs"]
mod blinker;
#[path = "../uno/src/settings.rs"]
mod thermostat;

use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use ds1620_3wire::Temperature;
use hd44780_wo::input::{Key, Millis};
use hd44780_wo::menu::{Menu, Outcome, Ui};
use support::{Display, Event, Flags};

const KEYS: &str = "↑↓←→ Enter buttons  Backspace back  +- knob";
/// A long label runs at this pace.
const FRAME: Duration = Duration::from_millis(128);

/// Try the menus of the Uno's firmware, with no board
///
/// It runs the firmware's own files, examples/uno/src/settings.rs and
/// examples/uno/src/bin/blinker/settings.rs. Edit one to design a menu, and try it on each --size.
#[derive(clap::Parser)]
#[command(
    name = "lcd-menu",
    version,
    after_help = "Keys:
  arrows, Enter  the buttons   Backspace  a long press   + -  a knob   A-Z 0-9  type

Example:
  lcd-menu blinker --size 20x4"
)]
struct Args {
    /// Whose menu
    #[arg(default_value = "thermostat", ignore_case = true)]
    firmware: Firmware,

    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Firmware {
    Thermostat,
    Blinker,
}

fn main() -> ExitCode {
    support::main(|args: Args| match args.firmware {
        Firmware::Thermostat => run(&args.flags, thermostat()?),
        Firmware::Blinker => run(&args.flags, blinker()),
    })
}

/// A firmware's items. It is given the time in milliseconds, and says what its board would do.
trait Items: FnMut(&mut Ui, u32) -> String {}

impl<F: FnMut(&mut Ui, u32) -> String> Items for F {}

fn thermostat() -> Result<impl Items> {
    let mut settings = thermostat::Settings::default();
    settings.limits = Some(("20".parse()?, "24".parse()?));
    let readings: [Temperature; 2] = ["18.5".parse()?, "23".parse()?];
    readings
        .into_iter()
        .for_each(|it| settings.note_reading(it));
    let mut stored = None;
    Ok(move |ui: &mut Ui, _| {
        settings.menu(ui);
        stored = settings.take_new_limits().or(stored);
        stored.map_or("nothing stored yet".into(), |it| {
            format!("stored {} to {}", it.low(), it.high())
        })
    })
}

fn blinker() -> impl Items {
    let mut settings = blinker::Settings::new();
    move |ui: &mut Ui, now| {
        settings.menu(ui);
        if settings.is_lit(now as u16) {
            "lamp on"
        } else {
            "lamp off"
        }
        .into()
    }
}

fn run(flags: &Flags, mut items: impl Items) -> Result<()> {
    let mut display = Display::open(flags)?;
    display.session.set_keys(KEYS);
    let (mut menu, mut key) = (Menu::new(), None);
    loop {
        let (now, mut status) = (display.session.now().as_millis() as u32, String::new());
        let outcome = menu.run(&mut display.screen, key, Millis::new(now), |ui| {
            status = items(ui, now)
        });
        if outcome == Outcome::Cancelled {
            display.session.say("that key leaves the menu")?;
        }
        if display.session.is_live() {
            display.session.set_status(status);
        }
        key = match display.next(FRAME)? {
            Some(Event::Key(Key::Char('+'))) => Some(Key::Clockwise),
            Some(Event::Key(Key::Char('-'))) => Some(Key::Anticlockwise),
            Some(Event::Key(key)) => Some(key),
            Some(_) => None,
            None => return display.finish(),
        };
    }
}
