//! Text as the codes of a ROM, with no glyphs: the driver writes it to a bus that only takes notes.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use hd44780_wo::bus::{ByteBus, Register, WriteBytes};
use hd44780_wo::{Builder, Geometry, Lcd, RomTable, rom_table};

use crate::Connection;

const LATIN_1: RomTable = rom_table! {
    0xA1 => "¡¢£¤¥¦§¨©ª«¬ ®¯°±²³´µ¶·¸¹º»¼½¾¿",
    0xC0 => "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    0xE0 => "àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
};

/// `text` in ISO 8859-1. What that lacks is transliterated.
pub(crate) fn latin1(text: &str) -> Vec<u8> {
    codes(
        Lcd::builder(ByteBus::new(Notes::default()), NoWait).rom_table(LATIN_1),
        text,
    )
}

impl Connection {
    /// `text` in the codes of this display's ROM. What that lacks is transliterated.
    pub fn codes(&self, text: &str) -> Vec<u8> {
        codes(
            self.lcd().builder(ByteBus::new(Notes::default()), NoWait),
            text,
        )
    }
}

fn codes(builder: Builder<ByteBus<Notes>, NoWait>, text: &str) -> Vec<u8> {
    // Any geometry with one controller would do.
    let written = builder
        .geometry(Geometry::C40_R2)
        .transliterate()
        .attach()
        .and_then(|mut lcd| {
            lcd.write_str(text)?;
            Ok(lcd.release().0.release().0)
        });
    written.expect("this bus cannot fail")
}

#[derive(Default)]
struct Notes(Vec<u8>);

impl WriteBytes for Notes {
    type Error = Infallible;

    fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result<(), Infallible> {
        if register == Register::Data {
            self.0.extend(bytes);
        }
        Ok(())
    }
}

struct NoWait;

impl DelayNs for NoWait {
    fn delay_ns(&mut self, _: u32) {}
}
