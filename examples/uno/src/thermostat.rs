//! What the thermostat does. It knows no board: only embedded-hal's traits.

use core::convert::Infallible;

use ds1620_3wire::{Ds1620, Limit};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_wo::bus::Bus;
use hd44780_wo::input::{Buttons, Millis, keypad_shield};
use hd44780_wo::{Lcd, Screen};

use crate::face::{Face, Reading};

/// Live values and long labels move on this often.
const FRAME_MS: u16 = 250;
/// Together, they are longer than the slowest sensor's conversion.
const FRAMES_A_READING: u8 = 5;

/// A pin that cannot fail.
pub trait Output: OutputPin<Error = Infallible> {}

impl<P: OutputPin<Error = Infallible>> Output for P {}

/// Reads the keys and the sensor, and shows, round after round. It returns only if the display's bus fails.
///
/// The work is done in functions of their own, since an AVR reaches the variables beside a `Screen` slowly.
pub fn run(
    mut lcd: Lcd<impl Bus, impl DelayNs>,
    mut sensor: Ds1620<impl Output, impl Output, impl Output + InputPin, impl DelayNs>,
    mut read_a0: impl FnMut() -> u16,
    mut millis: impl FnMut() -> u16,
) {
    let mut screen = lcd.screen();
    let mut buttons = Buttons::new();
    let mut face = Face::new();
    let (mut frame_at, mut frames) = (0, FRAMES_A_READING);
    loop {
        let now = millis();
        let key = buttons.update(keypad_shield(read_a0()), Millis::new(now.into()));
        if key.is_none() {
            if now.wrapping_sub(frame_at) < FRAME_MS {
                lcd.delay_mut().delay_us(1000);
                continue;
            }
            (frame_at, frames) = (now, frames + 1);
        }
        let is_round = frames >= FRAMES_A_READING;
        if is_round {
            frames = 0;
            read(&mut sensor, &mut face);
        }

        face.show(&mut screen, key, Millis::new(now.into()));
        if !draw(&mut lcd, &mut screen, is_round) {
            return;
        }
        store(&mut sensor, &mut face);
    }
}

/// A write-only driver cannot see noise or a power cut, so the display is healed all the time.
/// Returns `false` if its bus has failed.
#[inline(never)]
fn draw(lcd: &mut Lcd<impl Bus, impl DelayNs>, screen: &mut Screen, heals: bool) -> bool {
    lcd.draw(screen).is_ok() && (!heals || lcd.heal(screen).is_ok())
}

/// The sensor keeps the limits, so one that was just plugged in brings its own.
#[inline(never)]
fn read(
    sensor: &mut Ds1620<impl Output, impl Output, impl Output + InputPin, impl DelayNs>,
    face: &mut Face,
) {
    let mut read = || {
        let (low, high) = (sensor.limit(Limit::Low)?, sensor.limit(Limit::High)?);
        let last = sensor.temperature();
        // A start serves both of its modes, and wakes it after a power cut.
        sensor.start_conversion()?;
        last.map(|now| Reading { now, low, high })
    };
    face.note(read());
}

/// The driver writes only a limit that differs, and never lets the two cross.
#[inline(never)]
fn store(
    sensor: &mut Ds1620<impl Output, impl Output, impl Output + InputPin, impl DelayNs>,
    face: &mut Face,
) {
    if let Some(limits) = face.settings.take_new_limits()
        && sensor.set_limits(limits).is_err()
    {
        face.say_not_saved();
    }
}
