//! Which headlines are on the display, and how far they have run.

use anyhow::Result;
use hd44780_wo::screen::Align;
use support::canvas::{Canvas, Run};

use crate::subscription::Subscription;

/// Each row below the title carries one headline. When all have run out, the next ones come in.
#[derive(Debug, Default)]
pub struct Reel {
    /// The subscription that is on show, and the first of its headlines that is still to come.
    source: usize,
    next: usize,
    lanes: Vec<Lane>,
}

#[derive(Debug)]
struct Lane {
    row: u8,
    text: String,
    run: Run,
}

impl Reel {
    /// Moves the headlines by one cell.
    pub fn step(&mut self) {
        self.lanes.retain_mut(|lane| lane.run.step());
    }

    /// Makes way for the next headlines at once.
    pub fn skip(&mut self) {
        self.lanes.clear();
    }

    pub fn paint(
        &mut self,
        screen: &mut dyn Canvas,
        subscriptions: &[Subscription],
        title: Option<&str>,
    ) -> Result<()> {
        screen.clear();
        let (columns, rows) = (screen.columns(), screen.rows());
        let top = u8::from(rows > 1);
        if self.lanes.is_empty() {
            for (row, headline) in (top..).zip(self.take((rows - top).into(), subscriptions)) {
                // The spaces make it come in from the right, and leave before it comes round.
                let text = " ".repeat(columns.into()) + headline;
                let run = Run::default();
                self.lanes.push(Lane { row, text, run });
            }
        }

        let on_show = &subscriptions[self.source];
        let mark = if on_show.failure.is_some() { "!" } else { "" };
        let title = title.map_or_else(|| on_show.title(), String::from);
        if top > 0 {
            screen.row(0, Align::Center, &format!("{mark}{title}"))?;
        }
        for lane in &mut self.lanes {
            screen.marquee(lane.row, &lane.text, &mut lane.run)?;
        }
        if self.lanes.is_empty() {
            let is_loading = subscriptions.iter().any(Subscription::is_loading);
            let state = if is_loading {
                "Loading"
            } else {
                "No headlines"
            };
            screen.row(top, Align::Center, state)?;
        }
        Ok(())
    }

    /// Up to `count` headlines of one source: this one's, or those of the next that has any.
    fn take<'a>(&mut self, count: usize, subscriptions: &'a [Subscription]) -> &'a [String] {
        for turn in 0..=subscriptions.len() {
            let source = (self.source + turn) % subscriptions.len();
            let first = if turn == 0 { self.next } else { 0 };
            let rest = subscriptions[source].headlines().get(first..);
            if let Some(batch) = rest.and_then(|rest| rest.chunks(count).next()) {
                (self.source, self.next) = (source, first + batch.len());
                return batch;
            }
        }
        &[]
    }
}
