//! What stands in for Linux's devices on other systems, where only the simulator runs.

use std::path::Path;

use anyhow::{Result, bail};
use embedded_hal::digital::PinState;

use crate::board::Answer;
use crate::wiring::GpioLine;

/// A device that cannot be opened.
#[derive(Debug)]
pub enum Absent {}

pub use {Absent as GpioChip, Absent as GpioLines, Absent as I2cAdapter, Absent as InputDevice};

pub(super) fn subsystem(_: &Path) -> Option<String> {
    None
}

impl Absent {
    /// Fails.
    pub fn open(path: &Path) -> Result<Self> {
        bail!("cannot open {}: a device needs Linux", path.display())
    }

    /// Cannot be called.
    pub fn inputs(&self, _: &[GpioLine]) -> Result<Self> {
        match *self {}
    }

    /// Cannot be called.
    pub fn levels(&self) -> Result<Vec<PinState>> {
        match *self {}
    }

    /// Cannot be called.
    pub fn read(&mut self) -> Result<super::InputEvent> {
        match *self {}
    }

    pub(super) fn describe(&self) -> String {
        match *self {}
    }

    pub(super) fn outputs(&self, _: &[GpioLine], _: &[PinState]) -> Result<Self> {
        match *self {}
    }

    pub(super) fn set(&self, _: &[PinState]) -> Result<()> {
        match *self {}
    }

    pub(super) fn khz(&self) -> Option<u32> {
        match *self {}
    }

    pub(super) fn reserve(&mut self, _: u8) -> Result<()> {
        match *self {}
    }

    pub(super) fn write(&mut self, _: u8, _: &[u8]) -> Result<Option<Answer>> {
        match *self {}
    }

    pub(super) fn read_pair(&mut self, _: u8, _: u8) -> Result<Option<[u8; 2]>> {
        match *self {}
    }

    pub(super) fn write_short(&mut self, _: u8, _: &[u8]) -> Result<Answer> {
        match *self {}
    }
}
