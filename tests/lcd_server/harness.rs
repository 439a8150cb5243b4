//! A running server whose frames are watched, and a client for it. All of it is on 127.0.0.1.

#![allow(dead_code, reason = "two tests and a benchmark each use a part")]

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpStream};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

pub use crate::common::Process;
use crate::common::{PATIENCE, eventually, peak_memory};

/// Each command of `dialogue.txt`, with LCDd's replies.
pub fn dialogue() -> Vec<(&'static str, Vec<&'static str>)> {
    let mut dialogue = Vec::new();
    let lines = include_str!("dialogue.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.strip_prefix("> ") {
            Some(command) => dialogue.push((command, Vec::new())),
            None => dialogue.last_mut().unwrap().1.push(line),
        }
    }
    dialogue
}

/// The lines that add each of `widgets` to the screen `s` and set it.
///
/// One is its kind and its values. A kind such as `string>0` is in the frame of that index.
pub fn widget_lines(widgets: &[&str]) -> Vec<String> {
    let lines = widgets.iter().enumerate().flat_map(|(id, widget)| {
        let (kind, values) = widget.split_once(' ').unwrap();
        [
            format!("widget_add s {id} {}", kind.replace('>', " -in ")),
            format!("widget_set s {id} {values}"),
        ]
    });
    lines.collect()
}

/// The rows of a display without the spaces at their ends, and when they were printed.
#[derive(Clone, Debug)]
pub struct Frame {
    pub rows: Vec<String>,
    pub time: Instant,
}

/// A server, ours or LCDd, with a display of four rows.
pub struct Served {
    pub process: Process,
    port: u16,
    stdout: Transcript,
    stderr: Transcript,
}

impl Served {
    /// Starts `lcd-server` with a 20x4 display, on a free port.
    pub fn ours(command: &mut Command) -> Self {
        let flags = ["--listen", "127.0.0.1:0", "--size", "20x4"];
        let mut served = Self::start(command.args(flags), 0);
        let line = served.wait_for_message("listening on 127.0.0.1:");
        served.port = line.rsplit(':').next().unwrap().parse().unwrap();
        served
    }

    /// Starts a server, and waits for its first frame. By then the port is certain to be its own.
    pub fn start(command: &mut Command, port: u16) -> Self {
        let command = command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.stdin(Stdio::null()).spawn().unwrap();
        let served = Self {
            stdout: Transcript::of(child.stdout.take().unwrap()),
            stderr: Transcript::of(child.stderr.take().unwrap()),
            process: Process(child),
            port,
        };
        served.wait_for("any frame", |_| true);
        served
    }

    pub fn address(&self) -> SocketAddr {
        (Ipv4Addr::LOCALHOST, self.port).into()
    }

    /// A client that has been greeted.
    pub fn client(&self) -> Client {
        Client::greeted(self.address(), PATIENCE).unwrap()
    }

    pub fn frames(&self) -> Vec<Frame> {
        let lines = self.stdout.0.lock().unwrap();
        let rows = lines.iter().filter_map(|(time, line)| {
            let row = line.strip_prefix('|')?.strip_suffix('|')?;
            Some((*time, row.trim_end()))
        });
        let frame = |rows: &[(Instant, &str)]| Frame {
            rows: rows.iter().map(|&(_, row)| row.into()).collect(),
            time: rows[3].0,
        };
        Vec::from_iter(rows).chunks_exact(4).map(frame).collect()
    }

    /// Waits until any frame so far meets `condition`, which `what` names.
    #[track_caller]
    pub fn wait_for(&self, what: &str, condition: impl Fn(&[String]) -> bool) -> Frame {
        let found = eventually(|| self.frames().into_iter().find(|each| condition(&each.rows)));
        let (last, messages) = (self.frames().pop(), self.stderr.lines());
        found.unwrap_or_else(|| panic!("waited in vain for {what}: {last:#?} {messages:#?}"))
    }

    /// Waits until the latest frame has `row`.
    #[track_caller]
    pub fn wait_until_shown(&self, row: &str) {
        self.wait_until(|rows| rows.iter().any(|each| each == row));
    }

    /// Waits until the latest frame meets `condition`.
    #[track_caller]
    pub fn wait_until(&self, condition: impl Fn(&[String]) -> bool) {
        let found = eventually(|| self.frames().pop().filter(|frame| condition(&frame.rows)));
        assert!(found.is_some(), "it stays at {:#?}", self.frames().pop());
    }

    /// Stops it as a service manager would.
    pub fn terminate(&mut self) {
        self.process.terminate();
        assert_eq!(self.process.wait(), Some(0));
    }

    /// Waits for a line with `text` on standard error.
    #[track_caller]
    pub fn wait_for_message(&self, text: &str) -> String {
        let found = eventually(|| self.messages().into_iter().find(|line| line.contains(text)));
        found.unwrap_or_else(|| panic!("no {text:?} in {:#?}", self.messages()))
    }

    pub fn messages(&self) -> Vec<String> {
        self.stderr.lines()
    }

    /// In KiB.
    pub fn peak_memory(&self) -> u64 {
        peak_memory(&self.process.0)
    }

    /// How often its threads have gone to sleep so far.
    pub fn sleeps(&self) -> u64 {
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.process.0.id())).unwrap();
        let sleeps = threads.map(|thread| {
            let status = std::fs::read_to_string(thread.unwrap().path().join("status")).unwrap();
            let mut lines = status.lines();
            let count = lines.find_map(|line| line.strip_prefix("voluntary_ctxt_switches:"));
            count.unwrap().trim().parse::<u64>().unwrap()
        });
        sleeps.sum()
    }
}

/// The lines of a stream so far, each with the time at which it came.
#[derive(Clone, Default)]
struct Transcript(Arc<Mutex<Vec<(Instant, String)>>>);

impl Transcript {
    fn of(stream: impl Read + Send + 'static) -> Self {
        let transcript = Self::default();
        let Self(lines) = transcript.clone();
        thread::spawn(move || {
            for line in BufReader::new(stream).split(b'\n').map_while(Result::ok) {
                let line = (Instant::now(), String::from_utf8_lossy(&line).into());
                lines.lock().unwrap().push(line);
            }
        });
        transcript
    }

    fn lines(&self) -> Vec<String> {
        let lines = self.0.lock().unwrap();
        lines.iter().map(|(_, line)| line.clone()).collect()
    }
}

pub struct Client {
    stream: BufReader<TcpStream>,
    /// Those that came while a reply was awaited.
    events: Vec<String>,
}

impl Client {
    pub fn connect(address: SocketAddr, patience: Duration) -> io::Result<Self> {
        let stream = TcpStream::connect_timeout(&address, patience)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(patience))?;
        stream.set_write_timeout(Some(patience))?;
        Ok(Self {
            stream: BufReader::new(stream),
            events: Vec::new(),
        })
    }

    pub fn greeted(address: SocketAddr, patience: Duration) -> io::Result<Self> {
        let mut client = Self::connect(address, patience)?;
        client.write("hello\n")?;
        match client.read()? {
            greeting if greeting.starts_with("connect LCDproc") => Ok(client),
            other => Err(io::Error::other(other)),
        }
    }

    pub fn socket(&self) -> &TcpStream {
        self.stream.get_ref()
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        self.socket().write_all(bytes.as_ref())
    }

    /// The next line, whatever it is.
    pub fn read(&mut self) -> io::Result<String> {
        let mut line = String::new();
        self.stream.read_line(&mut line)?;
        let line = line.strip_suffix('\n').map(String::from);
        line.ok_or(io::ErrorKind::UnexpectedEof.into())
    }

    /// The next line that is no event.
    pub fn reply(&mut self) -> String {
        loop {
            let line = self.read().unwrap();
            match line.split(' ').next() {
                Some("listen" | "ignore" | "key" | "menuevent") => self.events.push(line),
                _ => return line,
            }
        }
    }

    /// The next event.
    pub fn event(&mut self) -> String {
        match self.events.is_empty() {
            true => self.read().unwrap(),
            false => self.events.remove(0),
        }
    }

    /// All replies to `line`. An unknown command marks their end.
    pub fn ask(&mut self, line: &str) -> Vec<String> {
        self.write(format!("{line}\nover\n")).unwrap();
        let replies = std::iter::repeat_with(|| self.reply());
        let is_early = |reply: &String| reply != "huh? Invalid command \"over\"";
        replies.take_while(is_early).collect()
    }

    /// Sends `lines` in one piece, and asserts that all succeed.
    #[track_caller]
    pub fn order(&mut self, lines: &str) {
        let replies = self.ask(lines);
        let is_good = !replies.is_empty() && replies.iter().all(|reply| reply == "success");
        assert!(is_good, "{lines}: {replies:?}");
    }

    /// Makes the screen `s`, with no heartbeat and with [`widgets`](widget_lines).
    #[track_caller]
    pub fn show(&mut self, options: &str, widgets: &[&str]) {
        let widgets = widget_lines(widgets).join("\n");
        self.order(&format!(
            "screen_add s\nscreen_set s priority hidden heartbeat off {options}\n{widgets}\n\
             screen_set s priority foreground"
        ));
    }

    /// Asks for 27 MB of replies over 10 s, and reads none. A write that fails ends it early.
    pub fn flood(&mut self) {
        let piece = "screen_set\n".repeat(360);
        for _ in 0..300 {
            if self.write(&piece).is_err() {
                break;
            }
            // Sent any faster, most of it would get no reply from LCDd.
            thread::sleep(Duration::from_millis(33));
        }
    }
}
