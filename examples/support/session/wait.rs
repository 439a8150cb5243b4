//! Waiting for whatever comes next.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering;
use std::time::Duration;

use anyhow::Result;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use hd44780_wo::input::Key;
use hd44780_wo::sim::Glitch;

use super::{Message, Pace, Session, live};
use crate::input::prompt::Outcome;
use crate::text::GUESSED;

/// What the glitch key does, in turn.
const GLITCHES: [(&[Glitch], &str); 2] = [
    (
        &[Glitch::PowerCycle],
        "the display lost its power for a moment",
    ),
    (&[Glitch::ExtraPulse; 5], "noise put five pulses on E"),
];

/// What a wait ends with.
#[derive(Debug)]
pub enum Event {
    /// The period has passed since the last tick, or a [waker](Session::waker) was called.
    Tick,
    /// The user pressed a key. Backspace is [`Key::Back`], since Esc, `q` and Ctrl-C end the run.
    /// `g` may be the simulator's.
    Key(Key),
    /// The user pressed the function key of this number.
    FunctionKey(u8),
    /// Text from standard input, or the answer to [`Session::ask`].
    Input(io::Result<String>),
    /// Standard input has ended.
    InputEnded,
}

pub(crate) enum Woken {
    By(Event),
    ByAlarm,
    ToEnd,
}

impl Session {
    /// [Shows](Self::show) the frame, then [waits](Self::wait).
    pub fn next(&mut self, period: Duration) -> Result<Option<Event>> {
        self.show()?;
        self.wait(period)
    }

    /// Waits for a key, for input, or until `period` after the last tick. `None` ends the run.
    ///
    /// Ticks do not drift, and missed ones are dropped. With `Duration::MAX` there are none. A
    /// program that spends its time in the port's delays calls this with zero now and then.
    pub fn wait(&mut self, period: Duration) -> Result<Option<Event>> {
        Ok(match self.wait_with_alarm(period, Duration::MAX)? {
            Woken::By(event) => Some(event),
            Woken::ByAlarm | Woken::ToEnd => None,
        })
    }

    /// Counts the next wait's period from now, not from the last tick.
    pub fn restart_period(&mut self) {
        self.last_tick = Some(self.now());
    }

    /// Gives another thread a way to end a wait with an early [`Event::Tick`]. It never blocks.
    ///
    /// That thread lives in real time, so from here on the simulator does too.
    pub fn waker(&mut self) -> impl Fn() + Send + Sync + use<> {
        self.has_waker = true;
        self.inbox.waker()
    }

    pub(crate) fn wait_with_alarm(&mut self, period: Duration, alarm: Duration) -> Result<Woken> {
        if self.console.go_live()? {
            self.inbox.listen_to_keys();
            self.show()?;
        }
        let unattended = if self.is_paced() {
            Duration::MAX
        } else {
            self.unattended
        };
        let end = self.seconds.unwrap_or(unattended);
        let last_tick = self.last_tick.get_or_insert(self.board.now());
        let tick = last_tick.saturating_add(period);
        // A program that is slower than its period always has a tick due. Keys get a turn too.
        let mut must_listen = std::mem::take(&mut self.has_just_ticked);
        loop {
            let now = self.now();
            if self.inbox.is_stopping() || now >= end {
                return Ok(Woken::ToEnd);
            } else if now >= alarm {
                return Ok(Woken::ByAlarm);
            } else if now >= tick && !must_listen {
                self.last_tick = Some(if now - tick < period { tick } else { now });
                self.has_just_ticked = true;
                return Ok(Woken::By(Event::Tick));
            }
            must_listen = false;
            if let Some(message) = self.pass_time(tick.min(alarm).min(end).max(now))
                && let Some(woken) = self.handle(message)?
            {
                return Ok(woken);
            }
        }
    }

    /// Lets the board's clock run to `deadline`, or until a message comes.
    fn pass_time(&mut self, deadline: Duration) -> Option<Message> {
        let now = self.now();
        if !self.board.is_simulated() {
            return self.inbox.receive(deadline.saturating_sub(now));
        }
        if !self.is_paced() {
            self.board.advance_to(deadline);
            return None;
        }
        // With nobody watching, the time that the bus took need not be waited out.
        if !self.is_live() && !self.has_waker && self.pace.reading() < now {
            self.pace = Pace::starting_at(now);
        }
        self.pace.forgive(now);
        let message = self
            .inbox
            .receive(deadline.saturating_sub(self.pace.reading()));
        self.board.advance_to(deadline.min(self.pace.reading()));
        message
    }

    fn handle(&mut self, message: Message) -> Result<Option<Woken>> {
        if self
            .has_guessed
            .take_if(|flag| flag.load(Ordering::Relaxed))
            .is_some()
        {
            self.note(GUESSED);
        }
        let woken = match message {
            Message::Stop => Some(Woken::ToEnd),
            Message::Input(text) => Some(Woken::By(Event::Input(text))),
            Message::InputEnded => Some(Woken::By(Event::InputEnded)),
            Message::Wake => Some(Woken::By(Event::Tick)),
            Message::Key(key) => self.press(key)?,
            Message::Resized => self.console.resized().map(|()| None)?,
        };
        if woken.is_none() {
            self.show()?;
        }
        Ok(woken)
    }

    fn press(&mut self, key: KeyEvent) -> Result<Option<Woken>> {
        let with_control = key.modifiers.contains(KeyModifiers::CONTROL);
        if with_control && key.code == KeyCode::Char('c') {
            if self.has_input && !io::stdin().is_terminal() {
                live::interrupt_pipeline();
            }
            return Ok(Some(Woken::ToEnd));
        }
        if let Some(prompt) = &mut self.console.prompt {
            let (event, is_done) = match (
                prompt.press(key, &mut self.console.history),
                prompt.is_question(),
            ) {
                (Outcome::Typing, _) => (None, false),
                (Outcome::Entered(line), is_question) => {
                    (Some(Event::Input(Ok(line))), is_question)
                }
                (Outcome::Closed, is_question) => {
                    ((!is_question).then_some(Event::InputEnded), true)
                }
            };
            self.console.prompt.take_if(|_| is_done);
            return Ok(event.map(Woken::By));
        }
        Ok(match (key.code, self.glitches) {
            _ if with_control => None,
            (KeyCode::Char('q') | KeyCode::Esc, _) => Some(Woken::ToEnd),
            (KeyCode::Char('g'), Some(count)) => {
                let (glitches, story) = GLITCHES[count % GLITCHES.len()];
                glitches
                    .iter()
                    .for_each(|&glitch| self.board.inject(glitch));
                self.glitches = Some(count + 1);
                self.say(format_args!("glitch: {story}; it will soon be healed"))?;
                None
            }
            (code, _) => event_of(code).map(Woken::By),
        })
    }
}

fn event_of(code: KeyCode) -> Option<Event> {
    Some(Event::Key(match code {
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Enter => Key::Enter,
        KeyCode::Backspace => Key::Back,
        KeyCode::Char(character) => Key::Char(character),
        KeyCode::F(number) => return Some(Event::FunctionKey(number)),
        _ => return None,
    }))
}
