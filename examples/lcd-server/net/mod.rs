//! The sockets, and the thread that serves them.
//!
//! That thread owns the model, and never waits for the display. It leaves each new scene where the
//! display's thread finds it, so a slow or dead display costs the clients nothing.

mod connection;
mod event_loop;

use std::net::SocketAddr;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result, anyhow};
use mio::net::TcpListener;
use socket2::SockRef;

use crate::limits;
use crate::model::{Scene, Server};
use event_loop::EventLoop;

const NO_SOCKETS: &str = "cannot watch the sockets";

/// Takes the port. Clients can connect from here on, and are served once there is a [`Network`].
pub fn listen(address: SocketAddr) -> Result<TcpListener> {
    let listener = TcpListener::bind(address).map_err(|error| {
        let cure = match error.kind() {
            std::io::ErrorKind::AddrInUse => "; stop LCDd, or choose another port with --listen",
            std::io::ErrorKind::PermissionDenied => "; choose a port from 1024 up",
            _ => "",
        };
        anyhow!("cannot listen on {address}: {error}{cure}")
    })?;
    // Listening again lengthens the queue. A client that finds it full waits a second to retry.
    let longer = SockRef::from(&listener).listen(limits::CLIENTS as i32);
    longer.with_context(|| format!("cannot listen on {address}"))?;
    Ok(listener)
}

/// What has happened since the display's thread last looked.
#[derive(Debug, Default)]
pub struct News {
    pub scene: Option<Scene>,
    /// Only the latest is kept.
    pub warning: Option<String>,
    pub mistakes: Vec<String>,
    /// The thread has ended, and nobody is served.
    pub failure: Option<Error>,
}

/// Where one thread leaves news for the other.
struct Mailbox {
    news: Mutex<News>,
    wake: Box<dyn Fn() + Send + Sync>,
}

impl Mailbox {
    fn post(&self, write: impl FnOnce(&mut News)) {
        write(&mut self.open());
        (self.wake)();
    }

    fn open(&self) -> MutexGuard<'_, News> {
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The display's end of the thread.
pub struct Network {
    mailbox: Arc<Mailbox>,
    keypad: Keypad,
    started: Instant,
}

/// Hands keys to the server, from any thread.
#[derive(Clone, Debug)]
pub struct Keypad {
    keys: Sender<String>,
    waker: Arc<mio::Waker>,
}

impl Keypad {
    /// Passes on a key, by its name in the protocol. It never blocks.
    pub fn press(&self, key: &str) {
        // These fail only once the thread has ended, which the news tells.
        let _ = self.keys.send(key.into());
        let _ = self.waker.wake();
    }
}

impl Network {
    /// Serves clients until the program ends. The thread calls `wake` whenever there is news.
    pub fn start(
        listener: TcpListener,
        server: Server,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Result<Self> {
        let (keys, pressed) = channel();
        let mailbox = Arc::new(Mailbox {
            news: Mutex::default(),
            wake: Box::new(wake),
        });
        let (event_loop, waker) = EventLoop::new(listener, server, pressed).context(NO_SOCKETS)?;
        let started = event_loop.started;
        let outbox = Arc::clone(&mailbox);
        thread::spawn(move || {
            let failure = match catch_unwind(AssertUnwindSafe(|| event_loop.run(&outbox))) {
                Ok(Err(error)) => Error::new(error).context(NO_SOCKETS),
                Err(_) => anyhow!("the thread that serves the clients has panicked"),
            };
            outbox.post(|news| news.failure = Some(failure));
        });
        let waker = Arc::new(waker);
        let keypad = Keypad { keys, waker };
        Ok(Self {
            mailbox,
            keypad,
            started,
        })
    }

    /// The time from which a scene's ticks count.
    pub fn now(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn news(&self) -> News {
        std::mem::take(&mut self.mailbox.open())
    }

    pub fn keypad(&self) -> Keypad {
        self.keypad.clone()
    }
}
