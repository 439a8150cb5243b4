//! Signals, keys and input, each from a thread of its own, in one queue.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use crossterm::event::{self, KeyEvent, KeyEventKind};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::{iterator::Signals, low_level::emulate_default_handler};

use crate::files::outlet;

/// A writer that is faster than the program has to wait, so memory stays constant.
const CAPACITY: usize = 8;
/// A program that takes longer to stop is stuck, and the signal then kills it.
const GRACE: Duration = Duration::from_secs(10);

#[derive(Debug)]
pub(super) enum Message {
    Stop,
    Resized,
    /// Another thread has something for the program.
    Wake,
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
    /// SIGINT, SIGTERM and SIGHUP ask the program to stop.
    pub(super) fn new() -> io::Result<Self> {
        let (sender, receiver) = sync_channel(CAPACITY);
        let inbox = Self {
            sender,
            receiver,
            is_stopping: Arc::default(),
        };
        let mut signals = Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up()))?;
        let (sender, is_stopping) = (inbox.sender.clone(), Arc::clone(&inbox.is_stopping));
        thread::spawn(move || {
            let signal = signals.forever().next()?;
            is_stopping.store(true, Ordering::Relaxed);
            outlet::stop_waiting();
            // A full queue wakes the program just as well.
            let _ = sender.try_send(Message::Stop);
            thread::sleep(GRACE);
            emulate_default_handler(signal).ok()
        });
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

    pub(super) fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        let sender = self.sender.clone();
        // A full queue wakes the program just as well.
        move || drop(sender.try_send(Message::Wake))
    }

    pub(super) fn is_stopping(&self) -> bool {
        self.is_stopping.load(Ordering::Relaxed)
    }

    pub(super) fn receive(&self, timeout: Duration) -> Option<Message> {
        self.receiver.recv_timeout(timeout).ok()
    }
}

/// SIGHUP, unless the program was started with it ignored, as `nohup` does.
fn hang_up() -> Option<i32> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let is_ignored = match ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask & (1 << (SIGHUP - 1)) != 0,
        // Only Linux tells. `nohup` never leaves a program its terminal.
        None => !io::stdout().is_terminal(),
    };
    (!is_ignored).then_some(SIGHUP)
}
