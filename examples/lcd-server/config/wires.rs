//! The connection types of `[hd44780]`, as `--port`, `--wiring` and `--address`.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use support::flags::PortName;

use super::file::{Entry, Section};
use crate::keys::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// With our name for the wiring.
    Parallel(&'static str),
    Backpack,
    Plate,
    RaspberryPi,
    Gpio,
}

impl Kind {
    pub fn read(entry: &Entry) -> Result<Self> {
        Ok(match &*entry.word() {
            "4bit" => Self::Parallel("4bit"),
            "8bit" => Self::Parallel("lcdtime"),
            "winamp" => Self::Parallel("winamp"),
            "i2c" => Self::Backpack,
            "piplate" => Self::Plate,
            "raspberrypi" => Self::RaspberryPi,
            "gpio" | "ugpio" | "gpiod" => Self::Gpio,
            _ => bail!(
                "lcd-server drives 4bit, 8bit, winamp, i2c, piplate, raspberrypi, gpio and gpiod"
            ),
        })
    }

    pub fn can_be_on(self, port: &PortName) -> bool {
        match port {
            PortName::Simulator => true,
            PortName::Device(_) | PortName::Address(_) => matches!(self, Self::Parallel(_)),
            PortName::I2c(_) => matches!(self, Self::Backpack | Self::Plate),
            PortName::Gpio(_) => matches!(self, Self::RaspberryPi | Self::Gpio),
        }
    }

    pub fn keys(self) -> Option<Source> {
        match self {
            Self::Parallel(_) => Some(Source::Port),
            Self::Plate => Some(Source::Plate),
            _ => None,
        }
    }

    pub fn port(self, section: &Section) -> Result<PortName> {
        let path = |key, usual: &str| {
            section
                .get(key)
                .map_or(usual, |entry| entry.value.trim())
                .into()
        };
        Ok(match self {
            Self::Parallel(_) => {
                parallel_port(section.strict("Port", io_address)?.unwrap_or(0x378))
            }
            Self::Backpack => PortName::I2c(bus(section, "/dev/i2c-0")?.into()),
            Self::Plate => PortName::I2c(bus(section, "/dev/i2c-1")?.into()),
            Self::RaspberryPi | Self::Gpio => PortName::Gpio(path("gpiochip", "gpio")),
        })
    }

    pub fn address(self, section: &Section) -> Result<Option<u8>> {
        if !matches!(self, Self::Backpack | Self::Plate) {
            return Ok(None);
        }
        section
            .strict("Port", |entry| match entry.integer::<u16>()? {
                address @ (0x20..=0x27 | 0x38..=0x3F) => Ok(Some(address as u8)),
                0x80..=0xFF => bail!("bit 7 means a PCA9554, which lcd-server cannot drive"),
                _ => {
                    bail!("on I²C this is the address, with its 0x: 0x20 to 0x27, or 0x38 to 0x3f")
                }
            })
            .map(Option::flatten)
    }

    /// `is_lit` is `Backlight`, and `is_double` means two controllers.
    pub fn wiring(self, section: &Section, is_lit: bool, is_double: bool) -> Result<String> {
        Ok(match (self, is_lit) {
            (Self::Parallel("4bit"), true) => "4bit,rw=none,backlight=!7".into(),
            (Self::Parallel("4bit"), false) => "4bit".into(),
            (Self::Parallel(name), true) => format!("{name},backlight=!17"),
            (Self::Parallel(name), false) => format!("{name},backlight=none"),
            (Self::Backpack, _) => backpack(section, is_lit)?,
            (Self::Plate, _) => "adafruit-shield".into(),
            (Self::RaspberryPi | Self::Gpio, _) => self.lines(section, is_lit, is_double)?,
        })
    }

    fn lines(self, section: &Section, is_lit: bool, is_double: bool) -> Result<String> {
        let line = |name: &str, on_a_pi: u32| {
            let key = format!("pin_{name}");
            let usual = (self == Self::RaspberryPi).then_some(on_a_pi);
            let line = section.strict(&key, Entry::integer)?.or(usual);
            line.with_context(|| format!("[hd44780] needs {key}"))
        };
        let (rs, e) = (line("RS", 7)?, line("EN", 8)?);
        let [d4, d5, d6, d7] = [
            line("D4", 25)?,
            line("D5", 24)?,
            line("D6", 23)?,
            line("D7", 18)?,
        ];
        let mut wiring = format!("pi,rs={rs},e={e},data={d4}+{d5}+{d6}+{d7}");
        if is_double {
            wiring += &format!(",e2={}", line("EN2", 22)?);
        }
        if is_lit {
            wiring += &format!(",backlight={}", line("BL", 17)?);
        }
        if self == Self::Gpio
            && let Some(rw) = section.strict("pin_RW", Entry::integer::<u32>)?
        {
            wiring += &format!(",rw={rw}");
        }
        Ok(wiring)
    }
}

fn io_address(entry: &Entry) -> Result<u16> {
    let base = entry.integer()?;
    // Without its 0x, 378 is the address of a disk's controller.
    ensure!(
        base >= 0x200,
        "a parallel port is at an address such as 0x378"
    );
    Ok(base)
}

/// LCDd goes by the address, as root. The device at that address needs no root.
fn parallel_port(base: u16) -> PortName {
    #[cfg(target_os = "linux")]
    for port in parport_hal::linux::ports().unwrap_or_default() {
        let is_root = rustix::process::geteuid().is_root();
        if port.base() == Some(base) && (port.device().exists() || !is_root) {
            return PortName::Device(port.device().into());
        }
    }
    PortName::Address(base)
}

fn bus(section: &Section, usual: &str) -> Result<String> {
    let device = section.strict("Device", |entry| {
        let path = entry.value.trim();
        let is_a_bus = matches!(path.parse(), Ok(PortName::I2c(_)));
        // A link that udev has yet to make may have any name.
        let may_become_one =
            path.starts_with('/') && !path.contains("tty") && !Path::new(path).exists();
        ensure!(
            is_a_bus || may_become_one,
            "name the I²C bus, such as /dev/i2c-1"
        );
        Ok(path.to_owned())
    });
    Ok(device?.unwrap_or(usual.into()))
}

fn backpack(section: &Section, is_lit: bool) -> Result<String> {
    let bit = |name: &str, usual: u32| -> Result<u32> {
        let bit = section.strict(&format!("i2c_line_{name}"), |entry| {
            let mask: u8 = entry.integer()?;
            ensure!(
                mask.is_power_of_two(),
                "write the mask of one bit: 0x01, 0x02, 0x04 ... 0x80"
            );
            Ok(mask.ilog2())
        });
        Ok(bit?.unwrap_or(usual))
    };
    // A mask of 0 is LCDd's way to say that a line is not wired.
    let unless_zero = |name: &str, usual| match section.get(&format!("i2c_line_{name}")) {
        Some(entry) if entry.integer::<u8>().is_ok_and(|mask| mask == 0) => Ok(None),
        _ => bit(name, usual).map(Some),
    };
    let needed = [
        bit("RS", 4)?,
        bit("EN", 6)?,
        bit("D4", 0)?,
        bit("D5", 1)?,
        bit("D6", 2)?,
        bit("D7", 3)?,
    ];
    // LCDd never raises R/W, nor a backlight that it is not to switch, so their bits may be others'.
    let is_spare = |bit: &u32| !needed.contains(bit);
    let light = unless_zero("BL", 7)?.filter(|bit| is_lit || is_spare(bit));
    let rw = unless_zero("RW", 5)?.filter(|bit| is_spare(bit) && Some(*bit) != light);
    let sign = match section.strict("BacklightInvert", Entry::boolean)? {
        Some(true) => "",
        _ => "!",
    };
    let light = light.map_or("none".into(), |bit| format!("{sign}{bit}"));
    let rw = rw.map_or("none".into(), |bit| bit.to_string());
    let [rs, e, d4, d5, d6, d7] = needed;
    Ok(format!(
        "pcf8574,rs={rs},rw={rw},e={e},data={d4}+{d5}+{d6}+{d7},backlight={light}"
    ))
}
