//! Names every part that the benchmark looks for, to show that it can see each.
#![no_std]
#![no_main]

use core::hint::black_box;

use board::{Delay, Serial};
use embedded_hal::digital::PinState::High;
use hd44780_wo::bus::i2c::{I2cBus, RgbBacklight, Supply};
use hd44780_wo::bus::{Bus, Hc595, PinMap};
use hd44780_wo::input::{Buttons, Detent, Encoder, ExpanderButtons, Millis, keypad_shield};
use hd44780_wo::menu::{Menu, TextEditor};
use hd44780_wo::{Color, FourBit, Lcd, Rom, Screen, alphabets};

fn show(bus: impl Bus) -> Option<()> {
    let builder = Lcd::builder(bus, Delay).rom(black_box(Rom::A00));
    let mut lcd = builder.init().ok()?;
    let mut screen = lcd.screen();
    screen.set_glyphs(alphabets::All);
    screen.write_str(black_box("text"));
    screen.set_glyphs(alphabets::Symbols);
    take_keys(&mut screen)?;
    lcd.draw(&mut screen).ok()
}

fn take_keys(screen: &mut Screen) -> Option<()> {
    let now = Millis::new(black_box(0));
    let mut encoder = black_box(Encoder::new(Detent::FourSteps));
    encoder.update(black_box(High), black_box(High));
    let plate = ExpanderButtons::adafruit_plate(0x20)
        .pressed(&mut Serial)
        .ok()?;
    let pressed = black_box(Buttons::new()).update(plate.or(keypad_shield(black_box(0))), now);
    let key = pressed.or(encoder.take_key());
    black_box(Menu::new()).run(screen, key, now, |ui| {
        ui.toggle("Light", &mut black_box(true));
    });
    black_box(TextEditor::<16>::new("")?).handle(key?, black_box("ab").chars(), 16);
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        show(FourBit::new(board.rs, board.enable, board.data))?;
        show(board::backpack())?;
        show(I2cBus::mcp23008(Serial, 0x20, PinMap::ADAFRUIT_I2C))?;
        show(Hc595::new(Serial, PinMap::ADAFRUIT_SPI))?;
        show(I2cBus::aip31068(Serial).with_rgb(RgbBacklight::GROVE, Color::WHITE))?;
        show(I2cBus::st7032(Serial, Supply::V3_3))?;
        show(I2cBus::us2066(Serial, 0x3C))
    })
}
