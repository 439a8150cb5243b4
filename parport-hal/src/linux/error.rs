//! Why a port could not be opened, and what to do about it.

use std::string::{String, ToString};
use std::{fmt, io};

/// Why a port could not be opened. It displays as one line with the port, the cause and the cure.
#[derive(Debug)]
pub struct OpenError {
    kind: OpenErrorKind,
    message: String,
    source: Option<io::Error>,
}

/// The cause of an [`OpenError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum OpenErrorKind {
    /// The device does not exist, or its driver is not loaded.
    NoDevice,
    /// The user may not open the device.
    PermissionDenied,
    /// Another program or driver has the port.
    Busy,
    /// No parallel port is behind the device, or at the address.
    NoPort,
    /// The path is something else, such as a printer device or a plain file.
    NotPpdev,
    /// The kernel does not allow direct I/O.
    IopermRefused,
    /// The system failed in some other way: see the error's `source`.
    Other,
}

impl OpenError {
    /// The cause, for a program to act on.
    pub fn kind(&self) -> OpenErrorKind {
        self.kind
    }

    pub(super) fn new(kind: OpenErrorKind, message: fmt::Arguments<'_>) -> Self {
        // Paths and the names of processes may hold anything, and messages end up on terminals.
        let message = message.to_string().replace(char::is_control, "?");
        Self {
            kind,
            message,
            source: None,
        }
    }

    pub(super) fn caused_by(self, source: io::Error) -> Self {
        Self {
            source: Some(source),
            ..self
        }
    }

    pub(super) fn other(port: impl fmt::Display, source: io::Error) -> Self {
        Self::new(
            OpenErrorKind::Other,
            format_args!("cannot open {port}: {source}"),
        )
        .caused_by(source)
    }

    pub(super) fn busy(port: impl fmt::Display, owner: Option<super::Owner>) -> Self {
        let owner = owner.map_or_else(|| "another program".into(), |owner| owner.to_string());
        Self::new(
            OpenErrorKind::Busy,
            format_args!("{port} is busy: {owner} has it; stop that, or wait until it is done"),
        )
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for OpenError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|source| source as _)
    }
}
