//! Describing a display, and starting it.

use embedded_hal::delay::DelayNs;

use crate::controller::initialise;
use crate::geometry::Memory;
use crate::protocol::State;
use crate::text::Charset;
use crate::transfer::direct::DirectScript;
use crate::transfer::doubt::can_occur;
use crate::transfer::script::{Board, Mishap, Setup};
use crate::transfer::traits::{Bus, DisplayConfig, Wired};
use crate::{Error, Font, Geometry, Lcd, NbLcd, Rom, Switch, Timing};

/// Describes a display; from [`Lcd::builder`]. The default is the usual 16x2 module.
///
/// If a start fails, the bus is dropped. For a display that may not be there yet, use
/// [`init_lazy`](Self::init_lazy).
#[derive(Debug)]
#[must_use]
pub struct Builder<B, D> {
    bus: B,
    delay: D,
    geometry: Geometry,
    charset: Charset,
    rom: RomChoice,
    font: Font,
    /// `None` leaves it to the bus.
    timing: Option<Timing>,
    backlight: Switch,
}

#[derive(Debug, Clone, Copy)]
enum RomChoice {
    LeftToTheBus,
    Named(Rom),
    Table,
}

impl<B, D> Lcd<B, D> {
    /// Starts to describe a display on `bus`.
    pub fn builder(bus: B, delay: D) -> Builder<B, D> {
        Builder {
            bus,
            delay,
            geometry: Geometry::default(),
            charset: Charset::of(Rom::A00),
            rom: RomChoice::LeftToTheBus,
            font: Font::default(),
            timing: None,
            backlight: Switch::On,
        }
    }
}

impl<B, D> Builder<B, D> {
    /// The columns and rows. The default is [`Geometry::C16_R2`].
    pub fn geometry(self, geometry: Geometry) -> Self {
        Self { geometry, ..self }
    }

    /// The character ROM. The default is [`Rom::A00`], or the ST7032's, or the US2066's first.
    ///
    /// A US2066 is switched to the one of its three that is named.
    #[inline(always)] // so that only this ROM is linked
    pub fn rom(self, rom: Rom) -> Self {
        let charset = self.charset.with_rom(rom);
        let rom = RomChoice::Named(rom);
        Self {
            charset,
            rom,
            ..self
        }
    }

    /// A character ROM that [`Rom`] does not have, from [`rom_table!`](crate::rom_table).
    pub fn rom_table(self, table: crate::RomTable) -> Self {
        let charset = self.charset.with_table(table);
        let rom = RomChoice::Table;
        Self {
            charset,
            rom,
            ..self
        }
    }

    /// Has the display itself write Greek and Cyrillic in Latin letters, where the ROM lacks them.
    ///
    /// `Привет` becomes `Privet`. A lone Greek letter that the ROM has stays, as in `10 kΩ`. This is
    /// not for a [`Screen`](crate::Screen), which is given [`alphabets`](crate::alphabets) instead.
    pub fn transliterate(self) -> Self {
        let charset = self.charset.transliterating();
        Self { charset, ..self }
    }

    /// The size of a cell. The default is [`Font::Dots5x8`].
    pub fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// The waits and the make of controller. The default is [`Timing::SAFE`], or an ST7032's own.
    pub fn timing(self, timing: Timing) -> Self {
        let timing = Some(timing);
        Self { timing, ..self }
    }

    /// How the backlight starts, if the bus has one. The default is lit.
    pub fn backlight(self, backlight: Switch) -> Self {
        Self { backlight, ..self }
    }

    /// Tells the bus of the display, and refuses settings that contradict it or each other.
    #[inline(always)] // they are mostly constants, and then nothing is left of this
    fn prepare_state<E>(&mut self) -> Result<State, Error<E>>
    where
        B: Wired,
    {
        let (rom, charset) = match self.rom {
            RomChoice::LeftToTheBus => (B::ROM, self.charset.with_rom(B::ROM)),
            RomChoice::Named(rom) => (rom, self.charset),
            RomChoice::Table => (B::ROM, self.charset),
        };
        let mut display = DisplayConfig {
            rom,
            geometry: self.geometry,
            font: self.font,
            backlight: self.backlight,
            timing: self.timing.unwrap_or(B::TIMING),
        };
        self.bus.prepare(&mut display)?;
        let DisplayConfig {
            geometry,
            font,
            timing,
            ..
        } = display;
        if geometry.has_two_controllers() && !self.bus.wiring().second_enable {
            Err(Error::NoSecondEnable)
        } else if font == Font::Dots5x10 && geometry.memory() != Memory::OneLine {
            Err(Error::FontNeedsOneLine)
        } else if !timing.is_within_limits() {
            Err(Error::TimeTooLong)
        } else {
            Ok(State::new(geometry, charset, font, timing, self.backlight))
        }
    }
}

impl<B: Bus, D: DelayNs> Builder<B, D> {
    /// Initialises the display from whatever state it is in: blank, and with no cursor.
    ///
    /// With the default timing this takes about 58 ms.
    ///
    /// # Errors
    ///
    /// Settings that cannot work, such as [`Error::NoSecondEnable`], before any pin moves. Then
    /// [`Error::NoAnswer`] or [`Error::Bus`].
    #[inline(always)] // the settings are mostly constants, so the start-up of one make is left
    pub fn init(mut self) -> Result<Lcd<B, D>, Error<B::Error>> {
        let mut state = self.prepare_state()?;
        state.note_initialised();
        // The driver that is returned is made afterwards, in its place, so that it is not copied.
        if can_occur::<B::Error>() {
            // Such a bus links the recovery in any case.
            let (bus, delay) = self.bus.lend(|bus| {
                let mut lcd = Lcd::new(bus, self.delay, state.clone());
                lcd.reset().map(|()| lcd.release())
            })?;
            return Ok(Lcd::new(bus, delay, state));
        }
        self.initialise(&state)?;
        Ok(Lcd::new(self.bus, self.delay, state))
    }

    /// As [`init`](Self::init), but the first call that finds the display starts it.
    ///
    /// Until then each call fails, mostly with [`Error::NoAnswer`]. So a program that goes on
    /// calling [`Lcd::draw`] shows its screen once a display is plugged in. Pins cannot tell whether
    /// one is there; on those it takes [`Lcd::heal`].
    ///
    /// # Errors
    ///
    /// Only settings that cannot work.
    pub fn init_lazy(mut self) -> Result<Lcd<B, D>, Error<B::Error>> {
        if !can_occur::<B::Error>() {
            return self.init();
        }
        let state = self.prepare_state()?;
        let mut lcd = Lcd::new(self.bus, self.delay, state);
        lcd.plan_start(Mishap::Error);
        Ok(lcd)
    }

    /// Makes the lines idle and sends no instruction, for [`Lcd::raw_command`] on a display as it is.
    ///
    /// Call [`Lcd::reset`] to initialise it, or [`Lcd::recover`] to keep its text.
    ///
    /// # Errors
    ///
    /// As [`init`](Self::init).
    pub fn attach(mut self) -> Result<Lcd<B, D>, Error<B::Error>> {
        let state = self.prepare_state()?;
        let (board, setup) = (self.bus.board(), self.setup(&state));
        let mut script = self.script(state.geometry, &state.timing);
        board.take_over(setup, &mut script);
        board.wake(setup, &mut script);
        script.finish()?;
        Ok(Lcd::new(self.bus, self.delay, state))
    }

    /// As [`init`](Self::init), but the initialisation happens as the display is polled.
    ///
    /// One that fails is begun again, as after [`init_lazy`](Self::init_lazy).
    ///
    /// # Errors
    ///
    /// As [`init`](Self::init), except that no pin moves yet.
    pub fn init_nb(mut self) -> Result<NbLcd<B, D>, Error<B::Error>> {
        let state = self.prepare_state()?;
        Ok(NbLcd::new(self.bus, self.delay, state))
    }

    #[inline(always)] // see `init`
    fn initialise(&mut self, state: &State) -> Result<(), Error<B::Error>> {
        let (timing, setup) = (state.timing, self.setup(state));
        let (board, controller) = (self.bus.board(), self.bus.controller(timing.make));
        let mut script = self.script(state.geometry, &timing);
        initialise(board, controller, setup, &mut script);
        script.finish()
    }

    fn script<'a>(
        &'a mut self,
        geometry: Geometry,
        timing: &'a Timing,
    ) -> DirectScript<'a, B, D, Timing> {
        let to = B::controllers(&geometry);
        DirectScript::new(&mut self.bus, &mut self.delay, timing, to)
    }

    #[inline(always)] // see `init`
    fn setup(&self, state: &State) -> Setup {
        Setup {
            mishap: Mishap::PowerCut,
            is_start: true,
            ..state.setup(self.bus.wiring())
        }
    }
}

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBusWith<D>, D> Builder<B, D> {
    /// As [`init`](Self::init), on an async delay and an async I²C or SPI bus.
    ///
    /// # Errors
    ///
    /// As [`init`](Self::init).
    pub fn init_async(
        mut self,
    ) -> impl Future<Output = Result<crate::AsyncLcd<B, D>, Error<B::Error>>> {
        // An `async fn` would hold the builder as well as the driver.
        let state = self.prepare_state();
        let mut outcome = state.map(|state| crate::AsyncLcd::new(self.bus, self.delay, state));
        async move {
            if let Ok(lcd) = &mut outcome {
                lcd.reset().await?;
            }
            outcome
        }
    }

    /// As [`init_lazy`](Self::init_lazy), on an async delay and an async I²C or SPI bus.
    ///
    /// # Errors
    ///
    /// Only settings that cannot work.
    pub fn init_lazy_async(mut self) -> Result<crate::AsyncLcd<B, D>, Error<B::Error>> {
        let state = self.prepare_state()?;
        let mut lcd = crate::AsyncLcd::new(self.bus, self.delay, state);
        lcd.plan_start(Mishap::Error);
        Ok(lcd)
    }
}
