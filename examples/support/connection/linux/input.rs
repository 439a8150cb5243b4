//! `/dev/input/eventN`.

use std::ffi::c_ulong;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::device::{Family, link_name, sysfs_folder};
use crate::connection::InputEvent;

const FAMILY: Family = Family {
    noun: "an input device",
    prefix: "input/event",
    subsystem: "input",
    group: "input",
    cure_for_absence: "/proc/bus/input/devices lists those that Linux knows",
};

// From Linux's input-event-codes.h.
const EV_KEY: u16 = 1;
const EV_REL: u16 = 2;

/// An event begins with its time, in two of these words.
const TIME: usize = 2 * size_of::<c_ulong>();

/// A keyboard, a remote control, or buttons or a knob that the kernel watches.
#[derive(Debug)]
pub struct InputDevice(File);

impl InputDevice {
    /// Opens the device. Other programs still get its events.
    pub fn open(path: &Path) -> Result<Self> {
        FAMILY.check(path)?;
        let name = sysfs_folder(path).and_then(|folder| link_name(&folder));
        ensure!(
            name.is_none_or(|name| name.starts_with("event")),
            "{} speaks an older protocol: use the device's /dev/input/eventN",
            path.display()
        );
        let file = File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
        Ok(Self(file))
    }

    /// Waits for a key or a turn.
    pub fn read(&mut self) -> Result<InputEvent> {
        loop {
            let mut event = [0; TIME + 8];
            self.0.read_exact(&mut event)?;
            let [.., k0, k1, c0, c1, v0, v1, v2, v3] = event;
            let [kind, code] = [[k0, k1], [c0, c1]].map(u16::from_ne_bytes);
            return Ok(match (kind, i32::from_ne_bytes([v0, v1, v2, v3])) {
                (EV_KEY, 0) => InputEvent::Released(code),
                (EV_KEY, 1) => InputEvent::Pressed(code),
                (EV_KEY, _) => InputEvent::Repeated(code),
                (EV_REL, clicks) => InputEvent::Turned(clicks),
                _ => continue,
            });
        }
    }
}
