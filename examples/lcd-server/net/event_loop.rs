//! Waiting for sockets, keys and the end of a turn. With none of them due, it sleeps for good.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::io::{self, ErrorKind, Write};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use mio::net::{TcpListener, TcpStream};
use mio::{Events, Interest, Poll, Token, Waker};
use socket2::SockRef;

use super::Mailbox;
use super::connection::{Connection, End};
use crate::commands::huh;
use crate::limits;
use crate::model::{ClientId, Limit, Server, TICK, ticks_in, time_until};

/// The other tokens are clients' ids.
const LISTENER: Token = Token(0);
const KEYS: Token = Token(usize::MAX);

/// This many connections are accepted, and then the clients have their turn.
const ARRIVALS: usize = 64;

#[derive(Debug)]
pub(super) struct EventLoop {
    poll: Poll,
    listener: TcpListener,
    /// How soon to accept again without being told to.
    accept_in: Option<Duration>,
    connections: BTreeMap<ClientId, Connection>,
    server: Server,
    keys: Receiver<String>,
    pub(super) started: Instant,
    /// Each is given once, so that a client which keeps coming back cannot fill a log.
    warnings: Vec<String>,
}

impl EventLoop {
    /// Also gives what wakes the loop for a key.
    pub(super) fn new(
        mut listener: TcpListener,
        server: Server,
        keys: Receiver<String>,
    ) -> io::Result<(Self, Waker)> {
        let poll = Poll::new()?;
        let registry = poll.registry();
        registry.register(&mut listener, LISTENER, Interest::READABLE)?;
        let waker = Waker::new(registry, KEYS)?;
        let event_loop = Self {
            poll,
            listener,
            accept_in: None,
            connections: BTreeMap::new(),
            server,
            keys,
            started: Instant::now(),
            warnings: Vec::new(),
        };
        Ok((event_loop, waker))
    }

    pub(super) fn run(mut self, mailbox: &Mailbox) -> io::Result<Infallible> {
        let mut events = Events::with_capacity(limits::CLIENTS);
        let mut posted = self.server.scene();
        loop {
            match self.poll.poll(&mut events, self.timeout()) {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other?,
            }
            let warned = self.warnings.len();
            self.serve(&events);
            if let Some(warning) = self.warnings[warned..].last() {
                mailbox.post(|news| news.warning = Some(warning.clone()));
            }
            for mistake in self.server.take_mistakes() {
                mailbox.post(|news| {
                    // Nobody collects them while the display is stuck.
                    news.mistakes.truncate(limits::MISTAKES);
                    news.mistakes.push(mistake);
                });
            }
            let scene = self.server.scene();
            if scene != posted {
                mailbox.post(|news| news.scene = Some(scene.clone()));
            }
            posted = scene;
        }
    }

    fn timeout(&self) -> Option<Duration> {
        if self.connections.values().any(Connection::may_have_input) {
            return Some(Duration::ZERO);
        }
        let review = self.server.next_review();
        let review = review.map(|tick| time_until(tick, self.started.elapsed()));
        review.into_iter().chain(self.accept_in).min()
    }

    fn serve(&mut self, events: &Events) {
        self.server.advance(ticks_in(self.started.elapsed()));
        for Token(token) in events.iter().map(|event| event.token()) {
            if let Some(connection) = self.connections.get_mut(&ClientId(token)) {
                connection.wake();
            }
        }
        if self.accept_in.is_some() || events.iter().any(|event| event.token() == LISTENER) {
            self.accept_in = self.accept();
        }
        for key in self.keys.try_iter() {
            self.server.press(&key);
        }
        let connections = self.connections.values_mut();
        for connection in connections.filter(|each| each.may_have_input()) {
            connection.receive(&mut self.server);
        }
        // One client's end may give another its turn, which that one must be told.
        while let Some((id, end)) = self.send() {
            self.connections.remove(&id);
            self.server.disconnect(id);
            if end == End::TooMuchUnread {
                self.warn("a client was dropped, as it does not read its replies".into());
            }
        }
    }

    /// Sends to everyone, up to the first connection that is over.
    fn send(&mut self) -> Option<(ClientId, End)> {
        let mut connections = self.connections.iter_mut();
        connections.find_map(|(&id, each)| Some((id, each.send(&mut self.server).err()?)))
    }

    /// Takes in those who are waiting, and says how soon to look again.
    fn accept(&mut self) -> Option<Duration> {
        for _ in 0..ARRIVALS {
            match self.listener.accept() {
                Ok((stream, _)) => self.admit(stream),
                Err(error) if error.kind() == ErrorKind::WouldBlock => return None,
                Err(error) if error.kind() == ErrorKind::ConnectionAborted => {}
                // Such as too many open files, which passes when a client leaves.
                Err(error) => {
                    self.warn(format!("cannot accept a client: {error}"));
                    return Some(TICK);
                }
            }
        }
        Some(Duration::ZERO)
    }

    fn admit(&mut self, mut stream: TcpStream) {
        // A socket that fails here has lost its client already, or only makes it slower.
        if self.connections.len() == limits::CLIENTS {
            let _ = stream.write_all((huh(Limit::Clients) + "\n").as_bytes());
            return self.warn(format!("a client was refused. {}", Limit::Clients));
        }
        let _ = stream.set_nodelay(true);
        // Otherwise the screens of a machine that lost its power would stay for ever.
        let _ = SockRef::from(&stream).set_keepalive(true);
        let id = self.server.connect();
        let interest = Interest::READABLE | Interest::WRITABLE;
        match self
            .poll
            .registry()
            .register(&mut stream, Token(id.0), interest)
        {
            Ok(()) => drop(self.connections.insert(id, Connection::new(id, stream))),
            Err(error) => {
                self.server.disconnect(id);
                self.warn(format!("cannot watch a client's socket: {error}"));
            }
        }
    }

    fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}
