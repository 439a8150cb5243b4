//! QEMU's log of the port's registers.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::Duration;

/// A register that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    Data,
    Control,
}

/// One write, at the host's time, which is exact to a microsecond.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Write {
    pub time: Duration,
    pub register: Register,
    pub value: u8,
}

/// The log, read as it grows.
pub(super) struct Trace {
    file: File,
    unfinished_line: String,
}

impl Trace {
    pub(super) fn open(path: &Path) -> Self {
        Self {
            file: File::open(path).expect("QEMU keeps a trace"),
            unfinished_line: String::new(),
        }
    }

    /// The writes since the last call.
    pub(super) fn news(&mut self) -> Vec<Write> {
        let mut text = std::mem::take(&mut self.unfinished_line);
        self.file.read_to_string(&mut text).unwrap();
        self.unfinished_line = text.split_off(text.rfind('\n').map_or(0, |end| end + 1));
        let accesses = text.lines().map(|line| {
            parse(line).unwrap_or_else(|| panic!("cannot read this line of the trace: {line}"))
        });
        let writes = accesses.filter_map(|(time, offset, value)| {
            let register = match offset {
                0 => Register::Data,
                2 => Register::Control,
                // The kernel looks for EPP registers.
                _ => return None,
            };
            Some(Write {
                time,
                register,
                value,
            })
        });
        writes.collect()
    }
}

/// Reads `7642@1797823516.845720:parallel_ioport_write write [SW] addr 0x02 val 0x1b`.
fn parse(line: &str) -> Option<(Duration, u8, u8)> {
    let (stamp, access) = line.split_once(":parallel_ioport_write ")?;
    let (seconds, micros) = stamp.split_once('@')?.1.split_once('.')?;
    let (offset, value) = access.split_once("addr 0x")?.1.split_once(" val 0x")?;
    let time =
        Duration::from_secs(seconds.parse().ok()?) + Duration::from_micros(micros.parse().ok()?);
    let byte = |digits| u8::from_str_radix(digits, 16).ok();
    Some((time, byte(offset)?, byte(value)?))
}
