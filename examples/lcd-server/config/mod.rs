//! `--config`: an LCDd.conf, read as the flags that it stands for.

mod display;
mod file;
mod wires;

use std::io::Read;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs::WINDOWS_1252;
use hd44780_wo::Switch;
use support::Flags;
use support::flags::number_in;

use crate::keys::{Keys, Source};
use crate::listen;
use crate::model::{Idle, Settings};
use crate::parse::Charset;
use file::{Entry, File, Section};

/// The stock file has 45 KB.
const LARGEST: u64 = 1 << 20;

/// What a file says beyond the display's flags.
#[derive(Debug, Default)]
pub struct Config {
    name: String,
    pub settings: Settings,
    pub keys: Vec<Keys>,
    /// A line for each setting that is not honoured.
    pub remarks: Vec<String>,
}

impl Config {
    /// Reads the file at `path`, and fills in what `flags` leave open.
    pub fn read(path: &Path, flags: &mut Flags) -> Result<Self> {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let file = std::fs::File::open(path);
        let length = file.and_then(|file| file.take(LARGEST + 1).read_to_end(&mut bytes));
        let length = length.with_context(|| format!("cannot read {name}"))?;
        ensure!(
            length as u64 <= LARGEST,
            "{name} is too large for an LCDd.conf"
        );
        ensure!(
            !bytes.starts_with(b"\x1F\x8B"),
            "{name} is compressed: unpack it with zcat"
        );
        Self::parse(&name, &bytes, flags)
    }

    pub fn parse(name: &str, bytes: &[u8], flags: &mut Flags) -> Result<Self> {
        let file = File::parse(name, &support::text::decode(bytes))?;
        let mut config = Self {
            name: name.into(),
            ..Self::default()
        };
        let server = file.section("server")?;
        config.read_server(&server)?;
        config.read_menu(&file.section("menu")?);
        config.read_drivers(&file, &server, flags)?;
        server.ignore_the_rest();
        // Such a file's greetings are in the character set of its clients.
        if let Charset::EightBit(encoding) = config.settings.charset
            && str::from_utf8(bytes).is_err()
            && !bytes.contains(&0)
        {
            let Settings { hello, goodbye, .. } = &mut config.settings;
            for row in hello.iter_mut().chain(goodbye) {
                let (bytes, ..) = WINDOWS_1252.encode(row);
                *row = encoding.decode_without_bom_handling(&bytes).0.into();
            }
        }
        config.remarks = file.remarks();
        Ok(config)
    }

    fn read_drivers(&mut self, file: &File, server: &Section, flags: &mut Flags) -> Result<()> {
        let (mut display, mut others) = (None, Vec::new());
        for driver in server.all("Driver") {
            // A section of any name can load a driver with `File`.
            let section = file.section(driver.value.trim())?;
            let module = section.get("File").map_or(driver.word(), Entry::word);
            match module.trim_end_matches(".so") {
                "hd44780" if display.is_none() => display = Some(section),
                "linux_input" => self.read_input(&section),
                _ => others.push(driver),
            }
        }
        let reason = "lcd-server has one hd44780 display, and linux_input";
        if let (None, None, Some(other)) = (&display, &flags.port.port, others.first()) {
            return Err(other.refuse(format_args!("{reason}; write Driver=hd44780")));
        }
        others.iter().for_each(|driver| driver.ignore(reason));
        let section = match display {
            Some(section) => section,
            None => file.section("hd44780")?,
        };
        if section.is_empty() && flags.port.port.is_none() {
            bail!(
                "{} says nothing of the display: add [hd44780], or give --port",
                self.name
            );
        }
        self.read_display(&section, flags)
    }

    fn read_server(&mut self, section: &Section) -> Result<()> {
        let settings = &mut self.settings;
        let address = section.strict("Bind", |entry| {
            let host = entry.value.trim().trim_matches(['[', ']']);
            let address = listen::parse(&format!("{host}:0"))
                .or_else(|_| listen::parse(&format!("[{host}]:0")));
            address
                .ok()
                .context("write an IP address, such as 127.0.0.1")
        })?;
        settings
            .listen
            .set_ip(address.unwrap_or(settings.listen).ip());
        let port = section.strict("Port", Entry::integer)?;
        settings
            .listen
            .set_port(port.unwrap_or(settings.listen.port()));

        let seconds = section.lenient("WaitTime", |entry| {
            number_in(0.125..=86_400.0, "s")(&entry.value)
        });
        settings.turn = seconds.map_or(settings.turn, Duration::from_secs_f64);
        settings.rotation = section
            .lenient("AutoRotate", switch)
            .unwrap_or(settings.rotation);
        settings.backlight = section.lenient("Backlight", switch_or_open).flatten();
        settings.heartbeat = section.lenient("Heartbeat", switch_or_open).flatten();
        let idle = section.lenient("ServerScreen", |entry| {
            match (&*entry.word(), entry.boolean()) {
                ("blank", _) => Ok(Idle::Blank),
                (_, Ok(false)) => Ok(Idle::Status),
                (_, Ok(true)) => bail!("the server's screen shows only when no other can"),
                _ => bail!("write on, off or blank"),
            }
        });
        settings.idle = idle.unwrap_or(settings.idle);
        let rows = |key| {
            section
                .all(key)
                .iter()
                .map(|row| row.value.clone())
                .collect()
        };
        (settings.hello, settings.goodbye) = (rows("Hello"), rows("GoodBye"));

        let keys = &mut settings.keys;
        for (setting, key) in [
            ("ToggleRotateKey", &mut keys.hold),
            ("PrevScreenKey", &mut keys.previous),
            ("NextScreenKey", &mut keys.next),
        ] {
            section
                .get(setting)
                .inspect(|entry| key.clone_from(&entry.value));
        }
        section.lenient("Foreground", |entry| {
            ensure!(
                entry.boolean()?,
                "lcd-server stays in the foreground; run it as a service"
            );
            Ok(())
        });
        section.lenient("User", |_| -> Result<()> {
            bail!("lcd-server needs no root; start it as that user")
        });
        // A service's messages reach the system's log by themselves. LCDd ignores the last two.
        section.pass_over(&[
            "DriverPath",
            "ReportToSyslog",
            "ScrollUpKey",
            "ScrollDownKey",
        ]);
        Ok(())
    }

    /// In LCDd a key that is left out has no job in the menu.
    fn read_menu(&mut self, section: &Section) {
        let keys = &mut self.settings.keys;
        for (setting, key) in [
            ("MenuKey", &mut keys.menu),
            ("EnterKey", &mut keys.enter),
            ("UpKey", &mut keys.up),
            ("DownKey", &mut keys.down),
            ("LeftKey", &mut keys.left),
            ("RightKey", &mut keys.right),
        ] {
            *key = section
                .get(setting)
                .map_or(String::new(), |entry| entry.value.clone());
        }
        keys.is_menu_reserved = !keys.menu.is_empty();
        section.lenient("PermissiveGoto", |entry| {
            ensure!(!entry.boolean()?, "a client can go only to its own menus");
            Ok(())
        });
        section.ignore_the_rest();
    }

    fn read_input(&mut self, section: &Section) {
        let device = section.get("Device");
        let path = device.map_or("/dev/input/event0", |entry| entry.value.trim());
        if let Some(entry) = device.filter(|_| !path.starts_with('/')) {
            return entry.ignore("give the device's path, as in /dev/input/by-id or by-path");
        }
        let mut keys = Keys::usual(Source::Input(path.into()));
        let list = section.all("key");
        if !list.is_empty() {
            keys.names.clear();
        }
        for entry in list {
            let parts = entry.value.split_once(',').context("write key=CODE,NAME");
            let outcome = parts
                .and_then(|(code, name)| keys.name(&file::integer::<u16>(code)?.to_string(), name));
            outcome.unwrap_or_else(|cause| entry.ignore(cause));
        }
        self.keys.push(keys);
        section.ignore_the_rest();
    }
}

/// For a flag that has a default, which must not overrule the file.
fn is_given(flag: &str) -> bool {
    std::env::args_os().any(|word| word.to_string_lossy().split('=').next() == Some(flag))
}

fn switch(entry: &Entry) -> Result<Switch> {
    Ok(if entry.boolean()? {
        Switch::On
    } else {
        Switch::Off
    })
}

fn switch_or_open(entry: &Entry) -> Result<Option<Switch>> {
    match &*entry.word() {
        "open" => Ok(None),
        _ => switch(entry)
            .map(Some)
            .ok()
            .context("write on, off or open"),
    }
}
