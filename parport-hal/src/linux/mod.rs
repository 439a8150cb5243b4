//! The Linux back ends, and the list of ports.
//!
//! Most programs need only [`ParallelPort::open`].

mod check;
mod delay;
mod error;
mod info;
mod ioctl;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod ioperm;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod ioports;
mod owner;
mod ppdev;

pub use check::check;
pub use delay::Delay;
pub use error::{OpenError, OpenErrorKind};
pub use info::{PortInfo, ports};
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub use ioperm::Ioperm;
pub use owner::Owner;
pub use ppdev::Ppdev;

use crate::ParallelPort;

impl ParallelPort {
    /// Claims a ppdev device such as `/dev/parport0`, as [`Ppdev::open`] describes.
    ///
    /// The claim ends when the port and all its pins have been dropped.
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self, OpenError> {
        Ppdev::open(path).map(Self::boxed)
    }

    /// Uses the port at an I/O address such as `0x378` directly, as [`Ioperm::open`] describes.
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    pub fn open_address(base: u16) -> Result<Self, OpenError> {
        Ioperm::open(base).map(Self::boxed)
    }
}
