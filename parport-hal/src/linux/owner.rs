//! Who holds a port.

use std::path::Path;
use std::string::{String, ToString};
use std::{fmt, format, fs};

/// The program or kernel driver that holds a port. It displays as `lcd-print (pid 412)`, say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Owner {
    name: String,
    pid: Option<u32>,
}

impl Owner {
    /// The program's name, or the kernel's name for the driver, such as `lp` or `ppdev0`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The process, if it is one that this user may inspect.
    pub fn pid(&self) -> Option<u32> {
        self.pid
    }

    /// Who has claimed port `number` from the kernel.
    pub(super) fn claiming(number: u32) -> Option<Self> {
        let name =
            super::info::attribute(number, "devices/active").filter(|name| name != "none")?;
        let process = name
            .starts_with("ppdev")
            .then(|| Self::with_open(&super::info::device_path(number)))
            .flatten();
        process.or(Some(Self { name, pid: None }))
    }

    /// A process that has `device` open.
    pub(super) fn with_open(device: &Path) -> Option<Self> {
        let device = fs::canonicalize(device).ok()?;
        fs::read_dir("/proc").ok()?.flatten().find_map(|process| {
            let pid: u32 = process.file_name().to_str()?.parse().ok()?;
            // Reading the links, unlike following them, cannot hang on a dead file server.
            fs::read_dir(process.path().join("fd"))
                .ok()?
                .flatten()
                .find(|fd| fs::read_link(fd.path()).is_ok_and(|target| target == device))?;
            let name = fs::read(format!("/proc/{pid}/comm")).ok()?;
            let name = String::from_utf8_lossy(&name)
                .trim_end()
                .replace(char::is_control, "?");
            Some(Self {
                name,
                pid: Some(pid),
            })
        })
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        f.pad(&match self.pid {
            Some(pid) => format!("{name} (pid {pid})"),
            None if name.starts_with("ppdev") => "another user's program".to_string(),
            None => format!("the kernel's {name} driver"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_owner_without_a_process_is_a_driver_or_another_user() {
        let shown = |name: &str| {
            Owner {
                name: name.into(),
                pid: None,
            }
            .to_string()
        };
        assert_eq!(shown("lp"), "the kernel's lp driver");
        assert_eq!(shown("ppdev0"), "another user's program");
    }
}
