//! The blocking driver.

use core::fmt;

use embedded_hal::delay::DelayNs;

use crate::protocol::{Adjust, Command, DefineGlyph, Driver, Job, Link, Recover};
use crate::protocol::{Sent, Settle, State, Typing, Write};
use crate::screen::{Draw, Heal, Pass};
use crate::transfer::Transfer;
use crate::transfer::doubt::can_occur;
use crate::transfer::script::Mishap;
use crate::transfer::traits::Bus;
use crate::{Brightness, Color, Contrast, CursorStyle, Direction, EntryMode, Error, Geometry};
use crate::{Glyph, Healing, Position, Screen, Slot, Switch, Timing};

/// A display, driven directly. Each call returns when the controller is ready for the next.
///
/// Any call that sends something can fail with [`Error::Bus`] or [`Error::NoAnswer`]. The next one
/// then begins with a [`recover`](Self::recover), which also puts into effect
/// a mode or position that the failed call was to set.
#[derive(Debug)]
pub struct Lcd<B, D> {
    driver: Driver<Blocking<B, D>>,
}

/// A bus that waits after each transfer, so that a job runs straight through.
#[derive(Debug)]
struct Blocking<B, D> {
    bus: B,
    delay: D,
}

impl<B: Bus, D: DelayNs> Link for Blocking<B, D> {
    type Bus = B;
    type Stop = B::Error;

    const RESUMES: bool = false;

    fn bus(&self) -> &B {
        &self.bus
    }

    fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    #[inline(always)] // see `Driver::send`
    fn send(&mut self, transfer: Transfer<'_>, timing: &Timing) -> Sent<Self> {
        self.bus.send(transfer, timing, &mut self.delay)
    }
}

impl<B, D> Lcd<B, D> {
    pub(super) fn new(bus: B, delay: D, state: State) -> Self {
        let link = Blocking { bus, delay };
        Self {
            driver: Driver { state, link },
        }
    }

    /// The columns and rows.
    pub fn geometry(&self) -> Geometry {
        self.driver.state.geometry
    }

    /// The cursor's cell. After a full row it stays on the last one until more text follows.
    pub fn position(&self) -> Position {
        self.driver.state.position()
    }

    /// A blank [`Screen`] for this display.
    pub fn screen(&self) -> Screen {
        Screen::matching(&self.driver.state)
    }

    /// Lends the delay, for a board that has only one.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.driver.link.delay
    }

    /// Gives the bus and the delay back. The display keeps showing what it does.
    pub fn release(self) -> (B, D) {
        (self.driver.link.bus, self.driver.link.delay)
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
        self.run(Typing::new(text))
    }

    /// Writes one character, as [`write_str`](Self::write_str) does.
    pub fn write_char(&mut self, character: char) -> Result<(), Error<B::Error>> {
        self.write_str(character.encode_utf8(&mut [0; 4]))
    }

    /// What `write!` calls. Unlike [`fmt::Write`], its error keeps the cause.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<B::Error>> {
        struct Sink<'a, B: Bus, D>(&'a mut Lcd<B, D>, Error<B::Error>);

        impl<B: Bus, D: DelayNs> fmt::Write for Sink<'_, B, D> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.write_str(text).map_err(|cause| {
                    self.1 = cause;
                    fmt::Error
                })
            }
        }

        let mut sink = Sink(self, Error::Format);
        fmt::write(&mut sink, arguments).map_err(|_| sink.1)
    }

    /// Writes character codes as they are, wrapping like text. This links no code for Unicode.
    pub fn write_bytes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
        let job = Write::new(&mut self.driver.state, codes);
        self.run(job)
    }

    /// Writes the glyph in `slot`, or fails with [`Error::NoSuchSlot`].
    pub fn write_slot(&mut self, slot: Slot) -> Result<(), Error<B::Error>> {
        self.write_bytes(&[self.driver.state.code_of(slot)?])
    }

    /// Stores a glyph, or fails with [`Error::NoSuchSlot`]. The cursor stays where it is.
    ///
    /// Every cell that shows the slot changes with it.
    pub fn define_glyph(&mut self, slot: Slot, glyph: &Glyph) -> Result<(), Error<B::Error>> {
        self.run(DefineGlyph::new(&self.driver.state, slot, glyph)?)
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
        self.driver.state.set_position(position)?;
        self.run(Settle)
    }

    /// Moves the cursor by one cell, on to the next or previous row at the edge.
    pub fn move_cursor(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.driver.state.move_cursor(direction);
        self.run(Settle)
    }

    /// Shifts all rows by one cell. Each line of the controller's memory rotates on itself.
    pub fn shift_display(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.run(Command::Shift(direction).job())
    }

    /// Chooses which way text runs, and whether the display shifts with it.
    pub fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), Error<B::Error>> {
        self.driver.state.set_entry_mode(mode);
        self.run(Settle)
    }

    /// Shows or hides all text, without forgetting it.
    pub fn set_display(&mut self, display: Switch) -> Result<(), Error<B::Error>> {
        self.driver.state.set_display(display);
        self.driver.state.forget_controls();
        self.run(Settle)
    }

    /// Chooses how the cursor looks, until a screen that has a cursor is drawn.
    pub fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<B::Error>> {
        self.driver.state.set_cursor_style(style);
        self.driver.state.forget_controls();
        self.run(Settle)
    }

    /// Switches the backlight, or fails with [`Error::NoBacklight`].
    ///
    /// That lasts until a screen is drawn that has [its own](Screen::set_backlight).
    pub fn set_backlight(&mut self, backlight: Switch) -> Result<(), Error<B::Error>> {
        let job = Adjust::backlight(&mut self.driver, backlight)?;
        self.run(job)
    }

    /// Colours an RGB backlight, or fails with [`Error::NoColor`]. One that is off stays off.
    pub fn set_color(&mut self, color: Color) -> Result<(), Error<B::Error>> {
        let job = Adjust::color(&mut self.driver, color)?;
        self.run(job)
    }

    /// Sets the contrast of an ST7032 or a US2066, or fails with [`Error::NoContrast`].
    pub fn set_contrast(&mut self, contrast: Contrast) -> Result<(), Error<B::Error>> {
        let job = Adjust::contrast(&mut self.driver, contrast)?;
        self.run(job)
    }

    /// Dims a VFD or a US2066, or fails with [`Error::NoBrightness`].
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let job = Adjust::brightness(&mut self.driver, brightness)?;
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

    /// Makes the display show `screen`, sending only what differs. Modes and shift stay.
    ///
    /// The cursor and the backlight stay too, unless the screen [has](Screen::set_cursor) [them](Screen::set_backlight).
    /// A cursor is hidden while cells change.
    ///
    /// If anything else has written to the display since this screen was last
    /// drawn, all of it is sent. Fails with [`Error::WrongScreen`] unless the
    /// screen has this display's geometry, ROM and font.
    pub fn draw(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        self.run(Draw::new(&self.driver.state, screen, &mut Pass::default())?)
    }

    /// Heals the display after noise or a power cut, without a visible clear.
    ///
    /// This is [`recover`](Self::recover), then a full [`draw`](Self::draw) of
    /// glyphs and text. It blocks for as long as a start does, so to run every few seconds,
    /// [`heal`](Self::heal) is better.
    pub fn restore(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        let mut pass = Pass::default();
        let draw = Draw::new(&self.driver.state, screen, &mut pass)?;
        self.recover()?;
        self.finish(draw)
    }

    /// Does a short part of a [`restore`](Self::restore), and says whether that ended a round.
    ///
    /// A write-only driver cannot see a glitch, so a program that runs for long should call this
    /// a few times a second. Any other calls may come between. **The display is right after
    /// the first whole round that begins after a fault.**
    ///
    /// | Bus | Calls in a round | Longest call |
    /// |---|--:|--:|
    /// | pins | 3 | 15 ms |
    /// | a PCF8574 at 100 kHz | 13 | 20 ms |
    /// | the same, with all eight glyphs in use | 19 | 20 ms |
    /// | an ST7032 at 100 kHz | 19 | 20 ms |
    ///
    /// On I²C a round spends its first calls waiting for the module to power up, and on an ST7032
    /// later ones for its booster, so the calls may follow each other at once. On any other bus it is
    /// three calls, which is too short for that: a module has to be ready when the round begins.
    pub fn heal(&mut self, screen: &mut Screen) -> Result<Healing, Error<B::Error>> {
        let mut pass = Pass::default();
        let draw = Draw::new(&self.driver.state, screen, &mut pass)?;
        self.driver.link.bus.begin_call();
        let step = Heal::new(&mut self.driver, draw);
        let outcome = step.outcome();
        self.finish(step).map(|()| outcome)
    }

    /// Brings the bus back into step, and restores the modes, the shift and the cursor.
    ///
    /// Text and glyphs stay as they are, since only a [`Screen`] remembers them. A character that
    /// an error cut in half is completed; the cursor stays on it, so it may be written again.
    /// If an I²C expander fails only after the character's last edge, as when that acknowledge is
    /// lost, the next cell gets a stray one.
    ///
    /// It takes about 58 ms, mostly in case the module has just got its power back.
    /// For a few milliseconds the display is unshifted, and on a 4-bit bus whose DB3 is grounded
    /// instead of left open, it drives one line only.
    pub fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.driver.state.plan_for_power_cut();
        self.finish(Recover)
    }

    /// Initialises the display afresh, as [`Builder::init`](crate::Builder::init) did.
    ///
    /// The backlight, its colour and the contrast stay as they are.
    pub fn reset(&mut self) -> Result<(), Error<B::Error>> {
        self.plan_start(Mishap::PowerCut);
        self.finish(Recover)
    }

    pub(super) fn plan_start(&mut self, mishap: Mishap) {
        self.driver.plan_start(mishap);
    }

    fn run(&mut self, job: impl Job) -> Result<(), Error<B::Error>> {
        self.driver.link.bus.begin_call();
        if can_occur::<B::Error>() && self.driver.state.is_recovering() {
            self.finish(Recover)?;
        }
        self.finish(job)
    }

    fn finish(&mut self, mut job: impl Job) -> Result<(), Error<B::Error>> {
        job.run(&mut self.driver).map_err(|cause| self.fail(cause))
    }

    #[inline(never)] // every job has it
    fn fail(&mut self, cause: B::Error) -> Error<B::Error> {
        self.driver.state.fail();
        self.driver.link.bus.explain(cause)
    }
}

impl<B: Bus, D: DelayNs> fmt::Write for Lcd<B, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Lcd::write_str(self, text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<B: Bus, D: DelayNs> ufmt::uWrite for Lcd<B, D> {
    type Error = Error<B::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Lcd::write_str(self, text)
    }
}
