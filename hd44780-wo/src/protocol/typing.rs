//! Writing text at the cursor, a run at a time.

use super::driver::{Driver, Job};
use super::link::{Link, Sent};
use super::state::State;
use super::write::CodeWriter;
use crate::EntryMode;
use crate::text::rom::PlainAscii;
use crate::text::{Codes, Decoder, Point, Token, first_point};
use crate::transfer::LONGEST_RUN;
use crate::transfer::traits::Runs;

/// Writes text.
#[derive(Debug)]
pub(crate) struct Typing<T> {
    text: T,
    /// The bytes of the text that have been turned into codes.
    read: usize,
    /// Those codes of the last character that have yet to be sent.
    unsent: Codes,
    writer: CodeWriter,
}

impl<T: AsRef<str>> Job for Typing<T> {
    fn run<L: Link>(&mut self, driver: &mut Driver<L>) -> Sent<L> {
        let plain = driver.state.charset.rom.plain_ascii();
        loop {
            self.writer.catch_up(driver)?;
            if self.unsent.is_empty() && !self.is_at_plain_ascii(driver.state.decoder, &plain) {
                let Some((character, length)) = first_point(self.rest()) else {
                    return driver.settle();
                };
                self.read += length;
                self.decode(character, driver)?;
                continue;
            }

            let (target, room) = CodeWriter::make_room(driver)?;
            if driver.runs() != Runs::OfAnyLength {
                let mut run = heapless::Vec::new();
                self.gather(&mut run, room, &mut driver.state, &plain);
                self.writer.send(target, &run, driver)?;
                continue;
            }
            let (code, state) = (self.unsent.next(), &mut driver.state);
            let mut run = code.as_slice();
            if run.is_empty() {
                let rest = self.text.as_ref().as_bytes().get(self.read..);
                run = (state.decoder).plain_run(rest.unwrap_or_default(), room, &plain);
                self.read += run.len();
            }
            self.writer.send(target, run, driver)?;
        }
    }
}

impl<T: AsRef<str>> Typing<T> {
    pub(crate) fn new(text: T) -> Self {
        Self {
            text,
            read: 0,
            unsent: Codes::NONE,
            writer: CodeWriter::default(),
        }
    }

    /// Whether the next byte is its own code. Such bytes take a short way, past the decoder's tables.
    fn is_at_plain_ascii(&self, decoder: Decoder, plain: &PlainAscii) -> bool {
        let next = self.rest().first();
        next.is_some_and(|&byte| decoder.is_plain(byte, plain))
    }

    fn rest(&self) -> &[u8] {
        self.text
            .as_ref()
            .as_bytes()
            .get(self.read..)
            .unwrap_or_default()
    }

    /// Does what `character` asks for, but only keeps its codes.
    fn decode<L: Link>(&mut self, character: Point, driver: &mut Driver<L>) -> Sent<L> {
        let state = &mut driver.state;
        match state.decoder.decode(character, state.charset) {
            Token::Nothing => {}
            Token::NewLine => state.new_line(),
            Token::Return => state.carriage_return(),
            Token::Tab => self.unsent = Codes::tab(state.cursor.passed, state.geometry.columns()),
            Token::Put(codes) => self.unsent = codes,
            Token::Amend(codes) => {
                self.unsent = codes;
                step_back(driver)?;
            }
        }
        Ok(())
    }

    /// Up to `room` codes. A bus that streams would rather have "21.5°C" in one run.
    fn gather(
        &mut self,
        run: &mut heapless::Vec<u8, LONGEST_RUN>,
        room: u8,
        state: &mut State,
        plain: &PlainAscii,
    ) {
        for _ in 0..room {
            if self.unsent.is_empty() {
                self.decode_if_put(state, plain);
            }
            let Some(code) = self.unsent.next() else {
                return;
            };
            // It fits: no bus leaves room for more.
            let _ = run.push(code);
        }
    }

    /// Decodes the next character, if all that it does is to put codes.
    fn decode_if_put(&mut self, state: &mut State, plain: &PlainAscii) {
        let mut decoder = state.decoder;
        let Some((character, length)) = first_point(self.rest()) else {
            return;
        };
        self.unsent = match decoder.plain_code(character, plain) {
            Some(code) => Codes::one(code),
            None => match decoder.decode(character, state.charset) {
                Token::Put(codes) => codes,
                _ => return,
            },
        };
        self.read += length;
        state.decoder = decoder;
    }
}

/// Undoes what the last character did to the cursor and the display, so that it can be replaced.
fn step_back<L: Link>(driver: &mut Driver<L>) -> Sent<L> {
    driver.state.cursor.passed = driver.state.cursor.passed.saturating_sub(1);
    if let EntryMode::ShiftDisplay(direction) = driver.state.modes.entry {
        // The display has moved against the text.
        let shift = driver.note_shift(direction);
        driver.instruction(shift, driver.controllers())?;
    }
    Ok(())
}
