//! `--server [HOST:PORT]`.

use std::ffi::OsString;
use std::net::{IpAddr, SocketAddr};

use anyhow::{Result, ensure};

use super::{Client, Place};
use crate::{AnyDisplay, Display, Flags};

const DEFAULT: &str = "127.0.0.1:13666";

/// For a word after `--server` that was not meant as an address.
pub(super) const IF_TEXT: &str = "if it is text, put -- before it";

#[allow(missing_docs, reason = "the flag of a program that only shows things")]
#[derive(clap::Args, Clone, Debug)]
pub struct ServerFlag {
    /// Be a client of lcd-server or LCDd, by default on 127.0.0.1:13666
    ///
    /// The server knows the display, so --port, --size and the like do not apply.
    #[arg(
        long,
        value_name = "HOST:PORT",
        num_args = 0..=1,
        default_missing_value = DEFAULT,
        value_parser = parse,
        conflicts_with_all = ["trace", "screenshot"],
        help_heading = "Port"
    )]
    pub server: Option<String>,
}

impl ServerFlag {
    /// The server if there is one, and else the display that `flags` name.
    pub fn open(&self, flags: &Flags) -> Result<Box<dyn AnyDisplay>> {
        Ok(match &self.server {
            Some(server) => Box::new(Client::open(server, Place::Own, flags.port.seconds)?),
            None => Box::new(Display::open(flags)?),
        })
    }

    /// Gives `--server` its default where text follows it, which clap would take for its value.
    pub fn spell_out(words: &mut [OsString]) {
        let flags = words.iter().take_while(|&word| word != "--").count();
        for index in 1..flags {
            if words[index - 1] == "--server" && !words[index].to_str().is_some_and(is_address) {
                words[index - 1] = format!("--server={DEFAULT}").into();
            }
        }
    }
}

/// Whether `word` is more likely an address, even a faulty one, than text such as `Temp:21`.
fn is_address(word: &str) -> bool {
    let is_machine = |host: &str| {
        let host = host.trim_matches(['[', ']']).to_ascii_lowercase();
        host.parse::<IpAddr>().is_ok() || host == "localhost" || host.ends_with(".local")
    };
    let word = word.strip_prefix("tcp://").unwrap_or(word);
    let (host, port) = word.rsplit_once(':').unwrap_or((word, ""));
    let is_port = !port.is_empty() && port.bytes().all(|byte| byte.is_ascii_digit());
    let is_likely = host.contains('.') || port.len() > 3;
    is_machine(word)
        || is_machine(host)
        || (is_port && is_likely && (host.is_empty() || is_name(host)))
}

fn is_name(host: &str) -> bool {
    host.contains(|c: char| c.is_ascii_alphabetic())
        && host
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-._".contains(c))
}

fn parse(text: &str) -> Result<String> {
    let text = text.trim();
    let has_name = |(host, port): (&str, &str)| is_name(host) && port.parse::<u16>().is_ok();
    ensure!(
        text.parse::<SocketAddr>().is_ok() || text.rsplit_once(':').is_some_and(has_name),
        "give a host and a port, such as pi.local:13666 or [::1]:13666; {IF_TEXT}"
    );
    Ok(text.into())
}
