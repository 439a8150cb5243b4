//! What the thermostat does. It knows no board: only embedded-hal's traits.

use core::convert::Infallible;

use ds1620_3wire::{Ds1620, Error, Limit};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_wo::Lcd;
use hd44780_wo::bus::Bus;
use hd44780_wo::input::{Buttons, Millis, keypad_shield};

use crate::face::{Face, Reading};

/// Live values and long labels move on this often.
const FRAME_MS: u16 = 250;
/// Together, they are longer than the slowest sensor's conversion.
const FRAMES_A_READING: u8 = 5;

/// Reads the keys and the sensor, and shows, round after round. It returns only if the display's bus fails.
pub fn run(
    mut lcd: Lcd<impl Bus, impl DelayNs>,
    mut sensor: Ds1620<
        impl OutputPin<Error = Infallible>,
        impl OutputPin<Error = Infallible>,
        impl InputPin<Error = Infallible> + OutputPin,
        impl DelayNs,
    >,
    mut read_a0: impl FnMut() -> u16,
    mut millis: impl FnMut() -> u16,
) {
    let mut screen = lcd.screen();
    let (mut buttons, mut face) = (Buttons::new(), Face::new());
    let (mut frame_at, mut frames_to_wait) = (0, 0);
    loop {
        let now = millis();
        let key = buttons.update(keypad_shield(read_a0()), Millis::new(now.into()));
        let mut is_round = false;
        if key.is_none() {
            if now.wrapping_sub(frame_at) < FRAME_MS {
                lcd.delay_mut().delay_us(1000);
                continue;
            }
            is_round = frames_to_wait == 0;
            frames_to_wait = if is_round {
                FRAMES_A_READING
            } else {
                frames_to_wait
            } - 1;
            frame_at = now;
        }
        if is_round {
            face.note(read(&mut sensor));
        }

        let confirmed = face.show(&mut screen, key, Millis::new(now.into()));
        // A write-only driver cannot see noise or a power cut, so the display is healed all the time.
        if lcd.draw(&mut screen).is_err() || is_round && lcd.heal(&mut screen).is_err() {
            return;
        }
        // The driver writes only a limit that differs, and never lets the two cross.
        if confirmed.is_some_and(|limits| sensor.set_limits(limits).is_err()) {
            face.say_not_saved();
        }
    }
}

/// The sensor keeps the limits, so one that was just plugged in brings its own.
#[inline(never)] // beside the screen on the stack, an AVR reaches its variables the long way
fn read(
    sensor: &mut Ds1620<
        impl OutputPin<Error = Infallible>,
        impl OutputPin<Error = Infallible>,
        impl InputPin<Error = Infallible> + OutputPin,
        impl DelayNs,
    >,
) -> Result<Reading, Error<Infallible>> {
    let (low, high) = (sensor.limit(Limit::Low)?, sensor.limit(Limit::High)?);
    let last = sensor.temperature();
    // A start serves both of its modes, and wakes it after a power cut.
    sensor.start_conversion()?;
    Ok(Reading {
        now: last?,
        low,
        high,
    })
}
