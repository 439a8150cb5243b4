//! The datasheet's instructions, one call each: for those who count bytes.
//!
//! An [`Hd44780`] keeps no cursor and no mode, so it takes no RAM, and its waits are constants. It
//! does not wrap, decode text or recover from an error: [`Lcd`](crate::Lcd) does.
//!
//! ```
//! # use hd44780_wo::sim::{Bench, Module, Panel};
//! use hd44780_wo::instruction::{Hd44780, LineMode};
//!
//! # let bench = Bench::new(Module::new(Panel::new(16, 2)));
//! # let (bus, delay) = (bench.four_bit(), bench.delay());
//! let mut lcd = Hd44780::init(bus, delay, LineMode::Two)?;
//! lcd.write_data(b"Hello,")?;
//! lcd.set_ddram_address(0x40)?;
//! lcd.write_data(b"world")?;
//! # assert_eq!(bench.module().rows(), ["Hello,          ", "world           "]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;

use crate::controller::{initialise, opcode};
pub use crate::settings::LineMode;
use crate::timing::Pause;
use crate::transfer::direct::DirectScript;
use crate::transfer::script::{Mishap, Script, Setup};
use crate::transfer::traits::{Bus, DisplayConfig};
use crate::transfer::{Act, Enables};
use crate::wait::Fixed;
pub use crate::wait::{Profile, Safe};
use crate::{Brightness, CursorStyle, Direction, EntryMode, Error, Font, Geometry, Switch};

/// One controller. Each call returns when it is ready for the next.
///
/// After an error half a byte may be pending: [`release`](Self::release) the bus, and start anew.
/// A 40x4 display is two of these, each with its own enable.
#[derive(Debug)]
pub struct Hd44780<B, D, P = Safe> {
    bus: B,
    delay: D,
    waits: Fixed<P>,
}

impl<B: Bus, D: DelayNs> Hd44780<B, D> {
    /// Initialises the controller from whatever state it is in, with waits for the slowest chip.
    ///
    /// It is left blank and on, with no cursor, at address 0 and writing rightwards.
    ///
    /// # Errors
    ///
    /// As [`Builder::init`](crate::Builder::init).
    #[inline(always)] // see `init_with`
    pub fn init(bus: B, delay: D, lines: LineMode) -> Result<Self, Error<B::Error>> {
        Self::init_with(bus, delay, lines, Safe)
    }
}

impl<B: Bus, D: DelayNs, P: Profile> Hd44780<B, D, P> {
    /// As [`init`](Hd44780::init), with the waits and the make of a [`Profile`].
    ///
    /// # Errors
    ///
    /// As [`Builder::init`](crate::Builder::init).
    #[inline(always)] // the settings are constants, so only the start-up itself is left
    pub fn init_with(mut bus: B, delay: D, lines: LineMode, _: P) -> Result<Self, Error<B::Error>> {
        const { assert!(P::TIMING.is_within_limits(), "a time is beyond its limit") };
        let (geometry, font) = match lines {
            LineMode::One => (Geometry::C40_R1, Font::Dots5x8),
            LineMode::OneTall => (Geometry::C40_R1, Font::Dots5x10),
            LineMode::Two => (Geometry::C40_R2, Font::Dots5x8),
        };
        bus.prepare(&mut DisplayConfig {
            geometry,
            rom: B::ROM,
            font,
            backlight: Switch::On,
            timing: P::TIMING,
        })?;
        let setup = Setup {
            width: bus.wiring().width,
            lines,
            brightness: Brightness::Full,
            backlight: Switch::On,
            power_up_10ms: P::TIMING.power_up_10ms,
            mishap: Mishap::PowerCut,
            is_start: true,
        };
        let waits = Fixed(PhantomData);
        let (board, controller) = (bus.board(), bus.controller(P::TIMING.make));
        let mut lcd = Self { bus, delay, waits };
        let mut script = lcd.script();
        initialise(board, controller, setup, &mut script);
        script.finish()?;
        Ok(lcd)
    }

    /// Fills the memory with spaces, undoes any shift, goes to address 0 and writes rightwards.
    pub fn clear_display(&mut self) -> Result<(), Error<B::Error>> {
        self.send(Act::Instruction(opcode::CLEAR), Pause::Clear)
    }

    /// Undoes any shift and goes to address 0.
    pub fn return_home(&mut self) -> Result<(), Error<B::Error>> {
        self.send(Act::Instruction(opcode::HOME), Pause::Clear)
    }

    /// Chooses what a write does to the address counter and the display.
    pub fn entry_mode_set(&mut self, mode: EntryMode) -> Result<(), Error<B::Error>> {
        self.instruction(opcode::entry_mode(mode))
    }

    /// Shows or hides the text, and chooses how the cursor looks.
    pub fn display_control(
        &mut self,
        display: Switch,
        cursor: CursorStyle,
    ) -> Result<(), Error<B::Error>> {
        self.instruction(opcode::display_control(display, cursor))
    }

    /// Moves the address counter by one.
    pub fn shift_cursor(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.instruction(opcode::shift_cursor(direction))
    }

    /// Shifts all lines by one cell.
    pub fn shift_display(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.instruction(opcode::shift_display(direction))
    }

    /// Chooses the lines and the font. Set an address before the next data, which a Noritake VFD
    /// would take for its brightness.
    pub fn function_set(&mut self, lines: LineMode) -> Result<(), Error<B::Error>> {
        let width = self.bus.wiring().width;
        self.instruction(opcode::function_set(width, lines))
    }

    /// Sends the next data to the glyphs: 0x00 to 0x3F, eight rows to each. Higher bits are ignored.
    pub fn set_cgram_address(&mut self, address: u8) -> Result<(), Error<B::Error>> {
        self.instruction(opcode::set_cgram_address(address))
    }

    /// Sends the next data to the cells. The rows of a 20x4 start at 0x00, 0x40, 0x14 and 0x54.
    pub fn set_ddram_address(&mut self, address: u8) -> Result<(), Error<B::Error>> {
        self.instruction(opcode::set_ddram_address(address))
    }

    /// Writes character codes, or rows of a glyph, where the address counter points.
    pub fn write_data(&mut self, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        for &byte in bytes {
            self.send(Act::Data(byte), Pause::Execution)?;
        }
        Ok(())
    }

    #[inline(always)] // it only forwards
    fn instruction(&mut self, instruction: u8) -> Result<(), Error<B::Error>> {
        self.send(Act::Instruction(instruction), Pause::Execution)
    }

    #[inline(always)] // every caller knows its act and its pause
    fn send(&mut self, act: Act, pause: Pause) -> Result<(), Error<B::Error>> {
        let mut script = self.script();
        script.send(act, pause);
        script.finish()
    }

    fn script(&mut self) -> DirectScript<'_, B, D, Fixed<P>> {
        DirectScript::new(&mut self.bus, &mut self.delay, &self.waits, Enables::First)
    }
}

impl<B, D, P> Hd44780<B, D, P> {
    /// Lends the delay, for a board that has only one.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// Gives the bus and the delay back. The display keeps showing what it does.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }
}
