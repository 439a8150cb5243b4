//! Keeping a source's headlines fresh, on other threads than the one that scrolls.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};

use crate::feed::Feed;
use crate::markup::one_line;
use crate::source::{Limits, Source};

/// A failed source is tried again this soon, as when the network comes up after the program.
const RETRY: Duration = Duration::from_secs(60);

/// Real time between two requests to a server, however fast the simulator's clock runs.
const COURTESY: Duration = Duration::from_secs(1);

#[derive(Debug)]
pub struct Subscription {
    pub source: Source,
    /// The last feed that was read.
    pub feed: Option<Feed>,
    /// Why the last try failed, if it did.
    pub failure: Option<String>,
    limits: Limits,
    /// When the last try ended, on the session's clock.
    tried_at: Option<Duration>,
    started: Option<Instant>,
    answer: Option<Receiver<Result<Feed>>>,
}

impl Subscription {
    pub fn new(source: Source, limits: Limits) -> Self {
        Self {
            source,
            feed: None,
            failure: None,
            limits,
            tried_at: None,
            started: None,
            answer: None,
        }
    }

    /// Starts to read the source if that is due, unless it is still being read.
    pub fn renew(&mut self, now: Duration, interval: Duration) {
        let interval = self
            .failure
            .as_ref()
            .map_or(interval, |_| interval.min(RETRY));
        if self.answer.is_some() || self.tried_at.is_some_and(|then| now - then < interval) {
            return;
        }
        let pause = match (&self.source, self.started) {
            (Source::Url(_), Some(started)) => {
                (started + COURTESY).saturating_duration_since(Instant::now())
            }
            _ => Duration::ZERO,
        };
        let (sender, receiver) = mpsc::channel();
        let (source, limits) = (self.source.clone(), self.limits);
        thread::spawn(move || {
            thread::sleep(pause);
            sender.send(source.fetch(limits))
        });
        (self.started, self.answer) = (Some(Instant::now() + pause), Some(receiver));
    }

    /// Takes the result if it comes by `deadline`. Returns a failure, unless it is the last one again.
    pub fn collect(&mut self, now: Duration, deadline: Instant) -> Option<String> {
        let patience = deadline.saturating_duration_since(Instant::now());
        let result = match self.answer.as_ref()?.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) if self.started?.elapsed() < self.limits.time => {
                return None;
            }
            // A read that hangs cannot be ended, but no second one joins it.
            Err(RecvTimeoutError::Timeout) => Err(self.limits.too_slow()),
            answer => {
                (self.answer, self.tried_at) = (None, Some(now));
                answer.unwrap_or_else(|_| Err(anyhow!("its reader crashed")))
            }
        };
        let last_failure = self.failure.take();
        match result {
            Ok(feed) => self.feed = Some(feed),
            // An error may quote the feed.
            Err(error) => self.failure = Some(one_line(&support::describe(&error))),
        }
        let news = self
            .failure
            .as_ref()
            .filter(|_| self.failure != last_failure)?;
        Some(format!("cannot read {}: {news}", self.source))
    }

    /// Whether the first try has yet to end.
    pub fn is_loading(&self) -> bool {
        self.feed.is_none() && self.failure.is_none()
    }

    pub fn headlines(&self) -> &[String] {
        self.feed.as_ref().map_or(&[], |feed| &feed.headlines)
    }

    /// The feed's title, or else the source's name.
    pub fn title(&self) -> String {
        match &self.feed {
            Some(feed) if !feed.title.is_empty() => feed.title.clone(),
            _ => one_line(&self.source.to_string()),
        }
    }
}
