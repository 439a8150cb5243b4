//! The async driver.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::bus::AsyncBus;
use crate::protocol::{Command, DefineGlyph, Job, Recover, Script, Settle, State, Typing, Write};
use crate::screen::Draw;
use crate::text::Sink;
use crate::{Brightness, CursorStyle, Direction, EntryMode, Error, Geometry, Glyph};
#[cfg(doc)]
use crate::{Builder, Lcd};
use crate::{Position, Screen, Slot, Switch};

/// [`Lcd`] for an async executor; from [`Builder::init_async`].
///
/// The delay must be both blocking and async, as Embassy's is. The E pulses of a
/// byte, about 2 µs, block; every longer wait is awaited. So other tasks may share
/// RS and the data lines.
///
/// Any of its futures may be dropped. The next call then begins with a
/// [`recover`](Self::recover), as it does after an error.
#[derive(Debug)]
pub struct AsyncLcd<B, D> {
    state: State,
    bus: B,
    delay: D,
}

impl<B, D> AsyncLcd<B, D> {
    pub(crate) fn new(bus: B, delay: D, state: State) -> Self {
        Self { state, bus, delay }
    }

    /// See [`Lcd::geometry`].
    pub fn geometry(&self) -> Geometry {
        self.state.geometry
    }

    /// See [`Lcd::position`].
    pub fn position(&self) -> Position {
        self.state.position()
    }

    /// See [`Lcd::screen`].
    pub fn screen(&self) -> Screen {
        Screen::matching(&self.state)
    }

    /// See [`Lcd::release`].
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }
}

impl<B: AsyncBus, D: DelayNs + AsyncDelayNs> AsyncLcd<B, D> {
    /// See [`Lcd::write_str`].
    pub async fn write_str(&mut self, text: &str) -> Result<(), Error<B::Error>> {
        for character in text.chars() {
            self.write_char(character).await?;
        }
        Ok(())
    }

    /// See [`Lcd::write_char`].
    pub async fn write_char(&mut self, character: char) -> Result<(), Error<B::Error>> {
        self.run(Typing::Character(character)).await
    }

    /// What `write!(lcd, ...).await` calls.
    ///
    /// Formatting cannot wait, so the arguments are formatted anew for every 24
    /// characters. Like them, the future is not `Send`; where that matters,
    /// write to a [`Screen`] and draw it.
    pub async fn write_fmt(
        &mut self,
        arguments: fmt::Arguments<'_>,
    ) -> Result<(), Error<B::Error>> {
        let mut written = 0_usize;
        loop {
            let mut part = [None; 24];
            let (mut skip, mut places) = (written, part.iter_mut());
            let mut more = false;
            let mut sink = Sink(|character| {
                match skip.checked_sub(1) {
                    Some(fewer) => skip = fewer,
                    None => match places.next() {
                        Some(place) => *place = Some(character),
                        None => more = true,
                    },
                }
                if more { Err(fmt::Error) } else { Ok(()) }
            });
            let formatted = fmt::write(&mut sink, arguments);
            written = written.checked_add(part.len()).ok_or(Error::Format)?;
            for &character in part.iter().flatten() {
                self.write_char(character).await?;
            }
            if !more {
                return formatted.map_err(|_| Error::Format);
            }
        }
    }

    /// See [`Lcd::write_bytes`].
    pub async fn write_bytes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
        let job = Write::raw(&mut self.state, codes.iter().copied());
        self.run(job).await
    }

    /// See [`Lcd::write_slot`].
    pub async fn write_slot(&mut self, slot: Slot) -> Result<(), Error<B::Error>> {
        let code = self.state.code_of(slot)?;
        self.write_bytes(&[code]).await
    }

    /// See [`Lcd::define_glyph`].
    pub async fn define_glyph(&mut self, slot: Slot, glyph: &Glyph) -> Result<(), Error<B::Error>> {
        let job = DefineGlyph::new(&self.state, slot, glyph)?;
        self.run(job).await
    }

    /// See [`Lcd::clear`].
    pub async fn clear(&mut self) -> Result<(), Error<B::Error>> {
        self.run(Command::Clear.job()).await
    }

    /// See [`Lcd::home`].
    pub async fn home(&mut self) -> Result<(), Error<B::Error>> {
        self.run(Command::Home.job()).await
    }

    /// See [`Lcd::set_position`].
    pub async fn set_position(&mut self, position: Position) -> Result<(), Error<B::Error>> {
        self.state.set_position(position)?;
        self.run(Settle).await
    }

    /// See [`Lcd::move_cursor`].
    pub async fn move_cursor(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.state.move_cursor(direction);
        self.run(Settle).await
    }

    /// See [`Lcd::shift_display`].
    pub async fn shift_display(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.run(Command::Shift(direction).job()).await
    }

    /// See [`Lcd::set_entry_mode`].
    pub async fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), Error<B::Error>> {
        self.state.set_entry_mode(mode);
        self.run(Settle).await
    }

    /// See [`Lcd::set_display`].
    pub async fn set_display(&mut self, display: Switch) -> Result<(), Error<B::Error>> {
        self.state.set_display(display);
        self.run(Settle).await
    }

    /// See [`Lcd::set_cursor_style`].
    pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<B::Error>> {
        self.state.set_cursor_style(style);
        self.run(Settle).await
    }

    /// See [`Lcd::set_backlight`].
    pub async fn set_backlight(&mut self, backlight: Switch) -> Result<(), Error<B::Error>> {
        let command = Command::backlight(backlight, self.bus.wiring())?;
        self.run(command.job()).await
    }

    /// See [`Lcd::set_brightness`].
    pub async fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let job = Script::dim(&mut self.state, self.bus.wiring(), brightness)?;
        self.run(job).await
    }

    /// See [`Lcd::raw_command`].
    pub async fn raw_command(&mut self, instruction: u8) -> Result<(), Error<B::Error>> {
        self.run(Command::RawInstruction(instruction).job()).await
    }

    /// See [`Lcd::raw_data`].
    pub async fn raw_data(&mut self, byte: u8) -> Result<(), Error<B::Error>> {
        self.run(Command::RawData(byte).job()).await
    }

    /// See [`Lcd::draw`].
    pub async fn draw(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        let job = Draw::new(&self.state, screen)?;
        self.run(job).await
    }

    /// See [`Lcd::restore`].
    pub async fn restore(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        let job = Draw::new(&self.state, screen)?;
        self.recover().await?;
        self.finish(job).await
    }

    /// See [`Lcd::recover`].
    pub async fn recover(&mut self) -> Result<(), Error<B::Error>> {
        let job = Recover::new(&mut self.state, self.bus.wiring());
        self.finish(job).await
    }

    /// See [`Lcd::reset`].
    pub async fn reset(&mut self) -> Result<(), Error<B::Error>> {
        let job = Script::reset(&mut self.state, self.bus.wiring());
        self.finish(job).await
    }

    async fn run(&mut self, job: impl Job) -> Result<(), Error<B::Error>> {
        if self.state.is_out_of_step() {
            self.recover().await?;
        }
        self.finish(job).await
    }

    async fn finish(&mut self, mut job: impl Job) -> Result<(), Error<B::Error>> {
        let Self { state, bus, delay } = self;
        let all = state.controllers(bus.wiring());
        while let Some(transfer) = job.next(state, all) {
            // Marked beforehand, since a dropped future runs no further.
            state.set_out_of_step(true);
            let sent = bus.send_async(transfer, &state.timing, delay).await;
            sent.map_err(Error::Bus)?;
            state.set_out_of_step(false);
        }
        Ok(())
    }
}
