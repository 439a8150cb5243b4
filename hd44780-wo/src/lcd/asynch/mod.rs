//! The async driver.

mod link;

use core::fmt;

use link::Deferring;

use crate::protocol::{Adjust, Command, DefineGlyph, Driver, Page, Recover};
use crate::protocol::{Settle, State, Typing, Write};
use crate::screen::{Draw, Heal, Pass};
use crate::transfer::script::Mishap;
use crate::transfer::traits::AsyncBusWith;
use crate::{Brightness, Color, Contrast, CursorStyle, Direction, EntryMode, Error, Geometry};
#[cfg(doc)]
use crate::{Builder, Lcd};
use crate::{Glyph, Healing, Position, Screen, Slot, Switch};

/// [`Lcd`] for an async executor; from [`Builder::init_async`].
///
/// An [`I2cBus`](crate::I2cBus) needs only an async delay. On pins, the delay must be both blocking
/// and async, as Embassy's is: the E pulses of a byte, about 2 µs, block, and every longer wait is
/// awaited. So other tasks may share RS and the data lines.
///
/// Any of its futures may be dropped. The next call then brings the bus back into step, and goes on
/// with a recovery or a [`draw`](Self::draw) where that was left. So the display catches up as long as
/// some calls are given 50 ms. That figure is for a PCF8574 at 100 kHz and a display that is not
/// shifted; each place of a shift adds a character's time.
#[derive(Debug)]
pub struct AsyncLcd<B, D> {
    driver: Driver<Deferring<B, D>>,
    pass: Pass,
}

impl<B, D> AsyncLcd<B, D> {
    pub(super) fn new(bus: B, delay: D, state: State) -> Self {
        let link = Deferring::new(bus, delay);
        Self {
            driver: Driver { state, link },
            pass: Pass::default(),
        }
    }

    /// See [`Lcd::geometry`].
    pub fn geometry(&self) -> Geometry {
        self.driver.state.geometry
    }

    /// See [`Lcd::position`].
    pub fn position(&self) -> Position {
        self.driver.state.position()
    }

    /// See [`Lcd::screen`].
    pub fn screen(&self) -> Screen {
        Screen::matching(&self.driver.state)
    }

    /// See [`Lcd::delay_mut`].
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.driver.link.delay
    }

    /// See [`Lcd::release`].
    pub fn release(self) -> (B, D) {
        (self.driver.link.bus, self.driver.link.delay)
    }
}

impl<B: AsyncBusWith<D>, D> AsyncLcd<B, D> {
    /// See [`Lcd::write_str`].
    pub async fn write_str(&mut self, text: &str) -> Result<(), Error<B::Error>> {
        self.driver.run(&mut Typing::new(text)).await
    }

    /// See [`Lcd::write_char`].
    pub async fn write_char(&mut self, character: char) -> Result<(), Error<B::Error>> {
        self.write_str(character.encode_utf8(&mut [0; 4])).await
    }

    /// What `write!(lcd, ...).await` calls.
    ///
    /// The arguments are formatted once, at the call, and the future does not hold them. They are
    /// not `Send`, so in a task that must be, give the future a name first:
    /// `let written = write!(lcd, "{n}"); written.await?`.
    pub fn write_fmt<'a>(
        &'a mut self,
        arguments: fmt::Arguments<'_>,
    ) -> impl Future<Output = Result<(), Error<B::Error>>> + use<'a, B, D> {
        self.driver.begin_call();
        let (mut page, formatted) = Page::new(&self.driver, arguments);
        async move {
            self.driver.run(&mut page).await?;
            formatted.map_err(|_| Error::Format)
        }
    }

    /// See [`Lcd::write_bytes`].
    pub async fn write_bytes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
        let mut job = Write::new(&mut self.driver.state, codes);
        self.driver.run(&mut job).await
    }

    /// See [`Lcd::write_slot`].
    pub async fn write_slot(&mut self, slot: Slot) -> Result<(), Error<B::Error>> {
        let code = self.driver.state.code_of(slot)?;
        self.write_bytes(&[code]).await
    }

    /// See [`Lcd::define_glyph`].
    pub async fn define_glyph(&mut self, slot: Slot, glyph: &Glyph) -> Result<(), Error<B::Error>> {
        let mut job = DefineGlyph::new(&self.driver.state, slot, glyph)?;
        self.driver.run(&mut job).await
    }

    /// See [`Lcd::clear`].
    pub async fn clear(&mut self) -> Result<(), Error<B::Error>> {
        self.driver.run(&mut Command::Clear.job()).await
    }

    /// See [`Lcd::home`].
    pub async fn home(&mut self) -> Result<(), Error<B::Error>> {
        self.driver.run(&mut Command::Home.job()).await
    }

    /// See [`Lcd::set_position`].
    pub async fn set_position(&mut self, position: Position) -> Result<(), Error<B::Error>> {
        self.driver.state.set_position(position)?;
        self.driver.run(&mut Settle).await
    }

    /// See [`Lcd::move_cursor`].
    pub async fn move_cursor(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.driver.state.move_cursor(direction);
        self.driver.run(&mut Settle).await
    }

    /// See [`Lcd::shift_display`].
    pub async fn shift_display(&mut self, direction: Direction) -> Result<(), Error<B::Error>> {
        self.driver.run(&mut Command::Shift(direction).job()).await
    }

    /// See [`Lcd::set_entry_mode`].
    pub async fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), Error<B::Error>> {
        self.driver.state.set_entry_mode(mode);
        self.driver.run(&mut Settle).await
    }

    /// See [`Lcd::set_display`].
    pub async fn set_display(&mut self, display: Switch) -> Result<(), Error<B::Error>> {
        self.driver.state.set_display(display);
        self.driver.state.forget_controls();
        self.driver.run(&mut Settle).await
    }

    /// See [`Lcd::set_cursor_style`].
    pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<B::Error>> {
        self.driver.state.set_cursor_style(style);
        self.driver.state.forget_controls();
        self.driver.run(&mut Settle).await
    }

    /// See [`Lcd::set_backlight`].
    pub async fn set_backlight(&mut self, backlight: Switch) -> Result<(), Error<B::Error>> {
        let job = Adjust::backlight(&mut self.driver, backlight)?;
        self.driver.adjust(job).await
    }

    /// See [`Lcd::set_color`].
    pub async fn set_color(&mut self, color: Color) -> Result<(), Error<B::Error>> {
        let job = Adjust::color(&mut self.driver, color)?;
        self.driver.adjust(job).await
    }

    /// See [`Lcd::set_contrast`].
    pub async fn set_contrast(&mut self, contrast: Contrast) -> Result<(), Error<B::Error>> {
        let job = Adjust::contrast(&mut self.driver, contrast)?;
        self.driver.adjust(job).await
    }

    /// See [`Lcd::set_brightness`].
    pub async fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let job = Adjust::brightness(&mut self.driver, brightness)?;
        self.driver.adjust(job).await
    }

    /// See [`Lcd::raw_command`].
    pub async fn raw_command(&mut self, instruction: u8) -> Result<(), Error<B::Error>> {
        self.driver
            .run(&mut Command::RawInstruction(instruction).job())
            .await
    }

    /// See [`Lcd::raw_data`].
    pub async fn raw_data(&mut self, byte: u8) -> Result<(), Error<B::Error>> {
        self.driver.run(&mut Command::RawData(byte).job()).await
    }

    /// See [`Lcd::draw`].
    pub async fn draw(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        let mut job = Draw::new(&self.driver.state, screen, &mut self.pass)?;
        self.driver.run(&mut job).await
    }

    /// See [`Lcd::restore`].
    pub async fn restore(&mut self, screen: &mut Screen) -> Result<(), Error<B::Error>> {
        let mut job = Draw::new(&self.driver.state, screen, &mut self.pass)?;
        self.driver.state.plan_for_power_cut();
        self.driver.run(&mut job).await
    }

    /// See [`Lcd::heal`].
    pub async fn heal(&mut self, screen: &mut Screen) -> Result<Healing, Error<B::Error>> {
        let mut pass = Pass::default();
        let draw = Draw::new(&self.driver.state, screen, &mut pass)?;
        self.driver.begin_call();
        let mut step = Heal::new(&mut self.driver, draw);
        let outcome = step.outcome();
        self.driver.finish(&mut step).await.map(|()| outcome)
    }

    /// See [`Lcd::recover`].
    pub async fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.driver.state.plan_for_power_cut();
        self.driver.run(&mut Recover).await
    }

    /// See [`Lcd::reset`].
    pub async fn reset(&mut self) -> Result<(), Error<B::Error>> {
        self.plan_start(Mishap::PowerCut);
        self.driver.run(&mut Recover).await
    }

    pub(super) fn plan_start(&mut self, mishap: Mishap) {
        self.driver.plan_start(mishap);
    }
}
