//! The server's own flags.

use std::net::SocketAddr;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use hd44780_wo::Switch;
use support::flags::{LcdFlags, number_in};

use crate::listen;
use crate::model::{Idle, KeyNames, Settings};
use crate::parse::Charset;

// None has a default for clap to fill in, since that would overrule a file.
#[derive(clap::Args, Debug)]
pub struct ServerFlags {
    /// For clients [default: 127.0.0.1:13666]
    ///
    /// Anyone who can reach it can write on the display.
    #[arg(long, value_name = "ADDRESS:PORT", value_parser = listen::parse)]
    listen: Option<SocketAddr>,

    /// A screen's turn, or off [default: 4]
    #[arg(long, value_name = "SECONDS", value_parser = parse_rotation)]
    rotate: Option<Rotation>,

    /// on, off, or open to the clients [default: open]
    #[arg(
        long,
        value_name = "MODE",
        ignore_case = true,
        hide_possible_values = true
    )]
    heartbeat: Option<Heartbeat>,

    /// status, blank or dark [default: status]
    ///
    /// This is what shows while no client has a screen.
    #[arg(
        long,
        value_name = "SCREEN",
        ignore_case = true,
        hide_possible_values = true
    )]
    idle: Option<Idle>,

    /// Of 8-bit text: cp1251, rom, ... [default: cp1252]
    ///
    /// Any 8-bit character set will do, such as koi8-r or iso-8859-5. rom means the codes of the
    /// display's ROM. Text that is valid UTF-8 is always read as that.
    #[arg(long, value_name = "NAME")]
    charset: Option<Charset>,

    /// A row to show until a client has a screen. Repeat it for more
    #[arg(long, value_name = "ROW", help_heading = "Greetings and keys")]
    hello: Vec<String>,

    /// A row to leave on the display at the end. Repeat it for more
    #[arg(long, value_name = "ROW", help_heading = "Greetings and keys")]
    goodbye: Vec<String>,

    /// Give one of the server's jobs to another key, or to none: menu=F1, hold=
    ///
    /// The jobs and their keys are menu=Escape; in the menu enter=Enter, up=Up, down=Down,
    /// left=Left and right=Right; and outside it hold=Enter, previous=Left and next=Right.
    #[arg(long, value_name = "JOB=KEY", value_parser = parse_binding, help_heading = "Greetings and keys")]
    bind: Vec<(Job, String)>,
}

#[derive(Clone, Copy, Debug)]
enum Rotation {
    Off,
    Every(Duration),
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Heartbeat {
    On,
    Off,
    Open,
}

/// Picks one of the server's keys.
type Job = fn(&mut KeyNames) -> &mut String;

impl ServerFlags {
    /// `settings`, with what the flags say in place of what they said.
    pub fn over(&self, mut settings: Settings, lcd: &LcdFlags) -> Settings {
        settings.listen = self.listen.unwrap_or(settings.listen);
        settings.idle = self.idle.unwrap_or(settings.idle);
        settings.charset = self.charset.unwrap_or(settings.charset);
        settings.backlight = lcd.chosen_backlight().or(settings.backlight);
        settings.heartbeat = match self.heartbeat {
            Some(Heartbeat::On) => Some(Switch::On),
            Some(Heartbeat::Off) => Some(Switch::Off),
            Some(Heartbeat::Open) => None,
            None => settings.heartbeat,
        };
        match self.rotate {
            Some(Rotation::Every(turn)) => (settings.rotation, settings.turn) = (Switch::On, turn),
            Some(Rotation::Off) => settings.rotation = Switch::Off,
            None => {}
        }
        if !self.hello.is_empty() {
            settings.hello.clone_from(&self.hello);
        }
        if !self.goodbye.is_empty() {
            settings.goodbye.clone_from(&self.goodbye);
        }
        for (job, key) in &self.bind {
            job(&mut settings.keys).clone_from(key);
        }
        settings
    }
}

fn parse_rotation(text: &str) -> Result<Rotation> {
    if text.trim().eq_ignore_ascii_case("off") {
        return Ok(Rotation::Off);
    }
    let seconds = number_in(0.125..=86_400.0, "s")(text);
    let seconds = seconds.context("give off, or seconds from 0.125 to 86400")?;
    Ok(Rotation::Every(Duration::from_secs_f64(seconds)))
}

fn parse_binding(text: &str) -> Result<(Job, String)> {
    let (job, key) = text.split_once('=').unwrap_or_default();
    let job: Job = match job.trim().to_lowercase().as_str() {
        "menu" => |keys| {
            keys.is_menu_reserved = true;
            &mut keys.menu
        },
        "enter" => |keys| &mut keys.enter,
        "up" => |keys| &mut keys.up,
        "down" => |keys| &mut keys.down,
        "left" => |keys| &mut keys.left,
        "right" => |keys| &mut keys.right,
        "hold" => |keys| &mut keys.hold,
        "previous" => |keys| &mut keys.previous,
        "next" => |keys| &mut keys.next,
        _ => bail!(
            "give a job and a key, as in menu=F1; the jobs are menu, enter, up, down, left, \
             right, hold, previous and next"
        ),
    };
    Ok((job, key.trim().into()))
}
