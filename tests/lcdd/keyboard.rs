//! A server on a pseudo-terminal, whose keyboard is its keypad.

use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use crate::common::{Terminal, eventually};
use crate::debian;
use crate::harness::Client;

/// The menu's jobs, the walks' names for their keys, and what is typed for each. Curses would
/// wait after an Esc.
const KEYS: [(&str, &str, &str); 6] = [
    ("menu", "Escape", "!"),
    ("enter", "Enter", "%"),
    ("up", "Up", "^"),
    ("down", "Down", "_"),
    ("left", "Left", "<"),
    ("right", "Right", ">"),
];

pub struct Keyboard {
    pub terminal: Terminal,
    pub address: SocketAddr,
}

impl Keyboard {
    /// LCDd with its curses driver, and keys for the menu's jobs but those that it `lacks`.
    pub fn lcdd(lacks: &[&str]) -> Self {
        let keys = KEYS.iter().filter(|(job, ..)| !lacks.contains(job));
        let keys = keys.map(|(job, _, typed)| format!("{job}Key=\"{typed}\"\n"));
        let (settings, port) = debian::settings("curses", "no", &String::from_iter(keys));
        let (program, settings) = (debian::program("sbin/LCDd"), settings.path().display());
        let script = format!("exec '{}' -f -r 0 -c '{settings}'", program.display());
        let terminal = Terminal::start_shell(&script);
        terminal.wait_for("Clients: 0");
        let address = (Ipv4Addr::LOCALHOST, port).into();
        Self { terminal, address }
    }

    pub fn ours(lacks: &[&str]) -> Self {
        let binds = KEYS.map(|(job, _, typed)| match lacks.contains(&job) {
            true => format!("--bind={job}="),
            false => format!("--bind={job}={typed}"),
        });
        let flags = ["--listen", "127.0.0.1:0", "--size", "20x4"].into_iter();
        let flags = Vec::from_iter(flags.chain(binds.iter().map(String::as_str)));
        // On a narrow terminal the display is text, not dots.
        let terminal = Terminal::start_with("lcd-server", &flags, 40, None);
        terminal.wait_for("Clients: 0");
        let address = eventually(|| {
            let output = terminal.raw_output();
            let (_, rest) = output.split_once("listening on ")?;
            rest.split_once('\r')?.0.parse().ok()
        });
        let address = address.unwrap();
        Self { terminal, address }
    }

    pub fn client(&self) -> Client {
        Client::greeted(self.address, Duration::from_secs(60)).unwrap()
    }

    /// Types the keys that `names` has, with spaces between.
    pub fn press(&mut self, names: &str) {
        self.terminal.press(&typed(names).replace(' ', ""));
    }
}

/// `text`, with what is typed for each key that it names.
pub fn typed(text: &str) -> String {
    let swap = |text: String, &(_, name, typed): &(_, _, _)| text.replace::<&str>(name, typed);
    KEYS.iter().fold(text.into(), swap)
}
