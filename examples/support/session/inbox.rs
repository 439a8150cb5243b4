//! Signals, keys and input, each from a thread of its own, in one queue.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use crossterm::event::{self, KeyEvent, KeyEventKind};
use signal_hook::{flag, iterator::Signals};

/// A writer that is faster than the program has to wait, so memory stays constant.
const CAPACITY: usize = 8;

#[derive(Debug)]
pub(super) enum Message {
    Stop,
    Resized,
    Key(KeyEvent),
    Input(io::Result<String>),
    InputEnded,
}

#[derive(Debug)]
pub(super) struct Inbox {
    sender: SyncSender<Message>,
    receiver: Receiver<Message>,
    is_stopping: Arc<AtomicBool>,
}

impl Inbox {
    /// The first of `signals` asks the program to stop. A second one ends it there and then.
    pub(super) fn new(signals: &[i32]) -> io::Result<Self> {
        let (sender, receiver) = sync_channel(CAPACITY);
        let inbox = Self {
            sender,
            receiver,
            is_stopping: Arc::default(),
        };
        for &signal in signals {
            flag::register_conditional_default(signal, Arc::clone(&inbox.is_stopping))?;
            flag::register(signal, Arc::clone(&inbox.is_stopping))?;
        }
        let mut signals = Signals::new(signals)?;
        inbox.forward(std::iter::from_fn(move || {
            signals.forever().next().map(|_| Message::Stop)
        }));
        Ok(inbox)
    }

    pub(super) fn listen_to_keys(&self) {
        let events = std::iter::from_fn(|| event::read().ok());
        self.forward(events.filter_map(|event| match event {
            event::Event::Key(key) if key.kind != KeyEventKind::Release => Some(Message::Key(key)),
            event::Event::Resize(..) => Some(Message::Resized),
            _ => None,
        }));
    }

    pub(super) fn forward(&self, mut messages: impl Iterator<Item = Message> + Send + 'static) {
        let sender = self.sender.clone();
        thread::spawn(move || messages.try_for_each(|message| sender.send(message)));
    }

    pub(super) fn is_stopping(&self) -> bool {
        self.is_stopping.load(Ordering::Relaxed)
    }

    pub(super) fn receive(&self, timeout: Duration) -> Option<Message> {
        self.receiver.recv_timeout(timeout).ok()
    }
}
