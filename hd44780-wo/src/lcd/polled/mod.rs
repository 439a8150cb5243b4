//! The polled driver.

mod accepted;
mod link;
mod wait;

use core::time::Duration;

use embedded_hal::delay::DelayNs;

use accepted::Accepted;
use link::{Polled, Polling};
use wait::Wait;

use crate::protocol::{Adjust, Command, DefineGlyph, Driver, Recover, State, Typing, Write};
use crate::screen::{Draw, Pass};
use crate::transfer::script::Mishap;
use crate::transfer::traits::Bus;
use crate::{Brightness, Color, Contrast, CursorStyle, Direction, EntryMode, Error, Geometry};
#[cfg(doc)]
use crate::{Builder, Lcd};
use crate::{Glyph, Position, Screen, Slot, Switch};

/// [`Lcd`] for a main loop that must not stall; from [`Builder::init_nb`].
///
/// A call sends at most one byte to each controller, or one row on a bus that streams. Its delay
/// only times the E pulses. Every longer wait goes by `now`, the time on any clock of
/// yours. The clock may be coarse, and may wrap.
///
/// It works like a serial port. A call gives `WouldBlock` while earlier work
/// goes on, and `Ok` once it is *accepted*. Later calls, or
/// [`poll`](Self::poll), carry it out, and report its error if it has one.
///
/// ```
/// # use hd44780_wo::{Lcd, sim::{Bench, Module, Panel}};
/// # let bench = Bench::new(Module::new(Panel::new(16, 2)));
/// # let (bus, delay) = (bench.four_bit(), bench.delay());
/// # let now = || { bench.advance(core::time::Duration::from_micros(10)); bench.now() };
/// let mut lcd = Lcd::builder(bus, delay).init_nb()?;
/// let mut screen = lcd.screen();
/// screen.write_str("Hello");
/// while lcd.draw(&mut screen, now()) == Err(nb::Error::WouldBlock) {
///     // Other work goes here, and may change the screen.
/// }
/// # assert_eq!(bench.module().rows()[0].trim_end(), "Hello");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct NbLcd<B, D> {
    driver: Driver<Polling<B, D>>,
    accepted: Option<Accepted>,
    pass: Pass,
    is_heal_due: bool,
    /// Whether a draw has been kept waiting, and so comes before the next heal.
    is_draw_due: bool,
    /// Whether a raw instruction may have changed what the driver thinks it knows.
    has_sent_raw: bool,
}

impl<B: Bus, D: DelayNs> NbLcd<B, D> {
    pub(super) fn new(bus: B, delay: D, state: State) -> Self {
        let wait = Wait::Over;
        let link = Polling { bus, delay, wait };
        let mut driver = Driver { state, link };
        driver.plan_start(Mishap::PowerCut);
        Self {
            driver,
            accepted: None,
            pass: Pass::default(),
            is_heal_due: false,
            is_draw_due: false,
            has_sent_raw: false,
        }
    }

    /// Carries on with the accepted work. `Ok` says that it is done and the controller is ready.
    pub fn poll(&mut self, now: Duration) -> Polled<B> {
        let is_busy = self.driver.state.is_recovering() || self.accepted.is_some();
        if self.is_heal_due && !is_busy && !self.is_draw_due && !self.pass.is_redraw {
            self.is_heal_due = false;
            self.driver.state.plan_for_power_cut();
        }
        let progress = (self.driver.drive(&mut Recover, now))
            .and_then(|()| self.driver.drive(&mut self.accepted, now));
        if let Err(nb::Error::Other(_)) = progress {
            self.accepted = None;
        }
        progress
    }

    /// See [`Lcd::draw`]. This one gives `Ok` only when the display shows `screen`.
    ///
    /// The screen may change between calls. Each pass over it runs to its end,
    /// so a cell that never rests does not hold up the others.
    pub fn draw(&mut self, screen: &mut Screen, now: Duration) -> Polled<B> {
        let earlier_work = self.poll(now);
        self.is_draw_due =
            earlier_work.is_err() && (self.is_draw_due || self.driver.state.is_recovering());
        earlier_work?;
        if self.pass == Pass::default() {
            self.driver.link.bus.begin_call();
        }
        let mut draw = Draw::new(&self.driver.state, screen, &mut self.pass)?;
        self.driver.drive(&mut draw, now)
    }

    /// See [`Lcd::write_char`].
    pub fn write_char(&mut self, character: char, now: Duration) -> Polled<B> {
        let mut text = heapless::String::new();
        // It fits: a character has at most four bytes.
        let _ = text.push(character);
        self.accept(now, |_| Ok(Accepted::Typing(Typing::new(text))))
    }

    /// Writes one character code; see [`Lcd::write_bytes`].
    pub fn write_byte(&mut self, code: u8, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| {
            Ok(Accepted::Byte(Write::new(&mut lcd.state, [code])))
        })
    }

    /// See [`Lcd::write_slot`].
    pub fn write_slot(&mut self, slot: Slot, now: Duration) -> Polled<B> {
        self.write_byte(self.driver.state.code_of(slot)?, now)
    }

    /// See [`Lcd::define_glyph`].
    pub fn define_glyph(&mut self, slot: Slot, glyph: &Glyph, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| {
            DefineGlyph::new(&lcd.state, slot, glyph).map(Accepted::Glyph)
        })
    }

    /// See [`Lcd::clear`].
    pub fn clear(&mut self, now: Duration) -> Polled<B> {
        self.command(Command::Clear, now)
    }

    /// See [`Lcd::home`].
    pub fn home(&mut self, now: Duration) -> Polled<B> {
        self.command(Command::Home, now)
    }

    /// See [`Lcd::set_position`].
    pub fn set_position(&mut self, position: Position, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| {
            lcd.state.set_position(position)?;
            Ok(Accepted::Settle)
        })
    }

    /// See [`Lcd::move_cursor`].
    pub fn move_cursor(&mut self, direction: Direction, now: Duration) -> Polled<B> {
        self.change(now, |state| state.move_cursor(direction))
    }

    /// See [`Lcd::shift_display`].
    pub fn shift_display(&mut self, direction: Direction, now: Duration) -> Polled<B> {
        self.command(Command::Shift(direction), now)
    }

    /// See [`Lcd::set_entry_mode`].
    pub fn set_entry_mode(&mut self, mode: EntryMode, now: Duration) -> Polled<B> {
        self.change(now, |state| state.set_entry_mode(mode))
    }

    /// See [`Lcd::set_display`].
    pub fn set_display(&mut self, display: Switch, now: Duration) -> Polled<B> {
        self.change_controls(now, |state| state.set_display(display))
    }

    /// See [`Lcd::set_cursor_style`].
    pub fn set_cursor_style(&mut self, style: CursorStyle, now: Duration) -> Polled<B> {
        self.change_controls(now, |state| state.set_cursor_style(style))
    }

    /// See [`Lcd::set_backlight`].
    pub fn set_backlight(&mut self, backlight: Switch, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| {
            Adjust::backlight(lcd, backlight).map(Accepted::Adjust)
        })
    }

    /// See [`Lcd::set_color`].
    pub fn set_color(&mut self, color: Color, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| Adjust::color(lcd, color).map(Accepted::Adjust))
    }

    /// See [`Lcd::set_contrast`].
    pub fn set_contrast(&mut self, contrast: Contrast, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| {
            Adjust::contrast(lcd, contrast).map(Accepted::Adjust)
        })
    }

    /// See [`Lcd::set_brightness`].
    pub fn set_brightness(&mut self, brightness: Brightness, now: Duration) -> Polled<B> {
        self.accept(now, |lcd| {
            Adjust::brightness(lcd, brightness).map(Accepted::Adjust)
        })
    }

    /// See [`Lcd::raw_command`].
    pub fn raw_command(&mut self, instruction: u8, now: Duration) -> Polled<B> {
        self.has_sent_raw = true;
        self.command(Command::RawInstruction(instruction), now)
    }

    /// See [`Lcd::raw_data`].
    pub fn raw_data(&mut self, byte: u8, now: Duration) -> Polled<B> {
        self.command(Command::RawData(byte), now)
    }

    /// See [`Lcd::recover`]. The next [`draw`](Self::draw) completes a [`Lcd::restore`].
    pub fn recover(&mut self, now: Duration) -> Polled<B> {
        self.poll(now)?;
        self.driver.state.plan_for_power_cut();
        Ok(())
    }

    /// Has the calls to come do a [`recover`](Self::recover), and the next [`draw`](Self::draw) send
    /// everything. Call it once or a few times a second.
    ///
    /// It is always accepted. It waits its turn behind a redraw that is under way, so however often
    /// it is called, it does not keep the display from catching up.
    pub fn heal(&mut self, _now: Duration) -> Polled<B> {
        self.is_heal_due = true;
        Ok(())
    }

    /// See [`Lcd::reset`].
    pub fn reset(&mut self, now: Duration) -> Polled<B> {
        self.poll(now)?;
        self.driver.plan_start(Mishap::PowerCut);
        Ok(())
    }

    /// See [`Lcd::geometry`].
    pub fn geometry(&self) -> Geometry {
        self.driver.state.geometry
    }

    /// See [`Lcd::position`]. Accepted text counts once it has been sent.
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

    /// See [`Lcd::release`]. Accepted work that is not done is dropped.
    pub fn release(self) -> (B, D) {
        (self.driver.link.bus, self.driver.link.delay)
    }

    fn command(&mut self, command: Command, now: Duration) -> Polled<B> {
        self.accept(now, |_| Ok(Accepted::Command(command.job())))
    }

    fn change(&mut self, now: Duration, change: impl FnOnce(&mut State)) -> Polled<B> {
        self.accept(now, |lcd| {
            change(&mut lcd.state);
            Ok(Accepted::Settle)
        })
    }

    /// A loop may set these on each pass, and must not be kept waiting by its own calls.
    fn change_controls(&mut self, now: Duration, change: impl FnOnce(&mut State)) -> Polled<B> {
        let has_sent_raw = self.has_sent_raw;
        self.change(now, |state| {
            change(state);
            if has_sent_raw {
                state.forget_controls();
            }
        })
    }

    fn accept(
        &mut self,
        now: Duration,
        plan: impl FnOnce(&mut Driver<Polling<B, D>>) -> Result<Accepted, Error<B::Error>>,
    ) -> Polled<B> {
        self.poll(now)?;
        let job = plan(&mut self.driver)?;
        if matches!(job, Accepted::Typing(_) | Accepted::Byte(_)) {
            // A draw that was left off would have to begin again, so no heal need wait for it.
            (self.pass, self.is_draw_due) = (Pass::default(), false);
        }
        self.accepted = Some(job);
        self.driver.link.bus.begin_call();
        Ok(())
    }
}
