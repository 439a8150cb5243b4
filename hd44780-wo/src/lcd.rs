//! The blocking driver.

use core::fmt;

use embedded_hal::delay::DelayNs;

use crate::bus::Bus;
use crate::protocol::{Command, DefineGlyph, Job, Recover, Script, Settle, State, Typing, Write};
use crate::screen::Draw;
use crate::{Brightness, Builder, CursorStyle, Direction, EntryMode, Error, Geometry, Glyph};
use crate::{Position, Screen, Slot, Switch};

/// A display, driven directly. Each call returns when the controller is ready for the next.
///
/// Any call that sends something can fail with [`Error::Bus`]. The next one
/// then begins with a [`recover`](Self::recover), which also puts into effect
/// a mode or position that the failed call was to set.
#[derive(Debug)]
pub struct Lcd<B, D> {
    state: State,
    bus: B,
    delay: D,
}

impl<B, D> Lcd<B, D> {
    /// Starts to describe a display on `bus`.
    pub fn builder(bus: B, delay: D) -> Builder<B, D> {
        Builder::new(bus, delay)
    }

    pub(crate) fn new(bus: B, delay: D, state: State) -> Self {
        Self { state, bus, delay }
    }

    /// The columns and rows.
    pub fn geometry(&self) -> Geometry {
        self.state.geometry
    }

    /// The cursor's cell. After a full row it stays on the last one until more text follows.
    pub fn position(&self) -> Position {
        self.state.position()
    }

    /// A blank [`Screen`] for this display.
    pub fn screen(&self) -> Screen {
        Screen::matching(&self.state)
    }

    /// Gives the bus and the delay back. The display keeps showing what it does.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }
}

impl<B: Bus, D: DelayNs> Lcd<B, D> {
    /// Writes text at the cursor.
    ///
    /// Text wraps to the next visible row, and from the last to the first.
    /// `\n` starts the next row, `\r` returns to the start of this one, and a
    /// tab writes spaces up to a multiple of four. Other control characters do
    /// nothing. A character that the ROM lacks is transliterated (é to e) or
    /// shown as `?`; a [`Screen`] shows many of them as they are.
    pub fn write_str(&mut self, text: &str) -> Result<(), Error<B::Error>> {
        text.chars().try_for_each(|each| self.write_char(each))
    }

    /// Writes one character, as [`write_str`](Self::write_str) does.
    pub fn write_char(&mut self, character: char) -> Result<(), Error<B::Error>> {
        self.run(Typing::Character(character))
    }

    /// What `write!` calls. Unlike [`fmt::Write`], its error keeps the cause.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<B::Error>> {
        let mut cause = Error::Format;
        let mut sink = crate::text::Sink(|character| {
            self.write_char(character).map_err(|error| {
                cause = error;
                fmt::Error
            })
        });
        fmt::write(&mut sink, arguments).map_err(|_| cause)
    }

    /// Writes character codes as they are, wrapping like text. This links no Unicode tables.
    pub fn write_bytes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
        let job = Write::raw(&mut self.state, codes.iter().copied());
        self.run(job)
    }

    /// Writes the glyph in `slot`, or fails with [`Error::NoSuchSlot`].
    pub fn write_slot(&mut self, slot: Slot) -> Result<(), Error<B::Error>> {
        self.write_bytes(&[self.state.code_of(slot)?])
    }

    /// Stores a glyph, or fails with [`Error::NoSuchSlot`]. The cursor stays where it is.
    ///
    /// Every cell that shows the slot changes with it.
    pub fn define_glyph(&mut self, slot: Slot, glyph: &Glyph) -> Result<(), Error<B::Error>> {
        self.run(DefineGlyph::new(&self.state, slot, glyph)?)
    }

    /// Blanks the display, undoes any shift and puts the cursor at the top left.
    pub fn clear(&mut self) -> Result<(), Error<B::Error>> {
        self.run(Command::Clear.job())
    }

    /// Undoes any shift and puts the cursor at the top left.
    pub fn home(&mut self) -> Result<(), Error<B::Error>> {
        self.run(Command::Home.job())
    }

    /// Moves the cursor, or fails with [`Error::OffDisplay`].
    pub fn set_position(&mut self, position: Position) -> Result<(), Error<B::Error>> {
        self.state.set_position(position)?;
        self.run(Settle)
    }

    /// Moves the cursor by one cell, on to the next or previous row at the edge.
    pub fn move_cursor(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.state.move_cursor(direction);
        self.run(Settle)
    }

    /// Shifts all rows by one cell. Each line of the controller's memory rotates on itself.
    pub fn shift_display(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.run(Command::Shift(direction).job())
    }

    /// Chooses which way text runs, and whether the display shifts with it.
    pub fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), Error<B::Error>> {
        self.state.set_entry_mode(mode);
        self.run(Settle)
    }

    /// Shows or hides all text, without forgetting it.
    pub fn set_display(&mut self, display: Switch) -> Result<(), Error<B::Error>> {
        self.state.set_display(display);
        self.run(Settle)
    }

    /// Chooses how the cursor looks.
    pub fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<B::Error>> {
        self.state.set_cursor_style(style);
        self.run(Settle)
    }

    /// Switches the backlight, or fails with [`Error::NoBacklight`].
    pub fn set_backlight(&mut self, backlight: Switch) -> Result<(), Error<B::Error>> {
        self.run(Command::backlight(backlight, self.bus.wiring())?.job())
    }

    /// Dims a VFD, or fails with [`Error::NoBrightness`].
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let job = Script::dim(&mut self.state, self.bus.wiring(), brightness)?;
        self.run(job)
    }

    /// Sends any instruction to every controller, and waits as long as it takes.
    ///
    /// The driver does not follow its effect: the next typed call goes on from
    /// the driver's own position and entry mode.
    pub fn raw_command(&mut self, instruction: u8) -> Result<(), Error<B::Error>> {
        self.run(Command::RawInstruction(instruction).job())
    }

    /// Sends a data byte to wherever the controller points; on a 40x4, the one with the cursor.
    ///
    /// It goes with [`raw_command`](Self::raw_command). For characters, use
    /// [`write_bytes`](Self::write_bytes).
    pub fn raw_data(&mut self, byte: u8) -> Result<(), Error<B::Error>> {
        self.run(Command::RawData(byte).job())
    }

    /// Makes the display show `screen`, sending only what differs. Modes, shift and cursor stay.
    ///
    /// If anything else has written to the display since this screen was last
    /// drawn, all of it is sent. Fails with [`Error::WrongScreen`] unless the
    /// screen has this display's geometry, ROM and font.
    pub fn draw(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        self.run(Draw::new(&self.state, screen)?)
    }

    /// Heals the display after noise or a power cut, without a visible clear.
    ///
    /// This is [`recover`](Self::recover), then a full [`draw`](Self::draw) of
    /// glyphs and text. A write-only driver cannot see a glitch, so a program
    /// that runs for long should call it every few seconds.
    pub fn restore(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        let draw = Draw::new(&self.state, screen)?;
        self.recover()?;
        self.finish(draw)
    }

    /// Brings the bus back into step, and restores the modes, the shift and the cursor.
    ///
    /// Text and glyphs stay as they are, since only a [`Screen`] remembers them.
    /// It takes about 58 ms, mostly in case the module has just got its power back.
    /// For a few of those a shift is undone, and a 4-bit bus whose DB3 is grounded
    /// instead of left open drives one line only.
    pub fn recover(&mut self) -> Result<(), Error<B::Error>> {
        let job = Recover::new(&mut self.state, self.bus.wiring());
        self.finish(job)
    }

    /// Initialises the display afresh, as [`Builder::init`] did.
    pub fn reset(&mut self) -> Result<(), Error<B::Error>> {
        let job = Script::reset(&mut self.state, self.bus.wiring());
        self.finish(job)
    }

    /// Pins that cannot fail never get out of step, so their programs link no recovery.
    const FALLIBLE: bool = size_of::<Result<(), B::Error>>() != 0;

    fn run(&mut self, job: impl Job) -> Result<(), Error<B::Error>> {
        if Self::FALLIBLE && self.state.is_out_of_step() {
            self.recover()?;
        }
        self.finish(job)
    }

    fn finish(&mut self, mut job: impl Job) -> Result<(), Error<B::Error>> {
        let Self { state, bus, delay } = self;
        let all = state.controllers(bus.wiring());
        while let Some(transfer) = job.next(state, all) {
            let sent = bus.send(transfer, &state.timing, delay);
            if Self::FALLIBLE {
                state.set_out_of_step(sent.is_err());
            }
            sent.map_err(Error::Bus)?;
        }
        Ok(())
    }
}

impl<B: Bus, D: DelayNs> fmt::Write for Lcd<B, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Lcd::write_str(self, text).map_err(|_| fmt::Error)
    }
}
