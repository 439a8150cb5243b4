//! A 16x2 display with the keypad shield's keys, and a menu for it.

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use hd44780_wo::bus::Bus;
use hd44780_wo::input::{Buttons, Key, Millis, keypad_shield};
use hd44780_wo::menu::Ui;
use hd44780_wo::{FourBit, Lcd, Screen, label};
use uno_board::{Analog, Delay, Output, Pins, Timer1};

/// Shows a text, and then for each key what `show` makes of it. D13 is high from a key to the end of its draw.
pub fn run(
    mut lcd: Lcd<impl Bus, Delay>,
    (mut a0, timer, mut stopwatch): (Analog, Timer1, Output<13>),
    mut show: impl FnMut(&mut Screen, Option<Key>, Millis),
) -> ! {
    let (mut clock, mut buttons) = (timer.into_clock(), Buttons::new());
    let mut screen = lcd.screen();
    screen.write_str(black_box("21°C 5€"));
    loop {
        let now = Millis::new(clock.millis().into());
        let key = buttons.update(keypad_shield(a0.analog_read()), now);
        let Ok(()) = stopwatch.set_state(key.is_some().into());
        show(&mut screen, key, now);
        let _ = lcd.draw(&mut screen);
        let Ok(()) = stopwatch.set_low();
        lcd.delay_mut().delay_us(1000);
    }
}

/// [`run`], on the shield's pins.
pub fn run_on_pins(pins: Pins, show: impl FnMut(&mut Screen, Option<Key>, Millis)) -> ! {
    let data = (
        pins.d4.into_output(),
        pins.d5.into_output(),
        pins.d6.into_output(),
        pins.d7.into_output(),
    );
    let bus = FourBit::new(pins.d8.into_output(), pins.d9.into_output(), data);
    let Ok(lcd) = Lcd::builder(bus, Delay::new()).init() else {
        uno_board::halt()
    };
    run(lcd, (pins.a0, pins.timer1, pins.d13.into_output()), show)
}

#[derive(Default)]
pub struct Settings {
    pub target: u8,
    pub has_light: bool,
    pub has_sound: bool,
    pub fan: u8,
}

impl Settings {
    /// A number, two toggles, a choice, and four actions.
    #[inline(always)]
    pub fn eight_items(&mut self, ui: &mut Ui) {
        ui.number(label!("Target level"), &mut self.target, 0..=60);
        ui.toggle(label!("Backlight"), &mut self.has_light);
        let speeds = [(0, label!("slow")), (1, label!("fast"))];
        ui.choice(label!("Fan speed"), &mut self.fan, &speeds);
        ui.toggle(label!("Key sound"), &mut self.has_sound);
        black_box(ui.action(label!("Start heating")));
        black_box(ui.action(label!("Open the valve")));
        black_box(ui.action(label!("Save settings")));
        black_box(ui.action(label!("Factory reset")));
    }
}
