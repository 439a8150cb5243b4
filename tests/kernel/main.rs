//! The programs and `parport-hal` on a real Linux kernel in QEMU: `cargo test --test kernel`.
//!
//! It needs Debian, with `qemu-system-x86`, `busybox-static`, `cpio`, `make` and `libelf1`. The tests
//! take turns on one guest, and judge by QEMU's trace of the port's registers.

mod adapters;
mod busy;
#[path = "../common/mod.rs"]
mod common;
mod displays;
mod errors;
mod gpio;
mod guest;
mod i2c;
mod library;
mod outputs;
mod server;
mod triggers;

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};

use guest::{Guest, Image, Write};

const PROGRAMS: [&str; 8] = [
    "backpack",
    "gpio-thermostat",
    "hello",
    "lcd-print",
    "lcd-server",
    "lpt-doctor",
    "tachometer",
    "thermostat",
];
/// The port through ppdev, and directly.
const BOTH_WAYS: [&str; 2] = ["/dev/parport0", "0x378"];

fn boot() -> Guest {
    let mut programs = Vec::from(PROGRAMS.map(|name| (name, common::example_path(name))));
    programs.push((library::PROGRAM, std::env::current_exe().unwrap()));
    Guest::boot(Image::build(&programs))
}

/// One test's use of the shared guest.
struct Turn {
    guest: MutexGuard<'static, Option<Guest>>,
    /// What the kernel wrote when it looked for the port: garbage for a display to start from.
    probing: Vec<Write>,
}

/// Waits for the guest, and loads its drivers afresh.
fn turn() -> Turn {
    static SHARED: Mutex<Option<Guest>> = Mutex::new(None);
    let guest = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    let mut turn = Turn {
        guest,
        probing: Vec::new(),
    };
    turn.guest.get_or_insert_with(boot);
    turn.probing = turn.load_drivers().writes;
    turn
}

impl Turn {
    /// Ends the guest, for a test that has changed it for good.
    fn shut_down(mut self) {
        *self.guest = None;
    }
}

impl Deref for Turn {
    type Target = Guest;

    fn deref(&self) -> &Guest {
        self.guest.as_ref().unwrap()
    }
}

impl DerefMut for Turn {
    fn deref_mut(&mut self) -> &mut Guest {
        self.guest.as_mut().unwrap()
    }
}

impl Drop for Turn {
    /// A test that failed may have left anything behind, so the next one gets a new guest.
    fn drop(&mut self) {
        self.guest.take_if(|_| std::thread::panicking());
    }
}
