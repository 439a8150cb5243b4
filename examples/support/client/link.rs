//! One connection in LCDproc's protocol.

use std::fmt;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use crate::canvas::latin1;
use crate::files::outlet;
use crate::text::harmless;

/// A server that is silent for this long counts as gone.
pub(super) const PATIENCE: Duration = Duration::from_secs(10);
/// How often a wait for a reply looks for a signal.
const LOOK_EVERY: Duration = Duration::from_millis(100);
const LONGEST_REPLY: usize = 4096;
/// LCDd loses the start of a line that arrives in two pieces, so a batch for it fits one packet.
const LCDD_BATCH: usize = 1024;

/// The server has answered `huh?`. Connecting again would not help.
#[derive(Debug)]
pub(super) struct Refused(pub(super) String);

impl fmt::Display for Refused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Refused {}

/// What a server says of itself.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Greeting {
    pub(super) columns: u8,
    pub(super) rows: u8,
    pub(super) cell_width: u8,
    pub(super) cell_height: u8,
    /// It is `lcd-server`, which reads UTF-8 and keeps named screens.
    pub(super) is_ours: bool,
}

impl Greeting {
    fn read(line: &str) -> Option<Self> {
        let words = line.strip_prefix("connect LCDproc ")?.split_whitespace();
        let number = |name| {
            let word = words.clone().skip_while(|&word| word != name).nth(1)?;
            Some(word.parse::<u32>().ok()?.clamp(1, 250) as u8)
        };
        Some(Self {
            columns: number("wid")?,
            rows: number("hgt")?,
            cell_width: number("cellwid")?,
            cell_height: number("cellhgt")?,
            is_ours: false,
        })
    }

    /// `text` as one word of the protocol, with a space before it.
    pub(super) fn word(self, text: &str) -> Vec<u8> {
        let text = harmless(text);
        let mut word = b" \"".to_vec();
        for byte in if self.is_ours {
            text.into()
        } else {
            latin1(&text)
        } {
            word.extend(matches!(byte, b'"' | b'\\').then_some(b'\\'));
            word.push(byte);
        }
        word.push(b'"');
        word
    }
}

#[derive(Debug)]
pub(super) struct Link {
    stream: BufReader<TcpStream>,
    pub(super) greeting: Greeting,
}

impl Link {
    /// Connects to the first of `addresses` that takes the call within `patience`.
    pub(super) fn open(addresses: &[SocketAddr], patience: Duration) -> Result<Self> {
        let mut stream = Err(io::Error::from(ErrorKind::AddrNotAvailable));
        for address in addresses {
            stream = stream.or_else(|_| TcpStream::connect_timeout(address, patience));
        }
        let stream = stream?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(LOOK_EVERY))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        let mut link = Self {
            stream: BufReader::new(stream),
            greeting: Greeting::default(),
        };
        link.stream.get_ref().write_all(b"hello\n")?;
        let line = link.read_line(Instant::now())?;
        link.greeting = Greeting::read(&line)
            .with_context(|| format!("it answers \"{line:.80}\" in place of LCDproc's greeting"))?;
        // Clients are particular about the greeting, so only `info` tells the servers apart.
        let info = link.ask(b"info\n")?;
        link.greeting.is_ours = info.iter().any(|reply| reply.contains("lcd-server"));
        Ok(link)
    }

    /// Sends `commands`, and fails unless each succeeds. With none, it checks that the server is there.
    pub(super) fn order(&mut self, commands: &[Vec<u8>]) -> Result<()> {
        let mut batch = Vec::new();
        for command in commands {
            if !self.greeting.is_ours && batch.len() + command.len() > LCDD_BATCH {
                self.order_batch(&std::mem::take(&mut batch))?;
            }
            batch.extend(command.iter().chain(b"\n"));
        }
        self.order_batch(&batch)
    }

    fn order_batch(&mut self, lines: &[u8]) -> Result<()> {
        match self
            .ask(lines)?
            .iter()
            .find_map(|reply| reply.strip_prefix("huh? "))
        {
            Some(reason) => bail!(Refused(format!("the server refuses: {reason}"))),
            None => Ok(()),
        }
    }

    /// The replies to `lines`, and any events. A `noop` marks their end, as their number varies.
    fn ask(&mut self, lines: &[u8]) -> Result<Vec<String>> {
        self.stream
            .get_ref()
            .write_all(&[lines, b"noop\n"].concat())?;
        let (asked_at, mut replies) = (Instant::now(), Vec::new());
        loop {
            match self.read_line(asked_at)? {
                end if end == "noop complete" => return Ok(replies),
                success if success == "success" => {}
                reply => replies.push(reply),
            }
        }
    }

    fn read_line(&mut self, asked_at: Instant) -> Result<String> {
        let mut line = Vec::new();
        while !line.ends_with(b"\n") {
            ensure!(asked_at.elapsed() < PATIENCE, "it does not answer");
            ensure!(line.len() < LONGEST_REPLY, "its answer has no end");
            match (&mut self.stream)
                .take(LONGEST_REPLY as u64)
                .read_until(b'\n', &mut line)
            {
                Ok(0) => bail!("it has closed the connection"),
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    ensure!(!outlet::is_too_late(), "it has not answered");
                }
                other => drop(other?),
            }
        }
        Ok(harmless(String::from_utf8_lossy(&line).trim_end()))
    }
}
