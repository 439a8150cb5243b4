//! The back end that bypasses the kernel's driver.

use std::cell::RefCell;
use std::convert::Infallible;
use std::fs::{self, File};
use std::os::fd::AsRawFd;
use std::path::Path;
use std::vec::Vec;
use std::{format, io, mem, thread_local};

use super::OpenErrorKind::{IopermRefused, NoPort};
use super::{Delay, OpenError, Owner, check, ioctl, ioports};
use crate::Registers;
use crate::x86::PortIo;

const REGISTERS: u16 = 3;
/// Below it are the motherboard's own devices; above it the registers would not fit.
const BASES: std::ops::RangeInclusive<u16> = 0x100..=0xFFFD;
/// A file with one byte for each I/O address, which makes it the place to lock them.
const ADDRESS_SPACE: &str = "/dev/port";

thread_local! {
    /// The kernel grants access to each thread on its own.
    static GRANTED: RefCell<Vec<u16>> = const { RefCell::new(Vec::new()) };
}

/// A port reached by x86 I/O instructions, with no system call for an access.
///
/// It works on any thread: each asks the kernel for access when it first uses the port, and gets an
/// error if the process has given up its privileges by then.
#[derive(Debug)]
pub struct Ioperm {
    base: u16,
    port: PortIo,
    _locks: [Option<File>; 2],
}

impl Ioperm {
    /// Uses the port whose data register is at `base`. Needs root, and moves no pin.
    ///
    /// It refuses an address that the kernel has given to another kind of device, one at which
    /// nothing answers, and a port that is busy. It cannot tell a parallel port from a device that
    /// the kernel does not know, so do not guess addresses. Other users of this crate then find the
    /// port busy, but the kernel does not know that it is in use.
    pub fn open(base: u16) -> Result<Self, OpenError> {
        if !BASES.contains(&base) {
            return Err(no_port(base, "ports lie between 0x100 and 0xfffd"));
        }
        grant(base).map_err(|error| refused(base, error))?;
        let table = fs::read_to_string("/proc/ioports").unwrap_or_default();
        if let Some(device) = ioports::foreign_device(&table, &(base..=base + (REGISTERS - 1))) {
            return Err(no_port(base, &format!("that address belongs to {device}")));
        }
        if ioports::is_hidden(&table) && listed_port(base).is_none() {
            return Err(no_port(
                base,
                "the kernel lists none there, and shows what else is there only to root",
            ));
        }
        let busy = |owner| OpenError::busy(format_args!("the port at {base:#x}"), owner);
        let locks = [
            lock_device(base).map_err(busy)?,
            lock_addresses(base).map_err(busy)?,
        ];
        // SAFETY: no other driver has the addresses. `access` obtains the right to them for each
        // thread, as `grant` has for this one, and the port's own delay is never handed out.
        let port = unsafe { PortIo::new(base) };
        if !port.is_present() {
            return Err(no_port(base, "nothing answers at that address"));
        }
        Ok(Self {
            base,
            port,
            _locks: locks,
        })
    }

    fn access<T>(
        &mut self,
        action: impl FnOnce(&mut PortIo) -> Result<T, Infallible>,
    ) -> io::Result<T> {
        grant(self.base)?;
        let Ok(value) = action(&mut self.port);
        Ok(value)
    }
}

/// Gives this thread access to a port's registers, unless it has that already.
fn grant(base: u16) -> io::Result<()> {
    if GRANTED.try_with(|bases| bases.borrow().contains(&base)) == Ok(true) {
        return Ok(());
    }
    // SAFETY: the call changes nothing but this thread's permissions.
    ioctl::result(unsafe { libc::ioperm(base.into(), REGISTERS.into(), 1) })?;
    // This fails only while the thread ends, and then the next access simply asks again.
    GRANTED.try_with(|bases| bases.borrow_mut().push(base)).ok();
    Ok(())
}

fn listed_port(base: u16) -> Option<super::PortInfo> {
    let mut ports = super::ports().ok()?.into_iter();
    ports.find(|port| port.base() == Some(base))
}

/// Keeps away from, and keeps away, those who reach the same port through ppdev.
fn lock_device(base: u16) -> Result<Option<File>, Option<Owner>> {
    let Some(port) = listed_port(base) else {
        return Ok(None);
    };
    if let Some(owner) = port.owner() {
        return Err(Some(owner));
    }
    File::open(port.device())
        .ok()
        .map(|file| check::try_lock(file, port.device()))
        .transpose()
}

/// The same for those who use the address, where the kernel has no ppdev device for it.
fn lock_addresses(base: u16) -> Result<Option<File>, Option<Owner>> {
    let Ok(file) = File::options().write(true).open(ADDRESS_SPACE) else {
        return Ok(None);
    };
    // SAFETY: all zeros are a valid `flock`.
    let mut range: libc::flock = unsafe { mem::zeroed() };
    range.l_type = libc::F_WRLCK as _;
    range.l_start = base.into();
    range.l_len = REGISTERS.into();
    // SAFETY: the request reads one `flock`, which outlives the call.
    match ioctl::result(unsafe {
        libc::fcntl(file.as_raw_fd(), libc::F_OFD_SETLK, &raw const range)
    }) {
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
            drop(file);
            Err(Owner::with_open(Path::new(ADDRESS_SPACE)))
        }
        _ => Ok(Some(file)),
    }
}

fn no_port(base: u16, cause: &str) -> OpenError {
    OpenError::new(
        NoPort,
        format_args!(
            "no parallel port at {base:#x}: {cause}; look for parport in /proc/ioports, \
             or for a card's I/O ports in `lspci -v`"
        ),
    )
}

fn refused(base: u16, error: io::Error) -> OpenError {
    let lockdown = fs::read_to_string("/sys/kernel/security/lockdown");
    let cure = if error.raw_os_error() != Some(libc::EPERM) {
        "this kernel does not offer it; use /dev/parportN"
    } else if lockdown.is_ok_and(|modes| !modes.contains("[none]")) {
        "the kernel is in lockdown (Secure Boot), which binds root too; use /dev/parportN"
    } else {
        "it needs root (CAP_SYS_RAWIO) and a kernel that is not in lockdown; \
         use sudo, or /dev/parportN"
    };
    OpenError::new(
        IopermRefused,
        format_args!("direct I/O at {base:#x} was refused: {cure}"),
    )
    .caused_by(error)
}

impl Registers for Ioperm {
    type Error = io::Error;
    type Delay = Delay;

    fn read_data(&mut self) -> io::Result<u8> {
        self.access(PortIo::read_data)
    }

    fn write_data(&mut self, value: u8) -> io::Result<()> {
        self.access(|port| port.write_data(value))
    }

    fn read_status(&mut self) -> io::Result<u8> {
        self.access(PortIo::read_status)
    }

    fn read_control(&mut self) -> io::Result<u8> {
        self.access(PortIo::read_control)
    }

    fn write_control(&mut self, value: u8) -> io::Result<()> {
        self.access(|port| port.write_control(value))
    }

    fn can_tristate(&mut self) -> io::Result<bool> {
        self.access(PortIo::can_tristate)
    }

    fn delay(&self) -> Delay {
        Delay
    }
}
