//! A display on GPIO lines.

use std::path::Path;

use anyhow::Result;
use embedded_hal::digital::PinState;
use hd44780_wo::Switch;
use hd44780_wo::bus::{Lines, WordBus, WriteLines};

use super::signal::{Signal, word_bus};
use super::system::{GpioChip, GpioLines};
use crate::Board;
use crate::wiring::{GpioLine, Wiring};

/// Sets the real lines, if there are any, and those of the modelled board.
pub(super) struct GpioWriter {
    real: Option<GpioLines>,
    board: Board,
    lines: Vec<GpioLine>,
    signals: Vec<Signal>,
}

/// Claims the lines on the chip at `path`, or on the simulator. They are idle from the start.
pub(super) fn open(
    path: Option<&Path>,
    wiring: &Wiring<GpioLine>,
    backlight: Switch,
    board: &Board,
) -> Result<WordBus<GpioWriter>> {
    let (lines, signals): (Vec<_>, Vec<_>) = Signal::all(wiring).into_iter().unzip();
    let idle: Vec<_> = signals
        .iter()
        .map(|signal| signal.idle(backlight))
        .collect();
    let real = path.map(|path| GpioChip::open(path)?.outputs(&lines, &idle));
    let writer = GpioWriter {
        real: real.transpose()?,
        board: board.clone(),
        lines,
        signals,
    };
    writer.tell_board(idle);
    Ok(word_bus(wiring, writer))
}

impl GpioWriter {
    fn tell_board(&self, levels: Vec<PinState>) {
        self.board.set_gpio(self.lines.iter().copied().zip(levels));
    }
}

impl WriteLines for GpioWriter {
    type Error = anyhow::Error;

    fn write_lines(&mut self, lines: Lines) -> Result<()> {
        let levels: Vec<_> = self
            .signals
            .iter()
            .map(|signal| signal.level(lines))
            .collect();
        if let Some(real) = &self.real {
            real.set(&levels)?;
        }
        self.tell_board(levels);
        Ok(())
    }
}
