//! The back end on `/dev/parportN`.

use std::fs::File;
use std::io;
use std::path::Path;

use super::check::{Unclaimed, open_device};
use super::ioctl::{self, PPDATADIR, PPRCONTROL, PPRDATA, PPRSTATUS, PPWCONTROL, PPWDATA};
use super::{Delay, OpenError, Owner};
use crate::Registers;
use crate::registers::REVERSE;

/// A claimed ppdev device. Dropping it ends the claim and moves no pin.
#[derive(Debug)]
pub struct Ppdev {
    // Declared first, so that the claim ends before the lock does.
    device: File,
    _lock: File,
    can_tristate: bool,
    /// ppdev has a request of its own for this control bit, and cannot read it back.
    reversed: bool,
}

impl Ppdev {
    /// Claims the port: exclusively if it can, or else beside an idle driver such as `lp`.
    ///
    /// A busy port is an error at once, and its owner is not disturbed. The shared claim is made by
    /// a short-lived child process, which gives up after 10 ms if it meets an owner that could not be
    /// seen beforehand.
    ///
    /// **The claim moves pins:** Linux sets 1, 14 and 16 high and 17 low.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, OpenError> {
        let path = path.as_ref();
        let Unclaimed {
            lock,
            number,
            can_tristate,
        } = Unclaimed::open(path)?;
        match claim(path)? {
            Some(device) => Ok(Self {
                device,
                _lock: lock,
                can_tristate,
                reversed: false,
            }),
            None => {
                drop(lock);
                let owner = Owner::claiming(number).or_else(|| Owner::with_open(path));
                Err(OpenError::busy(path.display(), owner))
            }
        }
    }
}

fn claim(path: &Path) -> Result<Option<File>, OpenError> {
    let failed = |error| OpenError::other(path.display(), error);
    let device = open_device(path)?;
    match ioctl::claim_exclusively(&device) {
        Ok(()) => Ok(Some(device)),
        Err(error) if error.raw_os_error() == Some(libc::ENXIO) => {
            // A descriptor that has asked to be exclusive cannot take that back.
            let device = open_device(path)?;
            Ok(ioctl::claim_shared(&device)
                .map_err(failed)?
                .then_some(device))
        }
        Err(error) => Err(failed(error)),
    }
}

impl Registers for Ppdev {
    type Error = io::Error;
    type Delay = Delay;

    fn read_data(&mut self) -> io::Result<u8> {
        PPRDATA.send(&self.device, 0)
    }

    fn write_data(&mut self, value: u8) -> io::Result<()> {
        PPWDATA.send(&self.device, value).map(drop)
    }

    fn read_status(&mut self) -> io::Result<u8> {
        PPRSTATUS.send(&self.device, 0)
    }

    fn read_control(&mut self) -> io::Result<u8> {
        let pins = PPRCONTROL.send(&self.device, 0)? & !REVERSE;
        Ok(if self.reversed { pins | REVERSE } else { pins })
    }

    fn write_control(&mut self, value: u8) -> io::Result<()> {
        let reversed = value & REVERSE != 0;
        if reversed != self.reversed {
            PPDATADIR.send(&self.device, reversed.into())?;
            self.reversed = reversed;
        }
        PPWCONTROL.send(&self.device, value & !REVERSE).map(drop)
    }

    fn can_tristate(&mut self) -> io::Result<bool> {
        Ok(self.can_tristate)
    }

    fn delay(&self) -> Delay {
        Delay
    }
}
