//! The three runners, driven by the same calls.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use hd44780_wo::bus::{AsyncBus, Bus};
use hd44780_wo::sim::{Bench, BenchError, Delay};
use hd44780_wo::*;

use super::Outcome;

#[derive(Debug, Clone)]
pub(crate) enum Call {
    Text(String),
    Bytes(Vec<u8>),
    Glyph(Slot),
    Define(Slot, Glyph),
    Clear,
    Home,
    Position(Position),
    Move(Direction),
    Shift(Direction),
    Entry(EntryMode),
    Display(Switch),
    Cursor(CursorStyle),
    Backlight(Switch),
    Brightness(Brightness),
    RawCommand(u8),
    RawData(u8),
    Draw,
    Restore,
    Recover,
    Reset,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Runner {
    Blocking,
    Async,
    Polled,
}

pub(crate) const RUNNERS: [Runner; 3] = [Runner::Blocking, Runner::Async, Runner::Polled];

impl Runner {
    pub(crate) fn init<B>(self, builder: Builder<B, Delay>, bench: &Bench) -> Box<dyn Driver>
    where
        B: Bus<Error = BenchError> + AsyncBus<Error = BenchError> + 'static,
    {
        match self {
            Self::Blocking => Box::new(builder.init().unwrap()),
            Self::Async => Box::new(block_on(builder.init_async()).unwrap()),
            Self::Polled => {
                let mut polled = Polled(builder.init_nb().unwrap(), bench.clone());
                polled.block(NbLcd::poll).unwrap();
                Box::new(polled)
            }
        }
    }
}

pub(crate) trait Driver {
    /// Makes the call and sees it through.
    fn call(&mut self, call: &Call, screen: &mut Screen) -> Outcome;

    fn position(&self) -> Position;

    /// Makes the call, and drops its future after so many polls. Says whether it was done by then.
    fn abandon(&mut self, _: &Call, _: &mut Screen, _polls: u32) -> bool {
        unreachable!("only the async runner has futures")
    }
}

/// The blocking and async drivers differ only in `.await`.
macro_rules! dispatch {
    ($lcd:ident, $call:ident, $screen:ident $(, $wait:tt)?) => {
        match *$call {
            Call::Text(ref text) => $lcd.write_str(text)$(.$wait)?,
            Call::Bytes(ref codes) => $lcd.write_bytes(codes)$(.$wait)?,
            Call::Glyph(slot) => $lcd.write_slot(slot)$(.$wait)?,
            Call::Define(slot, ref glyph) => $lcd.define_glyph(slot, glyph)$(.$wait)?,
            Call::Clear => $lcd.clear()$(.$wait)?,
            Call::Home => $lcd.home()$(.$wait)?,
            Call::Position(position) => $lcd.set_position(position)$(.$wait)?,
            Call::Move(direction) => $lcd.move_cursor(direction)$(.$wait)?,
            Call::Shift(direction) => $lcd.shift_display(direction)$(.$wait)?,
            Call::Entry(mode) => $lcd.set_entry_mode(mode)$(.$wait)?,
            Call::Display(switch) => $lcd.set_display(switch)$(.$wait)?,
            Call::Cursor(style) => $lcd.set_cursor_style(style)$(.$wait)?,
            Call::Backlight(switch) => $lcd.set_backlight(switch)$(.$wait)?,
            Call::Brightness(level) => $lcd.set_brightness(level)$(.$wait)?,
            Call::RawCommand(byte) => $lcd.raw_command(byte)$(.$wait)?,
            Call::RawData(byte) => $lcd.raw_data(byte)$(.$wait)?,
            Call::Draw => $lcd.draw($screen)$(.$wait)?,
            Call::Restore => $lcd.restore($screen)$(.$wait)?,
            Call::Recover => $lcd.recover()$(.$wait)?,
            Call::Reset => $lcd.reset()$(.$wait)?,
        }
    };
}

impl<B: Bus<Error = BenchError>> Driver for Lcd<B, Delay> {
    fn call(&mut self, call: &Call, screen: &mut Screen) -> Outcome {
        dispatch!(self, call, screen)
    }

    fn position(&self) -> Position {
        self.position()
    }
}

async fn perform<B>(lcd: &mut AsyncLcd<B, Delay>, call: &Call, screen: &mut Screen) -> Outcome
where
    B: AsyncBus<Error = BenchError>,
{
    dispatch!(lcd, call, screen, await)
}

impl<B: AsyncBus<Error = BenchError>> Driver for AsyncLcd<B, Delay> {
    fn call(&mut self, call: &Call, screen: &mut Screen) -> Outcome {
        block_on(perform(self, call, screen))
    }

    fn position(&self) -> Position {
        self.position()
    }

    fn abandon(&mut self, call: &Call, screen: &mut Screen, polls: u32) -> bool {
        poll_times(perform(self, call, screen), polls).is_some()
    }
}

pub(crate) fn poll_times<F: Future>(future: F, polls: u32) -> Option<F::Output> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub(crate) fn block_on<F: Future>(future: F) -> F::Output {
    poll_times(future, 100_000).expect("the future never ends")
}

struct Polled<B>(NbLcd<B, Delay>, Bench);

impl<B: Bus<Error = BenchError>> Polled<B> {
    /// Polls at the pace of the bench's delay, which may round up.
    fn block(
        &mut self,
        mut call: impl FnMut(&mut NbLcd<B, Delay>, Duration) -> nb::Result<(), Error<BenchError>>,
    ) -> Outcome {
        for _ in 0..100_000 {
            match call(&mut self.0, self.1.now()) {
                Err(nb::Error::WouldBlock) => {}
                Err(nb::Error::Other(error)) => return Err(error),
                Ok(()) => return Ok(()),
            }
            embedded_hal::delay::DelayNs::delay_us(&mut self.1.delay(), 17);
        }
        panic!("the call never ends")
    }
}

impl<B: Bus<Error = BenchError>> Driver for Polled<B> {
    fn call(&mut self, call: &Call, screen: &mut Screen) -> Outcome {
        match *call {
            Call::Text(ref text) => (text.chars())
                .try_for_each(|each| self.block(|lcd, now| lcd.write_char(each, now)))?,
            Call::Bytes(ref codes) => (codes.iter())
                .try_for_each(|&each| self.block(|lcd, now| lcd.write_byte(each, now)))?,
            Call::Restore => {
                self.block(NbLcd::recover)?;
                self.block(|lcd, now| lcd.draw(screen, now))?;
            }
            _ => self.block(|lcd, now| match *call {
                Call::Glyph(slot) => lcd.write_slot(slot, now),
                Call::Define(slot, ref glyph) => lcd.define_glyph(slot, glyph, now),
                Call::Clear => lcd.clear(now),
                Call::Home => lcd.home(now),
                Call::Position(position) => lcd.set_position(position, now),
                Call::Move(direction) => lcd.move_cursor(direction, now),
                Call::Shift(direction) => lcd.shift_display(direction, now),
                Call::Entry(mode) => lcd.set_entry_mode(mode, now),
                Call::Display(switch) => lcd.set_display(switch, now),
                Call::Cursor(style) => lcd.set_cursor_style(style, now),
                Call::Backlight(switch) => lcd.set_backlight(switch, now),
                Call::Brightness(level) => lcd.set_brightness(level, now),
                Call::RawCommand(byte) => lcd.raw_command(byte, now),
                Call::RawData(byte) => lcd.raw_data(byte, now),
                Call::Draw => lcd.draw(screen, now),
                Call::Recover => lcd.recover(now),
                Call::Reset => lcd.reset(now),
                Call::Text(_) | Call::Bytes(_) | Call::Restore => unreachable!(),
            })?,
        }
        self.block(NbLcd::poll)
    }

    fn position(&self) -> Position {
        self.0.position()
    }
}
