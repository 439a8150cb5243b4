//! The flags that describe a display, wherever it is connected.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
use hd44780_wo::sim::{Module, Variant};
use hd44780_wo::{Builder, Color, Contrast, Lcd, Switch};

use super::backlight::Backlight;
use super::profile::Profile;
use super::rom::RomName;
use super::{Size, whole_number_in};
use crate::wiring::Native;
use crate::{Board, Screenshot, Wires};

pub(super) const NO_SWITCH: &str = "--backlight: this wiring has no switch for it";

#[allow(
    missing_docs,
    reason = "the flags that describe a display, wherever it is connected"
)]
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Display")]
pub struct LcdFlags {
    /// Columns x rows: 16x2, 20x4, 40x4, 16x1 (split), 16x1-linear, 20x1-split, ...
    #[arg(long, default_value = "16x2")]
    pub size: Size,

    /// The character ROM [default: a00, or the controller's own]
    #[arg(long, ignore_case = true)]
    pub rom: Option<RomName>,

    /// on, off, or for an RGB backlight a colour: red, ff8000, 255,128,0 [default: on]
    #[arg(long, value_name = "LIGHT")]
    backlight: Option<Backlight>,

    /// The contrast of an ST7032, or the brightness of a US2066, from 0 to 100
    #[arg(long, value_name = "PERCENT", value_parser = whole_number_in(0..=100_u8, "%"))]
    contrast: Option<u8>,

    /// The timing profile
    #[arg(
        long,
        value_name = "PROFILE",
        default_value = "safe",
        ignore_case = true
    )]
    pub timing: Profile,

    /// Add this many nanoseconds to each step of a transfer, for a long cable
    #[arg(long, value_name = "NS", default_value_t = 0, value_parser = whole_number_in(0..=65_000_u16, "ns"))]
    cable_margin: u16,

    /// Simulate the chip that this timing profile is meant for
    ///
    /// Otherwise the simulated chip is the slowest legal one of the make that --timing names. It
    /// cannot keep up with --timing nominal, and the run fails.
    #[arg(
        long,
        value_name = "PROFILE",
        ignore_case = true,
        hide_possible_values = true
    )]
    sim_lcd: Option<Profile>,

    /// Save an SVG of the modelled display at the end
    #[arg(long, value_name = "FILE")]
    pub screenshot: Option<PathBuf>,

    /// The wiring's controller, if it has I²C of its own.
    #[arg(skip)]
    controller: Option<Native>,
}

impl LcdFlags {
    /// The flags for a display on `wires`. Fails if one asks for what is not there.
    pub(crate) fn suited_to(&self, wires: &Wires) -> Result<Self> {
        match self.backlight.unwrap_or(Backlight::On) {
            Backlight::On => {}
            Backlight::Off => ensure!(wires.has_backlight(), NO_SWITCH),
            Backlight::Color(_) => ensure!(
                wires.has_color(),
                "--backlight: this wiring has no RGB backlight, as grove and adafruit-shield on \
                 I²C have; give {}",
                if wires.has_backlight() {
                    "on or off"
                } else {
                    "on"
                }
            ),
        }
        let controller = wires.native();
        let is_us2066 = matches!(controller, Some(Native::Us2066(_)));
        ensure!(
            self.contrast.is_none()
                || matches!(controller, Some(Native::St7032(_) | Native::Us2066(_))),
            "--contrast: only the wirings st7032 and us2066 can set it; \
             on other modules, turn the potentiometer"
        );
        ensure!(
            !is_us2066 || self.rom.is_none_or(RomName::is_of_us2066),
            "--rom: a US2066 has us2066a, us2066b and us2066c"
        );
        // It has outputs for 20 columns, so its one row is never split.
        let size = match self.size.panel.rows() {
            1 if is_us2066 => format!("{}x1-linear", self.size.panel.columns()).parse()?,
            _ => self.size,
        };
        Ok(Self {
            size,
            controller,
            ..self.clone()
        })
    }

    fn rom(&self) -> RomName {
        self.rom.unwrap_or(RomName::usual(self.controller))
    }

    /// Whether the backlight is to be lit.
    pub fn backlight(&self) -> Switch {
        self.chosen_backlight().unwrap_or(Switch::On)
    }

    /// The same, if the user has said so.
    pub fn chosen_backlight(&self) -> Option<Switch> {
        self.backlight.map(|backlight| match backlight {
            Backlight::Off | Backlight::Color([0, 0, 0]) => Switch::Off,
            _ => Switch::On,
        })
    }

    /// Whether the display on `wires` is an OLED or a VFD.
    pub(crate) fn is_self_lit(&self, wires: &Wires) -> bool {
        matches!(wires.native(), Some(Native::Us2066(_)))
            || matches!(
                self.timing,
                Profile::Noritake | Profile::Pt6314 | Profile::Ws0010
            )
    }

    /// The colour of the backlight while it is lit.
    pub(crate) fn color(&self) -> Color {
        match self.backlight {
            Some(Backlight::Color([red, green, blue])) if self.backlight() == Switch::On => {
                Color::new(red, green, blue)
            }
            _ => Color::WHITE,
        }
    }

    pub(crate) fn contrast(&self) -> Option<Contrast> {
        self.contrast.map(Contrast::from_percent)
    }

    /// A builder that knows the size, the ROM, the timing and the backlight.
    pub fn builder<B, D>(&self, bus: B, delay: D) -> Builder<B, D> {
        let builder = Lcd::builder(bus, delay)
            .geometry(self.size.geometry)
            .rom(self.rom().terms().0)
            .backlight(self.backlight());
        // Left to itself, the builder takes the safe timing of the bus's own controller.
        if (self.timing, self.cable_margin) == (Profile::Safe, 0) {
            return builder;
        }
        let margin = Duration::from_nanos(self.cable_margin.into());
        builder.timing(self.timing.timing().with_margin(margin))
    }

    /// The file for [`crate::Session::set_screenshot`], if it can be written.
    pub fn screenshot(&self) -> Result<Option<Screenshot>> {
        self.screenshot
            .as_deref()
            .map(Screenshot::check)
            .transpose()
    }

    /// The model to plug into `board`. Beside a real display, it is the chip that `--timing` suits.
    pub fn module(&self, board: &Board) -> Module {
        let chip = match (board.is_simulated(), self.sim_lcd, self.timing) {
            (true, Some(chosen), _) => chosen,
            (true, None, Profile::Nominal) => Profile::Safe,
            (.., timing) => timing,
        };
        let module = chip.module(self.size.panel);
        let module = match self.controller {
            None => module,
            Some(Native::Aip31068(_)) => module.with_variant(Variant::Aip31068),
            Some(Native::St7032(_)) => module.with_variant(Variant::St7032),
            Some(Native::Us2066(_)) => module.with_variant(Variant::Us2066),
        };
        module.with_mask(self.rom().terms().1)
    }
}
