//! A whole display module: its connector, its controllers and its glass.

use alloc::string::String;
use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::digital::PinState;

use super::chip::Chip;
use super::interface::{Interface, Levels};
use super::panel::Panel;
use super::rom::Mask;
use super::variant::{Oscillator, Variant};
use super::violation::{Log, Violation};
use crate::{CursorStyle, Position};

/// The levels at a module's connector. Start from [`Inputs::LOW`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inputs {
    /// RS.
    pub rs: PinState,
    /// R/W.
    pub read_write: PinState,
    /// E.
    pub enable: PinState,
    /// E2, on a module with two controllers.
    pub second_enable: PinState,
    /// DB7 (the top bit) to DB0. A 4-bit bus drives the upper half.
    pub data: u8,
}

impl Inputs {
    /// Every pin low.
    pub const LOW: Self = Self {
        rs: PinState::Low,
        read_write: PinState::Low,
        enable: PinState::Low,
        second_enable: PinState::Low,
        data: 0,
    };
}

/// What one place on the glass shows.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// Nothing: the display is off or unpowered, or the line is not driven.
    Dark,
    /// The ROM's pattern for this code; see [`Mask::character`].
    Rom(u8),
    /// A glyph from CGRAM: 8 or 11 rows from the top, the leftmost dot in bit 4.
    Custom(Vec<u8>),
}

/// A cursor on show.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cursor {
    /// Its place on the glass.
    pub position: Position,
    /// Its look.
    pub style: CursorStyle,
}

/// A disturbance that the host does not get to know of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Glitch {
    /// A spike on E latches whatever is on the lines.
    ExtraPulse,
    /// The next pulse, on E or E2, goes unseen.
    LostPulse,
    /// The next pulse, on E or E2, sees RS inverted.
    FlippedSelect,
    /// The supply drops out and comes straight back.
    PowerCycle,
}

/// A display module that sees only pin levels and time.
#[derive(Debug, Clone)]
pub struct Module {
    panel: Panel,
    mask: Mask,
    variant: Variant,
    oscillator: Oscillator,
    /// Empty while the power is off.
    controllers: Vec<Interface>,
    pins: Option<Inputs>,
    next_pulse: Option<Glitch>,
    log: Log,
}

impl Module {
    /// The slowest legal module, a KS0066U at 190 kHz with ROM A00, powered at time zero.
    pub fn new(panel: Panel) -> Self {
        let module = Self {
            panel,
            mask: Mask::A00,
            variant: Variant::Ks0066,
            oscillator: Oscillator::SLOWEST,
            controllers: Vec::new(),
            pins: None,
            next_pulse: None,
            log: Log::default(),
        };
        module.refitted()
    }

    /// The module with another make of controller, powered afresh at time zero.
    #[must_use]
    pub fn with_variant(self, variant: Variant) -> Self {
        Self { variant, ..self }.refitted()
    }

    /// The module with another oscillator, powered afresh at time zero.
    #[must_use]
    pub fn with_oscillator(self, oscillator: Oscillator) -> Self {
        Self { oscillator, ..self }.refitted()
    }

    /// The module with another character ROM.
    #[must_use]
    pub fn with_mask(self, mask: Mask) -> Self {
        Self { mask, ..self }
    }

    fn refitted(mut self) -> Self {
        self.inject(Duration::ZERO, Glitch::PowerCycle);
        self
    }

    /// Applies the levels that the connector has from `now` on.
    ///
    /// The first call gives the levels at rest and makes no edges.
    pub fn set_inputs(&mut self, now: Duration, pins: Inputs) {
        let enables = [pins.enable, pins.second_enable];
        let before = self.pins.replace(pins).unwrap_or(pins);
        let falls = |old, new| (old, new) == (PinState::High, PinState::Low);
        let glitch = self.next_pulse.take_if(|_| {
            falls(before.enable, pins.enable) || falls(before.second_enable, pins.second_enable)
        });
        for (controller, enable) in self.controllers.iter_mut().zip(enables) {
            let levels = Levels {
                rs: pins.rs == PinState::High,
                read: pins.read_write == PinState::High,
                enable: enable == PinState::High,
                data: pins.data,
                glitch,
            };
            controller.set_levels(now, levels, &mut self.log);
        }
    }

    /// Cuts the supply. Everything is forgotten and the glass goes dark.
    pub fn power_off(&mut self) {
        self.controllers.clear();
    }

    /// Connects the supply, unless it is on already.
    pub fn power_on(&mut self, now: Duration) {
        let controller = Interface::new(self.variant, self.oscillator, now);
        self.controllers.resize(self.panel.chips(), controller);
        if let Some(pins) = self.pins {
            self.set_inputs(now, pins);
        }
    }

    /// Disturbs the module. What the host sends afterwards may well break a rule.
    pub fn inject(&mut self, now: Duration, glitch: Glitch) {
        match glitch {
            Glitch::ExtraPulse => self.controllers.iter_mut().for_each(|each| each.spike(now)),
            Glitch::LostPulse | Glitch::FlippedSelect => self.next_pulse = Some(glitch),
            Glitch::PowerCycle => {
                self.power_off();
                self.power_on(now);
            }
        }
    }

    /// The glass.
    pub fn panel(&self) -> Panel {
        self.panel
    }

    /// The character ROM.
    pub fn mask(&self) -> Mask {
        self.mask
    }

    /// The controllers: the one on E, then any on E2. None while the power is off.
    pub fn chips(&self) -> impl Iterator<Item = &Chip> {
        self.controllers.iter().map(|controller| &controller.chip)
    }

    /// What the glass shows at `position`.
    pub fn cell(&self, position: Position) -> Cell {
        let digit = self.panel.digit(position);
        let cell = digit.and_then(|digit| Some(self.chips().nth(digit.chip)?.cell(digit)));
        cell.unwrap_or(Cell::Dark)
    }

    /// What the glass shows, as text. A glyph from CGRAM is `▒`.
    pub fn rows(&self) -> Vec<String> {
        let character = |position| match self.cell(position) {
            Cell::Dark => ' ',
            Cell::Rom(code) => self.mask.character(code).unwrap_or(' '),
            Cell::Custom(_) => '▒',
        };
        (0..self.panel.rows())
            .map(|row| self.panel.positions(row).map(character).collect())
            .collect()
    }

    /// The cursors on show. Each controller has its own.
    pub fn cursors(&self) -> Vec<Cursor> {
        let cursor = |position| {
            let digit = self.panel.digit(position)?;
            let chip = self.chips().nth(digit.chip)?;
            let style = match (chip.underline, chip.blink) {
                (false, false) => return None,
                (true, false) => CursorStyle::Underline,
                (false, true) => CursorStyle::Blink,
                (true, true) => CursorStyle::UnderlineAndBlink,
            };
            chip.cursor_is_at(digit)
                .then_some(Cursor { position, style })
        };
        let positions = (0..self.panel.rows()).flat_map(|row| self.panel.positions(row));
        positions.filter_map(cursor).collect()
    }

    /// The rules broken so far, up to the first thousand.
    pub fn violations(&self) -> &[Violation] {
        &self.log.0
    }

    /// Forgets the rules broken so far, as after a [`Glitch`].
    pub fn clear_violations(&mut self) {
        self.log.0.clear();
    }
}
