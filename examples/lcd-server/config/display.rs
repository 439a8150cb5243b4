//! `[hd44780]`.

use anyhow::{Result, anyhow, bail, ensure};
use hd44780_wo::Switch;
use support::flags::{I2cFlags, Profile, RomName, Size};
use support::wiring::Controllers;
use support::{Flags, Wires};

use super::Config;
use super::file::{Entry, Section};
use super::wires::Kind;
use crate::keys::{Keys, Source};

/// These concern other connection types, or LCDd's way to do what is done here in any case.
const MOOT: [&str; 7] = [
    "Port",
    "Device",
    "Speed",
    "DelayBus",
    "RefreshDisplay",
    "KeepAliveDisplay",
    "BacklightInvert",
];

impl Config {
    /// Fills in what `flags` leave open.
    pub(super) fn read_display(&mut self, section: &Section, flags: &mut Flags) -> Result<()> {
        if !super::is_given("--size") {
            flags.lcd.size = section.strict("Size", size)?.unwrap_or("20x4".parse()?);
        }
        self.read_wires(section, flags)?;
        self.read_controller(section, flags);
        section.pass_over(&MOOT);
        section.pass_over(&["Size", "Backlight", "vSpan"]);
        section.matching(|key| {
            ["pin_", "i2c_line_", "gpiochip"]
                .iter()
                .any(|start| key.starts_with(start))
        });
        section.matching(is_key_name);
        section.ignore_the_rest();
        Ok(())
    }

    fn read_wires(&mut self, section: &Section, flags: &mut Flags) -> Result<()> {
        let controllers = flags.lcd.size.controllers();
        let is_double = controllers == Controllers::Two;
        let kind = section.strict("ConnectionType", Kind::read);
        let kind = kind.map(|kind| kind.unwrap_or(Kind::Parallel("4bit")));
        let kind = match (&flags.port.port, kind) {
            (Some(port), Ok(kind)) => Some(kind).filter(|kind| kind.can_be_on(port)),
            (Some(_), Err(_)) if flags.wiring.is_some() => None,
            (_, kind) => Some(kind?),
        };
        let Some(kind) = kind else {
            let reason = "the flags name another kind of connection";
            section
                .all("ConnectionType")
                .iter()
                .for_each(|entry| entry.ignore(reason));
            section.lenient("Keypad", |entry| unless_off(entry, reason));
            return Ok(());
        };
        if flags.port.port.is_none() {
            flags.port.port = Some(kind.port(section)?);
        }
        let wires_at = |flags: &Flags, address| {
            let i2c = I2cFlags {
                address,
                ..I2cFlags::default()
            };
            Wires::new(
                &flags.port.port(),
                flags.wiring.as_deref(),
                &i2c,
                controllers,
            )
        };
        let is_from_file = flags.wiring.is_none();
        if is_from_file {
            section.strict("vSpan", |entry| {
                let spans = entry.word().replace(' ', "");
                let expected = if is_double {
                    "2,2".into()
                } else {
                    flags.lcd.size.panel.rows().to_string()
                };
                ensure!(
                    spans == expected,
                    "lcd-server drives one display, and only a 40x4 has two controllers: 2,2"
                );
                Ok(())
            })?;
            let is_lit = has_backlight_pin(section)?;
            if !is_lit && kind == Kind::Backpack {
                self.settings.backlight.get_or_insert(Switch::On);
            }
            let wiring = kind.wiring(section, is_lit, is_double)?;
            flags.wiring = Some(wiring.clone());
            wires_at(flags, None).map_err(|error| {
                let cause = error.to_string();
                let cause = cause.trim_start_matches("--wiring: ").split(';').next();
                anyhow!(
                    "{}: [hd44780] stands for --wiring {wiring}, in which {}",
                    self.name,
                    cause.unwrap_or_default()
                )
            })?;
        }
        if flags.i2c.address.is_none() {
            // The file's address is not that of another chip which the flags name.
            let address = kind.address(section)?;
            flags.i2c.address =
                address.filter(|_| is_from_file || wires_at(flags, address).is_ok());
        }
        let wires = wires_at(flags, None)?;
        let keys = section.lenient("Keypad", |entry| {
            if !entry.boolean()? {
                return Ok(None);
            }
            let keys = kind
                .keys()
                .map(Keys::usual)
                .filter(|keys| keys.suit(&wires).is_ok());
            ensure!(
                keys.is_some(),
                "this connection has no keys; --keys takes them from GPIO lines or an input device"
            );
            Ok(keys)
        });
        self.keys
            .extend(keys.flatten().map(|keys| named(keys, section)));
        Ok(())
    }

    fn read_controller(&mut self, section: &Section, flags: &mut Flags) {
        let map = section.lenient("CharMap", |entry| {
            let (rom, charset) = match &*entry.word() {
                "hd44780_default" => (None, "latin1"),
                "hd44780_euro" => (Some(RomName::A02), "latin1"),
                "hd44780_koi8_r" => (Some(RomName::Cyrillic), "koi8-r"),
                "hd44780_cp1251" => (Some(RomName::Cyrillic), "cp1251"),
                "hd44780_8859_5" => (Some(RomName::Cyrillic), "iso-8859-5"),
                "none" => (None, "rom"),
                _ => bail!(
                    "lcd-server has no table of that ROM; lcd-glyphs shows which --rom is nearest"
                ),
            };
            Ok((rom, charset.parse()?))
        });
        if let Some((rom, charset)) = map {
            (flags.lcd.rom, self.settings.charset) = (flags.lcd.rom.or(rom), charset);
        }
        const EXTENDED: &str =
            "lcd-server has no extended mode, so rows 3 and 4 may be out of place";
        let timing = section.lenient("Model", |entry| match &*entry.word() {
            "default" | "standard" => Ok(Profile::Safe),
            "winstar_oled" | "weh00xxyya" => Ok(Profile::Ws0010),
            "pt6314_vfd" => Ok(Profile::Pt6314),
            _ => bail!(EXTENDED),
        });
        if let Some(timing) = timing.filter(|_| !super::is_given("--timing")) {
            flags.lcd.timing = timing;
        }
        section.lenient("ExtendedMode", |entry| unless_off(entry, EXTENDED));
        section.lenient("OutputPort", |entry| {
            unless_off(entry, "lcd-server sets no spare pins")
        });
        section.lenient("FontBank", |entry| {
            unless_off(entry, "lcd-server uses the first bank")
        });
        section.lenient("LastLine", |entry| {
            ensure!(entry.boolean()?, "bars and icons use all eight lines");
            Ok(())
        });
        section.lenient("DelayMult", |entry| {
            ensure!(
                entry.integer::<u32>()? <= 1,
                "the timing suits the slowest chips; for a long cable add --cable-margin 2000"
            );
            Ok(())
        });
        for key in ["Contrast", "Brightness", "OffBrightness"] {
            section.lenient(key, |_| -> Result<()> {
                bail!("this connection cannot set it")
            });
        }
    }
}

/// LCDd takes one row for one run of addresses, and has a split 16x1 as 8x2.
fn size(entry: &Entry) -> Result<Size> {
    let size: Size = entry.value.parse()?;
    match size.panel.rows() {
        1 => format!("{}x1-linear", size.panel.columns()).parse(),
        _ => Ok(size),
    }
}

fn has_backlight_pin(section: &Section) -> Result<bool> {
    let mut has_pin = false;
    for entry in section.all("Backlight") {
        match &*entry.word() {
            "external" => has_pin = true,
            "none" => {}
            "internal" | "internalcmds" => {
                entry.ignore("an OLED or a VFD is switched if Model names it")
            }
            _ => has_pin |= entry.boolean().map_err(|cause| entry.refuse(cause))?,
        }
    }
    Ok(has_pin)
}

fn unless_off(entry: &Entry, reason: &'static str) -> Result<()> {
    ensure!(entry.boolean().is_ok_and(|is_on| !is_on), reason);
    Ok(())
}

fn is_key_name(key: &str) -> bool {
    key.starts_with("keydirect_") || key.starts_with("keymatrix_")
}

fn named(mut keys: Keys, section: &Section) -> Keys {
    if keys.source == Source::Plate {
        // To LCDd they are direct keys like the port's, and are called A to E.
        keys.names = Keys::usual(Source::Port).names;
    }
    for entry in section.matching(is_key_name) {
        let key = entry.key.to_lowercase();
        let place = key["keydirect_".len()..].replace('_', ".");
        // The stock file names a matrix, which a plate has not.
        if keys.source == Source::Port || key.starts_with("keydirect_") {
            section.lenient(&key, |entry| keys.name(&place, &entry.value));
        }
    }
    keys
}
