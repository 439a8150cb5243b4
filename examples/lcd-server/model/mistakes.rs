//! Clients' mistakes, for the log. Few clients read the `huh?` that they get.

use std::fmt::Display;

use super::{ClientId, Server, Ticks};
use crate::limits;

const MINUTE: Ticks = 480;

#[derive(Debug, Default)]
pub(super) struct Mistakes {
    /// When the minute ends that `count` is for.
    until: Ticks,
    count: usize,
    lines: Vec<String>,
}

impl Server {
    /// `what` must not quote a command's values, as one may be a password.
    pub fn log_mistake(&mut self, id: ClientId, what: impl Display) {
        let now = self.now();
        let log = &mut self.mistakes;
        if now >= log.until {
            (log.until, log.count) = (now + MINUTE, 0);
        }
        log.count += 1;
        if log.count <= limits::MISTAKES {
            let name = self.clients.get(&id).and_then(|each| each.name.as_ref());
            let name = name.map_or(id.0.to_string(), |name| format!("\"{name:.40}\""));
            let line = format!("client {name}: {what}");
            log.lines.push(format!("{line:.200}"));
        } else if log.count == limits::MISTAKES + 1 {
            let line = "clients make more mistakes, which are left out for up to a minute";
            log.lines.push(line.into());
        }
    }

    pub fn take_mistakes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.mistakes.lines)
    }
}
