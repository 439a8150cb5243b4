//! The server without sockets or a clock, on a modelled display.

use std::cell::RefCell;

use clap::Parser;
use hd44780_wo::sim::{Bench, Module};
use hd44780_wo::{Lcd, Switch, alphabets};
use support::{Picture, flags};

use crate::commands;
use crate::flags::ServerFlags;
use crate::harness::widget_lines;
use crate::model::{ClientId, Server, Settings, Size, TICK, Ticks};
use crate::parse::Lines;
use crate::render::{MenuPainter, render};

#[derive(Parser)]
struct Args {
    #[command(flatten)]
    server: ServerFlags,
    #[command(flatten)]
    lcd: flags::LcdFlags,
}

pub struct Desk {
    pub server: Server,
    pub now: Ticks,
    /// It has been greeted.
    pub client: ClientId,
    menus: RefCell<MenuPainter>,
}

impl Desk {
    pub fn new(width: i64, height: i64) -> Self {
        Self::set_up(Size { width, height }, Settings::default())
    }

    /// A 20x4 display, and a server that was started with `flags`.
    pub fn flagged(flags: &str) -> Self {
        let args = Args::parse_from(format!("lcd-server {flags}").split_whitespace());
        let (width, height) = (20, 4);
        Self::set_up(
            Size { width, height },
            args.server.over(Settings::default(), &args.lcd),
        )
    }

    pub fn set_up(size: Size, settings: Settings) -> Self {
        let mut server = Server::new(size, settings);
        let client = server.connect();
        let mut desk = Self {
            server,
            now: 0,
            client,
            menus: RefCell::default(),
        };
        desk.say("hello");
        desk
    }

    /// A 20x4 display with [`widgets`](widget_lines) on show.
    pub fn showing(widgets: &[&str]) -> Self {
        Self::new(20, 4).with(widgets)
    }

    /// Shows the screen `s`, which has no heartbeat.
    pub fn with(mut self, widgets: &[&str]) -> Self {
        self.order("screen_add s\nscreen_set s heartbeat off");
        widget_lines(widgets)
            .iter()
            .for_each(|each| self.order(each));
        self.pass(1);
        self.heard(self.client);
        self
    }

    /// Another client that has been greeted.
    pub fn join(&mut self) -> ClientId {
        let client = self.server.connect();
        self.say_as(client, "hello");
        client
    }

    pub fn say(&mut self, lines: impl AsRef<[u8]>) -> Vec<String> {
        self.say_as(self.client, lines)
    }

    /// Gives the replies, and any events that were waiting.
    pub fn say_as(&mut self, client: ClientId, lines: impl AsRef<[u8]>) -> Vec<String> {
        for line in Lines::default().push(&[lines.as_ref(), b"\n"].concat()) {
            commands::execute(&mut self.server, client, line);
        }
        self.heard(client)
    }

    #[track_caller]
    pub fn order(&mut self, lines: &str) {
        let replies = self.say(lines);
        assert!(replies.iter().all(|each| each == "success"), "{replies:?}");
    }

    /// Presses each of `keys`, and gives the events.
    pub fn press(&mut self, keys: &str) -> Vec<String> {
        keys.split_whitespace()
            .for_each(|key| self.server.press(key));
        self.heard(self.client)
    }

    pub fn heard(&mut self, client: ClientId) -> Vec<String> {
        self.server.client(client).unwrap().take_lines()
    }

    /// Lets time pass, and wakes the model only when it has asked for that, and at the end.
    pub fn pass(&mut self, ticks: Ticks) {
        self.now += ticks;
        while let Some(review) = self.server.next_review().filter(|&at| at <= self.now) {
            self.server.advance(review);
        }
        self.server.advance(self.now);
    }

    pub fn display(&self) -> flags::Size {
        let Size { width, height } = self.server.size();
        format!("{width}x{height}").parse().unwrap()
    }

    /// The model of a display on which the frame of this moment has been drawn.
    pub fn module(&self) -> Module {
        let (scene, size) = (self.server.scene(), self.server.size());
        let flags::Size {
            geometry, panel, ..
        } = self.display();
        let bench = Bench::new(Module::new(panel));
        let builder = Lcd::builder(bench.four_bit(), bench.delay());
        let mut lcd = builder.geometry(geometry).init().unwrap();
        let mut screen = lcd.screen();
        screen.set_glyphs((alphabets::All, alphabets::Symbols));
        render(&scene, size, self.now).paint(&mut screen).unwrap();
        let now = TICK * self.now as u32;
        self.menus
            .borrow_mut()
            .paint(scene.menu.as_ref(), &mut screen, now)
            .unwrap();
        lcd.draw(&mut screen).unwrap();
        bench.module().clone()
    }

    /// What that display shows, without the spaces at the ends of its rows.
    pub fn rows(&self) -> Vec<String> {
        let rows = Picture::of(&self.module(), Switch::On).rows();
        rows.iter().map(|row| row.trim_end().into()).collect()
    }

    /// The rows that are not blank, joined by `/`, at each of `ticks` ticks from now on.
    pub fn film(mut self, ticks: Ticks) -> Vec<String> {
        let start = self.now;
        let mut frame = |now| {
            self.now = now;
            let rows = self.rows().into_iter().filter(|row| !row.is_empty());
            Vec::from_iter(rows).join("/")
        };
        (start..start + ticks).map(&mut frame).collect()
    }
}
